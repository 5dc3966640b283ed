//! The proof of any solver's flows, which name their edges only by their ends.

use super::fault::show_sum;
use super::feasible::{Load, Loads};
use super::proof::prove;
use crate::problem::{EdgeList, InputEdge, Problem, INFINITE};

/// Proves that `flows` are a maximum flow, and returns its value. Everything is in one unit.
///
/// Parallel edges are pooled, and an edge that runs both ways counts as one edge each way.
pub fn judge(problem: &Problem, flows: &EdgeList, claimed: Option<u128>) -> Result<String, String> {
    let pools = pools(problem, flows);
    if pools.iter().any(|pool| pool.flow == INFINITE) {
        return Err("the flows between two nodes add up to more than 128 bits".into());
    }
    let proof = prove(problem, &pools, claimed).map_err(|fault| fault.explain(problem))?;
    Ok(show_sum(proof.value, problem))
}

impl Loads for Vec<Load> {
    fn each(&self, visit: impl FnMut(Load)) {
        self.iter().copied().for_each(visit);
    }
}

/// The bounds and the flow from each node to each other one. Sums stop at `INFINITE`.
fn pools(problem: &Problem, flows: &EdgeList) -> Vec<Load> {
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
    pools
}
