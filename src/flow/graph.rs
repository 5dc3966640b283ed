//! The residual network: flat adjacency arrays with paired reverse arcs.

use super::capacity::Capacity;
use super::flat::{Flat, NONE};
use std::ops::Range;

/// The top bit of a node or arc number is free to hold a flag.
pub const FLAG: u32 = 1 << 31;

/// An edge and its flow.
///
/// An undirected edge is given the way its flow runs, and as it was added if it has none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edge<C> {
    /// The node that the flow leaves.
    pub from: usize,
    /// The node that the flow enters.
    pub to: usize,
    /// The most that the edge can carry.
    pub capacity: C,
    /// What it carries now.
    pub flow: C,
}

/// One residual direction of an edge.
#[derive(Clone, Copy, Debug, Default)]
pub struct Arc<C> {
    pub head: u32,
    // The reverse arc, flagged if that has room: a backward search then need not fetch it.
    link: u32,
    pub residual: C,
}

impl<C> Arc<C> {
    /// A whole edge, as `Graph::build` takes it: `link` holds the tail until then.
    pub fn edge(tail: u32, head: u32, capacity: C, undirected: bool) -> Self {
        Arc { head, link: flagged(tail, undirected), residual: capacity }
    }

    pub fn twin(&self) -> u32 {
        self.link & !FLAG
    }

    pub fn twin_has_room(&self) -> bool {
        self.link >= FLAG
    }
}

fn flagged(number: u32, flag: bool) -> u32 {
    number | (flag as u32) << 31
}

/// Each node's arcs lie side by side: its edges in input order, then its reverse arcs.
#[derive(Clone, Debug, Default)]
pub struct Graph<C> {
    pub spans: Flat<(u32, u32)>,
    pub arcs: Flat<Arc<C>>,
    // Spans from here on were moved by `insert`, and own a power of two of slots.
    packed: u32,
}

impl<C: Capacity> Graph<C> {
    /// Turns edges into arcs in the same memory, and reports each edge's handle in order.
    ///
    /// A handle is the edge's forward arc, flagged if the edge is undirected. Fresh memory costs
    /// more than an extra pass, so the edges are sorted through the upper half of their own array.
    pub fn build(nodes: u32, edges: Vec<Arc<C>>, mut handle: impl FnMut(u32)) -> Self {
        let (mut spans, mut arcs) = (Flat::new((0, 0), nodes), Flat(edges));
        let count = arcs.len();
        assert!(count < FLAG / 2, "memoflow: too many edges");
        for edge in &arcs.0 {
            spans[edge.twin()].0 += 1;
            spans[edge.head].1 += 1;
        }
        // Group the edges by tail in the upper half; each group will then move down by `shift`.
        let (mut next, mut shift) = (count, count);
        for span in &mut spans.0 {
            let (out, into) = std::mem::replace(span, (next, shift));
            next += out;
            shift -= into;
        }
        arcs.0.reserve_exact(count as usize);
        arcs.0.resize(2 * count as usize, Arc::default());
        for index in 0..count {
            let edge = arcs[index];
            let (next, shift) = &mut spans[edge.twin()];
            arcs[*next] = Arc { link: edge.link | !FLAG, ..edge };
            handle(flagged(*next - *shift, edge.twin_has_room()));
            *next += 1;
        }
        let mut start = count;
        for span in &mut spans.0 {
            let (end, shift) = *span;
            for arc in start..end {
                arcs[arc - shift] = arcs[arc];
            }
            *span = (start - shift, end - shift);
            start = end;
        }
        // Append each unpaired arc's reverse to the span of its head.
        let mut graph = Graph { spans, arcs, packed: 2 * count };
        for node in 0..nodes {
            let mut arc = graph.spans[node].0;
            while arc < graph.spans[node].1 && graph.arcs[arc].twin() == !FLAG {
                let edge = graph.arcs[arc];
                graph.spans[edge.head].1 += 1;
                graph.pair(node, edge, arc, graph.spans[edge.head].1 - 1);
                arc += 1;
            }
        }
        graph
    }

    #[inline(always)]
    fn pair(&mut self, tail: u32, edge: Arc<C>, arc: u32, twin: u32) {
        let back = if edge.twin_has_room() { edge.residual } else { C::ZERO };
        self.arcs[arc].head = edge.head;
        self.arcs[twin].head = tail;
        self.write(arc, edge.residual, twin, back);
    }

    #[inline(always)]
    fn write(&mut self, arc: u32, ahead: C, twin: u32, back: C) {
        self.arcs[arc].residual = ahead;
        self.arcs[arc].link = flagged(twin, back > C::ZERO);
        self.arcs[twin].residual = back;
        self.arcs[twin].link = flagged(arc, ahead > C::ZERO);
    }

