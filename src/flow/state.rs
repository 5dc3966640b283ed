//! What a `Network` keeps between calls, and the hand-over from the memo search to pseudoflow.

use super::capacity::Capacity;
use super::flat::reserve;
use super::graph::{Arc, Edge, Graph};
use super::memo::Memo;
use super::preflow::Preflow;
use std::collections::BTreeMap;
use std::mem::{replace, take};

/// Whether the memo search may go on after `work` arc scans, on levels of this `depth`.
///
/// More passes let it finish more networks, and are lost time on the others. Long paths mean many
/// phases, so it gives those up at once. The floor keeps small networks with one engine.
pub fn on_budget(pass: u64, work: u64, depth: u32) -> bool {
    work < 16384.max(if depth < 16 { 2 * pass } else { 0 })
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
    warm: bool,
}

impl<C: Capacity> State<C> {
    /// Does the work that was put off: makes the flow a real flow, and pending edges arcs.
    pub fn prepare(&mut self, nodes: u32) {
        let Self { pending, net, handles, .. } = self;
        if let Some((mut rest, source)) = self.surplus.take() {
            rest.drain(net, source);
        }
        if handles.is_empty() && !pending.is_empty() {
            reserve(pending.len(), handles);
            *net = Graph::build(nodes, take(pending), |handle| handles.push(handle));
        }
        net.spans.fit(nodes, (0, 0));
        handles.extend(pending.drain(..).map(|edge| net.insert(edge)));
    }

    /// Adds up to `limit` to the flow, and returns how much.
    ///
    /// `go_on` is `on_budget`, except in tests.
    pub fn solve(&mut self, ends: [u32; 2], limit: C, go_on: impl Fn(u64, u64, u32) -> bool) -> C {
        let (pass, cold, net) = (self.net.pass(), !replace(&mut self.warm, true), &mut self.net);
        let ok = |work, depth, _| go_on(pass, work, depth * cold as u32);
        let (mut flow, done) = self.memo.run(net, ends, limit, ok);
        if !done {
            let mut rest = Preflow::new(net, ends[0], limit - flow);
            flow += rest.drain(net, ends[1]);
            self.surplus = Some((rest, ends[0]));
        }
        flow
    }

    /// An edge, and whether its flow runs against the way it was added.
    pub fn edge(&self, id: usize) -> (Edge<C>, bool) {
        let (edge @ Edge { from, to, flow, .. }, back) = self.net.edge(self.handles[id]);
        let back = self.backs.get(&id).map_or(back, |&other| self.net.edge(other).0.flow);
        if back > flow {
            return (Edge { from: to, to: from, flow: back - flow, ..edge }, true);
        }
        (Edge { flow: flow - back, ..edge }, false)
    }

    /// Sets an edge's capacity, and its flow in the direction that it has now.
    pub fn set_edge(&mut self, id: usize, cap: C, flow: C) {
        let (ahead, mut back) = if self.edge(id).1 { (C::ZERO, flow) } else { (flow, C::ZERO) };
        if self.handles[id] % 2 == 1 && cap > C::MAX - cap {
            let Edge { from, to, .. } = self.net.edge(self.handles[id]).0;
            self.backs.insert(id, self.net.insert(Arc::new(to as u32, from as u32, cap, false)));
            self.handles[id] -= 1;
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
