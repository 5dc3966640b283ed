//! Runs one algorithm on a built graph.

use super::{push_relabel, Algorithm, Watch};
use crate::flow::graph::Graph;
use crate::flow::memo::{Counters, Memo};
use crate::flow::preflow::Preflow;
use crate::paper;
use crate::problem::Width;
use std::mem::{replace, take};

/// A discharge costs about as much as this many arc scans.
const DISCHARGE_WORK: u64 = 64;

/// Who did what.
#[derive(Clone, Copy, Default)]
pub struct Effort {
    pub finished_by: Algorithm,
    /// The counters of the path search, and the flow that it found.
    pub counters: Counters,
    pub search_flow: u128,
    /// How many times pseudoflow or push-relabel took up a node with excess.
    pub discharges: u64,
}

pub struct Run<'a, 'b, C> {
    pub net: &'a mut Graph<C>,
    pub ends: [u32; 2],
    pub watch: &'a mut Watch<'b>,
    /// Whether the arcs must hold a real flow afterwards. The value alone does not need that.
    pub real_flow: bool,
}

impl<C: Width> Run<'_, '_, C> {
    /// Returns the value. `on_budget` decides the default's hand-over, by work and depth.
    pub fn solve(
        mut self,
        algorithm: Algorithm,
        on_budget: impl Fn(u64, u32) -> bool,
    ) -> (C, Effort) {
        let (mut flow, done, counters) = match algorithm {
            Algorithm::Auto => self.memo_search(on_budget),
            Algorithm::Memo => self.memo_search(|_, _| true),
            Algorithm::Pseudoflow | Algorithm::PushRelabel => (C::ZERO, false, Counters::default()),
            Algorithm::Paper(method) => {
                let (flow, counters) = paper::solve(method, self.net, self.ends, self.watch);
                (flow, true, counters)
            }
        };
        let finished_by = match algorithm {
            Algorithm::Auto if done => Algorithm::Memo,
            Algorithm::Auto => Algorithm::Pseudoflow,
            _ => algorithm,
        };
        let mut effort = Effort { finished_by, counters, search_flow: flow.into(), discharges: 0 };
        if !done && !self.watch.stopped {
            (flow, effort.discharges) = match algorithm {
                Algorithm::PushRelabel => self.take_over(flow, push_relabel::discharge),
                _ => self.take_over(flow, Preflow::pseudoflow),
            };
        }
        (flow, effort)
    }

    fn memo_search(&mut self, on_budget: impl Fn(u64, u32) -> bool) -> (C, bool, Counters) {
        let (mut memo, mut reported) = (Memo::default(), 0);
        let (flow, done) = memo.run(self.net, self.ends, C::MAX, |work, depth, flow| {
            on_budget(work, depth) && self.watch.spend(work - replace(&mut reported, work), flow)
        });
        (flow, done, memo.counters)
    }

    /// Goes on from the flow in place. Returns the whole value and the discharges.
    fn take_over(
        &mut self,
        flow: C,
        discharge: impl Fn(&mut Preflow<C>, &mut Graph<C>, u32),
    ) -> (C, u64) {
        let [source, sink] = self.ends;
        let (mut preflow, mut discharges) = (Preflow::new(self.net, source, C::MAX - flow), 0);
        let mut drain = |target, flow: C| {
            preflow.aim(self.net, target);
            while let Some(root) = preflow.next_active(self.net) {
                discharge(&mut preflow, self.net, root);
                discharges += 1;
                if !self.watch.spend(DISCHARGE_WORK, flow + preflow.nodes[sink].excess) {
                    break;
                }
            }
            flow + take(&mut preflow.nodes[sink].excess)
        };
        let value = drain(sink, flow);
        if self.real_flow {
            drain(source, value);
        }
        (value, discharges)
    }
}
