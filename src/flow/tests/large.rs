//! Networks that are large enough for every engine, with edits between solves, against the small
//! paste. The two share no code.

use super::{seeds, Hurry, Random};
use crate::flow::strategy::search_then_pseudoflow;
use crate::flow::watch::Observer;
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
        if random.below(4) == 0 {
            twins.add_transport(random);
            return twins;
        }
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

    /// Even nodes with a supply, odd ones with a demand, and a few edges across, most of them wide.
    fn add_transport(&mut self, random: &mut Random) {
        for node in (2..self.nodes - 1).step_by(2) {
            let [supply, demand] = [(); 2].map(|()| self.capacity(random));
            self.add(0, node, if random.below(20) == 0 { INFINITE } else { supply }, false);
            self.add(node + 1, 1, demand, false);
            for _ in 0..=random.below(3) {
                let to = 3 + 2 * random.below(self.nodes / 2 - 1);
                let capacity = if random.below(20) == 0 { 1 } else { self.largest as i64 };
                self.add(node, to, capacity, random.below(20) == 0);
            }
        }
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
        let to = to.min(self.nodes - 1);
        self.add(from, to, capacity, random.below(3) == 0);
        if random.below(4) == 0 {
            let capacity = self.capacity(random);
            self.add(to, from, capacity, false);
        }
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
    let [mut by_search, mut after_search, mut from_zero] = [0; 3];
    for seed in 0..seeds() {
        let mut random = Random(seed);
        let (mut twins, mut value) = (Twins::new(&mut random), 0);
        for _ in 0..7 {
            let limit =
                if random.below(5) == 0 { 9 * twins.capacity(&mut random) } else { INFINITE };
            let most = [4, 20, 200, 4000][random.below(4)];
            let hurry = Hurry::new(&mut random, most);
            let (added, counters) = hurry.solve(&mut twins.tested, ENDS, limit, &mut ());
            assert_eq!(added, twins.oracle.max_flow_up_to(0, 1, limit), "seed {seed}");
            if added < limit {
                assert_eq!(twins.tested.min_cut(0), twins.oracle.min_cut(0), "seed {seed}");
            }
            twins.check_flow(value + added, value == 0);
            value += added;
            match counters.handed_over {
                None => by_search += 1,
                Some(0) => from_zero += 1,
                Some(_) => after_search += 1,
            }
            if random.below(3) == 0 {
                twins.tested.reset();
                twins.oracle.reset();
                value = 0;
            }
            twins.edit(&mut random);
        }
    }
    let endings = [by_search, after_search, from_zero];
    assert!(endings.iter().all(|&count| count > 100), "{endings:?}");
}

/// Says no at one report, and must not be asked again.
struct Fuse(Option<usize>);

impl Observer for Fuse {
    fn go_on(&mut self, _flow: u128) -> bool {
        self.0 = self.0.expect("the run was stopped").checked_sub(1);
        self.0.is_some()
    }
}

#[test]
fn a_run_that_is_stopped_at_any_point_leaves_a_flow_to_go_on_from() {
    let mut cut_short = 0;
    for seed in 0..seeds() {
        let mut random = Random(seed);
        let mut twins = Twins::new(&mut random);
        let (hurry, mut fuse) = (Hurry::new(&mut random, 200), Fuse(Some(random.below(20))));
        let (part, _) = hurry.solve(&mut twins.tested, ENDS, INFINITE, &mut fuse);
        let value = twins.oracle.max_flow(0, 1);
        twins.check_flow(part, true);
        assert_eq!(part + twins.tested.max_flow(0, 1), value, "seed {seed}");
        cut_short += u32::from(part < value);
    }
    assert!(cut_short > 100, "{cut_short}");
}

#[test]
fn a_solve_that_takes_under_a_turn_needs_no_other_engine() {
    let mut network = Network::<i64>::new(10_000);
    for node in 0..9999 {
        network.add_undirected_edge(node, node + 1, 9);
        network.add_undirected_edge(node, (node + 2).min(9999), 1);
    }
    let hurry = Hurry { pass: 100_000, turn: 50_000, strategy: search_then_pseudoflow };
    let (value, counters) = hurry.solve(&mut network, [5000, 5100], i64::MAX, &mut ());
    assert_eq!((value, counters.handed_over), (11, None));
}
