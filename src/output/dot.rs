//! The answer as a Graphviz picture.

use super::{Report, Sink};
use crate::problem::{show_amount, INFINITE};
use crate::solve::Detail;
use std::collections::HashSet;
use std::io;

/// Colours that stay apart for colour-blind readers. Width and dashes say the same in grey.
const CUT: &str = "color=\"#d55e00\", fontcolor=\"#d55e00\", penwidth=3.5";
const SATURATED: &str = "color=black, penwidth=2.2";
const FLOWING: &str = "color=\"#0072b2\", fontcolor=\"#0072b2\"";
const IDLE: &str = "color=gray60, fontcolor=gray45, style=dashed";

pub fn write(report: &Report, sink: &mut Sink) -> io::Result<()> {
    let (problem, side) = (report.problem, report.source_side());
    let amount = |amount| show_amount(amount, problem.edges.places);
    let legend = match side {
        Some(_) => "shaded: source side   orange: minimum cut   bold: saturated   dashed: unused",
        None => "blue: a path of inf edges",
    };
    sink.put("digraph memoflow {\n  rankdir=LR;\n  fontname=Helvetica;\n  fontsize=11;\n");
    sink.put(&format!("  label=\"maximum flow {}\\n{legend}\";\n", amount(report.answer.value)));
    sink.put("  node [fontname=Helvetica, style=filled, fillcolor=white];\n");
    sink.put("  edge [fontname=Helvetica, fontsize=11];\n");
    for node in problem.names.mentioned() {
        sink.put(&format!("  n{node} [label=\"{}\"", escape(&problem.names.text(node))));
        if let Some(end) = problem.ends().iter().position(|&end| end == node) {
            sink.put(&format!(", shape=box, peripheries=2, xlabel={}", ["source", "sink"][end]));
        }
        if side.is_some_and(|side| side[node as usize]) {
            sink.put(", fillcolor=\"#cfe6f5\"");
        }
        sink.end("];\n")?;
    }
    let unbounded: HashSet<&[u32]> = match &report.answer.detail {
        Detail::Unbounded(path) => path.windows(2).collect(),
        _ => HashSet::new(),
    };
    let undirected = problem.edges.undirected;
    for (mut edge, mut flow) in report.flows() {
        if undirected && unbounded.contains(&[edge.head, edge.tail][..]) {
            edge = edge.opposite();
        }
        if edge.capacity == INFINITE && unbounded.contains(&[edge.tail, edge.head][..]) {
            flow = INFINITE;
        }
        let look = match flow {
            _ if report.in_cut(edge).is_some() => CUT,
            0 => IDLE,
            _ if flow == edge.capacity && flow != INFINITE => SATURATED,
            _ => FLOWING,
        };
        let arrow = if undirected && flow == 0 { ", dir=none" } else { "" };
        let label = format!("{}/{}", amount(flow), amount(edge.capacity));
        sink.end(&format!(
            "  n{} -> n{} [label=\"{label}\", {look}{arrow}];\n",
            edge.tail, edge.head
        ))?;
    }
    sink.end("}\n")
}

/// A name as a label that Graphviz shows letter for letter: it reads `\N` and `&amp;` otherwise.
fn escape(name: &str) -> String {
    let mut label = String::new();
    for character in name.chars() {
        match character {
            '"' | '\\' => label.extend(['\\', character]),
            '&' => label.push_str("&amp;"),
            _ if character.is_control() => {
                label.push_str(&format!("\\{}", character.escape_default()))
            }
            _ => label.push(character),
        }
    }
    label
}
