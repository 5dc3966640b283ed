//! An edge as the user added it, and how its flow is read from a graph and written to one.

use super::capacity::Capacity;
use super::flat::Flagged;
use super::graph::Graph;
use super::layout::{insert, locate, Pair, TwoWay};
use super::side::{Sink, Source};
use std::cell::Cell;
use std::mem::replace;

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
    /// Flagged if the edge is undirected. Twice its capacity must then fit `C`.
    pub tail: Flagged,
    /// The head while the edge waits, and its `Place` once it is in a graph.
    pub link: Cell<Flagged>,
    pub capacity: C,
}

impl<C: Capacity> Record<C> {
    #[inline]
    pub fn new(tail: u32, head: u32, capacity: C, undirected: bool) -> Self {
        let link = Cell::new(Flagged::new(head, false));
        Record { tail: Flagged::new(tail, undirected), link, capacity }
    }

    /// The arcs of an edge that waits. Those of any edge have this room while it has no flow.
    #[inline]
    pub fn pair(&self) -> Pair<C> {
        let (tail, head) = (self.tail.number(), self.link.get().number());
        let back = if self.tail.flag() { self.capacity } else { C::ZERO };
        Pair { tail, head, ahead: self.capacity, back }
    }

    /// The head and the flow of an edge that is in the graph.
    #[inline(always)]
    pub fn read(&self, graph: &Graph<C>) -> (u32, TwoWay<C>) {
        self.pair().read(graph, self.link.get())
    }

    /// Sets the capacity and the flow of an edge that is in the graph.
    pub fn write(&mut self, graph: &mut Graph<C>, capacity: C, [along, against]: TwoWay<C>) {
        let (head, [old_flow, _]) = self.read(graph);
        let old_room = replace(&mut self.capacity, capacity) - old_flow;
        let (Pair { tail, back, .. }, place) = (self.pair(), self.link.get());
        let (ahead, back) = (capacity - along + against, back + along - against);
        if place.flag() {
            let [from, _] = graph.taps[place.number()].ends(graph.ends());
            graph.taps[place.number()].room = if from == tail { ahead } else { back };
            return;
        }
        let arc = locate(graph, place.number());
        if self.tail.flag() {
            return graph.write(arc, ahead, back);
        }
        // The rest of the residuals belongs to an opposite edge that shares the arcs.
        let its_flow = graph.room(arc, Source) - old_room;
        let its_room = graph.room(arc, Sink) - old_flow;
        if its_flow.min(along) == C::ZERO && capacity <= C::MAX - its_flow - its_room {
            graph.write(arc, ahead + its_flow, back + its_room);
        } else {
            graph.write(arc, its_flow, its_room);
            self.link.set(insert(graph, Pair { tail, head, ahead, back }));
        }
    }
}
