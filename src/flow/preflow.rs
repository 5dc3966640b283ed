//! A labelled preflow: what pseudoflow and push-relabel have in common.
//!
//! An arc with room leads at most one label down, except from a root that has just leapt. Nodes with
//! excess are discharged highest label first, with the gap rule and global relabelling. The source
//! is an ordinary node that starts with the whole limit as its excess, so no excess can overflow.

use super::capacity::Capacity;
use super::flat::{Flat, NONE};
use super::graph::{Arc, Graph, BACK};
use std::mem::{replace, take};

/// The label of a node whose excess will not reach the target.
pub const DEAD: u32 = NONE - 1;
/// The work of a push, and of relabelling a node apart from its arcs.
pub const PUSH_WORK: u64 = 3;
const NODE_WORK: u64 = 10;
/// Passes of work between global relabellings: fewer keep labels sharper, and cost more searches.
const PASSES: u64 = 3;
/// How far above the front a root may rise before it waits for the next sweep. Less spares doomed
/// excess its climb and lets stragglers go down together; more keeps the flow in one wave. Each
/// round adds two, and a root with many arcs, which is dear to scan, may go further.
const SWEEP: u32 = 6;

/// Where exact labels keep going stale, these rounds start afresh from labels of 1, as Hochbaum does.
///
/// The first gets `FLAT_PASSES`, to finish networks whose flow has many equally good ways. Each can
/// end a quadratic chase along a chain at once, provided that the nodes come in a lucky order; so
/// odd and even rounds go through them in opposite directions.
const FLAT_ROUNDS: [u32; 3] = [9, 18, 27];
const FLAT_PASSES: u64 = 48;

/// A node's excess, and its place in the pseudoflow forest.
///
/// Only roots hold excess, and labels never fall on the way from a root to its leaves. The
/// alignment keeps a node within one cache line.
#[derive(Clone, Copy, Default)]
#[repr(align(32))]
pub struct Node<C> {
    pub excess: C,
    pub cursor: u32,
    pub parent: u32,
    /// The arc to the parent.
    pub arc: u32,
    pub child: u32,
    /// The siblings. An active root has none, and uses `next` for its bucket.
    pub next: u32,
    pub prev: u32,
}

/// How many nodes have a label, and the queue of the active roots among them.
#[derive(Clone, Default)]
struct Bucket {
    count: u32,
    first: u32,
    last: u32,
}

/// The excess and labels on top of a graph's residuals.
#[derive(Clone, Default)]
pub struct Preflow<C> {
    pub nodes: Flat<Node<C>>,
    pub label: Flat<u32>,
    buckets: Flat<Bucket>,
    /// No active root is above this label.
    top: u32,
    /// The lowest label discharged in this sweep, and the roots left for the next.
    front: u32,
    waiting: Vec<u32>,
    target: u32,
    /// The work since the last global relabelling, and how many of those there have been.
    pub work: u64,
    rounds: u32,
}

impl<C: Capacity> Preflow<C> {
    /// Moves up to `limit` from the source to its neighbours.
    pub fn new(net: &mut Graph<C>, source: u32, mut limit: C) -> Self {
        let mut nodes =
            Flat::new(Node { parent: NONE, child: NONE, ..Node::default() }, net.spans.len());
        // Even shares first, or one infinite arc would take everything.
        for share in [limit.share(net.degree(source).max(1)), limit] {
            for arc in net.span(source) {
                let Arc { head, residual, .. } = net.arcs[arc];
                let flow = residual.min(share).min(limit);
                if head != source && flow > C::ZERO {
                    net.push(arc, flow);
                    limit -= flow;
                    nodes[head].excess += flow;
                }
            }
        }
        nodes[source].excess = limit;
        Self { nodes, ..Self::default() }
    }

    /// Starts moving excess towards `target`; `next_active` then names each root to discharge.
    ///
    /// What arrives at the sink is the value. Aiming at the source afterwards leaves a real flow.
    pub fn aim(&mut self, net: &Graph<C>, target: u32) {
        (self.target, self.label) = (target, Flat::new(NONE, net.spans.len()));
        self.relabel_all(net);
    }

