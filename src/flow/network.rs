//! The public calls: each checks its arguments, then works on the graph.

use super::capacity::Capacity;
use super::graph::{Arc, Edge, Graph, FLAG};
use super::paths::{decompose, Path};
use super::solver::{budget, Solver};
use std::cell::{Ref, RefCell};
use std::collections::BTreeMap;

/// A flow network, and the flow on it.
///
/// Below, n is the number of nodes and m of edges. Two jobs wait until a call needs them: laying
/// out the arcs, once, in O(n + m); and, after a solve that went to the second engine, returning
/// unused excess to the source, which costs about as much as that solve at most. Reading calls
/// may do either, so a `Network` is `Send` but not `Sync`.
///
/// ```
/// let mut network = memoflow::Network::<i64>::new(3);
/// let edge = network.add_edge(0, 1, 10);
/// network.add_edge(1, 2, 4);
/// assert_eq!(network.max_flow(0, 2), 4);
/// assert_eq!(network.flow(edge), 4);
/// assert_eq!(network.min_cut(0), [true, true, false]);
/// ```
#[derive(Clone, Debug, Default)]
pub struct Network<C> {
    nodes: usize,
    edges: usize,
    state: RefCell<State<C>>,
}

#[derive(Clone, Debug, Default)]
struct State<C> {
    // Edges collect here until the graph is first needed.
    pending: Vec<Arc<C>>,
    built: bool,
    graph: Graph<C>,
    handles: Vec<u32>,
    // An undirected edge's residuals add up to twice its capacity. Where that would overflow, it is
    // two directed edges, and this holds the handle of the opposite one.
    opposites: BTreeMap<usize, u32>,
    solver: Solver<C>,
}

impl<C: Capacity> State<C> {
    fn prepare(&mut self, nodes: usize) -> &mut Self {
        if !std::mem::replace(&mut self.built, true) {
            let (mut edges, handles) = (std::mem::take(&mut self.pending), &mut self.handles);
            let count = edges.len();
            for &id in self.opposites.keys() {
                edges.push(Arc::edge(edges[id].head, edges[id].twin(), edges[id].residual, false));
            }
            handles.reserve(edges.len());
            self.graph = Graph::build(nodes as u32, edges, |handle| handles.push(handle));
            self.opposites.values_mut().zip(handles.drain(count..)).for_each(|(to, new)| *to = new);
        }
        self.graph.spans.0.resize(nodes, (0, 0));
        self.solver.settle(&mut self.graph);
        self
    }

    fn edge(&self, id: usize) -> (Edge<C>, bool) {
        let (ahead, against) = self.graph.edge(self.handles[id]);
        match self.opposites.get(&id).map(|&handle| self.graph.edge(handle).0) {
            Some(back) if back.flow > ahead.flow => {
                (Edge { flow: back.flow - ahead.flow, ..back }, true)
            }
            Some(back) => (Edge { flow: ahead.flow - back.flow, ..ahead }, false),
            None => (ahead, against),
        }
    }

    fn set_edge(&mut self, id: usize, capacity: C, flow: C) {
        let (Edge { from, to, .. }, against) = self.edge(id);
        if self.handles[id] >= FLAG && capacity > C::MAX - capacity {
            let (tail, head) = if against { (from, to) } else { (to, from) };
            let opposite = self.graph.insert(Arc::edge(tail as u32, head as u32, capacity, false));
            self.opposites.insert(id, opposite);
            self.handles[id] -= FLAG;
        }
        match self.opposites.get(&id) {
            Some(&opposite) => {
                let (ahead, back) = if against { (C::ZERO, flow) } else { (flow, C::ZERO) };
                self.graph.set_edge(self.handles[id], capacity, ahead, false);
                self.graph.set_edge(opposite, capacity, back, false);
            }
            None => self.graph.set_edge(self.handles[id], capacity, flow, against),
        }
    }
}

impl<C: Capacity> Network<C> {
    /// A network with nodes `0..nodes` and no edges. O(1).
    ///
    /// # Panics
    /// If there are 2³¹ nodes or more.
    #[track_caller]
    pub fn new(nodes: usize) -> Self {
        assert!(nodes < FLAG as usize, "memoflow: too many nodes");
        Network { nodes, ..Default::default() }
    }

