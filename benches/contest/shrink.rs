//! 2,000 rounds of halving a random edge among 50,000: by `decrease_capacity`, and afresh.

use super::patterns::{add_random, random, two_sides, Pattern};
use super::Network;

const EDGES: usize = 50_000;

pub const ALL: [Pattern; 4] = [
    ("shrink-pipes", || shrink(pipes(), false)),
    ("shrink-pipes-afresh", || shrink(pipes(), true)),
    ("shrink-pairs", || shrink(pairs(), false)),
    ("shrink-pairs-afresh", || shrink(pairs(), true)),
];

/// Random edges, with 1,000 wide ones at each terminal, so that many carry flow.
fn pipes() -> Network<i64> {
    let (mut network, mut below) = (Network::new(5000), random());
    for _ in 0..1000 {
        network.add_edge(0, below(5000), 500);
        network.add_edge(below(5000), 1, 500);
    }
    (2000..EDGES).for_each(|_| add_random(&mut network, 5000, &mut below));
    network
}

/// A matching, in which half of the edges carry flow.
fn pairs() -> Network<i64> {
    two_sides([10_000; 2], EDGES - 20_000, &mut random())
}

/// The sum of the values after each round.
fn shrink(mut network: Network<i64>, afresh: bool) -> i64 {
    let (mut value, mut below) = (network.max_flow(0, 1), random());
    let round = |_| {
        let id = below(EDGES);
        let capacity = network.edge(id).capacity / 2;
        if afresh {
            network.reset();
            network.set_capacity(id, capacity);
            value = network.max_flow(0, 1);
        } else {
            value -= network.decrease_capacity(id, capacity, 0, 1);
        }
        value
    };
    (0..2000).map(round).sum()
}
