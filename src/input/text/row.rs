//! A line to its cells: separators, padding, quotes, tuples and trailing comments.

use crate::input::error::{Error, Line};
use std::ops::Range;

/// Padding beyond ASCII: the no-break, ideographic and zero-width spaces, and the byte-order mark.
const WIDE_BLANKS: [&str; 4] = ["\u{a0}", "\u{3000}", "\u{200b}", "\u{feff}"];

/// How far the end of a tuple is looked for, which keeps a line of open brackets linear.
pub const LONGEST_TUPLE: usize = 256;

/// What stands between the cells of a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Separator {
    /// Any run of spaces and tabs.
    Blanks,
    Byte(u8),
}

fn is_blank(byte: u8) -> bool {
    // 0x1a is the end-of-file mark of DOS.
    matches!(byte, b' ' | b'\t' | 0x0b | 0x0c | 0x1a)
}

/// The length of the blank that `bytes` starts with, if it does.
#[inline]
pub fn leading_blank(bytes: &[u8]) -> Option<usize> {
    match bytes {
        [first, ..] if first.is_ascii() => is_blank(*first).then_some(1),
        _ => WIDE_BLANKS
            .iter()
            .find(|blank| bytes.starts_with(blank.as_bytes()))
            .map(|blank| blank.len()),
    }
}

/// Skips blanks, other than the separator.
fn skip_blanks(mut bytes: &[u8], separator: Separator) -> &[u8] {
    while let Some(length) = leading_blank(bytes).filter(|_| Separator::Byte(bytes[0]) != separator)
    {
        bytes = &bytes[length..];
    }
    bytes
}

pub fn trim(bytes: &[u8]) -> &[u8] {
    let mut bytes = skip_blanks(bytes, Separator::Blanks);
    loop {
        let shorter = match bytes {
            [rest @ .., last] if last.is_ascii() => is_blank(*last).then_some(rest),
            _ => WIDE_BLANKS.iter().find_map(|blank| bytes.strip_suffix(blank.as_bytes())),
        };
        let Some(shorter) = shorter else { return bytes };
        bytes = shorter;
    }
}

/// Why a line cannot be split.
#[derive(Debug, PartialEq, Eq)]
pub enum BadQuote {
    Open,
    TextAfter,
}

/// A line and its cells, without their quotes and padding.
#[derive(Clone, Default)]
pub struct Row {
    pub line: Line,
    pub is_comment: bool,
    /// The further lines that a quoted cell ran over. They are part of `line` too.
    pub joined: Vec<Line>,
    /// The text of the cells, end to end.
    text: Vec<u8>,
    cells: Vec<Position>,
    /// The number of cells without the empty ones at the end.
    filled: usize,
}

#[derive(Clone)]
struct Position {
    text: Range<usize>,
    /// Where the text starts in the line.
    offset: usize,
}

impl Row {
    /// A line's cells, as far as it can be split.
    pub fn of(line: &Line, separator: Separator) -> Self {
        let mut row = Row { line: line.clone(), ..Row::default() };
        row.split(separator).ok();
        row
    }

    /// The number of cells, without empty ones at the end.
    pub fn len(&self) -> usize {
        self.filled
    }

    /// The number of cells, with them.
    pub fn width(&self) -> usize {
        self.cells.len()
    }

    /// A cell; those past the end are empty.
    pub fn get(&self, column: usize) -> &[u8] {
        self.cells.get(column).map_or(&[], |cell| &self.text[cell.text.clone()])
    }

    pub fn iter(&self) -> impl Iterator<Item = &[u8]> + Clone {
        (0..self.len()).map(|column| self.get(column))
    }

    /// Where a cell stands in the line, unless it is written otherwise there.
    pub fn span(&self, column: usize) -> Option<Range<usize>> {
        let Position { text, offset } = self.cells.get(column)?;
        Some(*offset..offset + text.len()).filter(|_| !self.get(column).contains(&b'"'))
    }

    pub fn is_quoted(&self, column: usize) -> bool {
        self.cells.get(column).is_some_and(|cell| self.line.bytes[..cell.offset].ends_with(b"\""))
    }

    pub fn error(&self, cause: impl Into<String>, remedy: impl Into<String>) -> Error {
        self.line.error(cause, remedy)
    }

