//! Turns edges into arcs: the first ones together, and later ones singly.

use super::capacity::Capacity;
use super::flat::{Flat, NONE};
use super::graph::{Arc, Graph, Span, LIMIT};

/// How many edges ahead `build` fetches: enough to hide a cache miss, not enough to evict one.
const EDGE_LEAD: u32 = 16;

/// The two arcs of an edge before they have a place, with the room that each starts with.
#[derive(Clone, Copy)]
pub struct Pair<C> {
    pub tail: u32,
    pub head: u32,
    pub ahead: C,
    pub back: C,
}

impl<C: Capacity> Pair<C> {
    /// The room that the edge gives out of a node.
    #[inline]
    pub fn leaving(&self, node: u32) -> u128 {
        let ahead = if self.tail == node { self.ahead } else { C::ZERO };
        (if self.head == node { self.back } else { ahead }).to_u128()
    }
}

/// The edges that a graph is built from.
pub trait Pairs<C> {
    fn count(&self) -> usize;
    fn pair(&self, id: u32) -> Pair<C>;
    /// Hears which arc runs from an edge's tail to its head. The edge is not asked for again.
    fn place(&mut self, id: u32, arc: u32);
}

impl<C: Capacity> Graph<C> {
    /// Lays out each node's edges in their order, and after them its reverse arcs.
    ///
    /// Arcs that lead to a `folded` terminal go into no span, so that no search meets them;
    /// `terminals` accounts for their edges.
    pub fn build(nodes: u32, edges: &mut impl Pairs<C>, folded: Option<[u32; 2]>) -> Self {
        assert!(edges.count() < LIMIT as usize / 2, "too many edges");
        let [source, sink] = folded.unwrap_or([NONE; 2]);
        let is_folded = |node| node == source || node == sink;
        // Until the end, one node more owns the arcs that belong to no span.
        let owner = |tail, head| if is_folded(head) && !is_folded(tail) { nodes } else { tail };
        let spans = Self::measure_spans(nodes + 1, edges, owner);
        let packed = spans[nodes].end;
        let mut graph = Graph { spans, arcs: Flat::new(Arc::default(), packed), packed, folded };
        graph.place_arcs(edges, owner);
        graph.spans.pop();
        graph
    }

    fn measure_spans(
        nodes: u32,
        edges: &impl Pairs<C>,
        owner: impl Fn(u32, u32) -> u32,
    ) -> Flat<Span> {
        let mut spans = Flat::new(Span::default(), nodes);
        for id in 0..edges.count() as u32 {
            let Pair { tail, head, .. } = edges.pair(id);
            spans[owner(tail, head)].end += 1;
            spans[owner(head, tail)].end += 1;
        }
        let mut start = 0;
        for span in spans.iter_mut() {
            *span = Span { start, end: start + span.end };
            start = span.end;
        }
        spans
    }

    /// Fills each span from both ends.
    fn place_arcs(&mut self, edges: &mut impl Pairs<C>, owner: impl Fn(u32, u32) -> u32) {
        let (mut free, count) = (Flat::new(Span::default(), self.nodes()), edges.count() as u32);
        free.copy_from_slice(&self.spans);
        for id in 0..count {
            let soon = edges.pair((id + EDGE_LEAD).min(count - 1));
            self.arcs.fetch(free[soon.tail].start);
            self.arcs.fetch(free[soon.head].end.wrapping_sub(1));

            let pair = edges.pair(id);
            let [tail, head] = [owner(pair.tail, pair.head), owner(pair.head, pair.tail)];
            let arc = free[tail].start;
            free[tail].start += 1;
            free[head].end -= 1;
            self.join(pair, arc, free[head].end);
            edges.place(id, arc);
        }
    }

    /// Makes two slots the arcs of an edge.
    #[inline]
    fn join(&mut self, pair: Pair<C>, arc: u32, twin: u32) {
        self.arcs[arc] = Arc::new(pair.head, pair.ahead, twin, pair.back);
        self.arcs[twin] = Arc::new(pair.tail, pair.back, arc, pair.ahead);
    }

    /// Adds an edge to a graph that is not folded, in amortised constant time, and returns its arc.
    pub fn insert(&mut self, pair: Pair<C>) -> u32 {
        let (arc, twin) = (self.claim(pair.tail), self.claim(pair.head));
        // For a loop, the second claim may have moved the first slot.
        let arc = self.locate(arc);
        self.join(pair, arc, twin);
        arc
    }

    /// A new slot at the end of the node's span.
    fn claim(&mut self, node: u32) -> u32 {
        let degree = self.degree(node);
        if self.spans[node].start < self.packed || degree == 0 || degree.is_power_of_two() {
            self.move_span(node, (degree + 1).next_power_of_two());
        }
        self.spans[node].end += 1;
        self.spans[node].end - 1
    }

    /// Moves a span to new slots at the end of the array, and leaves forwarding addresses.
    fn move_span(&mut self, node: u32, slots: u32) {
        let start = self.arcs.len();
        assert!(slots < LIMIT - start, "too many edges");
        // A slot without an edge is its own twin.
        self.arcs.extend((start..start + slots).map(|slot| Arc::new(node, C::ZERO, slot, C::ZERO)));
        for (old, new) in self.span(node).zip(start..) {
            let arc = self.arcs[old];
            let back = self.arcs[arc.twin()].residual;
            self.join(
                Pair { tail: node, head: arc.head, ahead: arc.residual, back },
                new,
                arc.twin(),
            );
            self.arcs[old] = Arc::new(NONE, C::ZERO, new, C::ZERO);
        }
        self.spans[node] = Span { start, end: start + self.degree(node) };
    }

    /// Where an arc is now. A slot that it has left has no head, and names the next as its twin.
    #[inline]
    pub fn locate(&self, mut arc: u32) -> u32 {
        while self.arcs[arc].head == NONE {
            arc = self.arcs[arc].twin();
        }
        arc
    }
}
