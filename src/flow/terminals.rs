//! Where flow may start and end.
//!
//! The engines know no source or sink, only *roots*: nodes with a supply, and nodes with a demand.
//! Each terminal is either the one root of its side, or it is *folded*: its edges have become the
//! supplies or demands of their other ends, and are written only when the flow is read.

use super::capacity::Capacity;
use super::flat::Flat;
use super::graph::Graph;
use super::side::{Side, SIDES};

#[derive(Clone, Default)]
pub struct Terminals<C> {
    /// What each node can still supply, and what it can still take. No node has both.
    pub left: [Flat<C>; 2],
    /// Every node that has some of that, and perhaps some that have run out.
    pub roots: [Vec<u32>; 2],
    /// The flow that has arrived.
    pub sent: C,
}

impl<C: Capacity> Terminals<C> {
    /// Makes two nodes the only roots, in time that depends only on the former roots.
    pub fn restart(&mut self, nodes: u32, ends: [u32; 2], limit: C) {
        for side in SIDES {
            self.left[side].fit(nodes, C::ZERO);
            for root in self.roots[side].drain(..) {
                self.left[side][root] = C::ZERO;
            }
            self.left[side][ends[side]] = limit;
            self.roots[side].push(ends[side]);
        }
        self.sent = C::ZERO;
    }

    /// The given supplies and demands, less what a node can take of its own supply.
    pub fn new(mut left: [Flat<C>; 2]) -> Self {
        let (mut roots, mut sent) = ([Vec::new(), Vec::new()], C::ZERO);
        for node in 0..left[Side::Source].len() {
            let own = left[Side::Source][node].min(left[Side::Sink][node]);
            sent += own;
            for side in SIDES {
                left[side][node] -= own;
                if left[side][node] > C::ZERO {
                    roots[side].push(node);
                }
            }
        }
        Terminals { left, roots, sent }
    }

    /// The roots of a folded graph, whose supplies must add up to no more than `C::MAX`.
    pub fn fold(graph: &Graph<C>, ends: [u32; 2]) -> Self {
        let mut left = SIDES.map(|side| graph.room_at(ends[side], side));
        // An edge between the terminals is a supply at the sink, which takes it itself.
        let [source, sink] = ends;
        left[Side::Sink][sink] = left[Side::Source][sink];
        left[Side::Sink][source] = C::ZERO;
        Self::new(left)
    }

    /// Writes to the edges of the folded terminals what the roots have used up.
    pub fn unfold(&self, graph: &mut Graph<C>, ends: [u32; 2]) {
        for side in SIDES {
            let mut room = graph.room_at(ends[side], side);
            for at in graph.span(ends[side]) {
                let (node, arc) = (graph.arcs[at].head, graph.carrier(at, side));
                let flow = graph.arcs[arc].residual.min(room[node] - self.left[side][node]);
                room[node] -= flow;
                graph.push(arc, flow);
            }
        }
    }

    /// Counts as much of some flow as a root can take, or give, as arrived, and returns that.
    #[inline]
    pub fn deliver(&mut self, root: u32, side: Side, flow: C) -> C {
        let flow = flow.min(self.left[side][root]);
        self.left[side][root] -= flow;
        self.sent += flow;
        flow
    }

    /// Forgets the roots that have run out.
    pub fn prune(&mut self) {
        for (roots, left) in self.roots.iter_mut().zip(&self.left) {
            roots.retain(|&root| left[root] > C::ZERO);
        }
    }
}

impl<C: Capacity> Graph<C> {
    /// For each other node, what its edges with a terminal can carry, up to `C::MAX`.
    pub fn room_at(&self, terminal: u32, side: Side) -> Flat<C> {
        let mut room = Flat::new(C::ZERO, self.nodes());
        for at in self.span(terminal) {
            let node = self.arcs[at].head;
            let more = self.arcs[self.carrier(at, side)].residual.min(C::MAX - room[node]);
            room[node] += more;
        }
        room[terminal] = C::ZERO;
        room
    }
}
