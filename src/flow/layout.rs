//! Turns edges into arcs, the first ones together and later ones singly, and finds them again.
//!
//! An edge is known by its handle: its forward arc, above a bit that says whether it is undirected.

use super::capacity::Capacity;
use super::flat::{Flat, NONE};
use super::graph::{Arc, Edge, Graph, AHEAD, LIMIT};
use std::mem::replace;

/// How many edges ahead `build` fetches: enough to hide a cache miss, not enough to evict one.
const LEAD: u32 = 32;

impl<C: Capacity> Graph<C> {
    /// Turns edges into arcs in the same memory, and reports each edge's id and handle, last first.
    ///
    /// Fresh memory costs more than an extra pass. Where nearly all edges have their slots above
    /// them, one pass from the last edge down fills those directly. Otherwise that pass sorts the
    /// edges by tail into the upper half of their array, for `spread`.
    pub fn build(nodes: u32, edges: Vec<Arc<C>>, mut handle: impl FnMut(u32, u32)) -> Self {
        assert!(edges.len() < 1 << 30, "too many edges");
        let count = edges.len() as u32;
        let mut net =
            Self { spans: Flat::new((0, 0), nodes), arcs: Flat(edges), packed: 2 * count };
        for edge in &net.arcs.0 {
            net.spans[edge.twin()].0 += 1;
            net.spans[edge.head].1 += 1;
        }
        // A span starts empty, and grows down for edges and up for reverse arcs. For sorting, its
        // end is instead how far above their slots its edges go.
        let (mut end, mut lift, mut late) = (0, count, vec![]);
        for span in &mut net.spans.0 {
            let (out, into) = *span;
            (*span, end, lift) = ((end + out, lift), end + out + into, lift - into);
        }
        // If a node's last edge lies no higher than its slot, neither do the others. The first few
        // edges are let off, since hardly any reverse arcs come before their slots to raise them.
        let fits = |at| at < net.spans[net.arcs[at].twin().min(net.arcs[at].head)].0;
        let direct = (count / 16..count).all(fits);
        if direct {
            for span in &mut net.spans.0 {
                span.1 = span.0;
            }
        }
        net.arcs.fit(end, Arc::default());
        for at in (0..count).rev() {
            let (edge, soon) = (net.arcs[at], net.arcs[at.saturating_sub(LEAD)]);
            net.spans[edge.twin()].0 -= 1;
            let (arc, lift) = net.spans[edge.twin()];
            let link = 2 * arc + edge.link % 2;
            handle(at, link);
            if direct {
                let twin = net.append(edge.head, soon.head);
                // An edge waits if it would overwrite one that is still unread.
                if arc.min(twin) < at {
                    late.push((edge, arc, twin));
                } else {
                    net.pair(edge.twin(), edge, arc, twin);
                }
            } else {
                let soon = net.spans[soon.twin()];
                net.arcs.fetch(soon.0 + soon.1 - 1);
                net.arcs[arc + lift] = Arc { link, ..edge };
            }
        }
        for (edge, arc, twin) in late {
            net.pair(edge.twin(), edge, arc, twin);
        }
        if !direct {
            net.spread(end);
        }
        net
    }

    /// Moves sorted edges down to their slots, and gives them reverse arcs in the order of the tails.
    ///
    /// Until it is paired, an arc's twin is its own slot.
    fn spread(&mut self, mut end: u32) {
        // None lands on one that has yet to move.
        for at in end / 2..end {
            let arc = self.arcs[at];
            self.arcs[arc.twin()] = arc;
        }
        // A group ended where the next one began, and its span now ends that far down.
        for span in self.spans.0.iter_mut().rev() {
            span.1 = replace(&mut end, span.0 + span.1) - span.1;
        }
        for node in 0..self.spans.len() {
            for arc in self.span(node) {
                let edge = self.arcs[arc];
                if edge.twin() != arc {
                    break;
                }
                let twin =
                    self.append(edge.head, self.arcs[(arc + LEAD).min(self.packed - 1)].head);
                self.pair(node, edge, arc, twin);
            }
        }
    }

    /// Adds an edge to a built graph in amortised constant time, and returns its handle.
    pub fn insert(&mut self, edge: Arc<C>) -> u32 {
        let (arc, twin) = (self.claim(edge.twin()), self.claim(edge.head));
        // For a loop, the second claim may have moved the first slot.
        self.pair(edge.twin(), edge, self.locate(2 * arc)[0], twin);
        2 * arc + edge.link % 2
    }

    /// Makes two slots the arcs of an edge without flow.
    #[inline]
    fn pair(&mut self, tail: u32, edge: Arc<C>, arc: u32, twin: u32) {
        (self.arcs[arc].head, self.arcs[twin].head) = (edge.head, tail);
        let back = if edge.link % 2 == 1 { edge.residual } else { C::ZERO };
        self.write(arc, edge.residual, twin, back);
    }

    /// Adds a slot to the end of the node's span, and fetches the one for a node that comes `soon`.
    #[inline]
    fn append(&mut self, node: u32, soon: u32) -> u32 {
        self.arcs.fetch(self.spans[soon].1);
        self.spans[node].1 += 1;
        self.spans[node].1 - 1
    }

    /// A new slot in the node's span. A full span moves, and leaves forwarding addresses.
    fn claim(&mut self, node: u32) -> u32 {
        let (len, start) = (self.degree(node), self.arcs.len());
        if self.spans[node].0 < self.packed || len.count_ones() < 2 {
            let end = start + (len + 1).next_power_of_two();
            assert!(end < LIMIT, "too many edges");
            // A slot without an edge is its own twin.
            self.arcs.0.extend((start..end).map(|slot| Arc::new(slot, 0, C::ZERO, false)));
            for (old, new) in self.span(node).zip(start..) {
                let arc = self.arcs[old];
                self.arcs[new] = arc;
                self.arcs[arc.twin()].link = 2 * new + arc.is_open(AHEAD) as u32;
                self.arcs[old] = Arc { head: NONE, link: new, ..arc };
            }
            self.spans[node] = (start, start + len);
        }
        self.append(node, node)
    }

    /// Where a handle's two arcs are now.
    fn locate(&self, handle: u32) -> [u32; 2] {
        let mut arc = handle / 2;
        while self.arcs[arc].head == NONE {
            arc = self.arcs[arc].link;
        }
        [arc, self.arcs[arc].twin()]
    }

    /// An edge the way it was added, and its flow the other way. One of the two flows is zero.
    pub fn edge(&self, handle: u32) -> (Edge<C>, C) {
        let [(to, ahead), (from, back)] =
            self.locate(handle).map(|at| (self.arcs[at].head as usize, self.arcs[at].residual));
        let capacity = (ahead + back).share(1 + handle % 2);
        let left = capacity.min(ahead);
        (Edge { from, to, capacity, flow: capacity - left }, ahead - left)
    }

    /// Sets an edge's capacity and its flow in each direction. A directed edge has none `back`.
    pub fn set_edge(&mut self, handle: u32, cap: C, ahead: C, back: C) {
        let [arc, twin] = self.locate(handle);
        let base = if handle % 2 == 1 { cap - back } else { C::ZERO };
        self.write(arc, cap - ahead + back, twin, base + ahead);
    }
}