    /// Adds a node and returns its number. Amortised O(1).
    ///
    /// # Panics
    /// If that makes 2³¹ nodes.
    #[track_caller]
    pub fn add_node(&mut self) -> usize {
        assert!(self.nodes + 1 < FLAG as usize, "memoflow: too many nodes");
        self.nodes += 1;
        self.nodes - 1
    }

    /// Adds a directed edge and returns its id; ids count up from 0. Amortised O(1).
    ///
    /// Loops and parallel edges are fine, and any number of edges may have capacity `C::MAX`.
    ///
    /// # Panics
    /// If a node is out of range, the capacity is negative, or the arcs outgrow 2³¹ slots.
    #[inline]
    #[track_caller]
    pub fn add_edge(&mut self, from: usize, to: usize, capacity: C) -> usize {
        self.add(from, to, capacity, false)
    }

    /// Adds an edge that carries flow either way, and returns its id. Amortised O(log m).
    ///
    /// # Panics
    /// As [`add_edge`](Self::add_edge) does.
    #[inline]
    #[track_caller]
    pub fn add_undirected_edge(&mut self, from: usize, to: usize, capacity: C) -> usize {
        self.add(from, to, capacity, true)
    }

    /// Raises the flow from `source` to `sink` to its maximum, and returns what this call added.
    ///
    /// It works on the residual network, so it continues from the flow in place, also with other
    /// terminals. O(n²m) at worst, and usually a few passes over the edges.
    ///
    /// # Panics
    /// If a node is out of range, the source is the sink, or the answer does not fit `C`.
    ///
    /// ```
    /// let mut network = memoflow::Network::<u32>::new(3);
    /// network.add_edge(0, 1, u32::MAX);
    /// network.add_edge(0, 1, u32::MAX);
    /// network.add_edge(1, 2, 7);
    /// assert_eq!(network.max_flow(0, 2), 7);
    /// network.add_edge(1, 2, 5);
    /// assert_eq!(network.max_flow(0, 2), 5);
    /// ```
    #[track_caller]
    pub fn max_flow(&mut self, source: usize, sink: usize) -> C {
        let value = self.max_flow_up_to(source, sink, C::MAX);
        let fits = value < C::MAX || !self.min_cut(source)[sink];
        assert!(fits, "memoflow: overflow: the maximum flow does not fit the capacity type");
        value
    }

    /// Like `max_flow`, but adds at most `limit`. O(n²m).
    ///
    /// # Panics
    /// If a node is out of range, the source is the sink, or the limit is negative.
    #[track_caller]
    pub fn max_flow_up_to(&mut self, source: usize, sink: usize, limit: C) -> C {
        let terminals = self.terminals(source, sink);
        assert!(limit >= C::ZERO, "memoflow: the limit {} is negative", limit);
        let State { graph, solver, .. } = self.state.get_mut().prepare(self.nodes);
        solver.solve(graph, terminals, limit, budget(graph), |_| true)
    }

    /// The flow on an edge; `edge` tells which way it runs on an undirected one. O(log m).
    ///
    /// # Panics
    /// If there is no such edge.
    #[track_caller]
    pub fn flow(&self, id: usize) -> C {
        self.edge(id).flow
    }

    /// An edge's ends, capacity and flow. O(log m).
    ///
    /// # Panics
    /// If there is no such edge.
    #[track_caller]
    pub fn edge(&self, id: usize) -> Edge<C> {
        assert!(id < self.edges, "memoflow: edge {} is out of range 0..{}", id, self.edges);
        self.prepared().edge(id).0
    }

    /// Every edge, in the order of their ids. O(m log m) at worst.
    pub fn edges(&self) -> Vec<Edge<C>> {
        (0..self.edges).map(|id| self.edge(id)).collect()
    }

    /// Which nodes `source` still reaches: after `max_flow`, the smallest side of a minimum cut.
    ///
    /// O(n + m).
    ///
    /// # Panics
    /// If the node is out of range.
    #[track_caller]
    pub fn min_cut(&self, source: usize) -> Vec<bool> {
        self.prepared().graph.reachable(self.node(source))
    }

