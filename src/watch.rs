//! How a caller follows a run, and stops it. It never changes the answer of a run that ends.

use crate::flow::watch::{Engine, Watcher};
use crate::flow::Capacity;

/// The work between two reports: about a millisecond.
const INTERVAL: u64 = 1 << 17;

/// An augmenting path of one of the paper's algorithms.
pub struct Augmentation<'a> {
    pub phase: u64,
    pub nodes: &'a [u32],
    pub amount: u128,
    pub marked: u64,
}

pub trait Observer {
    /// Hears the flow so far about once a millisecond, and says whether to go on.
    fn go_on(&mut self, _flow: u128) -> bool {
        true
    }

    fn augmented(&mut self, _path: &Augmentation) {}
}

/// Nobody is watching.
impl Observer for () {}

/// What a search for augmenting paths has done.
#[derive(Clone, Copy, Default)]
pub struct Counters {
    pub phases: u64,
    pub augmentations: u64,
    pub search_steps: u64,
    pub path_steps: u64,
}

/// Counts what the engines do, and paces the reports to an observer by the work done.
pub struct Watch<'a> {
    pub observer: &'a mut dyn Observer,
    pub stopped: bool,
    pub counters: Counters,
    pub discharges: u64,
    /// The flow that the search had found, if a preflow has taken over.
    pub handed_over: Option<u128>,
    /// The value, once it is known. Flow that moves after that is excess on its way back.
    pub value: Option<u128>,
    work: u64,
}

impl<'a> Watch<'a> {
    pub fn new(observer: &'a mut dyn Observer) -> Self {
        let (counters, handed_over, value) = Default::default();
        Watch { observer, stopped: false, counters, discharges: 0, handed_over, value, work: 0 }
    }

    /// Counts some work, and says whether to go on. Once it says no, it keeps saying no.
    #[inline]
    pub fn spend(&mut self, work: u64, flow: impl Capacity) -> bool {
        self.work += work;
        if self.work >= INTERVAL {
            self.report(flow.to_u128());
        }
        !self.stopped
    }

    #[cold]
    fn report(&mut self, flow: u128) {
        self.work = 0;
        self.stopped = self.stopped || !self.observer.go_on(self.value.unwrap_or(flow));
    }
}

impl Watcher for Watch<'_> {
    fn start(&mut self, engine: Engine, flow: impl Capacity, credit: i64) -> i64 {
        if engine == Engine::Pseudoflow {
            self.handed_over = Some(flow.to_u128());
        }
        credit
    }

    fn phase(&mut self) {
        self.counters.phases += 1;
    }

    #[inline]
    fn step(&mut self) {
        self.counters.search_steps += 1;
    }

    #[inline]
    fn path(&mut self, arcs: u32) {
        self.counters.augmentations += 1;
        self.counters.path_steps += u64::from(arcs);
    }

    #[inline]
    fn discharge(&mut self) {
        self.discharges += 1;
    }

    #[inline]
    fn go_on(&mut self, work: u32, flow: impl Capacity) -> bool {
        self.spend(work.into(), flow)
    }
}
