//! Seeded randomness in integer arithmetic, so that it is the same on every platform.

/// The SplitMix64 generator of Steele, Lea and Flood.
pub struct Random(pub u64);

impl Random {
    pub fn next(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ mixed >> 31
    }

    /// A number in `0..bound`.
    pub fn below(&mut self, bound: u64) -> u64 {
        ((u128::from(self.next()) * u128::from(bound)) >> 64) as u64
    }

    /// The numbers `0..count` in a random order, in constant memory.
    ///
    /// A Feistel network permutes the next power of four, and results out of range are skipped.
    pub fn shuffled(&mut self, count: u64) -> impl Iterator<Item = u64> {
        let half = (64 - count.leading_zeros()).div_ceil(2);
        let (mask, keys) = ((1 << half) - 1, [(); 4].map(|()| self.next()));
        let permute = move |index: u64| {
            let round = |(left, right): (u64, u64), key: &u64| {
                (right, left ^ (Random(key ^ right).next() & mask))
            };
            let (left, right) = keys.iter().fold((index >> half, index & mask), round);
            left << half | right
        };
        (0..=mask << half | mask).map(permute).filter(move |&number| number < count)
    }
}
