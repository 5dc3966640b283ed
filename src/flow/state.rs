//! What a `Network` keeps between calls, and the hand-over from the memo search to pseudoflow.

use super::capacity::Capacity;
use super::graph::{Arc, Edge, Graph, FLAG};
use super::memo::Memo;
use super::preflow::Preflow;
use std::collections::BTreeMap;
use std::mem::take;

/// Whether the memo search may go on after `work` arc scans, on paths of `depth` arcs.
///
/// More passes let it finish more networks, and are lost time on the others. Long paths mean many
/// phases, so it gives those up at once. The floor keeps small networks with one engine.
pub fn on_budget(arcs: u32, work: u64, depth: u32) -> bool {
    work < 16384 || (work < 2 * arcs as u64 && depth < 16)
}

/// The graph, each edge's handle in it, and the engines' memory.
#[derive(Clone, Default)]
pub struct State<C> {
    /// Edges wait here until the graph is needed.
    pub pending: Vec<Arc<C>>,
    pub net: Graph<C>,
    handles: Vec<u32>,
    /// An undirected edge's residuals add up to twice its capacity. Where that would overflow, it
    /// becomes two directed edges, and this holds the handle of the opposite one.
    backs: BTreeMap<usize, u32>,
    memo: Memo<C>,
    /// After a hand-over, the excess that has yet to go back, and the source that it came from.
    surplus: Option<(Preflow<C>, u32)>,
    /// Whether a solve has run since the last reset, so that one long path may be all there is.
    pub warm: bool,
}

impl<C: Capacity> State<C> {
    /// Does the work that was put off: makes the flow a real flow, and pending edges arcs.
    pub fn prepare(&mut self, nodes: usize) -> &mut Self {
        let State { pending, net, handles, .. } = self;
        if let Some((mut rest, source)) = self.surplus.take() {
            rest.drain(net, source);
        }
        if handles.is_empty() && !pending.is_empty() {
            *net = Graph::build(nodes as u32, take(pending), |handle| handles.push(handle));
        }
        net.spans.0.resize(nodes, (0, 0));
        handles.extend(pending.drain(..).map(|edge| net.insert(edge)));
        self
    }

    /// Adds up to `limit` to the flow, and returns how much.
    pub fn solve(&mut self, ends: [u32; 2], limit: C, go_on: impl Fn(u64, u32, C) -> bool) -> C {
        self.warm = true;
        let (mut flow, done) = self.memo.run(&mut self.net, ends, limit, go_on);
        if !done {
            let mut rest = Preflow::new(&mut self.net, ends[0], limit - flow);
            flow += rest.drain(&mut self.net, ends[1]);
            self.surplus = Some((rest, ends[0]));
        }
        flow
    }

    /// An edge, and whether its flow runs against the way it was added.
    pub fn edge(&self, id: usize) -> (Edge<C>, bool) {
        let (edge, against) = self.net.edge(self.handles[id]);
        match self.backs.get(&id).map(|&handle| self.net.edge(handle).0) {
            Some(back) if back.flow > edge.flow => {
                (Edge { flow: back.flow - edge.flow, ..back }, true)
            }
            Some(back) => (Edge { flow: edge.flow - back.flow, ..edge }, false),
            None => (edge, against),
        }
    }

    /// Sets an edge's capacity, and its flow in the direction that it has now.
    pub fn set_edge(&mut self, id: usize, cap: C, flow: C) {
        let (Edge { from, to, .. }, against) = self.edge(id);
        let (tail, head, ahead, mut back) =
            if against { (from, to, C::ZERO, flow) } else { (to, from, flow, C::ZERO) };
        if self.handles[id] >= FLAG && cap > C::MAX - cap {
            let other = Arc::edge(tail as u32, head as u32, cap, false);
            self.backs.insert(id, self.net.insert(other));
            self.handles[id] -= FLAG;
        }
        if let Some(&other) = self.backs.get(&id) {
            self.net.set_edge(other, cap, take(&mut back), C::ZERO);
        }
        self.net.set_edge(self.handles[id], cap, ahead, back);
    }

    pub fn reset(&mut self) {
        (self.surplus, self.warm) = (None, false);
        for &handle in self.handles.iter().chain(self.backs.values()) {
            self.net.set_edge(handle, self.net.edge(handle).0.capacity, C::ZERO, C::ZERO);
        }
    }
}
