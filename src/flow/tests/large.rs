//! Networks that are large enough for every engine, with edits between solves, against the small
//! paste. The two share no code.

use super::{Hurry, Random};
use crate::flow::Network;
use crate::small;

const ENDS: [usize; 2] = [0, 1];
const INFINITE: i64 = i64::MAX;

/// The same edges in both solvers.
struct Twins {
    tested: Network<i64>,
    oracle: small::Network<i64>,
    nodes: usize,
    /// An edge joins nodes that are at most this far apart, so little reach makes paths long.
    reach: usize,
    largest: usize,
}

impl Twins {
    fn new(random: &mut Random) -> Self {
        let nodes = 20 + random.below(400);
        let (reach, largest) = ([3, 20, nodes][random.below(3)], [1, 9, 10_000][random.below(3)]);
        let (tested, oracle) = (Network::new(nodes), small::Network::new(nodes));
        let mut twins = Twins { tested, oracle, nodes, reach, largest };
        (0..nodes * (2 + random.below(4))).for_each(|_| twins.add_inner_edge(random));
        // The terminals' edges lie at the two ends, or all over.
        let spread = [nodes / 10, nodes - 2][random.below(2)];
        let has_infinite_supply = random.below(4) == 0;
        for _ in 0..=random.below(spread) {
            let is_infinite = has_infinite_supply && random.below(2) == 0;
            let supply = if is_infinite { INFINITE } else { 3 * twins.capacity(random) };
            twins.add(0, 2 + random.below(spread), supply, random.below(9) == 0);
            let demand = 3 * twins.capacity(random);
            twins.add(nodes - 1 - random.below(spread), 1, demand, random.below(9) == 0);
        }
        twins
    }

    fn capacity(&self, random: &mut Random) -> i64 {
        1 + random.below(self.largest) as i64
    }

    fn add_inner_edge(&mut self, random: &mut Random) {
        let from = 2 + random.below(self.nodes - 2);
        let to = (from + random.below(3 * self.reach)).saturating_sub(self.reach);
        let to = if self.reach == self.nodes { random.below(self.nodes) } else { to };
        let is_infinite = to != 1 && random.below(10) == 0;
        let capacity = if is_infinite { 1 << 40 } else { self.capacity(random) };
        self.add(from, to.min(self.nodes - 1), capacity, random.below(3) == 0);
    }

    fn add(&mut self, from: usize, to: usize, capacity: i64, undirected: bool) {
        if undirected && capacity < INFINITE {
            self.tested.add_undirected_edge(from, to, capacity);
            self.oracle.add_undirected_edge(from, to, capacity);
        } else {
            self.tested.add_edge(from, to, capacity);
            self.oracle.add_edge(from, to, capacity);
        }
    }

    fn edit(&mut self, random: &mut Random) {
        let edges = self.tested.clone().edges();
        for _ in 0..random.below(30) {
            let id = random.below(edges.len());
            let capacity = self.tested.edge(id).capacity.saturating_add(self.capacity(random));
            self.tested.set_capacity(id, capacity);
            self.oracle.set_capacity(id, capacity);
        }
        (0..random.below(2) * random.below(30)).for_each(|_| self.add_inner_edge(random));
    }

    /// Checks that the flow is a flow of this value, without settling the network itself.
    fn check_flow(&self, value: i64, is_cold: bool) {
        let mut balance = vec![0i128; self.nodes];
        for edge in self.tested.clone().edges() {
            assert!((0..=edge.capacity).contains(&edge.flow));
            assert!(!is_cold || edge.flow == 0 || (edge.to != 0 && edge.from != 1));
            balance[edge.from] += i128::from(edge.flow);
            balance[edge.to] -= i128::from(edge.flow);
        }
        assert_eq!(balance[..2], [value.into(), (-value).into()]);
        assert!(balance[2..].iter().all(|&rest| rest == 0));
    }
}

#[test]
fn every_engine_and_hand_over_agrees_with_the_small_paste() {
    let seeds = std::env::var("MEMOFLOW_SEEDS").map_or(600, |seeds| seeds.parse().unwrap());
    let [mut by_phases, mut by_trees, mut by_pseudoflow, mut past_flat_rounds] = [0; 4];
    for seed in 0..seeds {
        let mut random = Random(seed);
        let (mut twins, mut value) = (Twins::new(&mut random), 0);
        for _ in 0..5 {
            let limit =
                if random.below(5) == 0 { 9 * twins.capacity(&mut random) } else { INFINITE };
            let most = [4, 20, 200, 4000][random.below(4)];
            let mut hurry = Hurry::new(&mut random, most);
            let added = hurry.solve(&mut twins.tested, ENDS, limit);
            assert_eq!(added, twins.oracle.max_flow_up_to(0, 1, limit), "seed {seed}");
            if added < limit {
                assert_eq!(twins.tested.min_cut(0), twins.oracle.min_cut(0), "seed {seed}");
            }
            twins.check_flow(value + added, value == 0);
            value += added;
            match (hurry.handed_over, hurry.restarts) {
                (false, 0) => by_phases += 1,
                (false, _) => by_trees += 1,
                (true, 0..=16) => by_pseudoflow += 1,
                (true, _) => past_flat_rounds += 1,
            }
            if random.below(2) == 0 {
                twins.tested.reset();
                twins.oracle.reset();
                value = 0;
            }
            twins.edit(&mut random);
        }
    }
    let endings = [by_phases, by_trees, by_pseudoflow, past_flat_rounds];
    assert!(endings.iter().all(|&count| count > 100), "{endings:?}");
}

#[test]
fn a_warm_solve_that_one_dear_phase_finishes_needs_no_other_engine() {
    let mut network = Network::<i64>::new(100);
    for node in 0..99 {
        network.add_edge(node, node + 1, if node == 50 { 1 } else { 9 });
    }
    assert_eq!(network.max_flow(0, 99), 1);
    network.set_capacity(50, 3);
    let mut hurry = Hurry { pass: 300, handed_over: false, restarts: 0, work: 0 };
    assert_eq!(hurry.solve(&mut network, [0, 99], i64::MAX), 2);
    assert_eq!((hurry.handed_over, hurry.restarts), (false, 0));
}
