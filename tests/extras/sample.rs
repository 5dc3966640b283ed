//! Random networks with loops, parallel, undirected and infinite edges, and their cuts.

use memoflow::Network;

/// The tests use an unsigned type, where a careless subtraction shows at once.
pub const INFINITE: u32 = u32::MAX;

pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % bound
    }

    pub fn capacity(&mut self) -> u32 {
        match self.below(16) {
            0 => INFINITE,
            1..=7 => self.below(3) as u32,
            _ => self.below(20) as u32,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Pipe {
    pub from: usize,
    pub to: usize,
    pub capacity: u32,
    pub undirected: bool,
}

#[derive(Clone, Debug)]
pub struct Sample {
    pub nodes: usize,
    pub pipes: Vec<Pipe>,
}

impl Sample {
    /// From 2 to `most` nodes, and up to four times as many edges.
    pub fn new(random: &mut Random, most: usize) -> Self {
        let nodes = 2 + random.below(most - 1);
        let pipes = (0..random.below(4 * nodes)).map(|_| Pipe {
            from: random.below(nodes),
            to: random.below(nodes),
            capacity: random.capacity(),
            undirected: random.below(3) == 0,
        });
        Sample { nodes, pipes: pipes.collect() }
    }

    pub fn network(&self) -> Network<u32> {
        let mut network = Network::new(self.nodes);
        for pipe in &self.pipes {
            if pipe.undirected {
                network.add_undirected_edge(pipe.from, pipe.to, pipe.capacity);
            } else {
                network.add_edge(pipe.from, pipe.to, pipe.capacity);
            }
        }
        network
    }

    /// The capacity that leaves a set of nodes, or `INFINITE`.
    pub fn cut(&self, side: &[bool]) -> u32 {
        let leaves =
            |pipe: &&Pipe| side[pipe.from] != side[pipe.to] && (side[pipe.from] || pipe.undirected);
        self.pipes.iter().filter(leaves).fold(0, |sum, pipe| sum.saturating_add(pipe.capacity))
    }

    pub fn min_cut(&self, source: usize, sink: usize) -> u32 {
        let parts = |side: &Vec<bool>| side[source] && !side[sink];
        subsets(self.nodes).filter(parts).map(|side| self.cut(&side)).min().unwrap()
    }
}

pub fn subsets(nodes: usize) -> impl Iterator<Item = Vec<bool>> {
    (0..1u32 << nodes).map(move |set| (0..nodes).map(|node| set >> node & 1 == 1).collect())
}

/// What leaves each node less what enters it, from each edge's tail, head and flow.
pub fn balances(nodes: usize, flows: impl Iterator<Item = (usize, usize, u32)>) -> Vec<i64> {
    let mut balance = vec![0; nodes];
    for (from, to, flow) in flows {
        balance[from] += i64::from(flow);
        balance[to] -= i64::from(flow);
    }
    balance
}

pub fn network_balances(nodes: usize, network: &Network<u32>) -> Vec<i64> {
    balances(nodes, network.edges().iter().map(|edge| (edge.from, edge.to, edge.flow)))
}

/// The balances of a flow of this value from node 0 to node 1.
pub fn balances_of_value(nodes: usize, value: u32) -> Vec<i64> {
    balances(nodes, std::iter::once((0, 1, value)))
}
