//! The residual network: flat adjacency arrays with paired reverse arcs.

use super::capacity::Capacity;
use super::flat::{Flat, NONE};
use std::mem::replace;
use std::ops::Range;

/// The top bit of a node or arc number is free to hold a flag.
pub const FLAG: u32 = 1 << 31;
/// How many edges ahead `build` fetches: enough to hide a cache miss, not enough to evict one.
const LEAD: u32 = 32;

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
#[derive(Clone, Copy, Default)]
pub struct Arc<C> {
    pub head: u32,
    /// The reverse arc, flagged if that has room: a backward search then need not fetch it.
    link: u32,
    pub residual: C,
}

impl<C: Capacity> Arc<C> {
    /// A whole edge, as `Graph::build` takes it: `link` holds the tail until then.
    pub fn edge(tail: u32, head: u32, cap: C, two_way: bool) -> Self {
        Arc { head, link: flagged(tail, two_way), residual: cap }
    }

    pub fn twin(&self) -> u32 {
        self.link & !FLAG
    }

    pub fn has_room(&self) -> bool {
        self.residual > C::ZERO
    }

    pub fn twin_has_room(&self) -> bool {
        self.link >= FLAG
    }
}

fn flagged(id: u32, flag: bool) -> u32 {
    id | (flag as u32) << 31
}

/// Each node's arcs lie side by side: its edges in input order, then its reverse arcs.
#[derive(Clone, Default)]
pub struct Graph<C> {
    pub spans: Flat<(u32, u32)>,
    pub arcs: Flat<Arc<C>>,
    /// Spans from here on were moved by `insert`, and own a power of two of slots.
    packed: u32,
}

