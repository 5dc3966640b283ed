//! Which format and which separator an input has, judged by its first lines.

use super::columns::names_both_ends;
use super::dimacs::is_comment;
use super::error::{Line, Result};
use super::fields::{leading_blank, trim, Fields, Separator};
use super::number::{integer, looks_numeric};
use super::reader::Reader;

/// How many leading lines are searched for a header or for the width of the rows.
pub const FIRST_LINES: usize = 20;
/// How many leading `c` lines are searched for a problem line. Edges can start with a `c` too.
const COMMENT_LINES: usize = 1_000_000;

pub fn split(line: &Line, separator: Separator) -> Fields {
    let mut fields = Fields::default();
    fields.split(line, separator).map_or_else(|_| Fields::default(), |()| fields)
}

fn all_integers(row: &Fields) -> bool {
    row.iter().all(|field| integer(field).is_some())
}

/// Whether the first line after the `c` lines could not be an edge, or is a problem line.
pub fn is_dimacs(reader: &mut Reader) -> Result<bool> {
    let mut skipped = 0;
    while let Some(line) = reader.text.peek(skipped)? {
        if !is_comment(line) {
            let lower = Line { number: 0, bytes: line.bytes.to_ascii_lowercase() };
            let fields = split(&lower, Separator::Blanks);
            let numbered = |column| integer(fields.get(column)).is_some();
            return Ok(match (fields.get(0), fields.len()) {
                (b"p", count) => {
                    fields.get(1) == b"max" || (count >= 4 && numbered(2) && numbered(3))
                }
                (b"n", 3) => numbered(1) && matches!(fields.get(2), b"s" | b"t"),
                (b"a", 4) => numbered(1) && numbered(2),
                _ => false,
            });
        }
        let rest = &trim(&line.bytes)[1..];
        let stands_alone = rest.is_empty() || leading_blank(rest).is_some();
        if skipped >= if stands_alone { COMMENT_LINES } else { COMMENT_LINES / 100 } {
            break;
        }
        skipped += 1;
    }
    Ok(false)
}

/// The separator under which a line looks most like a header or an edge.
pub fn separator(line: &Line) -> Separator {
    let likeness = |separator| {
        let fields = split(line, separator);
        let capacity = fields.get(2);
        match fields.len() {
            2.. if all_integers(&fields) && separator == Separator::Blanks => 5,
            2.. if names_both_ends(&fields) => 4,
            3.. if capacity.starts_with(b"{") || looks_numeric(capacity) => 3,
            2.. if all_integers(&fields) => 2,
            count => i32::from(count > 1 || (separator != Separator::Blanks && count == 0)),
        }
    };
    // The last one wins a tie: `a, b, 1` has commas, and `a;b;2,5` has semicolons.
    let candidates =
        [Separator::Blanks, Separator::Byte(b'\t'), Separator::Byte(b','), Separator::Byte(b';')];
    candidates.into_iter().max_by_key(|&separator| likeness(separator)).unwrap_or(Separator::Blanks)
}

/// The first few rows that are not empty.
pub fn first_rows(reader: &mut Reader, count: usize) -> Result<Vec<Fields>> {
    let mut rows = Vec::new();
    for skipped in 0..FIRST_LINES {
        let Some(line) = reader.text.peek(skipped)?.filter(|_| rows.len() < count) else { break };
        rows.extend(Some(split(line, reader.separator)).filter(|fields| fields.len() > 0));
    }
    Ok(rows)
}

/// Whether the edges under a count line have three columns. A row `S T` may come before them.
pub fn has_capacities(reader: &mut Reader) -> Result<bool> {
    Ok(first_rows(reader, 3)?.iter().skip(1).any(|fields| fields.len() > 2))
}

/// Whether the first row can only be a count line.
///
/// `N M` above rows of two columns could also be an edge, if both terminals are given. That is
/// read as a list, and `list` looks at both readings when it has seen every row.
pub fn is_contest(reader: &mut Reader) -> Result<bool> {
    let rows = first_rows(reader, 2)?;
    let Some(first) = rows.first().filter(|first| all_integers(first)) else { return Ok(false) };
    let second = rows.get(1);
    let terminals_given = reader.settings.ends.iter().all(Option::is_some);
    let has_names = second.is_some_and(|row| !row.iter().all(looks_numeric));
    Ok(match first.len() {
        2 => has_capacities(reader)? || !(terminals_given || has_names),
        4 => second.is_none_or(|row| row.len() < 4),
        _ => false,
    })
}
