//! How long an engine may run.
//!
//! Looking at an arc is one unit of *work*, and a *pass* is a look at every arc and node. Time is
//! never counted, so every run takes the same course.

use super::capacity::Capacity;
use super::graph::Graph;
use super::watch::{Counters, Watch};

/// A pass counts as at least this much work, which keeps small networks with one engine.
const LEAST_PASS: u32 = 1 << 13;

#[derive(Default)]
pub struct Meter<'a> {
    pub work: u64,
    pub pass: u64,
    /// The work at which the engine's turn ends.
    deadline: u64,
    pub counters: Counters,
    pub watch: Watch<'a>,
}

impl Meter<'_> {
    /// A meter for a run on this graph.
    pub fn new<C: Capacity>(graph: &Graph<C>) -> Self {
        let pass = LEAST_PASS.max(graph.arcs.len() + graph.nodes()).into();
        Meter { pass, deadline: u64::MAX, ..Self::default() }
    }

    /// Starts a turn of so much work. `u64::MAX` is a turn without end.
    pub fn allow(&mut self, work: u64) {
        self.deadline = self.work.saturating_add(work);
    }

    /// Counts some work, and says whether the engine, having sent this flow, may go on.
    #[inline(always)]
    pub fn spend(&mut self, work: u64, flow: impl Capacity) -> bool {
        self.work += work;
        self.watch.report(self.work, self.pass, &mut self.deadline, flow);
        self.work < self.deadline
    }
}
