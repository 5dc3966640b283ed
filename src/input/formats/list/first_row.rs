//! Whether the first row of a list is a header or an edge, and what speaks against the choice.

use crate::input::error::{quoted, Line, Result};
use crate::input::notes::Notes;
use crate::input::reader::Reader;
use crate::input::table::{self, counts_up, is_capacity_like, is_named, names_both_ends, Columns};
use crate::input::text::{trim, Row, Separator};

/// The header, if there is one. The rows then go on after it.
pub fn take_header(first: &Row, reader: &mut Reader) -> Result<Option<Row>> {
    let (settings, comment) = (reader.settings, comment_above(first, reader)?);
    let is_named_so = |row: &Row| table::has_chosen_names(row, settings);
    if comment.as_ref().is_some_and(is_named_so) && !is_named_so(first) {
        return Ok(comment);
    }
    let is_chosen = !table::chosen_names(first, settings).is_empty();
    if names_both_ends(first) || table::is_header(first) || is_chosen || is_indexed(first) {
        reader.rows.next(&mut Row::default())?;
        return Ok(Some(first.clone()));
    }
    let header = comment.filter(|comment| names_both_ends(comment) && !settings.has_columns());
    Ok(header.filter(|header| is_needed(header, reader)))
}

/// Whether a row is pandas' header for an index and columns without names.
fn is_indexed(row: &Row) -> bool {
    row.len() > 2 && row.get(0).is_empty() && counts_up(row, 1)
}

/// The comment just above the first row, if it is as wide. NumPy writes its header so.
fn comment_above(first: &Row, reader: &mut Reader) -> Result<Option<Row>> {
    let Some(line) = reader.rows.peek_comments()?.pop() else { return Ok(None) };
    let bytes = trim(&line.bytes)[1..].to_vec();
    let comment = Row::of(&Line { bytes, ..line }, reader.rows.separator);
    Ok((comment.len() == first.len()).then_some(comment))
}

/// Whether the rows need the header in a comment. Three columns do not, so one that would change
/// their order only gets a note.
fn is_needed(header: &Row, reader: &mut Reader) -> bool {
    if header.len() > 3 {
        return true;
    }
    let names: Vec<&[u8]> = header.iter().collect();
    let columns = Columns::by_header(&names, reader.settings, &header.line, &mut Notes::default());
    if columns != Ok(Columns::in_order(0, names.len() > 2)) {
        let doubt = "this header is a comment, so the columns were read as from, to and capacity";
        reader.notes.at(&header.line, doubt, "Remove its mark, or give --columns.");
    }
    false
}

/// Refuses a header that could be an edge, if other edges touch its nodes. If none does, such an
/// edge would change nothing.
pub fn refuse_edge_as_header(header: &Row, columns: &Columns, reader: &Reader) -> Result<()> {
    let is_node = |&column: &usize| reader.builder.namer.find(header.get(column)).is_some();
    let known = columns.ends().iter().filter(|column| is_node(column)).count();
    let is_sure = names_both_ends(header)
        || table::has_chosen_names(header, reader.settings)
        || is_indexed(header)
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
pub fn note_header_as_edge(rows: &[Row], reader: &mut Reader) {
    let (first, Some(second)) = (&rows[0], rows.get(1)) else { return };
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
    if counts_up(first, 0) && !goes_on && !has_spaces || is_worded && stands_apart() {
        let doubt = "this row was read as an edge, but looks like a header";
        reader.notes.at(
            &first.line,
            doubt,
            "If it is one, remove it; if not, give --format edges.",
        );
    }
}
