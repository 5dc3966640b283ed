//! Every engine against brute-force minimum cuts, and larger answers against the checker.

use super::*;
use crate::check::verify;
use crate::flow::graph::Arc;
use crate::flow::preflow::Preflow;
use crate::generate::{Random, FAMILIES};
use crate::input::{read, Settings};
use crate::model::{self, Maximum, Outcome};
use crate::problem::{show_amount, Problem};

fn problem(text: &[u8], undirected: bool) -> Problem {
    read(text, &Settings { undirected, ..Settings::default() }).unwrap()
}

fn ends(problem: &Problem) -> [u32; 2] {
    problem.terminals.each_ref().map(|nodes| nodes[0])
}

fn answer(
    problem: &Problem,
    algorithm: Algorithm,
    detail: bool,
) -> Result<model::Answer, model::Failure> {
    let want = if detail { Want::ALL } else { Want::default() };
    model::solve(problem, Request { algorithm, want }, &mut ())
}

/// Loops, parallel and opposite edges come up by themselves at this size.
fn small_problem(random: &mut Random) -> Problem {
    let (nodes, edges) = (2 + random.below(7), random.below(24));
    let huge = [1, u32::MAX.into(), u64::MAX.into(), 1 << 100, INFINITE][random.below(5) as usize];
    let mut text = format!("p max {nodes} {edges}\nn 1 s\nn {nodes} t\n");
    for _ in 0..edges {
        let capacity = match random.below(8) {
            0..=2 if huge == INFINITE => huge,
            choice @ 0..=2 => [huge, huge - 1, huge / 2][choice as usize],
            _ => random.below(10).into(),
        };
        text += &format!(
            "a {} {} {}\n",
            1 + random.below(nodes),
            1 + random.below(nodes),
            show_amount(capacity, 0)
        );
    }
    problem(text.as_bytes(), random.below(3) == 0)
}

/// The capacity of a minimum cut, and the smallest source side as a bit set.
fn brute_force(problem: &Problem) -> (u128, u32) {
    let holds = |side: u32, node: u32| side >> node & 1 == 1;
    let capacity = |side| {
        let crosses = |tail, head| holds(side, tail) && !holds(side, head);
        let edges = problem.edges.iter();
        let cut = edges.filter(|e| {
            crosses(e.tail, e.head) || (problem.edges.undirected && crosses(e.head, e.tail))
        });
        cut.fold(0u128, |sum, edge| sum.saturating_add(edge.capacity))
    };
    let sides = (0..1 << problem.names.len())
        .filter(|&side| holds(side, ends(problem)[0]) && !holds(side, ends(problem)[1]));
    sides.map(|side| (capacity(side), side)).min().unwrap()
}

#[test]
fn every_algorithm_finds_the_minimum_cut() {
    let mut random = Random(1);
    for _ in 0..3000 {
        let problem = small_problem(&mut random);
        let (value, side) = brute_force(&problem);
        for (name, algorithm) in Algorithm::ALL {
            // Ford-Fulkerson may need a search for each unit of flow.
            if name == "ford-fulkerson" && value > 1000 {
                continue;
            }
            let full = answer(&problem, algorithm, true).unwrap();
            assert_eq!(
                (full.value, answer(&problem, algorithm, false).unwrap().value),
                (value, value),
                "{name}"
            );
            assert_eq!(verify(&problem, &full), Ok(()), "{name}");
            if let Outcome::Maximum(Maximum { cut: Some(cut), .. }) = full.outcome {
                assert_eq!(
                    cut.inside.iter().rev().fold(0, |bits, &inside| bits << 1 | u32::from(inside)),
                    side
                );
            }
        }
    }
}

fn generated(random: &mut Random) -> Problem {
    let family = &FAMILIES[random.below(FAMILIES.len() as u64) as usize];
    let values: Vec<u64> = family
        .parameters
        .iter()
        .map(|p| p.2 + random.below(p.1.min(if p.0 == "width" { 6 } else { 30 })))
        .collect();
    let mut text = Vec::new();
    family.write(&values, random.next(), &mut text).unwrap();
    problem(&text, random.below(4) == 0)
}

#[test]
fn larger_answers_are_proved() {
    let mut random = Random(2);
    for _ in 0..200 {
        let problem = generated(&mut random);
        for (name, algorithm) in Algorithm::ALL {
            assert_eq!(
                verify(&problem, &answer(&problem, algorithm, true).unwrap()),
                Ok(()),
                "{name}"
            );
        }
    }
}

