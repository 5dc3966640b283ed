//! A problem to its answer, in the narrowest integer type that cannot overflow.

mod algorithm;
mod bounds;
mod engines;
mod push_relabel;
#[cfg(test)]
mod tests;
mod watch;

pub use algorithm::Algorithm;
pub use engines::Effort;
pub use watch::{Augmentation, Observer, Watch};

use crate::flow::graph::Graph;
use crate::flow::state::on_budget;
use crate::problem::{EdgeList, Flow, Problem, Width, INFINITE};
use engines::Run;
use std::borrow::Cow;
use std::time::{Duration, Instant};

/// The maximum flow, and how it was found.
#[derive(Default)]
pub struct Answer {
    /// In the problem's unit, or `INFINITE`.
    pub value: u128,
    pub detail: Detail,
    pub effort: Effort,
    pub capacity_bits: usize,
    pub build_time: Duration,
    pub solve_time: Duration,
}

/// What there is beyond the value.
#[derive(Default)]
pub enum Detail {
    #[default]
    NotAsked,
    /// Each edge's flow by its id, and the nodes that the source still reaches if the cut is wanted.
    Bounded { flow: Box<dyn Fn(usize) -> Flow>, source_side: Vec<bool> },
    /// A path of `inf` edges between the terminals.
    Unbounded(Vec<u32>),
}

#[derive(Debug, PartialEq, Eq)]
pub enum Failure {
    /// The value needs more than 128 bits.
    TooLarge,
    /// The observer said no.
    Stopped,
}

/// What to run, and how much of the answer to give.
#[derive(Clone, Copy, Default)]
pub struct Request {
    pub algorithm: Algorithm,
    pub want: Want,
}

/// Each includes those before it.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Want {
    #[default]
    Value,
    Flows,
    Cut,
}

/// Solves a problem whose `edges` have been set apart, so that an owned list can become the graph.
pub fn solve(
    problem: &Problem,
    edges: Cow<EdgeList>,
    request: Request,
    observer: &mut dyn Observer,
) -> Result<Answer, Failure> {
    let started = Instant::now();
    let (nodes, ends) = (problem.names.len(), problem.ends);
    if let Some(path) = bounds::infinite_path(&edges, nodes, ends) {
        let effort = Effort { finished_by: request.algorithm, ..Effort::default() };
        return Ok(Answer {
            value: INFINITE,
            detail: Detail::Unbounded(path),
            effort,
            ..Answer::default()
        });
    }
    let ceiling = bounds::ceiling(&edges, ends);
    let widest = if edges.has_infinite { ceiling } else { edges.largest.min(ceiling) };
    let job = Job { nodes, ends, ceiling, request, started, watch: Watch::new(observer) };
    match ceiling.max(widest << u32::from(edges.undirected)) {
        needed if needed <= u32::MAX.into() => job.run::<u32>(edges),
        needed if needed <= u64::MAX.into() => job.run::<u64>(edges),
        _ => job.run::<u128>(edges),
    }
}

struct Job<'a> {
    nodes: u32,
    ends: [u32; 2],
    ceiling: u128,
    request: Request,
    started: Instant,
    watch: Watch<'a>,
}

impl Job<'_> {
    fn run<C: Width>(mut self, edges: Cow<EdgeList>) -> Result<Answer, Failure> {
        let Request { algorithm, want } = self.request;
        let detail = want > Want::Value;
        let arcs = edges.into_owned().into_arcs::<C>(self.ceiling);
        let capacities: Vec<C> =
            if detail { arcs.iter().map(|edge| edge.residual).collect() } else { Vec::new() };
        let mut handles = Vec::with_capacity(capacities.len());
        let mut net =
            Graph::build(self.nodes, arcs, |handle| handles.extend(detail.then_some(handle)));
        let build_time = self.started.elapsed();

        let pass = net.pass();
        let run = Run { net: &mut net, ends: self.ends, watch: &mut self.watch, real_flow: detail };
        let (value, effort) = run.solve(algorithm, |work, depth| on_budget(pass, work, depth));
        if self.watch.stopped {
            return Err(Failure::Stopped);
        } else if value.into() >= self.ceiling {
            return Err(Failure::TooLarge);
        }
        let detail = if detail {
            Detail::Bounded {
                flow: flows(&net, &handles, capacities),
                source_side: if want == Want::Cut {
                    net.reachable(self.ends[0])
                } else {
                    Vec::new()
                },
            }
        } else {
            Detail::NotAsked
        };
        let (capacity_bits, solve_time) = (8 * size_of::<C>(), self.started.elapsed() - build_time);
        Ok(Answer { value: value.into(), detail, effort, capacity_bits, build_time, solve_time })
    }
}

/// Reads every edge's flow in one tight pass, which lets the cache misses overlap.
fn flows<C: Width>(
    net: &Graph<C>,
    handles: &[u32],
    mut amounts: Vec<C>,
) -> Box<dyn Fn(usize) -> Flow> {
    let read = |(amount, handle): (&mut C, &u32)| {
        let (capacity, residual) = (*amount, net.arcs[handle / 2].residual);
        *amount = capacity.max(residual) - capacity.min(residual);
        residual > capacity
    };
    let backwards: Vec<bool> = amounts.iter_mut().zip(handles).map(read).collect();
    Box::new(move |id| Flow { amount: amounts[id].into(), backwards: backwards[id] })
}
