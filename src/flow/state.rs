//! What a `Network` keeps between calls.
//!
//! The first solve lays the graph out with its terminals folded. That serves for reading the answer,
//! and for solving again after a reset. Any other use unfolds the graph for good.

use super::capacity::Capacity;
use super::edges::{Edge, Record};
use super::flat::{reserve, Flat};
use super::graph::{Flagged, Graph, Span, LIMIT};
use super::layout::Pair;
use super::side::Side;
use super::solver::Solver;
use super::watch::Watcher;
use std::collections::BTreeMap;
use std::mem::replace;

#[derive(Clone, Default)]
pub struct State<C> {
    pub nodes: u32,
    records: Flat<Record<C>>,
    /// How many of the edges are in the graph. The others wait until it is needed.
    placed: u32,
    /// An undirected edge's residuals add up to twice its capacity. Where that would overflow, it
    /// becomes two directed edges, and this holds the arc of the opposite one.
    backs: BTreeMap<u32, u32>,
    solver: Solver<C>,
}

impl<C: Capacity> State<C> {
    /// Adds an edge. Twice the capacity of an undirected edge must fit `C`.
    #[inline]
    pub fn add(&mut self, tail: u32, head: u32, capacity: C, undirected: bool) {
        assert!(self.records.len() < LIMIT / 2, "too many edges");
        reserve(1, &mut self.records);
        let tail = Flagged::new(tail, undirected);
        self.records.push(Record { tail, head_or_arc: head.into(), capacity });
    }

    /// Adds up to `limit` to the flow, and returns how much.
    pub fn solve(&mut self, ends: [u32; 2], limit: C, watcher: &mut impl Watcher) -> C {
        self.update(Some(ends));
        self.solver.settle(&mut ());
        self.solver.solve(ends, limit, watcher)
    }

    /// Which nodes a search from this side reaches from a node.
    pub fn reached(&mut self, side: Side, node: u32) -> Vec<bool> {
        self.update(None);
        self.solver.reached(side, node)
    }

    /// An edge, and whether its flow runs against the way it was added.
    #[inline]
    pub fn edge(&mut self, id: u32) -> (Edge<C>, bool) {
        if self.solver.is_unsettled || id >= self.placed {
            self.update(None);
            self.solver.settle(&mut ());
        }
        let (graph, record) = (&self.solver.graph, &self.records[id]);
        let (arc, capacity) = (graph.arcs[record.arc(graph)], record.capacity);
        let back =
            self.backs.get(&id).map_or(capacity, |&arc| graph.arcs[graph.locate(arc)].residual);
        let (tail, head) = (record.tail.number() as usize, arc.head as usize);
        let is_backwards = arc.residual > back;
        let (from, to) = if is_backwards { (head, tail) } else { (tail, head) };
        let flow = back.max(arc.residual) - back.min(arc.residual);
        (Edge { from, to, capacity, flow }, is_backwards)
    }

    /// Sets an edge's capacity, and its flow in the direction that it has now.
    pub fn set_edge(&mut self, id: u32, capacity: C, flow: C) {
        let is_backwards = self.edge(id).1;
        let (graph, record) = (&mut self.solver.graph, &mut self.records[id]);
        record.capacity = capacity;
        if record.tail.flag() && capacity > C::MAX - capacity {
            // The edge becomes two directed ones.
            let (tail, head) = (graph.arcs[record.arc(graph)].head, record.tail.number());
            record.tail = Flagged::new(head, false);
            self.backs.insert(id, graph.insert(Pair { tail, head, ahead: C::ZERO, back: C::ZERO }));
        }
        self.write(id, if is_backwards { [C::ZERO, flow] } else { [flow, C::ZERO] });
        self.solver.is_solved = false;
    }

    pub fn reset(&mut self) {
        let solver = &mut self.solver;
        (solver.is_warm, solver.is_solved, solver.is_unsettled, solver.closed) = Default::default();
        (0..self.placed).for_each(|id| self.write(id, [C::ZERO; 2]));
    }

    /// Writes the flow along an edge and the flow against it, of which one is zero.
    #[inline]
    fn write(&mut self, id: u32, [along, mut against]: [C; 2]) {
        let (graph, record) = (&mut self.solver.graph, &self.records[id]);
        let Pair { ahead, back, .. } = record.pair();
        if let Some(&arc) = self.backs.get(&id) {
            graph.write(graph.locate(arc), ahead - against, against);
            against = C::ZERO;
        }
        graph.write(record.arc(graph), ahead - along + against, back + along - against);
    }

    /// Brings new nodes and edges into the graph. A graph that is built now has `folded` terminals.
    #[inline(never)]
    fn update(&mut self, folded: Option<[u32; 2]>) {
        let (solver, records) = (&mut self.solver, &self.records);
        let waiting = replace(&mut self.placed, records.len())..records.len();
        if waiting.is_empty() && solver.graph.nodes() == self.nodes {
            return;
        }
        solver.settle(&mut ());
        solver.is_solved = false;
        let (pair, place) = (|id| records[id].pair(), |id, arc| records[id].head_or_arc.set(arc));
        if waiting.contains(&0) {
            solver.graph = Graph::build(self.nodes, folded, waiting.end, pair, place);
        } else {
            solver.graph.unfold();
            solver.graph.spans.fit(self.nodes, Span::default());
            waiting.for_each(|id| place(id, solver.graph.insert(pair(id))));
        }
    }
}
