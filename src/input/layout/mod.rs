//! Rows to edges. A layout is a file with two functions: `recognises` and `read`.

mod contest;
mod counted;
mod dimacs;
mod foreign;
mod list;
mod matrix;
mod preamble;

pub use dimacs::COMMENT_MARKS;

use super::cells::{integer, Notation};
use super::error::{Error, Result};
use super::network::{Draft, Summary};
use super::reader::Reader;
use super::settings::{Format, Settings};
use super::table::{find_start, names_both_ends};
use super::text::{Row, FIRST_LINES};

/// A layout whose rows are split by a separator that has to be found.
struct Layout {
    format: Format,
    /// Whether the first rows show this layout.
    recognises: fn(&[Row], &mut Reader) -> bool,
    read: fn(&[Row], &mut Reader) -> Result<Summary>,
}

/// The first that recognises a file reads it, and a file that none does is a list.
const LAYOUTS: [Layout; 2] = [
    Layout { format: Format::Matrix, recognises: matrix::recognises, read: matrix::read },
    Layout { format: Format::Contest, recognises: contest::recognises, read: contest::read },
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
    reader.notation = Notation::new(settings, reader.rows.separator);
    preamble::read(reader)?;
    let mut first_rows = reader.rows.peek(FIRST_LINES)?;
    if first_rows.is_empty() {
        return Err(empty());
    }
    first_rows.retain(|row| row.len() > 0);
    let layout = LAYOUTS.iter().find(|layout| {
        settings.format == layout.format || is_auto && (layout.recognises)(&first_rows, reader)
    });
    layout.map_or(list::read as fn(&[Row], &mut Reader) -> _, |layout| layout.read)(
        &first_rows,
        reader,
    )
}

fn empty() -> Error {
    Error::new("the input is empty", "Give a network in DIMACS or as an edge list; see --help.")
}

/// The columns that `--columns` gives by name: those that are no position in a row like this.
fn chosen_names<'a>(row: &Row, settings: &'a Settings) -> Vec<&'a [u8]> {
    let is_position = |name| integer(name).is_some_and(|at| (1..=row.width() as u64).contains(&at));
    let chosen = settings.columns.iter().flatten().map(Vec::as_slice);
    chosen.filter(|name| !name.is_empty() && !is_position(name)).collect()
}

/// Whether a row is the header that `--columns` speaks of.
fn has_chosen_names(row: &Row, settings: &Settings) -> bool {
    let is_there = |name: &&[u8]| row.iter().any(|cell| cell.eq_ignore_ascii_case(name));
    let names = chosen_names(row, settings);
    !names.is_empty() && names.iter().all(is_there)
}

/// Refuses `--columns` for a layout that has none to pick.
fn refuse_columns(settings: &Settings, layout: &str) -> Result<()> {
    if settings.has_columns() {
        let cause = format!("--columns does not apply to {layout}");
        return Err(Error::new(cause, "Leave it out, or give the edges as a table."));
    }
    Ok(())
}
