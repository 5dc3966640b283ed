//! How a caller follows a run, and stops it. It never changes the answer of a run that ends.

use crate::flow::watch::{Event, Watcher};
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
    /// The work that `spend` has heard of, and the running engine's work at the last report.
    spent: u64,
    reported: u64,
}

impl<'a> Watch<'a> {
    pub fn new(observer: &'a mut dyn Observer) -> Self {
        let (counters, discharges, handed_over, value, spent, reported) = Default::default();
        Watch {
            observer,
            stopped: false,
            counters,
            discharges,
            handed_over,
            value,
            spent,
            reported,
        }
    }

    /// Counts some work, and says whether to go on. Once it says no, it keeps saying no.
    #[inline]
    pub fn spend(&mut self, work: u64, flow: impl Capacity) -> bool {
        self.spent += work;
        self.go_on(self.spent, flow)
    }

    #[cold]
    fn report(&mut self, work: u64, flow: u128) {
        self.reported = work;
        self.stopped = self.stopped || !self.observer.go_on(self.value.unwrap_or(flow));
    }
}

impl Watcher for Watch<'_> {
    #[inline]
    fn count(&mut self, event: Event) {
        match event {
            Event::Phase => self.counters.phases += 1,
            Event::Step => self.counters.search_steps += 1,
            Event::Path(arcs) => {
                self.counters.augmentations += 1;
                self.counters.path_steps += u64::from(arcs);
            }
            Event::HandOver(flow) => self.handed_over = Some(flow),
            Event::Discharge => self.discharges += 1,
        }
    }

    #[inline]
    fn go_on(&mut self, work: u64, flow: impl Capacity) -> bool {
        // Work starts again from zero with each engine and round. That wraps, and brings a report.
        if work.wrapping_sub(self.reported) >= INTERVAL {
            self.report(work, flow.to_u128());
        }
        !self.stopped
    }
}
