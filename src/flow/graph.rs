//! The residual network: flat adjacency arrays with paired reverse arcs.

use super::capacity::Capacity;
use super::flat::{Flat, NONE};
use std::ops::Range;

/// Nodes and arcs are numbered below this, which leaves a bit free for a flag.
pub const LIMIT: u32 = 1 << 31;

/// The two sides that a search can come from: it goes ahead from the source over arcs with room,
/// or back from the sink over arcs whose twins have room.
pub const AHEAD: usize = 0;
pub const BACK: usize = 1;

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
    /// The reverse arc, above a bit that says whether it has room: a backward search then need not
    /// fetch it.
    pub link: u32,
    pub residual: C,
}

impl<C: Capacity> Arc<C> {
    /// With the tail for `link` and `flag` if undirected, this is a whole edge for `Graph::build`.
    pub fn new(link: u32, head: u32, residual: C, flag: bool) -> Self {
        Arc { head, link: 2 * link + flag as u32, residual }
    }

    pub fn twin(&self) -> u32 {
        self.link / 2
    }

    /// Whether a search from this side may follow the arc.
    pub fn is_open(&self, side: usize) -> bool {
        [self.residual != C::ZERO, self.link % 2 == 1][side]
    }
}

/// Each node's arcs lie side by side: its edges in input order, then its reverse arcs.
#[derive(Clone, Default)]
pub struct Graph<C> {
    pub spans: Flat<(u32, u32)>,
    pub arcs: Flat<Arc<C>>,
    /// Spans from here on were moved by `insert`, and own a power of two of slots.
    pub packed: u32,
}

impl<C: Capacity> Graph<C> {
    #[inline]
    pub fn push(&mut self, arc: u32, flow: C) {
        let twin = self.arcs[arc].twin();
        self.write(arc, self.arcs[arc].residual - flow, twin, self.arcs[twin].residual + flow);
    }

    /// Sets both residuals of a pair, and the flags that mirror them.
    #[inline]
    pub fn write(&mut self, arc: u32, ahead: C, twin: u32, back: C) {
        self.arcs[arc] = Arc::new(twin, self.arcs[arc].head, ahead, back != C::ZERO);
        self.arcs[twin] = Arc::new(arc, self.arcs[twin].head, back, ahead != C::ZERO);
    }

    /// The work of one pass over the network, where looking at an arc or a node is 1.
    pub fn pass(&self) -> u64 {
        (self.arcs.len() + self.spans.len()) as u64
    }

    #[inline]
    pub fn span(&self, node: u32) -> Range<u32> {
        self.spans[node].0..self.spans[node].1
    }

    #[inline]
    pub fn degree(&self, node: u32) -> u32 {
        self.span(node).len() as u32
    }

    #[inline]
    pub fn out(&self, node: u32) -> impl Iterator<Item = &Arc<C>> {
        self.span(node).map(move |arc| &self.arcs[arc])
    }

    /// The node's next open arc with a head that is `off` by nothing, or else the end of its span.
    ///
    /// Tests joined as numbers take one branch, where two would each be mispredicted.
    #[inline]
    pub fn seek(&self, node: u32, side: usize, mut at: u32, off: impl Fn(u32) -> u32) -> u32 {
        let end = self.spans[node].1;
        while at < end && off(self.arcs[at].head) | !self.arcs[at].is_open(side) as u32 != 0 {
            at += 1;
        }
        at
    }

    /// Fetches the first two cache lines of a node's arcs, which are about to be scanned.
    #[inline]
    pub fn fetch(&self, node: u32) {
        for at in [0, 4] {
            self.arcs.fetch(self.spans[node].0 + at);
        }
    }

    /// The first node of a search queue; fetches the arcs of one that comes soon.
    #[inline]
    pub fn first(&self, queue: &[u32]) -> u32 {
        self.fetch(*queue.get(8).unwrap_or(&0));
        queue[0]
    }

    /// Gives each node labelled `NONE` its distance from `start` over open arcs.
    #[inline]
    pub fn search<const SIDE: usize>(&self, start: u32, label: &mut Flat<u32>) {
        let (mut queue, mut at) = (vec![start], 0);
        label[start] = 0;
        while at < queue.len() {
            let next = label[queue[at]] + 1;
            for arc in self.out(self.first(&queue[at..])) {
                if arc.is_open(SIDE) && label[arc.head] == NONE {
                    label[arc.head] = next;
                    queue.push(arc.head);
                }
            }
            at += 1;
        }
    }

    /// Which nodes the source reaches over arcs with room.
    pub fn reachable(&self, source: u32) -> Vec<bool> {
        let mut label = Flat::new(NONE, self.spans.len());
        self.search::<AHEAD>(source, &mut label);
        label.0.iter().map(|&at| at != NONE).collect()
    }
}
