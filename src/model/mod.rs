//! A stated problem to a plain network, and that network's answer back again.

use crate::problem::Problem;
use crate::solve::{self, Answer, Failure, Instance, Observer, Request};

/// Solves a problem, and answers in its own terms.
pub fn solve(
    problem: &Problem,
    request: Request,
    observer: &mut dyn Observer,
) -> Result<Answer, Failure> {
    let (nodes, ends) = (problem.names.len(), problem.ends());
    solve::solve(Instance { nodes, ends, edges: &problem.edges }, request, observer)
}
