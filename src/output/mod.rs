//! An answer to text, JSON or a picture, in the input's own names and units.

mod dot;
mod json;
mod stats;
mod text;

pub use stats::{effective_rate, Stats};
pub use text::trace_line;

use crate::flow::paths::decompose;
use crate::flow::Edge;
use crate::input::shown;
use crate::problem::{InputEdge, Names, Problem, INFINITE};
use crate::solve::{Answer, Detail};
use std::io::{self, Write};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Style {
    #[default]
    Text,
    Json,
    Dot,
}

/// What is wanted beyond the value.
#[derive(Clone, Copy, Debug, Default)]
pub struct Parts {
    pub flows: bool,
    pub cut: bool,
    pub paths: bool,
}

impl Parts {
    pub fn any(self) -> bool {
        self.flows || self.cut || self.paths
    }
}

/// An answer, with the views of it that every style prints.
pub struct Report<'a> {
    pub problem: &'a Problem,
    pub answer: &'a Answer,
    pub parts: Parts,
    pub stats: Option<&'a Stats>,
}

impl Report<'_> {
    pub fn write(&self, style: Style, out: &mut dyn Write) -> io::Result<()> {
        let mut sink = Sink::new(out);
        match style {
            Style::Text => text::write(self, &mut sink)?,
            Style::Json => json::write(self, &mut sink)?,
            Style::Dot => dot::write(self, &mut sink)?,
        }
        sink.finish()
    }

    /// The smallest source side, unless the answer is unbounded.
    fn source_side(&self) -> Option<&[bool]> {
        match &self.answer.detail {
            Detail::Bounded { source_side, .. } => Some(source_side),
            _ => None,
        }
    }

    /// Every edge in input order, written the way its flow runs, and that flow.
    fn flows(&self) -> impl Iterator<Item = (InputEdge, u128)> + '_ {
        self.problem.edges.iter().enumerate().map(|(id, edge)| match &self.answer.detail {
            Detail::Bounded { flows, .. } => {
                let flow = flows.get(id);
                (if flow.backwards { edge.opposite() } else { edge }, flow.amount)
            }
            _ => (edge, 0),
        })
    }

    /// The edge, written from the source side, if it is in the cut.
    fn in_cut(&self, edge: InputEdge) -> Option<InputEdge> {
        let side = self.source_side()?;
        match (side[edge.tail as usize], side[edge.head as usize]) {
            (true, false) => Some(edge),
            (false, true) if self.problem.edges.undirected => Some(edge.opposite()),
            _ => None,
        }
    }

    fn cut_nodes(&self) -> impl Iterator<Item = u32> + '_ {
        (0..)
            .zip(self.source_side().unwrap_or_default())
            .filter_map(|(node, &inside)| inside.then_some(node))
    }

    fn cut_edges(&self) -> impl Iterator<Item = InputEdge> + '_ {
        self.problem.edges.iter().filter_map(|edge| self.in_cut(edge))
    }

    /// Hands over each path with its amount, until `write` fails.
    fn paths(&self, mut write: impl FnMut(u128, &[usize]) -> io::Result<()>) -> io::Result<()> {
        if let Detail::Unbounded(path) = &self.answer.detail {
            return write(INFINITE, &path.iter().map(|&node| node as usize).collect::<Vec<_>>());
        }
        let edge = |(edge, flow): (InputEdge, _)| Edge {
            from: edge.tail as usize,
            to: edge.head as usize,
            capacity: flow,
            flow,
        };
        let mut result = Ok(());
        decompose(
            self.problem.names.len() as usize,
            self.flows().map(edge),
            self.problem.ends().map(|node| node as usize),
            |amount, path| {
                result = write(amount, path);
                result.is_ok()
            },
        );
        result
    }
}

/// A buffer that is appended to freely, and passed on in large pieces.
pub struct Sink<'a> {
    pub bytes: Vec<u8>,
    out: &'a mut dyn Write,
}

impl<'a> Sink<'a> {
    pub fn new(out: &'a mut dyn Write) -> Self {
        Sink { bytes: Vec::new(), out }
    }

    #[inline]
    pub fn put(&mut self, text: &str) {
        self.bytes.extend_from_slice(text.as_bytes());
    }

    /// Appends the end of an item, and writes the buffer out if it is full.
    #[inline]
    pub fn end(&mut self, text: &str) -> io::Result<()> {
        self.put(text);
        if self.bytes.len() >= 1 << 16 {
            self.out.write_all(&self.bytes)?;
            self.bytes.clear();
        }
        Ok(())
    }

    pub fn finish(self) -> io::Result<()> {
        self.out.write_all(&self.bytes)?;
        self.out.flush()
    }
}

/// A node as a message shows it.
pub fn describe_node(names: &Names, node: u32) -> String {
    shown(names.text(node).as_bytes(), 40)
}

/// A path as a message shows it, with its middle left out if it is long.
pub fn describe_path(names: &Names, path: &[u32]) -> String {
    const ENDS: usize = 15;
    let show = |part: &[u32]| {
        part.iter().map(|&node| describe_node(names, node)).collect::<Vec<_>>().join(" -> ")
    };
    match path.len().checked_sub(2 * ENDS) {
        Some(hidden @ 2..) => format!(
            "{} -> ({hidden} more) -> {}",
            show(&path[..ENDS]),
            show(&path[ENDS + hidden..])
        ),
        _ => show(path),
    }
}
