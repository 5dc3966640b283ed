//! Runs one algorithm on a built graph.

use super::{push_relabel, Algorithm};
use crate::flow::solver::Solver;
use crate::paper;
use crate::problem::Width;
use crate::watch::{Counters, Watch};

/// Who did what, up to the moment when the value was known.
#[derive(Clone, Copy, Default)]
pub struct Effort {
    pub finished_by: Algorithm,
    /// The counters of the path search, and the flow that it found.
    pub counters: Counters,
    pub search_flow: u128,
    /// How many times pseudoflow or push-relabel took up a node with excess.
    pub discharges: u64,
}

/// Finds a maximum flow, unless `watch` stops the run, and returns its value.
pub fn run<C: Width>(
    algorithm: Algorithm,
    solver: &mut Solver<C>,
    ends: [u32; 2],
    watch: &mut Watch,
) -> (u128, Effort) {
    let value = match algorithm {
        Algorithm::Auto => solver.solve(ends, C::MAX, watch),
        Algorithm::Memo => {
            solver.begin(ends, C::MAX);
            if solver.search(u32::MAX, watch).is_err() {
                // Phases have a polynomial bound, and trees have none. Only `watch` ends these early.
                let _ = solver.phases(u32::MAX, i64::MAX, watch);
            }
            solver.terminals.sent
        }
        Algorithm::Pseudoflow => {
            solver.begin(ends, C::MAX);
            solver.take_over(watch, |preflow, root| preflow.pseudoflow(root))
        }
        Algorithm::PushRelabel => {
            solver.begin(ends, C::MAX);
            solver.take_over(watch, push_relabel::discharge)
        }
        Algorithm::Paper(method) => {
            let (value, counters) = paper::solve(method, &mut solver.graph, ends, watch);
            watch.counters = counters;
            value
        }
    }
    .into();
    watch.value = Some(value);
    let finished_by = match (algorithm, watch.handed_over) {
        (Algorithm::Auto, None) => Algorithm::Memo,
        (Algorithm::Auto, Some(_)) => Algorithm::Pseudoflow,
        _ => algorithm,
    };
    let Watch { counters, discharges, handed_over, .. } = *watch;
    (value, Effort { finished_by, counters, search_flow: handed_over.unwrap_or(value), discharges })
}
