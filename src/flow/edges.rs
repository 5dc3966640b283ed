//! The edges as the user added them, and where their arcs are.

use super::capacity::Capacity;
use super::flat::Flat;
use super::graph::{Flagged, Graph};
use super::layout::{Pair, Pairs};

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
#[derive(Clone, Copy, Default)]
pub struct Record<C> {
    /// Flagged if the edge is undirected.
    pub tail: Flagged,
    /// The head while the edge waits for a place in the graph, and from then on the arc to it.
    pub head_or_arc: u32,
    pub capacity: C,
}

impl<C: Capacity> Record<C> {
    #[inline]
    pub fn is_undirected(&self) -> bool {
        self.tail.flag()
    }

    /// The room from the head to the tail, while there is no flow.
    #[inline]
    pub fn back(&self) -> C {
        if self.is_undirected() {
            self.capacity
        } else {
            C::ZERO
        }
    }

    /// The arcs of an edge that waits.
    #[inline]
    pub fn pair(&self) -> Pair<C> {
        let (tail, head) = (self.tail.number(), self.head_or_arc);
        Pair { tail, head, ahead: self.capacity, back: self.back() }
    }
}

/// Edges on their way into a new graph. The first `placed` come from an `old` one, with their flow.
pub struct Moving<'a, C> {
    pub records: &'a mut Flat<Record<C>>,
    pub placed: u32,
    pub old: &'a Graph<C>,
}

impl<C: Capacity> Pairs<C> for Moving<'_, C> {
    fn count(&self) -> usize {
        self.records.len() as usize
    }

    #[inline]
    fn pair(&self, id: u32) -> Pair<C> {
        let record = self.records[id];
        if id >= self.placed {
            return record.pair();
        }
        let arc = self.old.arcs[record.head_or_arc];
        let back = self.old.arcs[arc.twin()].residual;
        Pair { tail: record.tail.number(), head: arc.head, ahead: arc.residual, back }
    }

    #[inline]
    fn place(&mut self, id: u32, arc: u32) {
        self.records[id].head_or_arc = arc;
    }
}