#[test]
fn a_hand_over_at_any_point_leaves_a_maximum_flow() {
    let (mut random, mut with_flow_in_place) = (Random(3), 0);
    for _ in 0..1500 {
        let problem = generated(&mut random);
        let arcs = arcs::<u64>(&problem.edges, INFINITE);
        let (capacities, mut handles) =
            (arcs.iter().map(|edge| edge.residual).collect(), Vec::new());
        let mut net = Graph::build(problem.names.len(), arcs, |handle| handles.push(handle));
        let budget = random.below(4 * u64::from(net.arcs.len()) + 1);
        let run = Run {
            net: &mut net,
            ends: ends(&problem),
            watch: &mut Watch::new(&mut ()),
            real_flow: true,
        }
        .solve(Algorithm::Auto, |work, _| work < budget);
        let detail = Detail::Bounded {
            sink_side: Vec::new(),
            flows: flows(&net, &handles, capacities),
            source_side: net.reachable(ends(&problem)[0]),
        };
        let solved = Answer { value: run.0.into(), detail, ..Answer::default() };
        assert_eq!(verify(&problem, &model::translate(&problem, solved)), Ok(()));
        with_flow_in_place +=
            usize::from(run.1.finished_by == Algorithm::Pseudoflow && run.1.search_flow > 0);
    }
    assert!(with_flow_in_place > 300, "{with_flow_in_place}");
}

/// Enough global relabellings to reach every flat round, on networks too small to ask for them.
#[test]
fn relabelling_at_any_point_keeps_the_value() {
    let (mut random, mut reached_every_round) = (Random(4), 0);
    for turn in 0..1000 {
        let problem = generated(&mut random);
        let arcs = arcs::<u64>(&problem.edges, INFINITE);
        let mut net = Graph::build(problem.names.len(), arcs, |_| ());
        let ([source, sink], gap, mut rounds) = (ends(&problem), 1 + random.below(8), 0);
        let discharge = [Preflow::pseudoflow, push_relabel::discharge][turn % 2];
        let mut preflow = Preflow::new(&mut net, source, u64::MAX);
        preflow.aim(&net, sink);
        while let Some(root) = preflow.next_active(&net) {
            discharge(&mut preflow, &mut net, root);
            if rounds < 30 && random.below(gap) == 0 {
                (preflow.work, rounds) = (u32::MAX.into(), rounds + 1);
            }
        }
        let expected = answer(&problem, Algorithm::Memo, false).unwrap().value;
        assert_eq!(u128::from(preflow.nodes[sink].excess), expected);
        reached_every_round += usize::from(rounds == 30);
    }
    assert!(reached_every_round > 100, "{reached_every_round}");
}

/// A hub with one unit arc to each node of a chain that ends in the sink.
#[test]
fn a_root_leaps_only_over_labels_whose_arcs_it_fills() {
    let label_after_one_discharge = |supply: u32| {
        let rungs = (3..1003).flat_map(|node| [(1, node, 1), (node, node - 1, 1000)]);
        let edges = rungs.chain([(0, 1, supply)]);
        let arcs = edges.map(|(tail, head, capacity)| Arc::new(tail, head, capacity, false));
        let mut net = Graph::build(1003, arcs.collect(), |_| ());
        let mut preflow = Preflow::new(&mut net, 0, supply);
        preflow.aim(&net, 2);
        assert_eq!((preflow.next_active(&net), preflow.label[1]), (Some(1), 2));
        push_relabel::discharge(&mut preflow, &mut net, 1);
        preflow.label[1]
    };
    assert_eq!(label_after_one_discharge(2), 3);
    assert!((50..=100).contains(&label_after_one_discharge(100)));
}

#[test]
fn the_type_is_the_narrowest_that_cannot_overflow() {
    let bits = |text: &str, undirected| {
        answer(&problem(text.as_bytes(), undirected), Algorithm::Auto, false)
            .map(|a| a.cost.capacity_bits)
    };
    assert_eq!(bits("s a 1e30\na t 7\n", false), Ok(32));
    assert_eq!(bits("s t 3e9\n", false), Ok(32));
    assert_eq!(bits("s t 3e9\n", true), Ok(64));
    assert_eq!(bits("s t 3e9\ns t 3e9\n", false), Ok(64));
    assert_eq!(bits("s t 1e19\ns t 1e19\n", false), Ok(128));
    assert_eq!(bits("s t 3e38\n", false), Ok(128));
    assert_eq!(bits("s t 3e38\n", true), Err(Failure::TooLarge.into()));
    assert_eq!(bits("s t 3e38\ns t 3e38\n", false), Err(Failure::TooLarge.into()));
}
