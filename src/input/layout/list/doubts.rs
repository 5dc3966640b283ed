//! Rows of a list that may have been meant otherwise than they were read.

use super::{needs_two_nodes, List};
use crate::input::error::{quoted, Line, Result};
use crate::input::notes::Notes;
use crate::input::reader::Reader;
use crate::input::settings::{Format, Role};
use crate::input::table::{is_capacity_like, is_named, is_total, names_both_ends, Columns};
use crate::input::text::{trim, Row, Separator};

/// The header in a comment just above the first row, as NumPy writes it, if the rows need one.
/// Three columns do not, so a header that would change their order only gets a note.
pub fn commented_header(first: &Row, reader: &mut Reader) -> Result<Option<Row>> {
    let Some(line) = reader.rows.peek_comments()?.pop() else { return Ok(None) };
    let bytes = trim(&line.bytes)[1..].to_vec();
    let header = Row::of(&Line { bytes, ..line }, reader.rows.separator);
    if header.len() != first.len() || !names_both_ends(&header) || reader.settings.has_columns() {
        return Ok(None);
    } else if header.len() > 3 {
        return Ok(Some(header));
    }
    let names: Vec<&[u8]> = header.iter().collect();
    let columns = Columns::by_header(&names, reader.settings, &header.line, &mut Notes::default());
    if columns != Ok(Columns::in_order(0, names.len() > 2)) {
        let doubt = "this header is a comment, so the columns were read as from, to and capacity";
        reader.notes.at(&header.line, doubt, "Remove its mark, or give --columns.");
    }
    Ok(None)
}

/// Judges the first row and the totals by the nodes that the other rows turned out to have.
pub fn after_reading(list: &List, rows: &[Row], reader: &mut Reader) -> Result<()> {
    let is_node = |name: &[u8]| reader.builder.namer.find(name).is_some();
    if let Some(row) =
        list.totals.iter().find(|row| row.iter().any(|cell| is_total(cell) && is_node(cell)))
    {
        return Err(needs_two_nodes(row));
    }
    match &list.header {
        Some(header) => refuse_edge_as_header(header, &list.columns, reader)?,
        None if reader.settings.format == Format::Auto => note_header_as_edge(rows, reader),
        None => {}
    }
    let is_undirected = |row: &&Row| {
        let ignored = row.iter().enumerate().filter(|&(at, _)| !list.columns.uses(at));
        ignored.map(|(_, cell)| cell).any(|cell| is_named(cell, "undirected"))
    };
    if let Some(row) =
        rows[1..].iter().find(is_undirected).filter(|_| !reader.builder.edges.undirected)
    {
        let doubt = "this row says undirected, but the edges were read as one-way";
        reader.notes.at(&row.line, doubt, "Give -u if they go both ways.");
    }
    Ok(())
}

/// Refuses a header that could be an edge, if other edges touch its nodes. If none does, such an
/// edge would change nothing.
fn refuse_edge_as_header(header: &Row, columns: &Columns, reader: &Reader) -> Result<()> {
    let is_node = |&column: &usize| reader.builder.namer.find(header.get(column)).is_some();
    let known = columns.ends().iter().filter(|column| is_node(column)).count();
    let is_sure = names_both_ends(header)
        || Role::ALL.iter().any(|&role| {
            reader.settings.column(role).is_some_and(|name| header.iter().any(|cell| cell == name))
        })
        || header.iter().any(|cell| is_capacity_like(cell) || is_named(cell, "weight"));
    if header.len() == 2 && known == 2 {
        let remedy = "Start the list with a header \"from to\".";
        return Err(header.error("this row can be a header or an edge", remedy));
    } else if header.len() > 2 && known > 0 && !is_sure {
        let cause =
            format!("the capacity {} is not a number", quoted(header.get(header.len() - 1)));
        let remedy = "Correct it; if this row is a header, name its columns from, to and capacity.";
        return Err(header.error(cause, remedy));
    }
    Ok(())
}

/// Notes a first edge that may be a header: pandas' column numbers, or two words such as `src dst`.
fn note_header_as_edge(rows: &[Row], reader: &mut Reader) {
    let (first, Some(second)) = (&rows[0], rows.get(1)) else { return };
    let is_numbered = first.iter().enumerate().all(|(at, cell)| cell == at.to_string().as_bytes());
    // Many a list of pairs starts with the edge from 0 to 1, and goes on from one of them.
    let goes_on = first.len() == 2 && first.iter().any(|cell| cell == second.get(0));
    let has_spaces = reader.rows.separator == Separator::Blanks && first.line.bytes.contains(&b' ');
    let words =
        [["source", "sink"], ["src", "dst"], ["u", "v"], ["node1", "node2"], ["tail", "head"]];
    let is_worded = first.len() == 2
        && words
            .iter()
            .any(|words| first.iter().zip(words).all(|(cell, word)| is_named(cell, word)));
    let stands_apart = || {
        let edges = &reader.builder.edges;
        let ends = [edges.get(0).tail, edges.get(0).head];
        !edges.iter().skip(1).any(|edge| ends.contains(&edge.tail) || ends.contains(&edge.head))
    };
    if is_numbered && !goes_on && !has_spaces || is_worded && stands_apart() {
        let remedy = "If it is one, remove it; if not, give --format edges.";
        reader.notes.at(
            &first.line,
            "this row was read as an edge, but looks like a header",
            remedy,
        );
    }
}
