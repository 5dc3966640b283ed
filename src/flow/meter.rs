//! How a run is followed and stopped. Every engine has one `Meter`, which reports to one `Observer`.
//!
//! Looking at an arc is one unit of *work*, and a *pass* is a look at every arc and node. Time is
//! never counted, so every run takes the same course.

use super::capacity::Capacity;
use super::counters::{Augmentation, Counters};
use super::graph::Graph;

/// The most work between two reports: about a millisecond.
const REPORT_WORK: u64 = 1 << 17;
/// A pass counts as at least this much work, which keeps small networks with one engine.
const LEAST_PASS: u32 = 1 << 13;

/// Follows a run. It never changes the answer of a run that it lets end.
pub trait Observer {
    /// Hears the flow so far, and says whether to go on.
    fn go_on(&mut self, _flow: u128) -> bool {
        true
    }

    fn augmented(&mut self, _path: &Augmentation) {}
}

/// Nobody is watching.
impl Observer for () {}

pub struct Meter<'a> {
    pub work: u64,
    pub pass: u64,
    pub counters: Counters,
    pub observer: &'a mut dyn Observer,
    /// The value, once it is known. Flow that moves after that is excess on its way back.
    pub value: Option<u128>,
    pub is_stopped: bool,
    /// The work at which the engine's turn ends, and at which it next has to ask whether it has.
    deadline: u64,
    alarm: u64,
}

impl<'a> Meter<'a> {
    /// A meter for a run on this graph.
    pub fn new<C: Capacity>(graph: &Graph<C>, observer: &'a mut dyn Observer) -> Self {
        let pass = LEAST_PASS.max(graph.arcs.len() + graph.nodes()).into();
        Meter {
            work: 0,
            pass,
            counters: Counters::default(),
            observer,
            value: None,
            is_stopped: false,
            deadline: u64::MAX,
            alarm: 0,
        }
    }

    /// Starts a turn of so much work. `u64::MAX` is a turn without end.
    pub fn allow(&mut self, work: u64) {
        self.deadline = self.work.saturating_add(work);
        self.alarm = self.alarm.min(self.deadline);
    }

    /// Whether the engine, having sent this flow, may go on. A no lasts for the rest of the turn,
    /// and the observer's no for good.
    #[inline(always)]
    pub fn goes_on(&mut self, flow: impl Capacity) -> bool {
        self.work < self.alarm || self.report(flow.to_u128())
    }

    /// Counts some work, and says whether to go on.
    #[inline]
    pub fn spend(&mut self, work: u64, flow: impl Capacity) -> bool {
        self.work += work;
        self.goes_on(flow)
    }

    #[cold]
    fn report(&mut self, flow: u128) -> bool {
        self.is_stopped = self.is_stopped || !self.observer.go_on(self.value.unwrap_or(flow));
        let next = self.deadline.min(self.work + self.pass.min(REPORT_WORK));
        self.alarm = if self.is_stopped { 0 } else { next };
        self.work < self.alarm
    }
}
