//! A set of byte strings, numbered in order of arrival and stored end to end.

use crate::flow::pages::reserve;
use std::hash::{BuildHasher, RandomState};
use std::hint::select_unpredictable;

/// Texts are hashed and compared this many bytes at a time, without a branch on their length.
const HEAD: usize = 16;
/// Before each text come its number and its length, in four bytes each.
const PREFIX: usize = 8;
/// A slot has the offset of a text in its low bits, and part of its hash above them. Zero is empty.
const OFFSET_BITS: u32 = 40;

/// The first `HEAD` bytes of a text of some length, as a number that is zero past its end.
#[inline(always)]
fn head(bytes: &[u8], length: usize) -> u128 {
    const MASKS: [u128; HEAD + 1] = {
        let (mut masks, mut length) = ([u128::MAX; HEAD + 1], 0);
        while length < HEAD {
            masks[length] = (1 << (8 * length)) - 1;
            length += 1;
        }
        masks
    };
    let whole = match bytes.first_chunk() {
        Some(&chunk) => u128::from_le_bytes(chunk),
        None => bytes.iter().rfold(0, |word, &byte| word << 8 | u128::from(byte)),
    };
    whole & MASKS[length.min(HEAD)]
}

/// A hash function with random keys, so that no input can be built to collide.
///
/// Each word of the text meets a key before it is multiplied, so no text can cancel a product. No
/// result depends on the keys, since texts are numbered by their arrival.
#[derive(Clone, Copy)]
pub struct Hasher([u64; 3]);

impl Default for Hasher {
    fn default() -> Self {
        let random = RandomState::new();
        Hasher([0, 1, 2].map(|index: u8| random.hash_one(index)))
    }
}

impl Hasher {
    /// The hash of `bytes[..length]`. It is faster if more bytes follow.
    #[inline(always)]
    pub fn hash(&self, bytes: &[u8], length: usize) -> u64 {
        let Hasher([low_key, high_key, last_key]) = *self;
        let mix = |state: u64, at: usize| {
            let piece = head(&bytes[at..], length - at);
            fold(piece as u64 ^ low_key, (piece >> 64) as u64 ^ high_key ^ state)
        };
        let (mut state, mut at) = (mix(0, 0), HEAD);
        while at < length {
            (state, at) = (mix(state, at), at + HEAD);
        }
        fold(state ^ length as u64, last_key)
    }
}

/// The two halves of a product, laid over each other.
#[inline(always)]
fn fold(one: u64, other: u64) -> u64 {
    let product = u128::from(one) * u128::from(other);
    product as u64 ^ (product >> 64) as u64
}

pub struct Texts {
    /// Each text after its prefix, so that a lookup finds all it needs in one place.
    bytes: Vec<u8>,
    offsets: Vec<usize>,
    /// Open addressing, at most half full.
    slots: Vec<u64>,
    pub hasher: Hasher,
}

impl Default for Texts {
    fn default() -> Self {
        let (bytes, offsets, hasher) = Default::default();
        Texts { bytes, offsets, slots: vec![0; 16], hasher }
    }
}

fn offset(slot: u64) -> usize {
    (slot & ((1 << OFFSET_BITS) - 1)) as usize
}

impl Texts {
    pub fn len(&self) -> u32 {
        self.offsets.len() as u32
    }

    #[inline]
    pub fn get(&self, number: u32) -> &[u8] {
        let offset = self.offsets[number as usize];
        &self.bytes[offset..offset + self.prefix(offset).1]
    }

    pub fn find(&self, text: &[u8]) -> Option<u32> {
        self.look_up(text, text.len(), self.hasher.hash(text, text.len()))
    }

    pub fn insert(&mut self, text: &[u8]) -> u32 {
        let hash = self.hasher.hash(text, text.len());
        self.look_up(text, text.len(), hash).unwrap_or_else(|| self.add(text, hash))
    }

    /// The number of `bytes[..length]`, whose hash is known.
    #[inline(always)]
    pub fn look_up(&self, bytes: &[u8], length: usize, hash: u64) -> Option<u32> {
        let mut at = hash as usize;
        loop {
            at &= self.slots.len() - 1;
            let slot = Some(self.slots[at]).filter(|&slot| slot != 0)?;
            if (slot ^ hash) >> OFFSET_BITS == 0 {
                let ((number, stored_length), stored) =
                    (self.prefix(offset(slot)), &self.bytes[offset(slot)..]);
                if stored_length == length
                    && head(stored, length) == head(bytes, length)
                    && (length <= HEAD || stored[HEAD..length] == bytes[HEAD..length])
                {
                    return Some(number);
                }
            }
            at += 1;
        }
    }

