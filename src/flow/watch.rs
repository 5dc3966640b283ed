//! How a run is followed, and how its work is paced.

use super::capacity::Capacity;
use super::graph::Graph;

/// The most passes that a search gets. Pseudoflow usually needs about as long, so more would risk
/// more than it could save.
const SEARCH_PASSES: u64 = 8;
/// A pass counts as at least this much work, which keeps small networks with one engine.
const LEAST_PASS: u32 = 1 << 13;

/// What an engine has just done.
pub enum Event {
    Phase,
    /// The search has entered a node.
    Step,
    /// Flow has crossed a path of so many arcs.
    Path(u32),
    /// A preflow takes over from this much flow.
    HandOver(u128),
    Discharge,
}

/// Hears what the engines do. Every method does nothing by default, and so costs nothing.
pub trait Watcher {
    fn count(&mut self, _event: Event) {}

    /// Every budget is counted in passes over the network. This may change the work of one.
    fn weigh(&mut self, pass: u64) -> u64 {
        pass
    }

    /// Hears an engine's work and the flow so far. Once it says no, it must keep saying no.
    fn go_on(&mut self, _work: u64, _flow: impl Capacity) -> bool {
        true
    }
}

/// Nobody is watching.
impl Watcher for () {}

/// The work that an engine has done.
///
/// Looking at an arc is 1. Time is never counted, so every run takes the same course.
pub struct Pace<'a, W> {
    pub work: u64,
    /// The work of looking at every arc and every node.
    pub pass: u64,
    pub watcher: &'a mut W,
}

impl<'a, W: Watcher> Pace<'a, W> {
    pub fn new<C: Capacity>(graph: &Graph<C>, watcher: &'a mut W) -> Self {
        let pass = watcher.weigh(LEAST_PASS.max(graph.arcs.len() + graph.nodes()).into());
        Pace { work: 0, pass, watcher }
    }

    /// Whether a search may go on.
    #[inline]
    pub fn goes_on(&mut self, flow: impl Capacity) -> bool {
        self.work <= SEARCH_PASSES * self.pass && self.watcher.go_on(self.work, flow)
    }
}

/// How a search ends. What it has sent is a real flow in any case.
#[derive(PartialEq)]
pub enum End {
    Maximum,
    /// Each phase starts over from much the same roots, so it is better to keep the trees.
    Repeating,
    /// It has stopped making progress, or the watcher said no.
    Stalled,
}
