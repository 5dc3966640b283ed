//! Rows to edges. A layout is a file with two functions: `recognises` and `read`.

mod contest;
mod counted;
mod dimacs;
mod foreign;
mod list;
mod matrix;
mod preamble;

pub use dimacs::COMMENT_MARKS;

use super::cells::Notation;
use super::error::{Error, Result};
use super::network::{Draft, Summary};
use super::reader::Reader;
use super::settings::Format;
use super::table::{find_start, has_chosen_names, names_both_ends};
use super::text::{Opening, Separator};

/// A layout whose separator has to be found.
struct Layout {
    format: Format,
    recognises: fn(&Opening, &mut Reader) -> bool,
    read: fn(&Opening, &mut Reader) -> Result<Summary>,
}

/// The first that recognises a file reads it.
const LAYOUTS: [Layout; 3] = [
    Layout { format: Format::Matrix, recognises: matrix::recognises, read: matrix::read },
    Layout { format: Format::Contest, recognises: contest::recognises, read: contest::read },
    Layout { format: Format::Edges, recognises: |_, _| true, read: list::read },
];

/// Reads a whole input in the layout that the user names, or else in the one that it shows.
pub fn read<'a>(mut reader: Reader<'a, '_>) -> Result<Draft<'a>> {
    let summary = read_edges(&mut reader)?;
    reader.finish(summary)
}

fn read_edges(reader: &mut Reader) -> Result<Summary> {
    let settings = reader.settings;
    let is_auto = settings.format == Format::Auto;
    foreign::refuse(&mut reader.rows, is_auto)?;
    if settings.format == Format::Dimacs || is_auto && dimacs::recognises(&mut reader.rows)? {
        return dimacs::read(reader);
    }
    find_start(&mut reader.rows, &|row| names_both_ends(row) || has_chosen_names(row, settings))?;
    // Tabs between numbers pass for blanks, unless cells go by their places, and so may be empty.
    if let Some(by_tabs) = reader.rows.opening_by_tabs()? {
        if settings.has_columns() || matrix::is_unmistakable(&by_tabs, settings) {
            reader.rows.separator = Separator::Byte(b'\t');
        }
    }
    reader.notation = Notation::new(settings, reader.rows.separator);
    preamble::read(reader)?;
    let opening = reader.rows.opening()?;
    let is_chosen = |layout: &&Layout| {
        settings.format == layout.format || is_auto && (layout.recognises)(&opening, reader)
    };
    let layout =
        LAYOUTS.iter().filter(|_| !opening.rows.is_empty()).find(is_chosen).ok_or_else(|| {
            Error::new(
                "the input is empty",
                "Give a network in DIMACS or as an edge list; see --help.",
            )
        })?;
    (layout.read)(&opening, reader)
}
