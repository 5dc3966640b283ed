//! A set of byte strings, numbered in order of arrival and stored end to end.

use crate::flow::flat::reserve;
use std::hash::{BuildHasher, RandomState};
use std::hint::{black_box, select_unpredictable};

/// Texts are hashed and compared this many bytes at a time, without a branch on their length.
const HEAD: usize = 16;
/// Before each text come its number and its length, in four bytes each.
const PREFIX: usize = 8;
/// A slot has the offset of a text in its low bits, and part of its hash above them. Zero is empty.
const OFFSET_BITS: u32 = 40;

/// The first `HEAD` bytes of a text of some length, as words that are zero past its end.
#[inline(always)]
fn head(bytes: &[u8], length: usize) -> [u64; 2] {
    const MASKS: [[u8; HEAD]; 2] = [[0xff; HEAD], [0; HEAD]];
    let length = length.min(HEAD);
    let mask = &MASKS.as_flattened()[HEAD - length..][..HEAD];
    let mut padded = [0; HEAD];
    let bytes = bytes.first_chunk().unwrap_or_else(|| {
        padded[..length].copy_from_slice(&bytes[..length]);
        &padded
    });
    let word = |bytes: &[u8], at: usize| u64::from_le_bytes(bytes.as_chunks().0[at]);
    [0, 1].map(|at| word(bytes, at) & word(mask, at))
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
        let Hasher(keys) = self;
        let (mut state, mut at) = (0, 0);
        loop {
            let [low, high] = head(&bytes[at..], length - at);
            state = fold(low ^ keys[0], high ^ keys[1] ^ state);
            at += HEAD;
            if at >= length {
                return fold(state ^ length as u64, keys[2]);
            }
        }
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
                let differences = || {
                    (head(stored, length).into_iter().zip(head(bytes, length)))
                        .fold(0, |all, (a, b)| all | a ^ b)
                };
                if stored_length == length
                    && differences() == 0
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

    /// Brings into the cache what the lookups of these hashes will most likely read.
    ///
    /// A lookup waits for memory twice in a row. Here many of them wait side by side.
    pub fn warm<const N: usize>(&self, hashes: [u64; N]) {
        let slots = hashes.map(|hash| {
            let [first, second] = [0, 1].map(|step| {
                self.slots[(hash as usize).wrapping_add(step) & (self.slots.len() - 1)]
            });
            select_unpredictable((first ^ hash) >> OFFSET_BITS == 0, first, second)
        });
        let byte = |at: usize| self.bytes.get(at).copied().unwrap_or(0);
        let ends = |slot| byte(offset(slot).saturating_sub(PREFIX)) ^ byte(offset(slot) + HEAD - 1);
        black_box(slots.into_iter().fold(0, |all, slot| all ^ ends(slot)));
    }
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