    /// Adds an edge to a built graph in amortised constant time, and returns its handle.
    pub fn insert(&mut self, edge: Arc<C>) -> u32 {
        // For a loop, the second claim may move the first slot.
        let tail = edge.twin();
        let rank = self.claim(tail) - self.spans[tail].0;
        let twin = self.claim(edge.head);
        let arc = self.spans[tail].0 + rank;
        self.pair(tail, edge, arc, twin);
        flagged(arc, edge.twin_has_room())
    }

    // A new slot in the node's span. A full span moves, and leaves forwarding addresses.
    fn claim(&mut self, node: u32) -> u32 {
        let (start, len) = (self.spans[node].0, self.degree(node));
        if start < self.packed || len == 0 || len.is_power_of_two() {
            let moved = self.arcs.len();
            let end = moved as usize + (len as usize + 1).next_power_of_two();
            assert!(end < FLAG as usize, "memoflow: too many edges");
            self.arcs.0.resize(end, Arc::default());
            for (old, new) in (start..start + len).zip(moved..) {
                let arc = self.arcs[old];
                self.arcs[new] = arc;
                self.arcs[arc.twin()].link = flagged(new, arc.residual > C::ZERO);
                self.arcs[old] = Arc::edge(new, NONE, C::ZERO, false);
            }
            self.spans[node] = (moved, moved + len);
        }
        let slot = self.spans[node].1;
        self.spans[node].1 += 1;
        self.arcs[slot].link = slot;
        slot
    }

    fn locate(&self, handle: u32) -> (u32, u32) {
        let mut arc = handle & !FLAG;
        while self.arcs[arc].head == NONE {
            arc = self.arcs[arc].link;
        }
        (arc, self.arcs[arc].twin())
    }

    /// The edge behind a handle, and whether its flow runs against the way it was added.
    pub fn edge(&self, handle: u32) -> (Edge<C>, bool) {
        let (arc, twin) = self.locate(handle);
        let (ahead, back) = (self.arcs[arc], self.arcs[twin]);
        let capacity = (ahead.residual + back.residual).divided(1 + handle / FLAG);
        let against = ahead.residual > capacity;
        let (ahead, back) = if against { (back, ahead) } else { (ahead, back) };
        let flow = capacity - ahead.residual;
        (Edge { from: back.head as usize, to: ahead.head as usize, capacity, flow }, against)
    }

    /// Sets what `edge` reads.
    pub fn set_edge(&mut self, handle: u32, capacity: C, flow: C, against: bool) {
        let (arc, twin) = self.locate(handle);
        let (arc, twin) = if against { (twin, arc) } else { (arc, twin) };
        let back = if handle >= FLAG { capacity + flow } else { flow };
        self.write(arc, capacity - flow, twin, back);
    }

    #[inline(always)]
    pub fn push(&mut self, arc: u32, amount: C) {
        let twin = self.arcs[arc].twin();
        self.write(arc, self.arcs[arc].residual - amount, twin, self.arcs[twin].residual + amount);
    }

    #[inline(always)]
    pub fn span(&self, node: u32) -> Range<u32> {
        self.spans[node].0..self.spans[node].1
    }

    #[inline(always)]
    pub fn degree(&self, node: u32) -> u32 {
        self.spans[node].1 - self.spans[node].0
    }

    #[inline(always)]
    pub fn slice(&self, arcs: Range<u32>) -> &[Arc<C>] {
        &self.arcs.0[arcs.start as usize..arcs.end as usize]
    }

    /// The node's first arc from `cursor` on that has room and leads to the given level.
    #[inline(always)]
    pub fn seek(&self, node: u32, cursor: u32, levels: &Flat<u32>, level: u32) -> Option<u32> {
        let fits = |arc: &Arc<C>| (levels[arc.head] == level) & (arc.residual > C::ZERO);
        self.slice(cursor..self.spans[node].1).iter().position(fits).map(|at| cursor + at as u32)
    }

    /// Fetches the arcs of nodes that a breadth-first search is about to reach.
    #[inline(always)]
    pub fn look_ahead(&self, queue: &[u32]) {
        if let Some(&node) = queue.get(16) {
            self.spans.prefetch(node);
        }
        if let Some(&node) = queue.get(8) {
            self.arcs.prefetch(self.spans[node].0);
            self.arcs.prefetch(self.spans[node].0 + 4);
        }
    }

    /// Which nodes the source reaches over arcs with room.
    pub fn reachable(&self, source: u32) -> Vec<bool> {
        let (mut seen, mut stack) = (Flat::new(false, self.spans.len()), vec![source]);
        seen[source] = true;
        while let Some(node) = stack.pop() {
            for arc in self.slice(self.span(node)) {
                if arc.residual > C::ZERO && !std::mem::replace(&mut seen[arc.head], true) {
                    stack.push(arc.head);
                }
            }
        }
        seen.0
    }
}
