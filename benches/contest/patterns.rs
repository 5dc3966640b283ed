//! The contest patterns, for any library. `benches/peers` runs them with the AtCoder Library too.

use super::Network;

/// The calls that the patterns need.
pub trait Library {
    fn with_nodes(nodes: usize) -> Self;
    /// Implementations inline it, so that this wrapper adds no call to each edge.
    fn add(&mut self, from: usize, to: usize, capacity: i64);
    fn solve(&mut self, source: usize, sink: usize) -> i64;
    /// Removes all flow, and gives the first `count` edges a new capacity.
    fn restart(&mut self, count: usize, capacity: i64);
}

impl Library for Network<i64> {
    fn with_nodes(nodes: usize) -> Self {
        Self::new(nodes)
    }

    #[inline(always)]
    fn add(&mut self, from: usize, to: usize, capacity: i64) {
        self.add_edge(from, to, capacity);
    }

    fn solve(&mut self, source: usize, sink: usize) -> i64 {
        self.max_flow(source, sink)
    }

    fn restart(&mut self, count: usize, capacity: i64) {
        self.reset();
        (0..count).for_each(|id| self.set_capacity(id, capacity));
    }
}

/// A pattern's name, and a run of it that returns a checksum.
pub type Pattern = (&'static str, fn() -> i64);

pub fn all<L: Library>() -> [Pattern; 4] {
    [
        ("tiny", tiny::<L>),
        ("add-edge", add_edge::<L>),
        ("add-pair", add_pair::<L>),
        ("binary-search", binary_search::<L>),
    ]
}

/// Seeded numbers below a bound.
pub fn random() -> impl FnMut(usize) -> usize {
    let mut state = 1u64;
    move |bound| {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (state >> 33) as usize % bound
    }
}

pub fn add_random<L: Library>(
    network: &mut L,
    nodes: usize,
    below: &mut impl FnMut(usize) -> usize,
) {
    network.add(below(nodes), below(nodes), 1 + below(100) as i64);
}

/// 100,000 networks of 10 nodes and 30 edges.
fn tiny<L: Library>() -> i64 {
    let mut below = random();
    let one = |_| {
        let mut network = L::with_nodes(10);
        (0..30).for_each(|_| add_random(&mut network, 10, &mut below));
        network.solve(0, 9)
    };
    (0..100_000).map(one).sum()
}

/// 2,000 rounds of a new edge and a solve, on 50,000 random edges. Every tenth leaves the source.
fn add_edge<L: Library>() -> i64 {
    let (mut network, mut below) = (L::with_nodes(5000), random());
    (0..50_000).for_each(|_| add_random(&mut network, 5000, &mut below));
    let round = |round| {
        match round % 10 {
            0 => network.add(0, below(5000), 50),
            5 => network.add(below(5000), 1, 50),
            _ => add_random(&mut network, 5000, &mut below),
        }
        network.solve(0, 1)
    };
    (0..2000).map(round).sum()
}

/// Two sides of nodes 2 and up, with an edge from the source (0) or to the sink (1) for each.
pub fn two_sides<L: Library>(
    [left, right]: [usize; 2],
    pairs: usize,
    below: &mut impl FnMut(usize) -> usize,
) -> L {
    let mut network = L::with_nodes(2 + left + right);
    (0..right).for_each(|node| network.add(2 + left + node, 1, 1));
    (0..left).for_each(|node| network.add(0, 2 + node, 1));
    (0..pairs).for_each(|_| network.add(2 + below(left), 2 + left + below(right), 1));
    network
}

/// The same rounds on a matching of 50,000 edges, where both terminals keep reaching far.
fn add_pair<L: Library>() -> i64 {
    let mut below = random();
    let mut network: L = two_sides([10_000; 2], 30_000, &mut below);
    let round = |_| {
        network.add(2 + below(10_000), 10_002 + below(10_000), 1);
        network.solve(0, 1)
    };
    (0..2000).map(round).sum()
}

/// The least load at which 1,000 machines take as many of 20,000 jobs as they ever can.
fn binary_search<L: Library>() -> i64 {
    let mut network: L = two_sides([20_000, 1000], 60_000, &mut random());
    let mut served = |load| {
        network.restart(1000, load);
        network.solve(0, 1)
    };
    let (most, mut low, mut high) = (served(20_000), 0, 20_000);
    while high - low > 1 {
        let middle = (low + high) / 2;
        *(if served(middle) == most { &mut high } else { &mut low }) = middle;
    }
    most + high
}
