//! The proof of any solver's flows, which name their edges only by their ends.

use super::fault::show_sum;
use super::feasible::{accounts, value, Load, Loads};
use super::proof::prove;
use super::sum::Sum;
use crate::problem::{EdgeList, InputEdge, Problem, INFINITE};

/// Proves that `flows` are a maximum flow, and returns its value. Everything is in one unit.
///
/// Parallel edges are pooled, and an edge that runs both ways counts as one edge each way.
pub fn judge(problem: &Problem, flows: &EdgeList, claimed: Option<u128>) -> Result<String, String> {
    let pools = pools(problem, flows)?;
    let proof = prove(problem, &pools, claimed).map_err(|fault| fault.explain(problem))?;
    Ok(show_sum(proof.value, problem))
}

/// Proves that `flows` keep to each bound and each balance, and add up to the known `maximum`, all
/// but for `slack`.
pub fn judge_within(
    problem: &Problem,
    flows: &EdgeList,
    maximum: u128,
    slack: u128,
) -> Result<(), String> {
    let accounts = accounts(problem, &pools(problem, flows)?, slack);
    let total = value(&accounts.map_err(|fault| fault.explain(problem))?);
    if (total - maximum.into()).size() > slack.into() {
        let [total, maximum] = [total, Sum::from(maximum)].map(|sum| show_sum(sum, problem));
        return Err(format!(
            "wrong total: the flows add up to {total}, but the maximum flow is {maximum}"
        ));
    }
    Ok(())
}

impl Loads for Vec<Load> {
    fn each(&self, visit: impl FnMut(Load)) {
        self.iter().copied().for_each(visit);
    }
}

/// The bounds and the flow from each node to each other one. Sums stop at `INFINITE`.
fn pools(problem: &Problem, flows: &EdgeList) -> Result<Vec<Load>, String> {
    let bounds = |way| Load { edge: problem.edge(way), lower: problem.lower_bound(way), flow: 0 };
    let flow = |line: InputEdge| Load {
        edge: InputEdge { capacity: 0, ..line },
        lower: 0,
        flow: line.capacity,
    };
    let ends = |load: &Load| (load.edge.tail, load.edge.head);
    let mut pools: Vec<Load> = problem.ways().map(bounds).chain(flows.iter().map(flow)).collect();
    pools.sort_unstable_by_key(ends);
    pools.dedup_by(|load, pool| {
        let parallel = ends(load) == ends(pool);
        if parallel {
            pool.edge.capacity = pool.edge.capacity.saturating_add(load.edge.capacity);
            pool.lower = pool.lower.saturating_add(load.lower);
            pool.flow = pool.flow.saturating_add(load.flow);
        }
        parallel
    });
    if pools.iter().any(|pool| pool.flow == INFINITE) {
        return Err("the flows between two nodes add up to more than 128 bits".into());
    }
    Ok(pools)
}
