//! The sources and the sinks: those of the options and the node file, or else the file's own.

use super::Draft;
use crate::input::error::{quoted, Error, Line, Result};
use crate::input::settings::TERMINALS;
use crate::problem::{Namer, NodeLimits, INFINITE};
use std::collections::HashSet;

/// A terminal as the network's file gives it.
#[derive(Clone)]
pub struct OwnTerminal {
    pub name: Vec<u8>,
    /// The line that names it or implies it.
    pub line: Option<Line>,
}

impl OwnTerminal {
    pub fn numbered(node: u64, line: &Line) -> Self {
        OwnTerminal { name: node.to_string().into_bytes(), line: Some(line.clone()) }
    }
}

/// The node that has the usual name of a source (0) or a sink (1).
pub fn usual_terminal(namer: &Namer, end: usize) -> Result<OwnTerminal> {
    let usual @ [letter, word] = [["s", "t"][end], TERMINALS[end]];
    let is_usual =
        |name: &&[u8]| usual.iter().any(|usual| name.eq_ignore_ascii_case(usual.as_bytes()));
    let mut found = namer.texts().map(|(_, name)| name).filter(is_usual);
    let cause = match (found.next(), found.next()) {
        (Some(name), None) => return Ok(OwnTerminal { name: name.to_vec(), line: None }),
        (Some(one), Some(other)) => {
            format!("both {} and {} could be the {word}", quoted(one), quoted(other))
        }
        (None, _) => format!("there is no {word}: no node is named {letter} or {word}"),
    };
    Err(Error::new(cause, "Name the terminals with --source (-s) and --sink (-t)."))
}

/// A node's supply (0) or demand (1).
fn limit(row: &NodeLimits, end: usize) -> Option<u128> {
    [row.supply, row.demand][end]
}

impl Draft<'_> {
    /// The sources and the sinks that have no limit of their own.
    pub(super) fn terminals(&mut self) -> Result<[Vec<u32>; 2]> {
        let ((sources, first), (sinks, second)) = (self.end(0)?, self.end(1)?);
        let unlimited = |nodes: &[u32], end| {
            let rows = self.builder.limits.iter().filter(|row| limit(row, end) == Some(INFINITE));
            nodes.iter().copied().chain(rows.map(|row| row.node)).collect::<Vec<u32>>()
        };
        let takers: HashSet<u32> = unlimited(&sinks, 1).into_iter().collect();
        let Some(both) = unlimited(&sources, 0).into_iter().find(|node| takers.contains(node))
        else {
            return Ok([sources, sinks]);
        };
        let name = quoted(&self.builder.namer.name(both));
        if let Some((_, line)) = self.unlimited.iter().find(|(node, _)| *node == both) {
            let cause = format!("the node {name} is an unlimited source and an unlimited sink");
            let error = line.error(cause, "Give it a finite supply or demand.");
            return Err(error.in_file(self.settings.node_file.as_deref()));
        }
        let cause = format!("the source and the sink are the same node, {name}");
        let remedy = "Name two different nodes, in the input or with --source and --sink.";
        let line = first.into_iter().chain(second).max_by_key(|line| line.number);
        Err(line.map_or_else(|| Error::new(&cause, remedy), |line| line.error(&cause, remedy)))
    }

    /// The sources (0) or the sinks (1) without a limit, and the line that gave them, if one did.
    fn end(&mut self, end: usize) -> Result<(Vec<u32>, Option<Line>)> {
        let limited = self.builder.limits.iter().filter(|row| limit(row, end).is_some());
        let mut seen: HashSet<u32> = limited.map(|row| row.node).collect();
        let (mut names, mut line) = (self.settings.terminals[end].clone(), None);
        if names.is_empty() && seen.is_empty() {
            let own = self.summary.terminals[end].clone()?;
            (names, line) = (vec![own.name], own.line);
        }
        let (what, mut nodes) = (TERMINALS[end], Vec::new());
        for name in names {
            let node = self.node(&name).map_err(|(cause, near)| {
                let remedy =
                    format!("{near}Give --{what} a node as the input spells it, in the same case.");
                Error::new(format!("the {what} {cause}"), remedy)
            })?;
            nodes.extend(seen.insert(node).then_some(node));
        }
        Ok((nodes, line))
    }
}
