//! Runs one algorithm on a built graph.

use super::{push_relabel, Algorithm};
use crate::flow::preflow::Preflow;
use crate::flow::solver::Solver;
use crate::flow::watch::{End, Pace};
use crate::paper;
use crate::problem::Width;
use crate::watch::{Counters, Watch};

/// So much work a pass that no budget runs out.
const ENDLESS: u64 = 1 << 58;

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
            // Start as if warm, so that the first phase is neither too deep nor dear.
            if solver.search(true, watch) != End::Maximum {
                // Phases have a polynomial bound, and trees have none.
                let mut pace = Pace { work: 0, pass: ENDLESS, watcher: watch };
                solver.memo.run(&mut solver.graph, true, &mut pace);
            }
            solver.graph.sent
        }
        Algorithm::Pseudoflow => preflow(solver, ends, watch, Preflow::pseudoflow),
        Algorithm::PushRelabel => preflow(solver, ends, watch, push_relabel::discharge),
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

fn preflow<C: Width>(
    solver: &mut Solver<C>,
    ends: [u32; 2],
    watch: &mut Watch,
    discharge: impl Fn(&mut Preflow<C>, u32),
) -> C {
    solver.begin(ends, C::MAX);
    solver.take_over(watch, discharge);
    solver.graph.sent
}
