//! An answer to text, JSON or a picture, in the input's own names and units.

mod dot;
mod json;
mod remarks;
mod report;
mod sink;
mod stats;
mod text;
mod tree;

pub use remarks::remark;
pub use report::{Parts, Report};
pub use sink::Sink;
pub use stats::{effective_rate, Stats};
pub use text::trace_line;

use crate::problem::{InputEdge, Problem};
use std::io::{self, Write};

/// How an answer is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Style {
    #[default]
    Text,
    Json,
    Dot,
}

impl Style {
    /// Writes the answer to a problem.
    pub fn write(self, report: &Report, out: &mut dyn Write) -> io::Result<()> {
        let mut sink = Sink::new(out);
        match self {
            Style::Text => text::write(report, &mut sink)?,
            Style::Json => json::write(report, &mut sink)?,
            Style::Dot => dot::write(report, &mut sink)?,
        }
        sink.finish()
    }

    /// Writes the links of a cut tree, which come lightest first.
    pub fn write_tree(
        self,
        problem: &Problem,
        links: &[InputEdge],
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let mut sink = Sink::new(out);
        match self {
            Style::Text => tree::rows(problem, links, &mut sink)?,
            Style::Json => tree::object(problem, links, &mut sink)?,
            Style::Dot => tree::picture(problem, links, &mut sink)?,
        }
        sink.finish()
    }
}
