//! Seeded property tests, and what they share.

mod calls;
mod layout;

use super::watch::{Engine, Watcher};
use super::{Capacity, Network};

struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % bound
    }
}

/// Gives the searches little credit, so that each hand-over comes at a random point.
struct Hurry {
    phases: i64,
    trees: i64,
    /// The last engine to start.
    engine: Engine,
}

impl Hurry {
    fn new(random: &mut Random, most: usize) -> Self {
        let mut credit = || (random.below(3) * random.below(most)) as i64;
        Hurry { phases: credit(), trees: credit() * 2, engine: Engine::Phases }
    }

    fn solve<C: Capacity>(&mut self, network: &mut Network<C>, ends: [usize; 2], limit: C) -> C {
        network.width.get_mut().solve(ends.map(|node| node as u32), limit, self)
    }
}

impl Watcher for Hurry {
    fn start(&mut self, engine: Engine, _: impl Capacity, _: i64) -> i64 {
        self.engine = engine;
        if engine == Engine::Phases {
            self.phases
        } else {
            self.trees
        }
    }
}