    /// Numbers a text that is not in the set.
    pub fn add(&mut self, text: &[u8], hash: u64) -> u32 {
        let number = self.len();
        reserve(PREFIX + text.len(), &mut self.bytes);
        self.bytes
            .extend_from_slice([number, text.len() as u32].map(u32::to_le_bytes).as_flattened());
        self.offsets.push(self.bytes.len());
        self.bytes.extend_from_slice(text);
        if 2 * self.offsets.len() <= self.slots.len() {
            self.place(number, hash);
            return number;
        }
        let size = 2 * std::mem::take(&mut self.slots).len();
        reserve(size, &mut self.slots);
        self.slots.resize(size, 0);
        for number in 0..self.len() {
            let offset = self.offsets[number as usize];
            self.place(number, self.hasher.hash(&self.bytes[offset..], self.prefix(offset).1));
        }
        number
    }

    fn place(&mut self, number: u32, hash: u64) {
        let mask = self.slots.len() - 1;
        let mut at = hash as usize & mask;
        while self.slots[at] != 0 {
            at = (at + 1) & mask;
        }
        self.slots[at] = hash >> OFFSET_BITS << OFFSET_BITS | self.offsets[number as usize] as u64;
    }

    /// The number and the length of the text at an offset.
    #[inline(always)]
    fn prefix(&self, offset: usize) -> (u32, usize) {
        let halves = self.bytes[offset - PREFIX..offset].as_chunks().0;
        (u32::from_le_bytes(halves[0]), u32::from_le_bytes(halves[1]) as usize)
    }

    /// Starts to fetch the slot that the lookup of this hash will read first.
    #[inline(always)]
    pub fn fetch_slot(&self, hash: u64) {
        fetch(&self.slots, hash as usize & (self.slots.len() - 1));
    }

    /// Starts to fetch the text that it will most likely read next. Its slot should have arrived.
    #[inline(always)]
    pub fn fetch_text(&self, hash: u64) {
        let slot = |step| self.slots[(hash as usize).wrapping_add(step) & (self.slots.len() - 1)];
        let likely = select_unpredictable((slot(0) ^ hash) >> OFFSET_BITS == 0, slot(0), slot(1));
        fetch(&self.bytes, offset(likely).wrapping_sub(PREFIX));
        fetch(&self.bytes, offset(likely) + HEAD);
    }
}

/// Asks the processor for an element, which need not exist.
#[inline(always)]
fn fetch<T>(_list: &[T], _at: usize) {
    // SAFETY: a prefetch is only a hint, at any address.
    #[cfg(target_arch = "x86_64")]
    unsafe {
        use std::arch::x86_64 as x86;
        x86::_mm_prefetch::<{ x86::_MM_HINT_T0 }>(_list.as_ptr().wrapping_add(_at).cast())
    }
}

/// The characters of Windows-1252 from 0x80 to 0x9f. Its others are those of Latin-1.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

/// Bytes as text: UTF-8 if they are that, and otherwise Windows-1252, which loses nothing.
pub fn decode(bytes: &[u8]) -> String {
    let legacy = |&byte: &u8| match byte {
        0x80..=0x9f => WINDOWS_1252.chars().nth(usize::from(byte - 0x80)).unwrap_or_default(),
        _ => char::from(byte),
    };
    std::str::from_utf8(bytes).map_or_else(|_| bytes.iter().map(legacy).collect(), str::to_owned)
}

#[test]
fn families_of_names_that_defeat_simple_hashes_spread_out() {
    let pairs = |bits: u32, one: &str, other: &str| -> String {
        (0..14).map(|bit| if bits >> bit & 1 == 1 { one } else { other }).collect()
    };
    let families: [&dyn Fn(u32) -> String; 5] = [
        &|bits| pairs(bits, "Aa", "BB"),
        &|bits| pairs(bits, "abcdefghabcdefgh", "hgfedcbahgfedcba"),
        &|bits| format!("{0}{bits}{0}", "x".repeat(40)),
        &|bits| (u64::from(bits) << 32).to_string(),
        &|bits| "\0".repeat(bits as usize / 128) + &"a".repeat(bits as usize % 128),
    ];
    for family in families {
        let mut texts = Texts::default();
        (0..1 << 14).for_each(|bits| assert_eq!(texts.insert(family(bits).as_bytes()), bits));
        let longest_run = texts.slots.split(|&slot| slot == 0).map(<[u64]>::len).max();
        assert!(longest_run < Some(200), "{longest_run:?}");
    }
}
