//! What a `Network` keeps between calls, in one integer type.
//!
//! The first solve lays the graph out with its terminals folded. That graph serves for reading the
//! answer, and for solving again after a reset. Any other use lays it out once more, unfolded.

use super::capacity::Capacity;
use super::edges::{Edge, Moving, Record};
use super::flat::{reserve, Flat};
use super::graph::{Flagged, Graph, LIMIT};
use super::layout::Pair;
use super::side::Side;
use super::solver::Solver;
use super::watch::Watcher;
use std::collections::BTreeMap;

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
    /// The same state in a type that holds at least as much.
    pub fn widen<T: Capacity>(mut self) -> State<T> {
        self.solver.settle(&mut ());
        let mut records = Flat::new(Record::default(), self.records.len());
        for (wide, &Record { tail, head_or_arc, capacity }) in
            records.iter_mut().zip(self.records.iter())
        {
            *wide = Record { tail, head_or_arc, capacity: capacity.cast() };
        }
        let solver = Solver::new(self.solver.graph.widen());
        State { nodes: self.nodes, records, placed: self.placed, backs: self.backs, solver }
    }

    /// Adds an edge. Twice the capacity of an undirected edge must fit `C`.
    #[inline]
    pub fn add(&mut self, tail: u32, head: u32, capacity: C, undirected: bool) {
        assert!(self.records.len() < LIMIT / 2, "too many edges");
        reserve(1, &mut self.records);
        self.records.push(Record {
            tail: Flagged::new(tail, undirected),
            head_or_arc: head,
            capacity,
        });
    }

    /// No more than this can be added to the flow. Unless the graph is unfolded, it is the supply.
    pub fn bound(&mut self, ends: [u32; 2]) -> u128 {
        if self.placed == 0 {
            return self
                .records
                .iter()
                .map(|record| record.pair().leaving(ends[Side::Source]))
                .fold(0, u128::saturating_add);
        }
        self.place_edges();
        if self.solver.is_warm || self.solver.graph.folded != Some(ends) {
            self.unfold();
        }
        let graph = &self.solver.graph;
        let is_cheaper = graph.degree(ends[Side::Sink]) < graph.degree(ends[Side::Source]);
        let side = if is_cheaper && graph.folded.is_none() { Side::Sink } else { Side::Source };
        let room = graph.span(ends[side]).map(|arc| graph.arcs[graph.carrier(arc, side)].residual);
        room.map(C::to_u128).fold(0, u128::saturating_add)
    }

    /// Adds up to `limit` to the flow, and returns how much. `bound` has just been asked for.
    pub fn solve(
        &mut self,
        ends: [u32; 2],
        bound: u128,
        limit: C,
        watcher: &mut impl Watcher,
    ) -> C {
        let can_fold = bound <= limit.to_u128() && bound < C::MAX.to_u128();
        if self.placed == 0 {
            self.lay_out(can_fold.then_some(ends));
        } else if !can_fold {
            self.unfold();
        }
        self.solver.solve(ends, limit, watcher)
    }

    /// Which nodes a search from this side reaches from a node.
    pub fn reached(&mut self, side: Side, node: u32) -> Vec<bool> {
        if self.is_behind() {
            self.place_edges();
        }
        if !self.solver.knows_cut(side, node) {
            self.unfold();
        }
        self.solver.reached(side, node)
    }

    /// An edge, and whether its flow runs against the way it was added.
    #[inline]
    pub fn edge(&mut self, id: u32) -> (Edge<C>, bool) {
        if self.solver.is_unsettled || id >= self.placed {
            self.place_edges();
        }
        let (graph, Record { tail, head_or_arc, capacity }) =
            (&self.solver.graph, self.records[id]);
        let arc = graph.arcs[graph.locate(head_or_arc)];
        let back =
            self.backs.get(&id).map_or(capacity, |&arc| graph.arcs[graph.locate(arc)].residual);
        let (from, to) = (tail.number() as usize, arc.head as usize);
        if arc.residual > back {
            (Edge { from: to, to: from, capacity, flow: arc.residual - back }, true)
        } else {
            (Edge { from, to, capacity, flow: back - arc.residual }, false)
        }
    }

    /// Sets an edge's capacity, and its flow in the direction that it has now.
    pub fn set_edge(&mut self, id: u32, capacity: C, flow: C) {
        let is_backwards = self.edge(id).1;
        self.records[id].capacity = capacity;
        if self.records[id].is_undirected() && capacity > C::MAX - capacity {
            self.split(id);
        }
        self.write(id, if is_backwards { [C::ZERO, flow] } else { [flow, C::ZERO] });
        self.solver.is_solved = false;
    }

    pub fn reset(&mut self) {
        self.solver.reset();
        (0..self.placed).for_each(|id| self.write(id, [C::ZERO; 2]));
    }

    /// Makes an undirected edge two directed ones, which have yet to be written.
    fn split(&mut self, id: u32) {
        self.unfold();
        let (graph, record) = (&mut self.solver.graph, &mut self.records[id]);
        let (tail, head) =
            (graph.arcs[graph.locate(record.head_or_arc)].head, record.tail.number());
        record.tail = Flagged::new(head, false);
        self.backs.insert(id, graph.insert(Pair { tail, head, ahead: C::ZERO, back: C::ZERO }));
    }

    /// Writes the flow along an edge and the flow against it, of which one is zero.
    #[inline]
    fn write(&mut self, id: u32, [along, mut against]: [C; 2]) {
        let (graph, record) = (&mut self.solver.graph, self.records[id]);
        if let Some(&arc) = self.backs.get(&id) {
            graph.write(graph.locate(arc), record.capacity - against, against);
            against = C::ZERO;
        }
        let (ahead, back) = (record.capacity - along + against, record.back() + along - against);
        graph.write(graph.locate(record.head_or_arc), ahead, back);
    }

    fn is_behind(&self) -> bool {
        self.placed < self.records.len() || self.solver.graph.nodes() < self.nodes
    }

    /// Makes the flow a real flow, and brings the graph up to date.
    #[inline(never)]
    fn place_edges(&mut self) {
        self.solver.settle(&mut ());
        if !self.is_behind() {
            return;
        } else if self.placed == 0 || self.solver.graph.folded.is_some() {
            return self.lay_out(None);
        }
        self.solver.is_solved = false;
        self.solver.graph.spans.fit(self.nodes, Default::default());
        for id in std::mem::replace(&mut self.placed, self.records.len())..self.placed {
            self.records[id].head_or_arc = self.solver.graph.insert(self.records[id].pair());
        }
    }

    fn unfold(&mut self) {
        self.solver.settle(&mut ());
        if self.solver.graph.folded.is_some() {
            self.lay_out(None);
        }
    }

    fn lay_out(&mut self, folded: Option<[u32; 2]>) {
        let mut edges =
            Moving { records: &mut self.records, placed: self.placed, old: &self.solver.graph };
        self.solver.graph = Graph::build(self.nodes, &mut edges, folded);
        (self.placed, self.solver.is_solved) = (self.records.len(), false);
    }
}
