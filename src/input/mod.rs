//! Bytes to a problem, exactly or not at all.
//!
//! There is one pipeline: `text` makes lines, `fields` splits them, and a format's file turns rows
//! into edges through `reader`. `plain` is a short cut from bytes to edges for the clean case.

mod attributes;
mod columns;
mod contest;
mod counted;
mod detect;
mod dimacs;
mod encoding;
mod error;
mod fields;
mod list;
mod number;
mod plain;
mod reader;
mod solution;
mod spelling;
#[cfg(test)]
mod tests;
mod text;

pub use error::{shown, Error};
pub use fields::leading_blank;
pub use number::DecimalMark;
pub use reader::MOST_EDGES;
pub use solution::{read_solution, Solution};

use crate::problem::Problem;
use reader::Reader;
use std::io::Read;

/// What the two ends of a problem are called, in messages and in options.
const TERMINALS: [&str; 2] = ["source", "sink"];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Format {
    #[default]
    Auto,
    Dimacs,
    Contest,
    Edges,
}

/// What the user has said about the input.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub format: Format,
    /// The names of the source and the sink.
    pub ends: [Option<Vec<u8>>; 2],
    pub undirected: bool,
    pub decimal_mark: Option<DecimalMark>,
}

/// Reads a whole network.
pub fn read<'a>(source: impl Read + 'a, settings: &'a Settings) -> Result<Problem, Error> {
    read_rows(Reader::new(text::Text::new(source)?, settings))
}

fn read_rows(mut reader: Reader) -> Result<Problem, Error> {
    let format = reader.settings.format;
    if reader.text.peek(0)?.is_none() {
        return Err(Error::new(
            "the input is empty",
            "Give a network in DIMACS or as an edge list; see --help.",
        ));
    } else if format == Format::Dimacs
        || (format == Format::Auto && detect::is_dimacs(&mut reader)?)
    {
        return dimacs::read(reader);
    }
    columns::skip_titles(&mut reader)?;
    if format == Format::Contest || (format == Format::Auto && detect::is_contest(&mut reader)?) {
        contest::read(reader)
    } else {
        list::read(reader)
    }
}