    /// Takes the longest-waiting highest root with excess out of its bucket.
    ///
    /// A laborious sweep ends in a global relabelling, which finds the waiting roots that are cut
    /// off. Each round takes a quarter of a pass more to count as laborious.
    #[inline]
    pub fn next_active(&mut self, net: &Graph<C>) -> Option<u32> {
        let due = if self.rounds == FLAT_ROUNDS[0] { FLAT_PASSES } else { PASSES };
        if self.work > due * net.pass() {
            self.relabel_all(net);
        }
        while self.buckets[self.top].first == NONE {
            if self.top > 0 {
                self.top -= 1;
            } else if self.waiting.is_empty() {
                return None;
            } else if 4 * self.work > net.pass() * (self.rounds + 1) as u64 {
                self.relabel_all(net);
            } else {
                for root in take(&mut self.waiting) {
                    self.activate(root);
                }
                self.front = NONE;
            }
        }
        self.front = self.front.min(self.top);
        let first = &mut self.buckets[self.top].first;
        let next = self.nodes[*first].next;
        let root = replace(first, next);
        // Fetch the root after the next, and what the next one's first arcs lead to.
        if next != NONE {
            self.fetch(net, self.nodes[next].next);
            for arc in net.out(next).take(4) {
                self.nodes.fetch(arc.head);
                net.arcs.fetch(arc.twin());
            }
        }
        Some(root)
    }

    #[inline]
    fn activate(&mut self, root: u32) {
        let Bucket { first, last, .. } = &mut self.buckets[self.label[root]];
        *(if *first == NONE { first } else { &mut self.nodes[*last].next }) = root;
        (*last, self.nodes[root].next) = (root, NONE);
        self.top = self.top.max(self.label[root]);
    }

    /// Adds to a root's excess, which makes it active.
    #[inline]
    pub fn receive(&mut self, root: u32, flow: C) {
        if self.nodes[root].excess == C::ZERO && root != self.target {
            self.activate(root);
        }
        self.nodes[root].excess += flow;
    }

    /// Puts a node from which no arc leads down just above the label `low`.
    #[inline]
    pub fn relabel(&mut self, net: &Graph<C>, node: u32, low: u32) {
        self.buckets[self.label[node]].count -= 1;
        self.place(net, node, low + 1);
        self.work += NODE_WORK + net.degree(node) as u64 / 4;
    }

    /// Gives a label to a node that no bucket counts.
    #[inline]
    fn place(&mut self, net: &Graph<C>, node: u32, label: u32) {
        if label >= self.buckets.len() {
            self.buckets.fit(label + 1, Bucket { count: 0, first: NONE, last: NONE });
        }
        self.buckets[label].count += 1;
        (self.label[node], self.nodes[node].cursor) = (label, net.spans[node].0);
    }

    /// Relabels a root that keeps its excess, or gives it up if that leaves a gap.
    ///
    /// A node above a gap cannot reach the target, so leaving it out does not change the value.
    ///
    /// A root has to stay at or below its children. Without any, it leaps over all the labels at
    /// which it would fill every arc and still have excess. That spares it a scan for each. It stays
    /// active until those arcs are full, so its label is valid again before a gap below it counts.
    #[inline]
    pub fn relabel_root(&mut self, net: &Graph<C>, root: u32) {
        let old = self.label[root];
        if self.buckets[old].count == 1 {
            self.buckets[old].count = 0;
            self.label[root] = DEAD;
            return;
        }
        let high = net.spans.len().min(self.front + SWEEP + 2 * self.rounds + net.degree(root) / 2);
        let mut low = if self.nodes[root].child == NONE { old.max(high) } else { old };
        let floods = |low| {
            let mut left = self.nodes[root].excess;
            net.out(root).all(|arc| {
                self.label[arc.head] > low || {
                    left -= left.min(arc.residual);
                    left > C::ZERO
                }
            })
        };
        while low > old && !floods(low) {
            low = (old + low) / 2;
        }
        self.relabel(net, root, low);
        if low <= high {
            self.activate(root);
        } else {
            self.waiting.push(root);
        }
    }

    #[inline]
    pub fn fetch(&self, net: &Graph<C>, node: u32) {
        if node != NONE {
            self.nodes.fetch(node);
            net.fetch(node);
        }
    }

    /// Global relabelling: makes every living node's label its exact distance.
    fn relabel_all(&mut self, net: &Graph<C>) {
        for label in &mut self.label.0 {
            *label = if *label == DEAD { DEAD } else { NONE };
        }
        net.search::<BACK>(self.target, &mut self.label);
        self.buckets.0.clear();
        self.waiting.clear();
        (self.top, self.front, self.work) = (0, NONE, 0);
        self.rounds += 1;
        let (flat, count) = (FLAT_ROUNDS.contains(&self.rounds), net.spans.len());
        for at in 0..count {
            let node = if self.rounds % 2 == 1 { at } else { count - 1 - at };
            let (Node { parent, excess, .. }, label) = (self.nodes[node], self.label[node]);
            if parent != NONE && (flat || label >= DEAD || self.label[parent] > label) {
                self.cut(node);
            }
            if label >= DEAD {
                self.label[node] = DEAD;
                continue;
            }
            self.place(net, node, if flat { label.min(1) } else { label });
            if label > 0 && excess > C::ZERO {
                self.activate(node);
            }
        }
    }
}
