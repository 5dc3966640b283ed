//! What the user has said about the input.

use super::error::{Error, Result};
use std::ffi::OsString;

/// What the two ends of a problem are called, in messages and in options.
pub const TERMINALS: [&str; 2] = ["source", "sink"];

/// The format to read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Format {
    #[default]
    Auto,
    Dimacs,
    Contest,
    Edges,
    Matrix,
}

/// The character before a number's fraction. The other one may then group its thousands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecimalMark {
    Point,
    Comma,
}

/// What a column says about an edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    From,
    To,
    Capacity,
    Lower,
    Reverse,
}

impl Role {
    pub const ALL: [Role; 5] = [Role::From, Role::To, Role::Capacity, Role::Lower, Role::Reverse];

    /// Its word in `--columns`.
    pub fn word(self) -> &'static str {
        ["from", "to", "capacity", "lower", "reverse"][self as usize]
    }
}

/// The input options.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub format: Format,
    /// The names of the sources and of the sinks.
    pub terminals: [Vec<Vec<u8>>; 2],
    pub node_file: Option<OsString>,
    /// Whether the command has no use for terminals.
    pub without_terminals: bool,
    pub undirected: bool,
    pub decimal_mark: Option<DecimalMark>,
    /// For each role, a column's name or position. An empty one says that there is no such column.
    pub columns: [Option<Vec<u8>>; 5],
    /// The decimal places to round every amount to.
    pub round: Option<u32>,
    pub ignore_count: bool,
}

impl Settings {
    /// Whether the network's own file may leave the terminals unsaid.
    pub fn settles_terminals(&self) -> bool {
        self.without_terminals
            || self.node_file.is_some()
            || self.terminals.iter().all(|names| !names.is_empty())
    }

    /// Whether the options give this name to a source or a sink.
    pub fn is_terminal(&self, name: &[u8]) -> bool {
        self.terminals.iter().flatten().any(|terminal| terminal == name)
    }

    /// What `--columns` says about a role.
    pub fn column(&self, role: Role) -> Option<&[u8]> {
        self.columns[role as usize].as_deref()
    }

    /// Refuses `--columns` for a format that has none to pick.
    pub fn refuse_columns(&self, format: &str) -> Result<()> {
        if self.has_columns() {
            let cause = format!("--columns does not apply to {format}");
            return Err(Error::new(cause, "Leave it out, or give the edges as a table."));
        }
        Ok(())
    }

    /// Whether `--columns` was given.
    pub fn has_columns(&self) -> bool {
        self.columns.iter().any(Option::is_some)
    }
}
