//! Judges answers: our own for `--verify`, and any solver's for `memoflow check`.

mod proof;

use crate::output::{describe_node, describe_path};
use crate::problem::{show_amount, EdgeList, Flow, InputEdge, Problem, INFINITE};
use crate::solve::{Answer, Detail};
use proof::{Claim, Fault, Sum};
use std::collections::HashSet;

/// Proves an answer that has its detail. The error is the first reason why it is wrong.
pub fn verify(problem: &Problem, answer: &Answer) -> Result<(), String> {
    let (edges, ends) = (&problem.edges, &problem.ends());
    match &answer.detail {
        Detail::Bounded { flows, source_side, .. } => {
            let edge = |id| (edges.get(id), flows.get(id));
            let (nodes, undirected) = (problem.names.len(), edges.undirected);
            let proof = Claim { nodes, ends: *ends, undirected, edges: edges.len(), edge }
                .prove(Some(answer.value));
            let same_cut =
                |(_, side)| if *source_side == side { Ok(()) } else { Err(Fault::WrongCut) };
            proof.and_then(same_cut).map_err(|fault| explain(&fault, problem))
        }
        Detail::Unbounded(path) => {
            let infinite = directed(edges).filter(|edge| edge.capacity == INFINITE);
            let infinite: HashSet<_> = infinite.map(|edge| [edge.tail, edge.head]).collect();
            let joins = [path.first(), path.last()] == ends.each_ref().map(Some);
            let holds = joins && path.windows(2).all(|step| infinite.contains(step));
            holds.then_some(()).ok_or_else(|| "the path of inf edges is broken".into())
        }
        Detail::NotAsked => Err("there is no flow to check".into()),
    }
}

/// Proves that `flows` are a maximum flow, and returns its value. Everything is in one unit.
///
/// Parallel edges are pooled, and an undirected edge counts as one edge each way.
pub fn judge(problem: &Problem, flows: &EdgeList, claimed: Option<u128>) -> Result<String, String> {
    let without_flow = directed(&problem.edges).map(|edge| (edge, 0));
    let without_capacity =
        flows.iter().map(|line| (InputEdge { capacity: 0, ..line }, line.capacity));
    let mut pools: Vec<(InputEdge, u128)> = without_flow.chain(without_capacity).collect();
    pools.sort_unstable_by_key(|(edge, _)| (edge.tail, edge.head));
    pools.dedup_by(|(edge, flow), (pool, pooled)| {
        let parallel = (edge.tail, edge.head) == (pool.tail, pool.head);
        if parallel {
            pool.capacity = pool.capacity.saturating_add(edge.capacity);
            *pooled = pooled.saturating_add(*flow);
        }
        parallel
    });
    if pools.iter().any(|&(_, flow)| flow == INFINITE) {
        return Err("the flows between two nodes add up to more than 128 bits".into());
    }
    let edge = |id: usize| (pools[id].0, Flow { amount: pools[id].1, backwards: false });
    let claim = Claim {
        nodes: problem.names.len(),
        ends: problem.ends(),
        undirected: false,
        edges: pools.len(),
        edge,
    };
    claim
        .prove(claimed)
        .map(|(total, _)| show_sum(total, problem))
        .map_err(|fault| explain(&fault, problem))
}

/// Every edge, and the opposite of each if they are undirected.
fn directed(edges: &EdgeList) -> impl Iterator<Item = InputEdge> + '_ {
    edges.iter().chain(edges.iter().filter(|_| edges.undirected).map(InputEdge::opposite))
}

fn show_sum(sum: Sum, problem: &Problem) -> String {
    sum.amount().map_or("more than 128 bits hold".into(), |amount| {
        show_amount(amount, problem.edges.places)
    })
}

fn explain(fault: &Fault, problem: &Problem) -> String {
    let name = |node| describe_node(&problem.names, node);
    let amount = |amount| show_amount(amount, problem.edges.places);
    match *fault {
        Fault::OverCapacity { edge, flow } => {
            let (tail, head, flow) = (name(edge.tail), name(edge.head), amount(flow));
            match edge.capacity {
                0 => format!("the edge {tail} -> {head} carries {flow}, but there is no such edge with any capacity"),
                capacity => format!("the edge {tail} -> {head} is over capacity: it carries {flow} of {}", amount(capacity)),
            }
        }
        Fault::OutOfBalance { node, inflow, outflow } => {
            let (inflow, outflow) = (show_sum(inflow, problem), show_sum(outflow, problem));
            format!(
                "the node {} is out of balance: {inflow} flows in and {outflow} flows out",
                name(node)
            )
        }
        Fault::NegativeTotal => "wrong total: more flows into the source than out of it".into(),
        Fault::WrongTotal { claimed, total } => {
            format!(
                "wrong total: the value is given as {}, but the flows add up to {}",
                amount(claimed),
                show_sum(total, problem)
            )
        }
        Fault::AugmentingPath(ref path) => {
            format!(
                "the flow is not a maximum: an augmenting path remains: {}",
                describe_path(&problem.names, path)
            )
        }
        Fault::WrongCut => "the cut does not match the flow".into(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::{read, Settings};

    fn verdict(network: &str, value: u128, detail: Detail) -> Result<(), String> {
        let problem = read(network.as_bytes(), &Settings::default()).unwrap();
        verify(&problem, &Answer { value, detail, ..Answer::default() })
    }

    #[test]
    fn verify_rejects_every_kind_of_wrong_answer() {
        let check = |value, amounts: [u128; 2], backwards, side: [bool; 3]| {
            let flows = amounts.into_iter().map(|amount| Flow { amount, backwards }).collect();
            verdict(
                "s a 5\na t 3\n",
                value,
                Detail::Bounded { flows, source_side: side.to_vec(), sink_side: Vec::new() },
            )
        };
        let side = [true, true, false];
        assert_eq!(check(3, [3, 3], false, side), Ok(()));
        for (wrong, reason) in [
            (check(4, [4, 4], false, side), "over capacity"),
            (check(3, [3, 3], true, side), "over capacity"),
            (check(3, [4, 3], false, side), "out of balance"),
            (check(2, [3, 3], false, side), "wrong total"),
            (check(2, [2, 2], false, side), "augmenting path"),
            (check(3, [3, 3], false, [true, false, false]), "cut does not match"),
            (verdict("s a inf\na t 3\n", INFINITE, Detail::Unbounded(vec![0, 1, 2])), "broken"),
        ] {
            assert!(wrong.as_ref().is_err_and(|message| message.contains(reason)), "{wrong:?}");
        }
    }
}