impl<C: Capacity> Graph<C> {
    /// Turns edges into arcs in the same memory, and reports each edge's handle in order.
    ///
    /// A handle is the edge's forward arc, flagged if the edge is undirected. Fresh memory costs
    /// more than an extra pass, so the edges are sorted through the upper half of their own array.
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
        arcs.0.resize(2 * count as usize, Arc::default());
        for at in 0..count {
            arcs.fetch(spans[arcs[(at + LEAD).min(count - 1)].twin()].0);
            let edge = arcs[at];
            let (next, shift) = &mut spans[edge.twin()];
            arcs[*next] = Arc { link: edge.link | !FLAG, ..edge };
            handle((*next - *shift) | (edge.link & FLAG));
            *next += 1;
        }
        // Move the groups down. None lands on one that has yet to move.
        let mut start = count;
        for span in &mut spans.0 {
            let (end, shift) = *span;
            (start..end).for_each(|at| arcs[at - shift] = arcs[at]);
            (*span, start) = ((start - shift, end - shift), end);
        }
        // Append a reverse arc to its head's span for each arc that has no twin yet.
        let mut net = Graph { spans, arcs, packed: 2 * count };
        for node in 0..nodes {
            for arc in net.span(node) {
                let edge = net.arcs[arc];
                if edge.twin() != !FLAG {
                    break;
                }
                let soon = net.arcs[(arc + LEAD).min(2 * count - 1)].head;
                net.arcs.fetch(net.spans[soon].1);
                net.spans[edge.head].1 += 1;
                net.pair(node, edge, arc, net.spans[edge.head].1 - 1);
            }
        }
        net
    }

    /// Makes two slots the arcs of an edge without flow.
    #[inline]
    fn pair(&mut self, tail: u32, edge: Arc<C>, arc: u32, twin: u32) {
        (self.arcs[arc].head, self.arcs[twin].head) = (edge.head, tail);
        self.write(
            arc,
            edge.residual,
            twin,
            if edge.link >= FLAG { edge.residual } else { C::ZERO },
        );
    }

    /// Sets both residuals of a pair, and the flags that mirror them.
    #[inline]
    fn write(&mut self, arc: u32, ahead: C, twin: u32, back: C) {
        self.arcs[arc].residual = ahead;
        self.arcs[arc].link = flagged(twin, back > C::ZERO);
        self.arcs[twin].residual = back;
        self.arcs[twin].link = flagged(arc, ahead > C::ZERO);
    }

    /// Adds an edge to a built graph in amortised constant time, and returns its handle.
    pub fn insert(&mut self, edge: Arc<C>) -> u32 {
        let (arc, twin) = (self.claim(edge.twin()), self.claim(edge.head));
        // For a loop, the second claim may have moved the first slot.
        self.pair(edge.twin(), edge, self.locate(arc).0, twin);
        arc | (edge.link & FLAG)
    }

    /// A new slot in the node's span. A full span moves, and leaves forwarding addresses.
    fn claim(&mut self, node: u32) -> u32 {
        let (len, start) = (self.degree(node), self.arcs.len());
        if self.spans[node].0 < self.packed || len.count_ones() < 2 {
            let end = start + (len + 1).next_power_of_two();
            assert!(end < FLAG, "too many edges");
            self.arcs.0.resize(end as usize, Arc::default());
            for (old, new) in self.span(node).zip(start..) {
                let arc = self.arcs[old];
                self.arcs[new] = arc;
                self.arcs[arc.twin()].link = flagged(new, arc.has_room());
                self.arcs[old] = Arc { head: NONE, link: new, ..arc };
            }
            self.spans[node] = (start, start + len);
        }
        let slot = self.spans[node].1;
        (self.arcs[slot].link, self.spans[node].1) = (slot, slot + 1);
        slot
    }

    /// Where a handle's two arcs are now.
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
        let cap = (ahead.residual + back.residual).share(1 + handle / FLAG);
        let against = ahead.residual > cap;
        let (ahead, back) = if against { (back, ahead) } else { (ahead, back) };
        let flow = cap - ahead.residual;
        (Edge { from: back.head as usize, to: ahead.head as usize, capacity: cap, flow }, against)
    }

    /// Sets an edge's capacity and its flow in each direction. A directed edge has none `back`.
    pub fn set_edge(&mut self, handle: u32, cap: C, ahead: C, back: C) {
        let (arc, twin) = self.locate(handle);
        let base = if handle >= FLAG { cap - back } else { C::ZERO };
        self.write(arc, cap - ahead + back, twin, base + ahead);
    }

    #[inline]
    pub fn push(&mut self, arc: u32, flow: C) {
        let twin = self.arcs[arc].twin();
        self.write(arc, self.arcs[arc].residual - flow, twin, self.arcs[twin].residual + flow);
    }

    #[inline]
    pub fn span(&self, node: u32) -> Range<u32> {
        self.spans[node].0..self.spans[node].1
    }

    #[inline]
    pub fn degree(&self, node: u32) -> u32 {
        self.spans[node].1 - self.spans[node].0
    }

    #[inline]
    pub fn slice(&self, arcs: Range<u32>) -> &[Arc<C>] {
        &self.arcs.0[arcs.start as usize..arcs.end as usize]
    }

    /// Moves the cursor to the node's next arc that has room and a wanted head, if there is one.
    #[inline]
    pub fn seek(&self, node: u32, cursor: &mut u32, wanted: impl Fn(u32) -> bool) -> bool {
        let arcs = self.slice(*cursor..self.spans[node].1);
        let found = arcs.iter().position(|arc| wanted(arc.head) & arc.has_room());
        *cursor += found.unwrap_or(arcs.len()) as u32;
        found.is_some()
    }

    /// Fetches the first arcs of a node that is about to be scanned.
    #[inline]
    pub fn fetch(&self, node: u32) {
        self.arcs.fetch(self.spans[node].0);
        self.arcs.fetch(self.spans[node].0 + 4);
    }

    /// The arcs of a search queue's first node; fetches those of the nodes that come soon.
    #[inline(always)]
    pub fn scan(&self, queue: &[u32]) -> &[Arc<C>] {
        self.spans.fetch(*queue.get(16).unwrap_or(&0));
        self.fetch(*queue.get(8).unwrap_or(&0));
        self.slice(self.span(queue[0]))
    }

    /// Gives each node labelled `NONE` its distance from `start` over open arcs. Returns the largest.
    #[inline]
    pub fn search(&self, start: u32, label: &mut Flat<u32>, open: impl Fn(&Arc<C>) -> bool) -> u32 {
        let (mut queue, mut at, mut len) = (vec![0; label.0.len() + 1], 0, 1);
        (queue[0], label[start]) = (start, 0);
        while at < len {
            let next = label[queue[at]] + 1;
            for arc in self.scan(&queue[at..len]) {
                // No branch: it would be mispredicted half the time.
                let found = (label[arc.head] == NONE) & open(arc);
                label[arc.head] = if found { next } else { label[arc.head] };
                queue[len] = arc.head;
                len += found as usize;
            }
            at += 1;
        }
        label[queue[len - 1]]
    }

    /// Which nodes the source reaches over arcs with room.
    pub fn reachable(&self, source: u32) -> Vec<bool> {
        let mut label = Flat::new(NONE, self.spans.len());
        self.search(source, &mut label, Arc::has_room);
        label.0.iter().map(|&at| at != NONE).collect()
    }
}
