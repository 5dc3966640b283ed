//! The residual network: flat adjacency arrays with paired reverse arcs.
//!
//! An *edge* is what the user added. An *arc* is one of its two residual directions, and the other
//! is the arc's *twin*. Flow runs from nodes with a supply to nodes with a demand: see `roots`.

use super::capacity::Capacity;
use super::flat::{Flat, NONE};
use super::side::Side;
use std::ops::Range;

/// Nodes and arcs are numbered below this, which leaves room for a flag beside a number.
pub const LIMIT: u32 = 1 << 31;

/// How far down its queue a search fetches: enough to hide a cache miss, not enough to evict one.
pub const QUEUE_LEAD: usize = 8;
const ARCS_PER_CACHE_LINE: u32 = 4;

/// A node or an arc, and a flag, in 32 bits.
#[derive(Clone, Copy, Default)]
pub struct Flagged(u32);

impl Flagged {
    #[inline]
    pub fn new(number: u32, flag: bool) -> Self {
        Flagged(number << 1 | u32::from(flag))
    }

    #[inline]
    pub fn number(self) -> u32 {
        self.0 >> 1
    }

    #[inline]
    pub fn flag(self) -> bool {
        self.0 & 1 == 1
    }
}

#[derive(Clone, Copy, Default)]
pub struct Arc<C> {
    pub head: u32,
    /// Flagged if the twin has room, so that a search from the sink need not fetch it.
    twin: Flagged,
    pub residual: C,
}

impl<C: Capacity> Arc<C> {
    /// An arc with room for `residual`, whose twin has room for `back`.
    #[inline]
    pub fn new(head: u32, residual: C, twin: u32, back: C) -> Self {
        Arc { head, twin: Flagged::new(twin, back != C::ZERO), residual }
    }

    #[inline]
    pub fn twin(&self) -> u32 {
        self.twin.number()
    }

    /// Whether a search from this side may follow the arc.
    #[inline]
    pub fn is_open(&self, side: Side) -> bool {
        [self.residual != C::ZERO, self.twin.flag()][side]
    }
}

/// Where a node's arcs lie, side by side.
#[derive(Clone, Copy, Default)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

#[derive(Clone, Default)]
pub struct Graph<C> {
    pub spans: Flat<Span>,
    pub arcs: Flat<Arc<C>>,
    /// Spans from this arc on were moved by `insert`, and own a power of two of slots.
    pub packed: u32,
    /// The terminals that no span leads to, while the graph is folded.
    pub folded: Option<[u32; 2]>,
    /// What each node can still supply, and what it can still take. No node has both.
    pub left: [Flat<C>; 2],
    /// Every node that has some of that, and perhaps some that have run out.
    pub roots: [Vec<u32>; 2],
    /// The flow that has arrived.
    pub sent: C,
}

impl<C: Capacity> Graph<C> {
    #[inline]
    pub fn nodes(&self) -> u32 {
        self.spans.len()
    }

    #[inline]
    pub fn span(&self, node: u32) -> Range<u32> {
        self.spans[node].start..self.spans[node].end
    }

    #[inline]
    pub fn degree(&self, node: u32) -> u32 {
        self.spans[node].end - self.spans[node].start
    }

    #[inline]
    pub fn out(&self, node: u32) -> impl Iterator<Item = &Arc<C>> {
        self.span(node).map(move |arc| &self.arcs[arc])
    }

    /// Of an arc that a search from this side follows and its twin, the one that flow runs along.
    #[inline]
    pub fn carrier(&self, arc: u32, side: Side) -> u32 {
        [arc, self.arcs[arc].twin()][side]
    }

    /// The residual of an arc's twin.
    #[inline]
    pub fn back(&self, arc: u32) -> C {
        self.arcs[self.arcs[arc].twin()].residual
    }

    #[inline]
    pub fn push(&mut self, arc: u32, flow: C) {
        self.write(arc, self.arcs[arc].residual - flow, self.back(arc) + flow);
    }

    /// Sets the residuals of an arc and of its twin.
    #[inline]
    pub fn write(&mut self, arc: u32, ahead: C, back: C) {
        let twin = self.arcs[arc].twin();
        self.arcs[arc] = Arc::new(self.arcs[arc].head, ahead, twin, back);
        self.arcs[twin] = Arc::new(self.arcs[twin].head, back, arc, ahead);
    }

    /// The first of some arcs that is open and has a head that is `off` by nothing.
    ///
    /// Tests joined as numbers take one branch, where two would each be mispredicted.
    #[inline]
    pub fn seek(&self, mut arcs: Range<u32>, side: Side, off: impl Fn(u32) -> u32) -> Option<u32> {
        arcs.find(|&at| off(self.arcs[at].head) | u32::from(!self.arcs[at].is_open(side)) == 0)
    }

    /// Fetches the first two cache lines of a node's arcs, which are about to be scanned.
    #[inline]
    pub fn fetch(&self, node: u32) {
        self.arcs.fetch(self.spans[node].start);
        self.arcs.fetch(self.spans[node].start + ARCS_PER_CACHE_LINE);
    }

    /// The node at a place in a search queue; fetches the arcs of one that comes soon after.
    #[inline]
    pub fn dequeue(&self, queue: &[u32], at: usize) -> u32 {
        self.fetch(*queue.get(at + QUEUE_LEAD).unwrap_or(&queue[at]));
        queue[at]
    }

    /// Gives each node labelled `NONE` its distance over open arcs from the nodes in `queue`,
    /// and returns the greatest.
    #[inline(always)]
    pub fn search(&self, side: Side, mut queue: Vec<u32>, label: &mut Flat<u32>) -> u32 {
        for &node in &queue {
            label[node] = 0;
        }
        let mut at = 0;
        while at < queue.len() {
            let node = self.dequeue(&queue, at);
            for arc in self.out(node) {
                if arc.is_open(side) && label[arc.head] == NONE {
                    label[arc.head] = label[node] + 1;
                    queue.push(arc.head);
                }
            }
            at += 1;
        }
        queue.last().map_or(0, |&node| label[node])
    }
}
