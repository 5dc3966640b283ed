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
    /// Turns edges into arcs in the same memory, and reports each edge's handle in order.
    ///
    /// Fresh memory costs more than an extra pass, so the edges are sorted through the upper half
    /// of their own array.
    pub fn build(nodes: u32, edges: Vec<Arc<C>>, mut handle: impl FnMut(u32)) -> Self {
        assert!(edges.len() < 1 << 30, "too many edges");
        let (mut spans, mut arcs) = (Flat::new((0, 0), nodes), Flat(edges));
        let count = arcs.len();
        for edge in &arcs.0 {
            spans[edge.twin()].0 += 1;
            spans[edge.head].1 += 1;
        }
        // Group the edges by tail in the upper half. Meanwhile a span holds its group's next slot,
        // and how far the group will move down to leave room for the reverse arcs.
        let (mut next, mut shift) = (count, count);
        for span in &mut spans.0 {
            let (out, into) = replace(span, (next, shift));
            (next, shift) = (next + out, shift - into);
        }
        arcs.fit(2 * count, Arc::default());
        for at in 0..count {
            arcs.fetch(spans[arcs[(at + LEAD).min(count - 1)].twin()].0);
            let edge = arcs[at];
            let (next, shift) = &mut spans[edge.twin()];
            // Until it is paired, an arc's twin is its own final slot, so its link is its handle.
            let link = 2 * (*next - *shift) + edge.link % 2;
            arcs[*next] = Arc { link, ..edge };
            *next += 1;
            handle(link);
        }
        // Move the arcs down. None lands on one that has yet to move.
        for at in count..2 * count {
            let arc = arcs[at];
            arcs[arc.twin()] = arc;
        }
        next = count;
        for span in &mut spans.0 {
            let (end, shift) = *span;
            (*span, next) = ((next - shift, end - shift), end);
        }
        // Append each of those arcs' twin to its head's span, and fetch slots that will follow.
        let mut net = Self { spans, arcs, packed: 2 * count };
        for node in 0..nodes {
            for arc in net.span(node) {
                let edge = net.arcs[arc];
                if edge.twin() != arc {
                    break;
                }
                let twin = net.append(edge.head);
                net.arcs.fetch(twin + 5);
                net.arcs.fetch(net.spans[net.arcs[(arc + LEAD).min(2 * count - 1)].head].1);
                net.pair(node, edge, arc, twin);
            }
        }
        net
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

    /// The slot after the node's span, which becomes a part of it.
    #[inline]
    fn append(&mut self, node: u32) -> u32 {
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
        self.append(node)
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
