//! Bytes to lines, in bounded memory.

use super::row::trim;
use crate::input::error::{Line, Result};
use std::io::{ErrorKind, Read};

/// The longest line, in bytes.
pub const LONGEST_LINE: usize = 1 << 20;
/// Bytes asked for at a time: few system calls, and still within the processor's cache.
const CHUNK: usize = 1 << 17;
/// Enough bytes to recognise another program's format by.
const OPENING: usize = 1 << 10;

/// The lines of an input that are not blank.
pub struct Lines<'a> {
    source: Box<dyn Read + 'a>,
    buffer: Vec<u8>,
    /// The bytes that have been read and not yet used.
    start: usize,
    end: usize,
    exhausted: bool,
    lines_seen: u64,
}

impl<'a> Lines<'a> {
    pub fn new(source: Box<dyn Read + 'a>) -> Self {
        let buffer = vec![0; LONGEST_LINE + CHUNK + 2];
        Lines { source, buffer, start: 0, end: 0, exhausted: false, lines_seen: 0 }
    }

    /// The first bytes that have not been used.
    pub fn opening(&mut self) -> Result<&[u8]> {
        while self.end - self.start < OPENING && !self.exhausted {
            self.refill()?;
        }
        Ok(&self.buffer[self.start..self.end.min(self.start + OPENING)])
    }

    /// Puts the next line into `line`, and says whether there was one.
    pub fn next(&mut self, line: &mut Line) -> Result<bool> {
        while let Some((length, ending)) = self.find_ending()? {
            let bytes = &self.buffer[self.start..self.start + length];
            self.start += length + ending;
            self.lines_seen += 1;
            line.number = self.lines_seen;
            line.bytes.clear();
            line.bytes.extend_from_slice(bytes);
            if length > LONGEST_LINE {
                let cause = format!("the line is longer than the limit of {LONGEST_LINE} bytes");
                return Err(line.error(cause, "Put each edge on a line of its own."));
            } else if !is_void(trim(bytes)) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Offers the buffered bytes to `take`, which returns how many bytes and lines it used.
    /// Returns those lines.
    pub fn offer(&mut self, take: impl FnOnce(&[u8]) -> (usize, usize)) -> usize {
        let (bytes, lines) = take(&self.buffer[self.start..self.end]);
        self.start += bytes;
        self.lines_seen += lines as u64;
        lines
    }

    /// The length of the next line and of its ending: LF, CRLF, CR or nothing.
    fn find_ending(&mut self) -> Result<Option<(usize, usize)>> {
        let mut length = 0;
        loop {
            let unread = &self.buffer[self.start..self.end];
            let rest = &unread[length..];
            length += rest.iter().position(|&b| b == b'\n' || b == b'\r').unwrap_or(rest.len());
            match unread[length..] {
                [b'\r', b'\n', ..] => return Ok(Some((length, 2))),
                [b'\n', ..] | [b'\r', _, ..] => return Ok(Some((length, 1))),
                _ if self.exhausted || length > LONGEST_LINE => {
                    return Ok((!unread.is_empty()).then_some((length, unread.len() - length)));
                }
                _ => self.refill()?,
            }
        }
    }

    fn refill(&mut self) -> Result<()> {
        if self.start > 0 {
            self.buffer.copy_within(self.start..self.end, 0);
            (self.start, self.end) = (0, self.end - self.start);
        }
        match self.source.read(&mut self.buffer[self.end..self.end + CHUNK]) {
            Ok(count) => (self.end, self.exhausted) = (self.end + count, count == 0),
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) => return Err(error.into()),
        }
        Ok(())
    }
}

/// Whether a line is empty, or Markdown's: a code fence, or the rule under a table's header.
fn is_void(content: &[u8]) -> bool {
    match content {
        [] => true,
        [b'`', b'`', b'`', rest @ ..] | [b'~', b'~', b'~', rest @ ..] => {
            rest.iter().all(|byte| byte.is_ascii_alphanumeric() || *byte == content[0])
        }
        [b'|', rest @ ..] => {
            rest.windows(2).any(|pair| pair == b"--") && rest.iter().all(|b| b"|-: ".contains(b))
        }
        _ => false,
    }
}
