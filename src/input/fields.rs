//! A line to its fields: separators, padding, quotes and trailing comments.

use super::error::{Line, Result};

/// Padding beyond ASCII: the no-break, ideographic and zero-width spaces, and the byte-order mark.
const WIDE_BLANKS: [&str; 4] = ["\u{a0}", "\u{3000}", "\u{200b}", "\u{feff}"];

/// What stands between the fields of a file.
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

/// The fields of one line, without their quotes and padding.
#[derive(Clone, Default)]
pub struct Fields {
    bytes: Vec<u8>,
    ends: Vec<usize>,
    /// Whether the first field was in quotes.
    pub starts_quoted: bool,
}

impl Fields {
    /// The number of fields, without empty ones at the end.
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// A field; those past the end are empty.
    pub fn get(&self, index: usize) -> &[u8] {
        let Some(&end) = self.ends.get(index) else { return &[] };
        &self.bytes[index.checked_sub(1).map_or(0, |before| self.ends[before])..end]
    }

    pub fn iter(&self) -> impl Iterator<Item = &[u8]> {
        (0..self.len()).map(|index| self.get(index))
    }

    pub fn split(&mut self, line: &Line, separator: Separator) -> Result<()> {
        self.bytes.clear();
        self.ends.clear();
        let mut rest = skip_blanks(&line.bytes, separator);
        self.starts_quoted = rest.starts_with(b"\"");
        while !rest.is_empty() {
            rest = match rest {
                [b'#' | b'%', ..] if separator == Separator::Blanks => break,
                [b'"', inside @ ..] => self.take_quoted(inside, separator).ok_or_else(|| {
                    let remedy =
                        "Close the quotes on the same line, and double any quote inside them.";
                    line.error("a quoted field does not end where it should", remedy)
                })?,
                _ => self.take_bare(rest, separator),
            };
            self.ends.push(self.bytes.len());
            if separator != Separator::Blanks {
                rest = rest.get(1..).unwrap_or_default();
            }
            rest = skip_blanks(rest, separator);
        }
        while self.len() > 0 && self.get(self.len() - 1).is_empty() {
            self.ends.pop();
        }
        Ok(())
    }

    fn take_bare<'a>(&mut self, rest: &'a [u8], separator: Separator) -> &'a [u8] {
        let length = match separator {
            // NetworkX's attributes are one field, whatever they hold.
            _ if self.len() == 2 && rest[0] == b'{' && trim(rest).ends_with(b"}") => None,
            Separator::Blanks => (0..rest.len()).find(|&at| leading_blank(&rest[at..]).is_some()),
            Separator::Byte(byte) => rest.iter().position(|&other| other == byte),
        };
        let (field, rest) = rest.split_at(length.unwrap_or(rest.len()));
        self.bytes.extend_from_slice(trim(field));
        rest
    }

    fn take_quoted<'a>(&mut self, mut rest: &'a [u8], separator: Separator) -> Option<&'a [u8]> {
        loop {
            let quote = rest.iter().position(|&byte| byte == b'"')?;
            self.bytes.extend_from_slice(&rest[..quote]);
            rest = &rest[quote + 1..];
            let Some(after_second) = rest.strip_prefix(b"\"") else { break };
            self.bytes.push(b'"');
            rest = after_second;
        }
        let after = skip_blanks(rest, separator);
        let ends = match separator {
            Separator::Blanks => after.len() < rest.len(),
            Separator::Byte(byte) => after.first() == Some(&byte),
        };
        (ends || after.is_empty()).then_some(after)
    }
}