    /// Drops the empty cell that comes before a bar at the start of the line.
    pub fn unframe(&mut self) {
        if trim(&self.line.bytes).starts_with(b"|") {
            self.cells.remove(0);
            self.filled = self.filled.saturating_sub(1);
        }
    }

    /// Splits the line anew. After a flaw, the cells up to it remain.
    pub fn split(&mut self, separator: Separator) -> Result<(), BadQuote> {
        self.text.clear();
        self.cells.clear();
        self.filled = 0;
        let line = &self.line.bytes[..];
        let mut rest = skip_blanks(line, separator);
        loop {
            let (start, offset) = (self.text.len(), line.len() - rest.len());
            let is_quoted = rest.starts_with(b"\"");
            let after = match rest {
                [] | [b'#' | b'%', ..] if separator == Separator::Blanks && start > 0 => break,
                [] if separator == Separator::Blanks => break,
                [b'"', inside @ ..] => take_quoted(inside, separator, &mut self.text),
                _ => {
                    let (cell, after) =
                        rest.split_at(bare_length(rest, separator, self.cells.len()));
                    self.text.extend_from_slice(trim(cell));
                    Ok(after)
                }
            };
            let (text, offset) = (start..self.text.len(), offset + usize::from(is_quoted));
            if !text.is_empty() {
                self.filled = self.cells.len() + 1;
            }
            self.cells.push(Position { text, offset });
            rest = match (after?, separator) {
                ([], _) => break,
                (after, Separator::Blanks) | ([_, after @ ..], _) => skip_blanks(after, separator),
            };
        }
        Ok(())
    }
}

/// The length of the cell without quotes that `rest` starts with.
fn bare_length(rest: &[u8], separator: Separator, column: usize) -> usize {
    let is_separator = |at: usize| match separator {
        Separator::Blanks => leading_blank(&rest[at..]).is_some(),
        Separator::Byte(byte) => rest[at] == byte,
    };
    match rest {
        // NetworkX's attributes are one cell, whatever they hold.
        [b'{', ..] if column == 2 && trim(rest).ends_with(b"}") => return rest.len(),
        [b'(', ..] => tuple_length(rest, is_separator),
        _ => None,
    }
    .or_else(|| (0..rest.len()).find(|&at| is_separator(at)))
    .unwrap_or(rest.len())
}

/// The length of a name like `(0, 1)`: up to the first separator outside brackets.
fn tuple_length(rest: &[u8], is_separator: impl Fn(usize) -> bool) -> Option<usize> {
    let mut depth = 0u32;
    for at in 0..=rest.len().min(LONGEST_TUPLE) {
        if depth == 0 && (at == rest.len() || is_separator(at)) {
            return rest[..at].contains(&b',').then_some(at);
        }
        match rest.get(at)? {
            b'(' => depth += 1,
            b')' => depth = depth.checked_sub(1)?,
            _ => {}
        }
    }
    None
}

/// Appends a cell from just inside its opening quote, and returns what follows the closing one.
fn take_quoted<'a>(
    mut rest: &'a [u8],
    separator: Separator,
    text: &mut Vec<u8>,
) -> Result<&'a [u8], BadQuote> {
    loop {
        let quote = rest.iter().position(|&byte| byte == b'"');
        text.extend_from_slice(&rest[..quote.unwrap_or(rest.len())]);
        rest = &rest[quote.ok_or(BadQuote::Open)? + 1..];
        let Some(after_second) = rest.strip_prefix(b"\"") else { break };
        text.push(b'"');
        rest = after_second;
    }
    let after = skip_blanks(rest, separator);
    let ends = match separator {
        Separator::Blanks => after.len() < rest.len(),
        Separator::Byte(byte) => after.first() == Some(&byte),
    };
    (ends || after.is_empty()).then_some(after).ok_or(BadQuote::TextAfter)
}

/// The items of an option's value, which are split and quoted as in CSV.
pub fn split_list(value: &[u8]) -> Option<Vec<Vec<u8>>> {
    let mut row = Row { line: Line { number: 0, bytes: value.to_vec() }, ..Row::default() };
    row.split(Separator::Byte(b',')).ok()?;
    Some(row.iter().map(<[u8]>::to_vec).collect())
}
