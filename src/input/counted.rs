//! What DIMACS and contest files share: declared counts, and nodes that are numbers in a range.

use super::error::{quoted, Error, Line, Result};
use super::number::integer;
use super::plain::Plain;
use super::reader::{same_terminals, too_many, Reader, MOST_EDGES};
use super::TERMINALS;
use crate::problem::Problem;
use std::ops::RangeInclusive;

/// The most nodes that a file may declare. Only those that it mentions take memory.
const MOST_NODES: u64 = i32::MAX as u64;

pub struct Counted {
    /// The line that declares the counts.
    pub line: Line,
    pub nodes: RangeInclusive<u64>,
    pub edges: u64,
    /// The source and the sink as the input names them, and where.
    pub ends: [Option<(u64, Line)>; 2],
}

impl Counted {
    /// Reads `N M` from the current row, starting at `column`.
    pub fn new(reader: &mut Reader, column: usize, first_node: u64) -> Result<Self> {
        let (line, fields) = (reader.line.clone(), &reader.fields);
        let count = |column, what, limit| match integer(fields.get(column)) {
            Some(count) if count <= limit => Ok(count),
            Some(_) => Err(too_many(&line, what, limit)),
            None => {
                let cause = format!("{} is not a number of {what}", quoted(fields.get(column)));
                Err(line.error(cause, "Give the number of nodes, then the number of edges."))
            }
        };
        let (nodes, edges) =
            (count(column, "nodes", MOST_NODES)?, count(column + 1, "edges", MOST_EDGES)?);
        reader.plain_limit = reader.plain_limit.min(edges);
        Ok(Counted { line, nodes: first_node..=nodes, edges, ends: [None, None] })
    }

    pub fn plain(&self, reader: &Reader, keyword: bool, has_capacity: bool) -> Plain {
        Plain { keyword, separator: reader.separator, has_capacity, nodes: self.nodes.clone() }
    }

    /// The node in a column of the current row.
    fn node(&self, reader: &Reader, column: usize) -> Result<u64> {
        let field = reader.fields.get(column);
        self.in_range(field).ok_or_else(|| {
            let remedy = format!("Correct it, or the node count on line {}.", self.line.number);
            reader.line.error(format!("the node {}", self.not_a_node(field)), remedy)
        })
    }

    pub fn in_range(&self, name: &[u8]) -> Option<u64> {
        integer(name).filter(|node| self.nodes.contains(node))
    }

    fn not_a_node(&self, name: &[u8]) -> String {
        let (first, last) = (self.nodes.start(), self.nodes.end());
        let fault =
            if integer(name).is_some() { "is out of the range" } else { "is not a number from" };
        format!("{} {fault} {first} to {last}", quoted(name))
    }

    /// Takes the node in a column as the source (0) or the sink (1).
    pub fn terminal(&mut self, reader: &Reader, end: usize, column: usize) -> Result<()> {
        let node = self.node(reader, column)?;
        match self.ends[end].replace((node, reader.line.clone())) {
            Some((other, line)) if other != node => {
                let cause = format!("line {} has already named a {}", line.number, TERMINALS[end]);
                Err(reader.line.error(
                    cause,
                    "Keep one; for several, join them to a new node by edges of capacity inf.",
                ))
            }
            _ => Ok(()),
        }
    }

    /// Adds the edge whose nodes start at `column` of the current row.
    pub fn edge(&self, reader: &mut Reader, column: usize, has_capacity: bool) -> Result<()> {
        if reader.edges.len() as u64 == self.edges {
            let cause = format!(
                "there are more edges than the {} that line {} declares",
                self.edges, self.line.number
            );
            return Err(reader.line.error(cause, "Correct the count, or remove the extra edges."));
        }
        let ends = [self.node(reader, column)?, self.node(reader, column + 1)?];
        let (ends, capacity) =
            (ends.map(|node| reader.namer.number(node)), has_capacity.then_some(column + 2));
        let capacity = reader.capacity(capacity)?;
        reader.push(ends, capacity)
    }

    /// Ends the input. A terminal comes from the options, the input, or else from `default`.
    pub fn finish(
        self,
        mut reader: Reader,
        format: &'static str,
        default: impl Fn(&Reader, usize) -> Result<u64>,
    ) -> Result<Problem> {
        if reader.edges.len() as u64 != self.edges {
            let cause = format!(
                "{} edges are declared, but there are only {}",
                self.edges,
                reader.edges.len()
            );
            return Err(self
                .line
                .error(cause, "The input may be cut short; if it is whole, correct the count."));
        }
        let terminal = |end: usize| match (&reader.settings.ends[end], &self.ends[end]) {
            (Some(name), _) => self.in_range(name).map(|node| (node, None)).ok_or_else(|| {
                let what = TERMINALS[end];
                Error::new(
                    format!("the {what} {}", self.not_a_node(name)),
                    format!("Correct --{what}."),
                )
            }),
            (None, Some((node, line))) => Ok((*node, Some(line))),
            (None, None) => Ok((default(&reader, end)?, Some(&self.line))),
        };
        let ((source, first), (sink, second)) = (terminal(0)?, terminal(1)?);
        if source == sink {
            let line = first.into_iter().chain(second).max_by_key(|line| line.number);
            return Err(same_terminals(&source.to_string(), line));
        }
        let ends = [source, sink].map(|node| reader.namer.number(node));
        reader.finish(ends, Some(*self.nodes.end()), format)
    }
}
