//! Turns edges into arcs: the first ones together, and later ones singly.

use super::capacity::Capacity;
use super::flat::{prepare_heap, Flat, NONE};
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

impl Span {
    /// Gives up the first slot.
    #[inline]
    fn shift(&mut self) -> u32 {
        self.start += 1;
        self.start - 1
    }

    /// Gives up the last slot.
    #[inline]
    fn pop(&mut self) -> u32 {
        self.end -= 1;
        self.end
    }
}

impl<C: Capacity> Graph<C> {
    /// Lays out each node's edges in their order, and after them its reverse arcs.
    ///
    /// `place` hears each edge's number and its arc, and after that the edge is not asked for again.
    /// Arcs that lead to a `folded` terminal are hidden just beyond their span, so no search meets them.
    pub fn build(
        nodes: u32,
        folded: Option<[u32; 2]>,
        edges: u32,
        pair: impl Fn(u32) -> Pair<C>,
        mut place: impl FnMut(u32, u32),
    ) -> Self {
        prepare_heap(nodes);
        let [source, sink] = folded.unwrap_or([NONE; 2]);
        let is_folded = |node| node == source || node == sink;
        let is_hidden = |tail, head| is_folded(head) && !is_folded(tail);
        let mut graph = Graph { folded, ..Self::default() };
        let mut free = graph.make_spans(nodes, (0..edges).map(&pair), is_hidden);
        for id in 0..edges {
            let soon = pair((id + EDGE_LEAD).min(edges - 1));
            graph.arcs.fetch(free[soon.tail].start);
            graph.arcs.fetch(free[soon.head].end.wrapping_sub(1));

            let (pair, spans) = (pair(id), &mut graph.spans);
            let Pair { tail, head, .. } = pair;
            let arc = if is_hidden(tail, head) { spans[tail].pop() } else { free[tail].shift() };
            let twin = if is_hidden(head, tail) { spans[head].pop() } else { free[head].pop() };
            graph.join(pair, arc, twin);
            place(id, arc);
        }
        graph
    }

    /// Gives each node slots for all its arcs, and returns the slots of those that are not hidden.
    fn make_spans(
        &mut self,
        nodes: u32,
        pairs: impl Iterator<Item = Pair<C>>,
        is_hidden: impl Fn(u32, u32) -> bool,
    ) -> Flat<Span> {
        let mut counts = Flat::new([0; 2], nodes);
        for Pair { tail, head, .. } in pairs {
            counts[tail][usize::from(is_hidden(tail, head))] += 1;
            counts[head][usize::from(is_hidden(head, tail))] += 1;
        }
        self.spans.fit(nodes, Span::default());
        let mut free = Flat::new(Span::default(), nodes);
        for node in 0..nodes {
            let ([shown, hidden], start) = (counts[node], self.packed);
            self.packed += shown + hidden;
            self.spans[node] = Span { start, end: self.packed };
            free[node] = Span { start, end: start + shown };
        }
        self.arcs.fit(self.packed, Arc::default());
        free
    }

    /// Lets every span take in its hidden arcs.
    pub fn unfold(&mut self) {
        if self.folded.take().is_some() {
            let mut end = self.packed;
            for span in self.spans.iter_mut().rev() {
                (span.end, end) = (end, span.start);
            }
        }
    }

    /// Makes two slots the arcs of an edge.
    #[inline]
    fn join(&mut self, pair: Pair<C>, arc: u32, twin: u32) {
        self.arcs[arc] = Arc::new(pair.head, pair.ahead, twin, pair.back);
        self.arcs[twin] = Arc::new(pair.tail, pair.back, arc, pair.ahead);
    }

    /// Adds an edge, in amortised constant time, and returns its arc.
    pub fn insert(&mut self, pair: Pair<C>) -> u32 {
        self.unfold();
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
            let pair =
                Pair { tail: node, head: arc.head, ahead: arc.residual, back: self.back(old) };
            self.join(pair, new, arc.twin());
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
