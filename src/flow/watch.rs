//! How a run is followed, and how its work is paced.

use super::capacity::Capacity;

/// A stage of the default solver.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Engine {
    Phases,
    Trees,
    Pseudoflow,
}

/// Hears what the engines do. Every method does nothing by default, and so costs nothing.
pub trait Watcher {
    /// An engine starts with this much `credit`, and gets what is returned.
    fn start(&mut self, _engine: Engine, _flow: impl Capacity, credit: i64) -> i64 {
        credit
    }

    fn phase(&mut self) {}

    /// The search has entered a node.
    fn step(&mut self) {}

    fn path(&mut self, _arcs: u32) {}

    fn discharge(&mut self) {}

    /// Hears of more work, and of the flow so far. Once it says no, it must keep saying no.
    fn go_on(&mut self, _work: u32, _flow: impl Capacity) -> bool {
        true
    }
}

/// Nobody is watching.
impl Watcher for () {}

/// The work that a search may still do. Work uses up credit, and progress earns more.
///
/// Looking at an arc is 1. Time is never counted, so every run takes the same course.
pub struct Pace<'a, W> {
    pub credit: i64,
    pub watcher: &'a mut W,
}

impl<W: Watcher> Pace<'_, W> {
    /// Counts some work, and says whether to go on.
    #[inline]
    pub fn spend(&mut self, work: u32, flow: impl Capacity) -> bool {
        self.credit -= i64::from(work);
        self.credit >= 0 && self.watcher.go_on(work, flow)
    }
}

/// Why a search ended before the flow was a maximum. What it has sent is a real flow.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stall {
    /// It ran out of credit, or the watcher said no.
    Slow,
    /// The paths are too long for any search to be worth trying.
    Deep,
}
