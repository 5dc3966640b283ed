//! A set of byte strings, numbered in order of arrival and stored end to end.

use std::hash::{BuildHasher, RandomState};

#[derive(Default)]
pub struct Texts {
    bytes: Vec<u8>,
    ends: Vec<usize>,
    /// Open addressing. A slot holds a text's hash and its number plus one, or zeros.
    slots: Vec<(u32, u32)>,
    /// Random, so that no input can be built to collide. The numbering does not depend on it.
    hasher: RandomState,
}

impl Texts {
    pub fn len(&self) -> u32 {
        self.ends.len() as u32
    }

    pub fn get(&self, number: u32) -> &[u8] {
        let start = number.checked_sub(1).map_or(0, |before| self.ends[before as usize]);
        &self.bytes[start..self.ends[number as usize]]
    }

    pub fn find(&self, text: &[u8]) -> Option<u32> {
        let hash = self.hasher.hash_one(text) as u32;
        self.slots.first()?;
        self.slots[self.probe(hash, |number| self.get(number) == text)].1.checked_sub(1)
    }

    pub fn insert(&mut self, text: &[u8]) -> u32 {
        if 2 * self.ends.len() >= self.slots.len() {
            let larger = vec![(0, 0); (2 * self.slots.len()).max(16)];
            for entry in std::mem::replace(&mut self.slots, larger) {
                if entry.1 != 0 {
                    let slot = self.probe(entry.0, |_| false);
                    self.slots[slot] = entry;
                }
            }
        }
        let hash = self.hasher.hash_one(text) as u32;
        let slot = self.probe(hash, |number| self.get(number) == text);
        if self.slots[slot].1 == 0 {
            self.bytes.extend_from_slice(text);
            self.ends.push(self.bytes.len());
            self.slots[slot] = (hash, self.len());
        }
        self.slots[slot].1 - 1
    }

    /// The slot of the text with this hash that `matches`, or the empty slot where it belongs.
    fn probe(&self, hash: u32, matches: impl Fn(u32) -> bool) -> usize {
        let mut slot = hash as usize;
        loop {
            slot &= self.slots.len() - 1;
            let (stored, entry) = self.slots[slot];
            if entry == 0 || (stored == hash && matches(entry - 1)) {
                return slot;
            }
            slot += 1;
        }
    }
}
