//! Seeded property tests, and what they share.

mod calls;
mod large;
mod layout;

use super::watch::{Event, Watcher};
use super::{Capacity, Network};

struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % bound
    }
}

/// Makes a pass count for little, so that every hand-over and round comes at a random point.
struct Hurry {
    pass: u64,
    handed_over: bool,
    /// How often the work has started again from zero: for the trees, and for each round.
    restarts: u32,
    work: u64,
}

impl Hurry {
    fn new(random: &mut Random, most: usize) -> Self {
        Hurry { pass: random.below(most) as u64 + 1, handed_over: false, restarts: 0, work: 0 }
    }

    fn solve<C: Capacity>(&mut self, network: &mut Network<C>, ends: [usize; 2], limit: C) -> C {
        network.state.get_mut().solve(ends.map(|node| node as u32), limit, self)
    }
}

impl Watcher for Hurry {
    fn count(&mut self, event: Event) {
        self.handed_over |= matches!(event, Event::HandOver(_));
    }

    fn weigh(&mut self, _pass: u64) -> u64 {
        self.pass
    }

    fn go_on(&mut self, work: u64, _flow: impl Capacity) -> bool {
        self.restarts += u32::from(work < std::mem::replace(&mut self.work, work));
        true
    }
}
