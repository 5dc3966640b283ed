//! How a caller follows a run, and stops it. It never changes the answer of a run that ends.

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

/// The arc scans between two reports.
const INTERVAL: u64 = 1 << 17;

/// Paces the reports to an observer by the work done.
pub struct Watch<'a> {
    pub observer: &'a mut dyn Observer,
    pub stopped: bool,
    work: u64,
}

impl<'a> Watch<'a> {
    pub fn new(observer: &'a mut dyn Observer) -> Self {
        Watch { observer, stopped: false, work: 0 }
    }

    /// Counts some work, and says whether to go on. Once it says no, it keeps saying no.
    #[inline]
    pub fn spend(&mut self, work: u64, flow: impl Into<u128>) -> bool {
        self.work += work;
        if self.work >= INTERVAL {
            self.work = 0;
            self.stopped = self.stopped || !self.observer.go_on(flow.into());
        }
        !self.stopped
    }
}