    /// The flow from `source` to `sink` as at most m simple paths, without its cycles. O(nm).
    ///
    /// The amounts add up to the value if all the flow was sent between these two terminals.
    ///
    /// # Panics
    /// If a node is out of range or the source is the sink.
    ///
    /// ```
    /// let mut network = memoflow::Network::<i32>::new(3);
    /// network.add_edge(0, 1, 2);
    /// network.add_undirected_edge(2, 1, 9);
    /// network.max_flow(0, 2);
    /// assert_eq!(network.paths(0, 2), [memoflow::Path { amount: 2, nodes: vec![0, 1, 2] }]);
    /// ```
    #[track_caller]
    pub fn paths(&self, source: usize, sink: usize) -> Vec<Path<C>> {
        let edges = (0..self.edges).map(|id| self.edge(id));
        decompose(self.nodes as u32, edges, self.terminals(source, sink)).collect()
    }

    /// Changes an edge's capacity and keeps its flow. Amortised O(log m).
    ///
    /// # Panics
    /// If there is no such edge, or the capacity is negative or below the edge's flow.
    #[track_caller]
    pub fn set_capacity(&mut self, id: usize, capacity: C) {
        self.change_edge(id, capacity, self.flow(id));
    }

    /// Sets an edge's capacity and flow, and touches no other edge. Amortised O(log m).
    ///
    /// On an undirected edge the flow runs the way that [`edge`](Self::edge) gave before the call.
    ///
    /// # Panics
    /// If there is no such edge, either number is negative, or the capacity is below the flow.
    #[track_caller]
    pub fn change_edge(&mut self, id: usize, capacity: C, flow: C) {
        self.edge(id);
        assert!(capacity >= C::ZERO, "memoflow: the capacity {} is negative", capacity);
        assert!(flow >= C::ZERO, "memoflow: the flow {} is negative", flow);
        assert!(flow <= capacity, "memoflow: the capacity {} is below the flow {}", capacity, flow);
        self.state.get_mut().set_edge(id, capacity, flow);
    }

    /// Sets every flow to zero, and keeps the edges. O(m log m) at worst.
    pub fn reset(&mut self) {
        let State { graph, handles, opposites, solver, built, .. } = self.state.get_mut();
        solver.surplus = None;
        for &handle in handles.iter().chain(opposites.values()).filter(|_| *built) {
            graph.set_edge(handle, graph.edge(handle).0.capacity, C::ZERO, false);
        }
    }

    #[inline(always)]
    #[track_caller]
    fn add(&mut self, from: usize, to: usize, capacity: C, undirected: bool) -> usize {
        assert!(capacity >= C::ZERO, "memoflow: the capacity {} is negative", capacity);
        let split = undirected && capacity > C::MAX - capacity;
        let edge = Arc::edge(self.node(from), self.node(to), capacity, undirected && !split);
        let (id, state) = (self.edges, self.state.get_mut());
        if state.built {
            state.prepare(self.nodes);
            state.handles.push(state.graph.insert(Arc::edge(
                edge.twin(),
                edge.head,
                C::ZERO,
                undirected,
            )));
            state.set_edge(id, capacity, C::ZERO);
        } else {
            state.pending.push(edge);
            if split {
                state.opposites.insert(id, 0);
            }
        }
        self.edges += 1;
        id
    }

    fn prepared(&self) -> Ref<'_, State<C>> {
        self.state.borrow_mut().prepare(self.nodes);
        self.state.borrow()
    }

    #[inline(always)]
    #[track_caller]
    fn node(&self, node: usize) -> u32 {
        assert!(node < self.nodes, "memoflow: node {} is out of range 0..{}", node, self.nodes);
        node as u32
    }

    #[track_caller]
    fn terminals(&self, source: usize, sink: usize) -> [u32; 2] {
        let terminals = [self.node(source), self.node(sink)];
        assert!(source != sink, "memoflow: the source and the sink are the same node, {}", sink);
        terminals
    }
}
