//! Which columns of an edge list hold the nodes and the capacity.

use super::detect::{first_rows, separator, split, FIRST_LINES};
use super::error::{quoted, Line, Result};
use super::fields::{Fields, Separator};
use super::number::{integer, looks_numeric};
use super::reader::Reader;

/// For the tail, the head and the capacity: the column names, the most certain first.
const NAMES: [&[&str]; 3] = [
    &["from", "source", "src", "tail", "origin", "start", "u"],
    &["to", "target", "dst", "dest", "destination", "head", "end", "v"],
    &["capacity", "cap", "weight"],
];
/// A third column is the capacity whatever its name, unless it is one of these.
const NOT_CAPACITIES: [&str; 11] =
    ["cost", "price", "length", "distance", "time", "flow", "id", "key", "label", "name", "type"];

pub struct Columns {
    pub ends: [usize; 2],
    pub capacity: Option<usize>,
    /// The most fields that a row may have.
    pub width: usize,
    /// Whether there is no header.
    pub is_bare: bool,
    /// A first row that was taken as the header but could have been an edge.
    pub doubtful_header: Option<(Line, Fields)>,
}

/// Whether a field is this name, in any case. A unit may follow, as in `Capacity (MW)`.
fn is_named(field: &[u8], name: &str) -> bool {
    let (start, rest) = field.split_at(name.len().min(field.len()));
    start.eq_ignore_ascii_case(name.as_bytes()) && matches!(rest, [] | [b' ', b'(' | b'[', ..])
}

/// The column with the most certain of the names.
fn column(header: &Fields, names: &[&str]) -> Option<usize> {
    names.iter().find_map(|name| header.iter().position(|field| is_named(field, name)))
}

/// Whether a row is a header that names the tail and the head.
pub fn names_both_ends(row: &Fields) -> bool {
    // With two columns, only the usual names tell a header from an edge such as `u v`.
    let names = |end: usize| &NAMES[end][..if row.len() == 2 { 2 } else { NAMES[end].len() }];
    let is_edge = row.len() == 3 && (looks_numeric(row.get(2)) || row.get(2).starts_with(b"{"));
    !is_edge && (0..2).all(|end| column(row, names(end)).is_some())
}

/// Whether a row is a header of any kind: its last column is a word, where edges have a number.
fn is_header(row: &Fields) -> bool {
    let last = row.get(row.len().max(3) - 1);
    let is_word = last.first().is_some_and(|byte| byte.is_ascii_alphabetic() || !byte.is_ascii());
    let is_missing = ["nan", "na", "n/a", "null", "none"].iter().any(|name| is_named(last, name));
    names_both_ends(row) || (is_word && !is_missing && !row.iter().any(looks_numeric))
}

/// Skips any title rows above a header, and sets the separator by the first row after them.
pub fn skip_titles(reader: &mut Reader) -> Result<()> {
    let mut above: Vec<Line> = Vec::new();
    let mut first = None;
    while let Some(line) = reader.text.peek(above.len())?.filter(|_| above.len() < FIRST_LINES) {
        let separator = separator(line);
        let row = split(line, separator);
        // A title is one cell of a table; between blanks, it is anything but an edge.
        let is_title = |title: &Line| {
            let cells = split(title, separator);
            match separator {
                Separator::Blanks => {
                    names_both_ends(&row) && cells.len() != 2 && !looks_numeric(cells.get(2))
                }
                _ => {
                    cells.iter().filter(|cell| !cell.is_empty()).count()
                        <= 1 + usize::from(row.len() > 2 && names_both_ends(&row))
                }
            }
        };
        if !above.is_empty() && is_header(&row) && above.iter().all(is_title) {
            first = Some((above.len(), separator));
            break;
        }
        first = first.or((row.len() > 0).then_some((0, separator)));
        if names_both_ends(&row) {
            break;
        }
        above.push(line.clone());
    }
    let (titles, separator) = first.unwrap_or((0, Separator::Blanks));
    reader.separate_by(separator);
    (0..titles).try_for_each(|_| reader.next_line(None).map(drop))
}

/// Reads the header if there is one; otherwise the first row sets the width.
pub fn read(reader: &mut Reader) -> Result<Columns> {
    let mut rows = first_rows(reader, 2)?.into_iter();
    let (first, second) = (rows.next().unwrap_or_default(), rows.next().unwrap_or_default());
    if !is_header(&first) {
        let width = first.len().clamp(2, 3);
        return Ok(Columns {
            ends: [0, 1],
            capacity: (width == 3).then_some(2),
            width,
            is_bare: true,
            doubtful_header: None,
        });
    }
    reader.next_row(None)?;
    let (line, header) = (&reader.line, &first);
    let remedy = "Name the columns from, to and capacity, once each.";
    let mut named = NAMES.map(|names| column(header, names));
    for name in named.iter().flatten().map(|&column| header.get(column)) {
        if header.iter().filter(|other| other.eq_ignore_ascii_case(name)).count() > 1 {
            return Err(line.error(format!("two columns are named {}", quoted(name)), remedy));
        }
    }
    // Columns without a name hold row numbers. Of the others, three can go by their order.
    let mut others: Vec<usize> = (0..header.len())
        .filter(|&at| !named.contains(&Some(at)) && !header.get(at).is_empty())
        .collect();
    let missing = named.iter().filter(|column| column.is_none()).count();
    let is_foreign = |&at: &usize| NOT_CAPACITIES.iter().any(|name| is_named(header.get(at), name));
    let in_order = named.iter().flatten().is_sorted();
    if missing > 0
        && !others.is_empty()
        && (others.len() != missing || others.iter().any(is_foreign) || !in_order)
    {
        let cause = if named[2].is_none() {
            "no column is named capacity or weight"
        } else {
            "it is unclear which columns hold the nodes"
        };
        return Err(line.error(cause, remedy));
    }
    others.reverse();
    named.iter_mut().for_each(|column| *column = column.or_else(|| others.pop()));
    let [Some(tail), Some(head), capacity] = named else {
        return Err(line.error("the header does not name both nodes of an edge", remedy));
    };
    // R's write.table starts each row with its number in quotes, and the header has no name for that.
    let row_number = second.starts_quoted && integer(second.get(0)).is_some();
    let shift = usize::from(row_number && second.len() == header.len() + 1);
    let could_be_edge =
        header.len() == 2 || column(header, NAMES[2]).is_none() && !names_both_ends(header);
    Ok(Columns {
        ends: [tail + shift, head + shift],
        capacity: capacity.map(|column| column + shift),
        width: header.len() + shift,
        is_bare: false,
        doubtful_header: could_be_edge.then(|| (line.clone(), first.clone())),
    })
}
