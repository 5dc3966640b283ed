//! The edges as the user added them, and where their arcs are.

use super::capacity::Capacity;
use super::graph::{Flagged, Graph};
use super::layout::Pair;
use std::cell::Cell;

/// An edge and its flow.
///
/// An undirected edge is given the way its flow runs, and as it was added if it has none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edge<C> {
    /// The node that the flow leaves.
    pub from: usize,
    /// The node that the flow enters.
    pub to: usize,
    /// The most that the edge can carry.
    pub capacity: C,
    /// What it carries now.
    pub flow: C,
}

/// What is kept of an edge.
#[derive(Clone, Default)]
pub struct Record<C> {
    /// Flagged if the edge is undirected.
    pub tail: Flagged,
    /// The head while the edge waits for a place in the graph, and from then on the arc to it.
    pub head_or_arc: Cell<u32>,
    pub capacity: C,
}

impl<C: Capacity> Record<C> {
    /// The arcs of an edge that waits. Those of any edge have this room while there is no flow.
    #[inline]
    pub fn pair(&self) -> Pair<C> {
        let back = if self.tail.flag() { self.capacity } else { C::ZERO };
        Pair { tail: self.tail.number(), head: self.head_or_arc.get(), ahead: self.capacity, back }
    }

    /// The arc of an edge that has its place.
    #[inline]
    pub fn arc(&self, graph: &Graph<C>) -> u32 {
        graph.locate(self.head_or_arc.get())
    }
}
