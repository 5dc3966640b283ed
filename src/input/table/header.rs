//! Where a table starts, what separates its cells, and whether its first row is a header.

use super::names::{is_end_named, is_named, FROM, TO};
use crate::input::cells::{integer, is_missing, looks_numeric};
use crate::input::error::{Line, Result};
use crate::input::settings::{Role, Settings};
use crate::input::text::{trim, Row, Rows, Separator, FIRST_LINES};

/// Whether a row is surely the header that is looked for.
type Test<'a> = &'a dyn Fn(&Row) -> bool;

pub fn all_integers(row: &Row) -> bool {
    row.iter().all(|cell| integer(cell).is_some())
}

/// Whether a row is a header that names the tail and the head.
pub fn names_both_ends(row: &Row) -> bool {
    // Only the usual names tell a header from an edge such as `u v`, or `u v 9 4`.
    let is_doubtful = row.len() == 2 || row.iter().skip(2).all(looks_numeric);
    let is_there = |names: &[&str]| {
        let names = if is_doubtful { &names[..2] } else { names };
        let is_end =
            |cell| names.iter().any(|name| is_named(cell, name) || is_end_named(cell, name));
        row.iter().any(is_end)
    };
    let is_edge = row.len() == 3 && (looks_numeric(row.get(2)) || row.get(2).starts_with(b"{"));
    !is_edge && is_there(&FROM) && is_there(&TO)
}

/// The columns that `--columns` gives by name: those that are no position in a row like this.
pub fn chosen_names<'a>(row: &Row, settings: &'a Settings) -> Vec<&'a [u8]> {
    let is_position = |name| integer(name).is_some_and(|at| (1..=row.width() as u64).contains(&at));
    let chosen = Role::ALL.into_iter().filter_map(|role| settings.column(role));
    chosen.filter(|name| !name.is_empty() && !is_position(name)).collect()
}

/// Whether a row is the header that `--columns` speaks of.
pub fn has_chosen_names(row: &Row, settings: &Settings) -> bool {
    let is_there = |name: &&[u8]| row.iter().any(|cell| cell.eq_ignore_ascii_case(name));
    let names = chosen_names(row, settings);
    !names.is_empty() && names.iter().all(is_there)
}

/// Whether a row is a header of any kind: its last cell is a word, where edges have a number.
pub fn is_header(row: &Row) -> bool {
    let last = row.get(row.len().max(3) - 1);
    let is_word = last.first().is_some_and(|byte| byte.is_ascii_alphabetic() || !byte.is_ascii());
    is_word && !is_missing(last) && !row.iter().any(looks_numeric)
}

/// The separator under which a line looks most like a header or an edge.
pub fn separator(line: &Line, is_sure_header: Test) -> Separator {
    let likeness = |separator| {
        let row = Row::of(line, separator);
        let capacity = row.get(2);
        // A tab inside a cell is more likely the separator, between names such as `0,1`.
        let has_tab = row.iter().take(3).any(|cell| cell.contains(&b'\t'));
        match row.len() {
            2.. if all_integers(&row) && separator == Separator::Blanks => 5,
            2.. if is_sure_header(&row) => 4,
            3.. if capacity.starts_with(b"{") => 3,
            3.. if looks_numeric(capacity) => 3 - i32::from(has_tab),
            2.. if all_integers(&row) => 2,
            count => i32::from(count > 1 || (separator != Separator::Blanks && count == 0)),
        }
    };
    // A bar may be part of a name, unless it frames the row, or nothing else splits it.
    let bar = Separator::Byte(b'|');
    let (by_bars, text) = (Row::of(line, bar), trim(&line.bytes));
    let has_bars = matches!(text, [b'|', .., b'|']) || !text.iter().any(|b| b" \t,;".contains(b));
    if has_bars && by_bars.len() > 2 || is_sure_header(&by_bars) {
        return bar;
    }
    // The last one wins a tie: `a, b, 1` has commas, and `a;b;2,5` has semicolons.
    let candidates =
        [Separator::Blanks, Separator::Byte(b'\t'), Separator::Byte(b','), Separator::Byte(b';')];
    candidates.into_iter().max_by_key(|&separator| likeness(separator)).unwrap_or(Separator::Blanks)
}

/// Skips any title rows above a header, and sets the separator by the first row after them.
pub fn find_start(rows: &mut Rows, is_sure_header: Test) -> Result<()> {
    let lines: Vec<Line> = rows.peek(FIRST_LINES)?.into_iter().map(|row| row.line).collect();
    if let (Some(comment), Some(first)) = (rows.peek_comments()?.pop(), lines.first()) {
        // `#` may head the row numbers. That column then goes without a name, as in pandas.
        if let [b'#', bytes @ ..] = trim(&comment.bytes) {
            let line = Line { bytes: bytes.to_vec(), ..comment };
            let separator = separator(&line, is_sure_header);
            let [header, first] = [&line, first].map(|line| Row::of(line, separator));
            // A tab may just pad the mark of a comment.
            let is_wide = match separator {
                Separator::Byte(b'\t') => header.len() == first.len() && header.len() > 3,
                _ => header.width() == first.width(),
            };
            let is_above = is_wide && !is_sure_header(&first);
            if is_above && header.get(0).is_empty() && is_sure_header(&header) {
                rows.separator = separator;
                rows.replace(line);
                return Ok(());
            }
        }
    }
    let mut first = None;
    for (at, line) in lines.iter().enumerate() {
        let separator = separator(line, is_sure_header);
        let row = Row::of(line, separator);
        let is_sure = is_sure_header(&row);
        // A title is one cell of a table; between blanks, it is anything but an edge.
        let is_title = |title: &Line| {
            let cells = Row::of(title, separator);
            let filled = cells.iter().filter(|cell| !cell.is_empty()).count();
            match separator {
                Separator::Blanks => is_sure && cells.len() != 2 && !looks_numeric(cells.get(2)),
                _ => filled <= 1 + usize::from(row.len() > 2 && is_sure),
            }
        };
        if at > 0 && (is_sure || is_header(&row)) && lines[..at].iter().all(is_title) {
            rows.skip_to(line.number);
            first = Some(separator);
            break;
        }
        first = first.or((row.len() > 1).then_some(separator));
        if is_sure {
            break;
        }
    }
    rows.separator = first.unwrap_or(Separator::Blanks);
    Ok(())
}
