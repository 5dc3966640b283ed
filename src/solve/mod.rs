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

use crate::flow::flat::{Flat, NONE};
use crate::flow::graph::{Arc, Graph, BACK};
use crate::flow::state::on_budget;
use crate::problem::{EdgeList, Flow, Flows, Width, INFINITE};
use engines::Run;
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
    /// Each edge's flow, the nodes that the source still reaches, and those that still reach the
    /// sink. What was not asked for is empty.
    Bounded { flows: Flows, source_side: Vec<bool>, sink_side: Vec<bool> },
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

/// What is wanted beyond the value.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Want {
    pub flows: bool,
    pub source_side: bool,
    pub sink_side: bool,
}

impl Want {
    #[cfg(test)]
    pub const ALL: Want = Want { flows: true, source_side: true, sink_side: true };
}

/// A plain network: one source, one sink, and a capacity on each edge.
#[derive(Clone, Copy)]
pub struct Instance<'a> {
    pub nodes: u32,
    pub ends: [u32; 2],
    pub edges: &'a EdgeList,
}

/// Finds a maximum flow.
pub fn solve(
    Instance { nodes, ends, edges }: Instance,
    request: Request,
    observer: &mut dyn Observer,
) -> Result<Answer, Failure> {
    let started = Instant::now();
    if let Some(path) = bounds::infinite_path(edges, nodes, ends) {
        let effort = Effort { finished_by: request.algorithm, ..Effort::default() };
        return Ok(Answer {
            value: INFINITE,
            detail: Detail::Unbounded(path),
            effort,
            ..Answer::default()
        });
    }
    let ceiling = bounds::ceiling(edges, ends);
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
    fn run<C: Width>(mut self, edges: &EdgeList) -> Result<Answer, Failure> {
        let Request { algorithm, want } = self.request;
        let detail = want != Want::default();
        let arcs = arcs::<C>(edges, self.ceiling);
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
                sink_side: if want.sink_side { sink_side(&net, self.ends[1]) } else { Vec::new() },
                flows: flows(&net, &handles, capacities),
                source_side: if want.source_side {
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
fn flows<C: Width>(net: &Graph<C>, handles: &[u32], mut amounts: Vec<C>) -> Flows {
    let read = |(amount, handle): (&mut C, &u32)| {
        let (capacity, residual) = (*amount, net.arcs[handle / 2].residual);
        *amount = capacity.max(residual) - capacity.min(residual);
        residual > capacity
    };
    let backwards: Vec<bool> = amounts.iter_mut().zip(handles).map(read).collect();
    amounts
        .into_iter()
        .zip(backwards)
        .map(|(amount, backwards)| Flow { amount: amount.into(), backwards })
        .collect()
}

fn sink_side<C: Width>(net: &Graph<C>, sink: u32) -> Vec<bool> {
    let mut label = Flat::new(NONE, net.spans.len());
    net.search::<BACK>(sink, &mut label);
    label.0.iter().map(|&at| at != NONE).collect()
}

fn arcs<C: Width>(edges: &EdgeList, ceiling: u128) -> Vec<Arc<C>> {
    edges
        .iter()
        .map(|edge| {
            Arc::new(
                edge.tail,
                edge.head,
                C::saturate(edge.capacity.min(ceiling)),
                edges.undirected,
            )
        })
        .collect()
}
