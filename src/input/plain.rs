//! The fast path: edges that are plain integers with single separators, a word at a time.
//!
//! It refuses nothing. A line that it does not take is left for the general path, which gives the
//! same edge or the error.

use super::fields::Separator;
use std::ops::RangeInclusive;

/// More than the longest plain line and the word that is read past it.
const WINDOW: usize = 64;

/// What a format's plain lines look like.
pub struct Plain {
    /// Whether they start with DIMACS's `a`.
    pub keyword: bool,
    pub separator: Separator,
    pub has_capacity: bool,
    pub nodes: RangeInclusive<u64>,
}

impl Plain {
    /// Hands plain lines to `take` until one is not plain or not taken. Returns the bytes and lines used.
    #[inline]
    pub fn scan(
        &self,
        bytes: &[u8],
        mut take: impl FnMut(u32, u32, u64) -> Option<()>,
    ) -> (usize, u64) {
        let (mut used, mut lines) = (0, 0);
        while let Some(length) =
            bytes[used..].first_chunk().and_then(|line| self.line(line, &mut take))
        {
            used += length;
            lines += 1;
        }
        (used, lines)
    }

    #[inline(always)]
    fn line(
        &self,
        line: &[u8; WINDOW],
        take: impl FnOnce(u32, u32, u64) -> Option<()>,
    ) -> Option<usize> {
        let separates = |at: usize| match self.separator {
            Separator::Blanks => (line[at] == b' ') | (line[at] == b'\t'),
            Separator::Byte(byte) => line[at] == byte,
        };
        // `007` is a name of its own, so it is not plain.
        let is_node = |start: usize, end: usize, node| {
            (end > start)
                & ((line[start] != b'0') | (end == start + 1))
                & self.nodes.contains(&node)
        };
        let start = if self.keyword { 2 } else { 0 };
        let (tail, middle) = digits(line, start);
        let (head, mut end) = digits(line, middle + 1);
        let mut plain = (!self.keyword || line.starts_with(b"a ")) & separates(middle);
        plain &= is_node(start, middle, tail) & is_node(middle + 1, end, head);
        let mut capacity = 1;
        if self.has_capacity {
            let start = end + 1;
            plain &= separates(end);
            (capacity, end) = digits(line, start);
            plain &= end > start;
            if line[end].is_ascii_digit() {
                let (low, further) = digits(line, end);
                (capacity, end) = (capacity * 10u64.pow((further - end) as u32) + low, further);
            }
        }
        let length = match line[end] {
            b'\n' => end + 1,
            b'\r' => end + 1 + usize::from(line[end + 1] == b'\n'),
            _ => return None,
        };
        plain.then(|| take(tail as u32, head as u32, capacity))?.map(|()| length)
    }
}

/// The value of up to eight digits from `start` on, and where they end.
#[inline(always)]
fn digits(line: &[u8; WINDOW], start: usize) -> (u64, usize) {
    const ONES: u64 = u64::MAX / 255;
    let word =
        line[start..].first_chunk().map_or(0, |&bytes| u64::from_le_bytes(bytes)) ^ (ONES * 0x30);
    // Digits are now 0 to 9, so adding 0x76 sets the top bit of the first byte that is not one.
    let count = ((word.wrapping_add(ONES * 0x76) | word) & (ONES * 0x80)).trailing_zeros() / 8;
    // Shift out what follows the digits, then add neighbours pairwise, three times over.
    let word = word.wrapping_shl(64 - 8 * count);
    let twos = word.wrapping_mul(1 + (10 << 8)) >> 8 & 0x00ff_00ff_00ff_00ff;
    let fours = twos.wrapping_mul(1 + (100 << 16)) >> 16 & 0x0000_ffff_0000_ffff;
    (fours.wrapping_mul(1 + (10_000 << 32)) >> 32, start + count as usize)
}
