//! The value alone, or a DIMACS solution.

use super::{Report, Sink};
use crate::input::leading_blank;
use crate::problem::{push_amount, InputEdge, Problem};
use crate::solve::Augmentation;
use std::io;

pub fn write(report: &Report, sink: &mut Sink) -> io::Result<()> {
    let Report { problem, parts, .. } = *report;
    if parts.any() {
        sink.put("s ");
    }
    push_amount(&mut sink.bytes, report.answer.value, problem.edges.places);
    sink.end("\n")?;
    if parts.flows && report.source_side().is_some() {
        report.flows().try_for_each(|(edge, flow)| edge_line(sink, problem, "f", edge, flow))?;
    }
    if parts.cut {
        for node in report.cut_nodes() {
            sink.put("n");
            push_node(&mut sink.bytes, problem, node);
            sink.end("\n")?;
        }
        report
            .cut_edges()
            .try_for_each(|edge| edge_line(sink, problem, "x", edge, edge.capacity))?;
    }
    if parts.paths {
        report.paths(|amount, nodes| {
            sink.put("p ");
            push_amount(&mut sink.bytes, amount, problem.edges.places);
            nodes.iter().for_each(|&node| push_node(&mut sink.bytes, problem, node as u32));
            sink.end("\n")
        })?;
    }
    Ok(())
}

/// A line of `--trace`.
pub fn trace_line(problem: &Problem, path: &Augmentation) -> Vec<u8> {
    let mut line = format!("phase {} path", path.phase).into_bytes();
    path.nodes.iter().for_each(|&node| push_node(&mut line, problem, node));
    line.extend_from_slice(b" flow ");
    push_amount(&mut line, path.amount, problem.edges.places);
    line.extend_from_slice(format!(" marked {}\n", path.marked).as_bytes());
    line
}

#[inline(always)]
fn edge_line(
    sink: &mut Sink,
    problem: &Problem,
    keyword: &str,
    edge: InputEdge,
    amount: u128,
) -> io::Result<()> {
    sink.put(keyword);
    push_node(&mut sink.bytes, problem, edge.tail);
    push_node(&mut sink.bytes, problem, edge.head);
    sink.put(" ");
    push_amount(&mut sink.bytes, amount, problem.edges.places);
    sink.end("\n")
}

/// Appends a space and a name, in quotes if it would not read back as one field without them.
#[inline(always)]
fn push_node(out: &mut Vec<u8>, problem: &Problem, node: u32) {
    out.push(b' ');
    problem.names.push(out, node, |out, name| {
        let splits =
            (0..name.len()).any(|at| name[at] == b'"' || leading_blank(&name[at..]).is_some());
        if !splits && !matches!(name, [b'#' | b'%', ..]) {
            return out.extend_from_slice(name);
        }
        out.push(b'"');
        name.iter()
            .for_each(|&byte| out.extend(std::iter::repeat_n(byte, 1 + usize::from(byte == b'"'))));
        out.push(b'"');
    });
}
