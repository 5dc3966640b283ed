//! The fast path: edges that are plain integers with single separators, a word at a time.
//!
//! It refuses nothing. A line that it does not take is left for the general path, which gives the
//! same edge or the error.

use super::text::Separator;
use std::ops::RangeInclusive;

/// More than the longest plain line and the word that is read past it.
const WINDOW: usize = 64;

/// A tail, a head and a capacity of at most 16 digits.
pub type Row = (u32, u32, u64);

/// What a format's plain lines look like.
pub struct Plain {
    /// Whether they start with DIMACS's `a`.
    pub keyword: bool,
    pub separator: Separator,
    pub has_capacity: bool,
    pub nodes: RangeInclusive<u64>,
}

impl Plain {
    /// Fills `rows` from plain lines with nodes below `bound`. Returns the bytes and the rows used.
    pub fn scan(&self, bytes: &[u8], bound: u64, rows: &mut [Row]) -> (usize, usize) {
        match (self.keyword, self.has_capacity) {
            (true, _) => self.scan_as::<2, true>(bytes, bound, rows),
            (false, true) => self.scan_as::<0, true>(bytes, bound, rows),
            (false, false) => self.scan_as::<0, false>(bytes, bound, rows),
        }
    }

    #[inline(never)]
    fn scan_as<const START: usize, const HAS_CAPACITY: bool>(
        &self,
        bytes: &[u8],
        bound: u64,
        rows: &mut [Row],
    ) -> (usize, usize) {
        let first = *self.nodes.start();
        let count = bound.min(self.nodes.end().saturating_add(1)).saturating_sub(first);
        let (one, other) = match self.separator {
            Separator::Blanks => (b' ', b'\t'),
            Separator::Byte(byte) => (byte, byte),
        };
        let read = |line: &[u8; WINDOW]| {
            let separator = |at: usize| (line[at] == one || line[at] == other).then_some(at + 1);
            // `007` is a name of its own, so it is not plain.
            let node = |start: usize| {
                let (node, end) = digits(line, start)?;
                let is_plain =
                    (line[start] != b'0' || end == start + 1) && node.wrapping_sub(first) < count;
                is_plain.then_some((node as u32, end))
            };
            line.starts_with(&b"a "[..START]).then_some(())?;
            let (tail, end) = node(START)?;
            let (head, end) = node(separator(end)?)?;
            let (mut capacity, mut end) =
                if HAS_CAPACITY { digits(line, separator(end)?)? } else { (1, end) };
            if line[end] != b'\n' {
                if let Some((low, further)) = digits(line, end).filter(|_| HAS_CAPACITY) {
                    (capacity, end) = (capacity * 10u64.pow((further - end) as u32) + low, further);
                }
                match line[end..] {
                    [b'\r', b'\n', ..] => end += 1,
                    [b'\r' | b'\n', ..] => {}
                    _ => return None,
                }
            }
            Some(((tail, head, capacity), end + 1))
        };
        let (mut rest, mut filled) = (bytes, 0);
        for slot in rows {
            let Some((row, length)) = rest.first_chunk().and_then(read) else { break };
            (*slot, rest, filled) = (row, &rest[length..], filled + 1);
        }
        (bytes.len() - rest.len(), filled)
    }
}

/// The value of one to eight digits from `start` on, and where they end.
#[inline(always)]
fn digits(line: &[u8; WINDOW], start: usize) -> Option<(u64, usize)> {
    const ONES: u64 = u64::MAX / 255;
    let word = u64::from_le_bytes(*line[start..].first_chunk()?) ^ (ONES * 0x30);
    // Digits are now 0 to 9, so adding 0x76 sets the top bit of the first byte that is not one.
    let count = ((word.wrapping_add(ONES * 0x76) | word) & (ONES * 0x80)).trailing_zeros() / 8;
    // Shift out what follows the digits, then add neighbours pairwise, three times over.
    let word = word.checked_shl(64 - 8 * count)?;
    let twos = (word.wrapping_mul(1 + (10 << 8)) >> 8) & 0x00ff_00ff_00ff_00ff;
    let fours = (twos.wrapping_mul(1 + (100 << 16)) >> 16) & 0x0000_ffff_0000_ffff;
    Some((fours.wrapping_mul(1 + (10_000 << 32)) >> 32, start + count as usize))
}
