//! Runs one algorithm on a built graph.

use super::{push_relabel, Algorithm};
use crate::flow::counters::Counters;
use crate::flow::meter::Meter;
use crate::flow::solver::Solver;
use crate::flow::strategy::Strategy;
use crate::paper;
use crate::problem::Width;

/// Who did what, up to the moment when the value was known.
#[derive(Clone, Copy, Default)]
pub struct Effort {
    pub finished_by: Algorithm,
    pub counters: Counters,
    /// The flow that the path search found.
    pub search_flow: u128,
}

/// Finds a maximum flow, unless the meter stops the run, and returns its value.
pub fn run<C: Width>(
    algorithm: Algorithm,
    solver: &mut Solver<C>,
    ends: [u32; 2],
    meter: &mut Meter,
) -> (u128, Effort) {
    let mut solve = |strategy| solver.solve(ends, C::MAX, strategy, meter);
    let preflow = Strategy { searches: false, ..Strategy::AUTO };
    let value = match algorithm {
        Algorithm::Auto => solve(Strategy::AUTO),
        Algorithm::Memo => solve(Strategy { discharge: None, ..Strategy::AUTO }),
        Algorithm::Pseudoflow => solve(preflow),
        Algorithm::PushRelabel => {
            solve(Strategy { discharge: Some(push_relabel::discharge), ..preflow })
        }
        Algorithm::Paper(method) => paper::solve(method, &mut solver.graph, ends, meter),
    }
    .into();
    let counters = meter.counters;
    let finished_by = match (algorithm, counters.handed_over) {
        (Algorithm::Auto, None) => Algorithm::Memo,
        (Algorithm::Auto, Some(_)) => Algorithm::Pseudoflow,
        _ => algorithm,
    };
    (value, Effort { finished_by, counters, search_flow: counters.handed_over.unwrap_or(value) })
}
