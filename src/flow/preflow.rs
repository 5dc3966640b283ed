//! A labelled preflow: what pseudoflow and push-relabel have in common.
//!
//! All supply starts as excess, and nodes with a demand have label 0. An arc with room leads at most
//! one label down, except from a root that has just leapt. Nodes with excess are discharged highest
//! label first, with the gap rule and global relabelling. The supplies add up to no more than the
//! type holds, so no excess can overflow.

use super::capacity::Capacity;
use super::flat::{Flat, NONE};
use super::graph::Graph;
use super::side::Side;
use super::terminals::Terminals;
use super::watch::Watcher;
use std::mem::take;

/// The label of a node whose excess will reach no demand.
pub const DEAD: u32 = NONE - 1;
/// The work of a push, of relabelling a node apart from its arcs, and of a usual discharge.
pub const PUSH_WORK: u64 = 3;
const NODE_WORK: u64 = 10;
const DISCHARGE_WORK: u32 = 64;
/// Passes of work between global relabellings: fewer keep labels sharper, and cost more searches.
const PASSES: u64 = 3;
/// How far above the front a root may rise before it waits for the next sweep. Less spares doomed
/// excess its climb and lets stragglers go down together; more keeps the flow in one wave. Each
/// round adds two, and a root with many arcs, which is dear to scan, may go further.
const SWEEP: u32 = 6;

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
#[derive(Clone)]
struct Bucket {
    count: u32,
    first: u32,
    last: u32,
}

pub struct Preflow<'a, C> {
    pub graph: &'a mut Graph<C>,
    terminals: &'a mut Terminals<C>,
    pub nodes: Flat<Node<C>>,
    pub label: Flat<u32>,
    buckets: Flat<Bucket>,
    /// No active root is above this label.
    top: u32,
    /// The lowest label discharged in this sweep, and the roots left for the next.
    front: u32,
    waiting: Vec<u32>,
    /// The work since the last global relabelling, and how many of those there have been.
    pub work: u64,
    rounds: u32,
    due: u64,
}

impl<'a, C: Capacity> Preflow<'a, C> {
    pub fn new(graph: &'a mut Graph<C>, terminals: &'a mut Terminals<C>) -> Self {
        let mut nodes =
            Flat::new(Node { parent: NONE, child: NONE, ..Node::default() }, graph.nodes());
        for root in terminals.roots[Side::Source].drain(..) {
            nodes[root].excess = take(&mut terminals.left[Side::Source][root]);
        }
        let (label, buckets, waiting) = (
            Flat::new(NONE, graph.nodes()),
            Flat::new(Bucket { count: 0, first: NONE, last: NONE }, 0),
            Vec::new(),
        );
        Preflow {
            graph,
            terminals,
            nodes,
            label,
            buckets,
            top: 0,
            front: 0,
            waiting,
            work: 0,
            rounds: 0,
            due: 0,
        }
    }

    /// Moves all the excess that can reach a demand there. The rest is a supply where it is stuck.
    pub fn run(mut self, watcher: &mut impl Watcher, mut discharge: impl FnMut(&mut Self, u32)) {
        self.relabel_all();
        while let Some(root) = self.next_active() {
            discharge(&mut self, root);
            watcher.discharge();
            if !watcher.go_on(DISCHARGE_WORK, self.terminals.sent) {
                break;
            }
        }
        for node in (0..self.graph.nodes())
            .filter(|&node| self.nodes[node].excess > C::ZERO)
            .collect::<Vec<_>>()
        {
            self.terminals.left[Side::Source][node] = self.nodes[node].excess;
            self.terminals.roots[Side::Source].push(node);
        }
    }

    /// Takes the longest-waiting highest root with excess out of its bucket.
    #[inline]
    fn next_active(&mut self) -> Option<u32> {
        if self.work > self.due {
            self.relabel_all();
        }
        while self.buckets[self.top].first == NONE {
            if self.top > 0 {
                self.top -= 1;
            } else if self.waiting.is_empty() {
                return None;
            } else {
                self.next_sweep();
            }
        }
        self.front = self.front.min(self.top);
        let root = self.buckets[self.top].first;
        let next = self.nodes[root].next;
        self.buckets[self.top].first = next;
        // Fetch the root after the next, and what the next one's first arcs lead to.
        if next != NONE {
            self.fetch(self.nodes[next].next);
            for arc in self.graph.out(next).take(4) {
                self.nodes.fetch(arc.head);
                self.graph.arcs.fetch(arc.twin());
            }
        }
        Some(root)
    }

    /// Wakes the waiting roots. After a laborious sweep, exact labels find those that are cut off.
    /// Each round takes a quarter of a pass more to count as laborious.
    fn next_sweep(&mut self) {
        if 4 * self.work > self.graph.pass() * u64::from(self.rounds + 1) {
            self.relabel_all();
        }
        for root in take(&mut self.waiting) {
            self.activate(root);
        }
        self.front = NONE;
    }

    #[inline]
    fn activate(&mut self, root: u32) {
        let bucket = &mut self.buckets[self.label[root]];
        if bucket.first == NONE {
            bucket.first = root;
        } else {
            self.nodes[bucket.last].next = root;
        }
        (bucket.last, self.nodes[root].next) = (root, NONE);
        self.top = self.top.max(self.label[root]);
    }

