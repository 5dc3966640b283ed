//! The contest patterns, for any library. `benches/peers` runs them with the AtCoder Library too.

use super::Network;

const WIDE: i64 = 1 << 40;

/// The calls that the patterns need.
pub trait Library: Clone {
    fn with_nodes(nodes: usize) -> Self;
    /// Implementations inline it, so that this wrapper adds no call to each edge.
    fn add(&mut self, from: usize, to: usize, capacity: i64);
    fn solve(&mut self, source: usize, sink: usize) -> i64;
    fn carried(&self, id: usize) -> i64;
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

    fn carried(&self, id: usize) -> i64 {
        self.flow(id)
    }

    fn restart(&mut self, count: usize, capacity: i64) {
        self.reset();
        (0..count).for_each(|id| self.set_capacity(id, capacity));
    }
}

/// A pattern's name, and a run of it that returns a checksum.
pub type Pattern = (&'static str, fn() -> i64);

pub fn all<L: Library>() -> [Pattern; 9] {
    [
        ("tiny", tiny::<L>),
        ("add-edge", add_edge::<L>),
        ("add-pair", add_pair::<L>),
        ("binary-search", binary_search::<L>),
        ("deep", deep::<L>),
        ("grow", grow::<L>),
        ("what-if", what_if::<L>),
        ("pairs", pairs::<L>),
        ("early-read", early_read::<L>),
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

/// 30 networks of 100 layers, with plenty of supply and little demand. A flow is read.
fn deep<L: Library>() -> i64 {
    let (width, inner, mut below) = (100, 10_000, random());
    let one = |_| {
        let mut network = L::with_nodes(inner + 2);
        for at in 0..width {
            network.add(inner, at, WIDE);
            network.add(inner - 1 - at, inner + 1, 1);
        }
        for node in (0..inner - width).flat_map(|node| [node; 3]) {
            network.add(node, (node / width + 1) * width + below(width), 1 + below(100) as i64);
        }
        network.solve(inner, inner + 1) + network.carried(1)
    };
    (0..30).map(one).sum()
}

/// 50 rounds of one more time step, which has 4,100 edges, and a solve.
fn grow<L: Library>() -> i64 {
    let (width, steps, mut below) = (100, 50, random());
    let roads: Vec<_> = (0..40 * width).map(|_| (below(width), below(width))).collect();
    let sink = width * (steps + 1);
    let mut network = L::with_nodes(sink + 1);
    let round = |now: usize| {
        (now..now + width).for_each(|node| network.add(node, node + width, WIDE));
        roads.iter().for_each(|&(from, to)| network.add(now + from, now + width + to, 1));
        network.add(now + 2 * width - 1, sink, WIDE);
        network.solve(0, sink)
    };
    (0..steps).map(|step| step * width).map(round).sum()
}

/// 500 clones of a solved network of 10,000 edges, each with one more edge and a solve.
fn what_if<L: Library>() -> i64 {
    let (mut solved, mut below) = (L::with_nodes(1000), random());
    (0..10_000).for_each(|_| add_random(&mut solved, 1000, &mut below));
    solved.solve(0, 1);
    let question = |_| {
        let mut network = solved.clone();
        network.add(0, below(1000), 25);
        network.solve(0, 1)
    };
    (0..500).map(question).sum()
}

/// 1,000 pairs of terminals on a ladder of 2,000 nodes that is closed to a ring.
fn pairs<L: Library>() -> i64 {
    let (nodes, mut below) = (2000, random());
    let mut network = L::with_nodes(nodes);
    for node in 0..nodes {
        network.add(node, node ^ 1, 1);
        network.add(node, (node + 2) % nodes, 1);
        network.add((node + 2) % nodes, node, 1);
    }
    let question = |_| {
        network.restart(0, 0);
        network.solve(0, 1 + below(nodes - 1))
    };
    (0..1000).map(question).sum()
}

/// A cut problem of 600,000 edges, in which a flow is read when only the first is there.
fn early_read<L: Library>() -> i64 {
    let (nodes, mut below) = (100_000, random());
    let mut network = L::with_nodes(nodes + 2);
    network.add(0, 1, WIDE);
    let early = network.carried(0);
    for node in 0..nodes {
        network.add(nodes, node, 1 + below(500) as i64);
        network.add(node, nodes + 1, 1 + below(500) as i64);
    }
    (0..4 * nodes).for_each(|_| add_random(&mut network, nodes, &mut below));
    early + network.solve(nodes, nodes + 1)
}
