//! Bytes to lines, in bounded memory, with a little look-ahead.

use super::encoding::decoded;
use super::error::{Line, Result};
use super::fields::trim;
use std::collections::VecDeque;
use std::io::{ErrorKind, Read};

/// The longest line, in bytes.
const LONGEST_LINE: usize = 1 << 20;
/// Bytes asked for at a time: few system calls, and still within the processor's cache.
const CHUNK: usize = 1 << 17;

/// The lines of an input that are neither blank nor comments.
pub struct Text<'a> {
    source: Box<dyn Read + 'a>,
    buffer: Vec<u8>,
    /// The bytes that have been read and not yet used.
    start: usize,
    end: usize,
    exhausted: bool,
    lines_seen: u64,
    peeked: VecDeque<Line>,
}

impl<'a> Text<'a> {
    pub fn new(source: impl Read + 'a) -> Result<Self> {
        let (source, buffer) = (decoded(source)?, vec![0; LONGEST_LINE + CHUNK + 2]);
        Ok(Text {
            source,
            buffer,
            start: 0,
            end: 0,
            exhausted: false,
            lines_seen: 0,
            peeked: VecDeque::new(),
        })
    }

    /// Puts the next line into `line`, and says whether there was one.
    pub fn next(&mut self, line: &mut Line) -> Result<bool> {
        match self.peeked.pop_front() {
            Some(peeked) => {
                *line = peeked;
                Ok(true)
            }
            None => self.read_line(line),
        }
    }

    /// The line that comes after `skipped` others.
    pub fn peek(&mut self, skipped: usize) -> Result<Option<&Line>> {
        let mut line = Line::default();
        while self.peeked.len() <= skipped && self.read_line(&mut line)? {
            self.peeked.push_back(std::mem::take(&mut line));
        }
        Ok(self.peeked.get(skipped))
    }

    /// Offers the buffered bytes to `take`, which returns how many bytes and lines it used.
    /// Returns those lines.
    pub fn offer(&mut self, take: impl FnOnce(&[u8]) -> (usize, usize)) -> usize {
        let end = if self.peeked.is_empty() { self.end } else { self.start };
        let (bytes, lines) = take(&self.buffer[self.start..end]);
        self.start += bytes;
        self.lines_seen += lines as u64;
        lines
    }

    fn read_line(&mut self, line: &mut Line) -> Result<bool> {
        while let Some((length, ending)) = self.find_ending()? {
            let bytes = &self.buffer[self.start..self.start + length];
            self.start += length + ending;
            self.lines_seen += 1;
            line.number = self.lines_seen;
            line.bytes.clear();
            line.bytes.extend_from_slice(bytes);
            let content = trim(bytes);
            if length > LONGEST_LINE {
                let cause = format!("the line is longer than the limit of {LONGEST_LINE} bytes");
                return Err(line.error(cause, "Put each edge on a line of its own."));
            } else if content.get(..14).is_some_and(|s| s.eq_ignore_ascii_case(b"%%MatrixMarket")) {
                let remedy = "Remove the banner and the size line to read the entries as edges; \
                              add -u if the matrix is symmetric.";
                return Err(line.error("Matrix Market files are not read", remedy));
            } else if !matches!(content, [] | [b'#' | b'%', ..]) {
                return Ok(true);
            }
        }
        Ok(false)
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
