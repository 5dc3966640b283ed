//! A stated problem to a plain network, and that network's answer back again.
//!
//! `layout` turns terminals, node limits and two-way edges into nodes and edges, `lower` meets the
//! lower bounds, and `back` and `obstacle` translate what the solver finds. The solver knows of
//! none of this.

mod answer;
mod back;
mod cycles;
mod layout;
mod list;
mod lower;
mod obstacle;
mod runs;
mod series;
#[cfg(test)]
pub mod tests;
mod tree;

pub use answer::{Answer, Border, Cost, Cut, Imbalance, Maximum, Obstacle, Outcome, Plan};
pub use tree::cut_tree;

use crate::problem::Problem;
use crate::solve::{self, Observer, Request, Want};
use layout::Layout;
use lower::{Bounds, Start};
use runs::Runs;

/// A flow, its cut and the bottlenecks.
const EVERYTHING: Want = Want { flows: true, source_side: true, sink_side: true };

/// Why there is no answer.
#[derive(Debug, PartialEq, Eq)]
pub enum Failure {
    Solver(solve::Failure),
    /// The lower bounds, or a flow that meets them, add up to more than 128 bits hold.
    BoundsTooLarge,
    /// The network has more edges than the solver can number.
    TooManyEdges,
}

impl From<solve::Failure> for Failure {
    fn from(failure: solve::Failure) -> Self {
        Failure::Solver(failure)
    }
}

/// Solves a problem, and answers in its own terms.
///
/// The source side gives the cut, and both sides together give the bottlenecks.
pub fn solve(
    problem: &Problem,
    request: Request,
    observer: &mut dyn Observer,
) -> Result<Answer, Failure> {
    let layout = Layout::new(problem);
    let mut runs = Runs::new(&layout, observer);
    let edges = layout.edges()?;
    let network = layout.instance(&edges);
    let (value, outcome) = if problem.has_lower_bounds() {
        solve_within(Bounds { network, lower: &problem.lower }, &layout, request, &mut runs)?
    } else {
        let solved = runs.solve(network, request, Some(0))?;
        (solved.value, layout.outcome(network, solved, request.want))
    };
    Ok(Answer { value, outcome, cost: runs.cost() })
}

fn solve_within(
    bounds: Bounds,
    layout: &Layout,
    request: Request,
    runs: &mut Runs,
) -> Result<(u128, Outcome), Failure> {
    let feasible = match bounds.start(request.algorithm, runs)? {
        Start::Feasible(feasible) => feasible,
        Start::Infeasible(jam) => {
            return Ok((0, Outcome::Infeasible(layout.obstacle(bounds.network, &jam))));
        }
    };
    let solved = bounds.raise(&feasible, request, runs)?;
    let (value, mut outcome) = (solved.value, layout.outcome(bounds.network, solved, request.want));
    if let Outcome::Unbounded { start, .. } = &mut outcome {
        *start = Some(layout.plan(bounds.network, bounds.flows(&feasible, |_| 0)?, feasible.value));
    }
    Ok((value, outcome))
}
