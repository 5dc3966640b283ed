//! Where flow may start and end.
//!
//! The engines know no source or sink, only *roots*: nodes with a supply, and nodes with a demand.
//! Each terminal is either the one root of its side, or it is *folded*: its edges have become the
//! supplies or demands of their other ends, and are written only when the flow is read.

use super::capacity::Capacity;
use super::flat::Flat;
use super::graph::Graph;
use super::side::{Side, Sink, Source, SIDES};

impl<C: Capacity> Graph<C> {
    /// Makes the terminals the only roots, in time that depends only on the former roots.
    pub fn root_at(&mut self, ends: [u32; 2], limit: C) {
        for side in SIDES {
            let (left, roots) = (&mut self.left[side], &mut self.roots[side]);
            left.fit(self.spans.len(), C::ZERO);
            roots.drain(..).for_each(|root| left[root] = C::ZERO);
            roots.push(ends[side]);
            left[ends[side]] = limit;
        }
    }

    /// Makes the edges of the folded terminals supplies and demands. The supplies must fit `C`.
    pub fn fold(&mut self, [source, sink]: [u32; 2]) {
        self.left = [self.room_at(source, Source), self.room_at(sink, Sink)];
        // An edge between the terminals is a supply at the sink, which takes it itself.
        self.left[Sink][sink] = self.left[Source][sink];
        self.left[Sink][source] = C::ZERO;
        self.find_roots();
    }

    /// Writes to the edges of a folded terminal what the roots have used up.
    pub fn write_folded(&mut self, terminal: u32, side: Side) {
        let mut room = self.room_at(terminal, side);
        for at in self.span(terminal) {
            let (node, arc) = (self.arcs[at].head, self.carrier(at, side));
            let flow = self.arcs[arc].residual.min(room[node] - self.left[side][node]);
            room[node] -= flow;
            self.push(arc, flow);
        }
    }

    /// For each other node, what its edges with a terminal can carry, up to `C::MAX`.
    pub fn room_at(&self, terminal: u32, side: Side) -> Flat<C> {
        let mut room = Flat::new(C::ZERO, self.nodes());
        for at in self.span(terminal) {
            let node = &mut room[self.arcs[at].head];
            *node += self.arcs[self.carrier(at, side)].residual.min(C::MAX - *node);
        }
        room[terminal] = C::ZERO;
        room
    }

    /// Lets each node meet its demand from its own supply, and lists those with some left.
    pub fn find_roots(&mut self) {
        self.roots = Default::default();
        for node in 0..self.nodes() {
            let own = self.deliver(node, Sink, self.left[Source][node]);
            self.left[Source][node] -= own;
            for side in SIDES {
                if self.left[side][node] > C::ZERO {
                    self.roots[side].push(node);
                }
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

    /// Forgets the roots that have run out, and counts the rest.
    pub fn prune(&mut self) -> u64 {
        for (roots, left) in self.roots.iter_mut().zip(&self.left) {
            roots.retain(|&root| left[root] > C::ZERO);
        }
        (self.roots[Source].len() + self.roots[Sink].len()) as u64
    }
}