    /// Gives flow to a root. What it has no demand for is excess, which makes it active.
    #[inline]
    pub fn receive(&mut self, root: u32, mut flow: C) {
        if self.label[root] == 0 {
            flow -= self.terminals.deliver(root, Side::Sink, flow);
            if flow == C::ZERO {
                return;
            }
            self.relabel(root, 0);
        }
        if self.nodes[root].excess == C::ZERO {
            self.activate(root);
        }
        self.nodes[root].excess += flow;
    }

    /// Moves the node's cursor to an arc with room that leads to a lower label.
    #[inline]
    pub fn next_arc(&mut self, node: u32) -> Option<u32> {
        let (below, end) = (self.label[node] - 1, self.graph.spans[node].end);
        let off = |head| self.label[head].saturating_sub(below);
        let found = self.graph.seek(self.nodes[node].cursor..end, Side::Source, off);
        self.nodes[node].cursor = found.unwrap_or(end);
        found
    }

    /// Moves some of a root's excess along an arc to another root.
    #[inline]
    pub fn push(&mut self, root: u32, arc: u32, flow: C) {
        self.graph.push(arc, flow);
        self.nodes[root].excess -= flow;
        self.receive(self.graph.arcs[arc].head, flow);
    }

    /// Puts a node from which no arc leads down just above the label `low`.
    #[inline]
    pub fn relabel(&mut self, node: u32, low: u32) {
        self.buckets[self.label[node]].count -= 1;
        self.place(node, low + 1);
        self.work += NODE_WORK + u64::from(self.graph.degree(node) / 4);
    }

    /// Gives a label to a node that no bucket counts.
    #[inline]
    fn place(&mut self, node: u32, label: u32) {
        if label >= self.buckets.len() {
            self.buckets.fit(label + 1, Bucket { count: 0, first: NONE, last: NONE });
        }
        self.buckets[label].count += 1;
        (self.label[node], self.nodes[node].cursor) = (label, self.graph.spans[node].start);
    }

    /// Relabels a root that keeps its excess, or gives it up if that leaves a gap.
    ///
    /// A root has to stay at or below its children. Without any, it leaps over all the labels at
    /// which it would fill every arc and still have excess. That spares it a scan for each. It stays
    /// active until those arcs are full, so its label is valid again before a gap below it counts.
    #[inline]
    pub fn relabel_root(&mut self, root: u32) {
        let old = self.label[root];
        if self.buckets[old].count == 1 {
            self.buckets[old].count = 0;
            self.label[root] = DEAD;
            return;
        }
        let reach = SWEEP + 2 * self.rounds + self.graph.degree(root) / 2;
        let high = self.graph.nodes().min(self.front + reach);
        let mut low = if self.nodes[root].child == NONE { old.max(high) } else { old };
        while low > old && !self.floods(root, low) {
            low = (old + low) / 2;
        }
        self.relabel(root, low);
        if low <= high {
            self.activate(root);
        } else {
            self.waiting.push(root);
        }
    }

    /// Whether a root has more excess than its arcs to labels up to `low` can take.
    #[inline]
    fn floods(&self, root: u32, low: u32) -> bool {
        let mut left = self.nodes[root].excess;
        self.graph.out(root).filter(|arc| self.label[arc.head] <= low).all(|arc| {
            left -= left.min(arc.residual);
            left > C::ZERO
        })
    }

    #[inline]
    pub fn fetch(&self, node: u32) {
        if node != NONE {
            self.nodes.fetch(node);
            self.graph.fetch(node);
        }
    }

    /// Global relabelling: makes every living node's label its exact distance from a demand.
    fn relabel_all(&mut self) {
        for label in self.label.iter_mut().filter(|label| **label != DEAD) {
            *label = NONE;
        }
        self.terminals.prune();
        self.graph.search(Side::Sink, self.terminals.roots[Side::Sink].clone(), &mut self.label);
        self.buckets.clear();
        self.buckets.fit(1, Bucket { count: 0, first: NONE, last: NONE });
        self.waiting.clear();
        (self.top, self.front, self.work) = (0, NONE, 0);
        self.rounds += 1;
        let first = 9;
        let flat = [first, 2 * first, 3 * first].contains(&self.rounds);
        self.due = self.graph.pass() * if self.rounds == first { 48 } else { PASSES };
        let count = self.graph.nodes();
        for at in 0..count {
            let node = if self.rounds % 2 == 1 { at } else { count - 1 - at };
            self.restart(node, flat);
        }
    }

    /// Files a node under its new label, and cuts it from a parent that is now above it.
    #[inline]
    fn restart(&mut self, node: u32, flat: bool) {
        let (Node { parent, excess, .. }, label) = (self.nodes[node], self.label[node]);
        if parent != NONE && (flat || label >= DEAD || self.label[parent] > label) {
            self.cut(node);
        }
        if label >= DEAD {
            self.label[node] = DEAD;
            return;
        }
        self.place(node, if flat { label.min(1) } else { label });
        if excess > C::ZERO {
            self.activate(node);
        }
    }

    /// Makes the node a root.
    #[inline]
    pub fn cut(&mut self, node: u32) {
        let Node { parent, next, prev, .. } = self.nodes[node];
        if prev == NONE {
            self.nodes[parent].child = next;
        } else {
            self.nodes[prev].next = next;
        }
        if next != NONE {
            self.nodes[next].prev = prev;
        }
        self.nodes[node].parent = NONE;
    }
}
