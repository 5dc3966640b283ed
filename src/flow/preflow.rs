//! A labelled preflow: what pseudoflow and push-relabel have in common.
//!
//! It runs from either side. From the source, supply is released as excess, and nodes with a demand
//! have label 0; from the sink, everything is turned round. An open arc leads at most one label
//! down, except from a root that has just leapt. Nodes with excess are discharged highest label
//! first, with the gap rule and global relabelling. No more is released at a time than may still
//! arrive, so no excess can overflow.
//!
//! A *round* lasts from one global relabelling to the next. Most start from exact distances. Those
//! lead the way on almost every network, but a worst case can make the excess climb through them one
//! by one. So a second kind gets turns on a growing budget: a *flat* round gives every node the
//! same label, takes the newest root first, and lets none wait.

use super::capacity::Capacity;
use super::flat::{Flat, NONE};
use super::graph::Graph;
use super::meter::Meter;
use super::side::Side;
use std::mem::{replace, take};

/// The label of a node whose excess will reach no demand.
pub const DEAD: u32 = NONE - 1;
/// The work of a push, and of relabelling a node apart from its arcs.
pub const PUSH_WORK: u64 = 3;
const NODE_WORK: u64 = 10;
/// Passes of work in an exact round: fewer keep labels sharper, and cost more searches.
const PASSES: u32 = 5;
/// This round is flat, and so is each that is twice as late. Few networks need so many.
const FLAT_ROUND: u32 = 8;
/// The first round is flat if the farthest node is this many times as far as any excess.
const FAR: u32 = 8;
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
    /// The arc between the node and its parent that flow runs along.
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

const EMPTY: Bucket = Bucket { count: 0, first: NONE, last: NONE };

/// Takes up a node with excess.
pub type Discharge<C> = fn(&mut Preflow<C>, u32);

/// The excess that a preflow from one side has left where it is stuck.
#[derive(Clone, Default)]
pub struct Excess<C> {
    pub side: Side,
    pub nodes: Vec<(u32, C)>,
}

#[derive(Default)]
pub struct Preflow<C> {
    pub graph: Graph<C>,
    pub side: Side,
    pub nodes: Flat<Node<C>>,
    pub label: Flat<u32>,
    buckets: Flat<Bucket>,
    /// No active root is above this label.
    top: u32,
    /// The lowest label discharged in this sweep, and the roots left for the next.
    front: u32,
    waiting: Vec<u32>,
    /// The work done in this round.
    pub work: u64,
    round: u32,
    is_flat: bool,
}

impl<C: Capacity> Preflow<C> {
    /// Makes the flow between the roots a maximum, but for the excess that it returns.
    /// No flow passes through the terminals, which have to be folded.
    pub fn run(
        graph: &mut Graph<C>,
        ends: [u32; 2],
        side: Side,
        meter: &mut Meter,
        discharge: Discharge<C>,
    ) -> Excess<C> {
        let mut preflow = Preflow { graph: take(graph), side, ..Self::default() };
        let count = preflow.graph.nodes();
        preflow.nodes.fit(count, Node { parent: NONE, child: NONE, ..Node::default() });
        preflow.label.fit(count, NONE);
        (preflow.label[ends[0]], preflow.label[ends[1]]) = (DEAD, DEAD);
        preflow.drain(meter, discharge);
        *graph = preflow.graph;
        let excess = preflow.nodes.iter().map(|node| node.excess);
        Excess { side, nodes: (0..).zip(excess).filter(|stuck| stuck.1 > C::ZERO).collect() }
    }

    fn drain(&mut self, meter: &mut Meter, discharge: Discharge<C>) {
        meter.deadline = u64::MAX;
        let mut is_withheld = true;
        while is_withheld && self.graph.roots.wanted() > C::ZERO {
            self.next_round();
            is_withheld = self.release();
            while let Some(root) = self.next_active(meter.pass) {
                let before = self.work;
                discharge(self, root);
                meter.counters.discharges += 1;
                meter.watch.hear(self.graph.roots.sent);
                if !meter.spend(self.work - before + 1) {
                    return;
                }
            }
        }
    }

    /// Turns the supply of the living roots into excess, as far as the limit allows, and says
    /// whether it has withheld any.
    ///
    /// Each gets an even share first, or one infinite root would take everything. A root whose
    /// share does not all arrive is dead by the next release.
    fn release(&mut self) -> bool {
        let (label, side) = (&self.label, self.side);
        let mut roots = self.graph.roots.nodes[side].clone();
        roots.retain(|&root| label[root] != DEAD);
        let mut wanted = self.graph.roots.wanted();
        while wanted > C::ZERO && !roots.is_empty() {
            let share = wanted.share(roots.len() as u32);
            let share = if share == C::ZERO { wanted } else { share };
            roots.retain(|&root| {
                let flow = self.graph.roots.left[root][side].min(share).min(wanted);
                if flow > C::ZERO {
                    self.graph.roots.left[root][side] -= flow;
                    wanted -= flow;
                    self.send(root, flow);
                }
                self.graph.roots.left[root][side] > C::ZERO
            });
        }
        !roots.is_empty()
    }

    /// Takes the next of the highest roots with excess out of its bucket.
    #[inline]
    fn next_active(&mut self, pass: u64) -> Option<u32> {
        // A flat round may take two fifths of the work of all the rounds before it.
        let passes = if self.is_flat { 2 * self.round.max(FLAT_ROUND) } else { PASSES };
        if self.work > pass * passes as u64 {
            self.next_round();
        }
        while self.buckets[self.top].first == NONE {
            if self.top > 0 {
                self.top -= 1;
            } else if self.waiting.is_empty() {
                return None;
            } else {
                self.next_sweep(pass);
            }
        }
        self.front = self.front.min(self.top);
        let root = self.buckets[self.top].first;
        let next = self.nodes[root].next;
        self.buckets[self.top].first = next;
        // Fetch the root after the next, and what the next one's first arcs lead to.
        if next != NONE {
            self.fetch(self.nodes[next].next);
            for arc in self.graph.out(next).iter().take(4) {
                self.nodes.fetch(arc.head());
                self.graph.arcs.fetch(arc.twin());
            }
        }
        Some(root)
    }

    /// Wakes the waiting roots. After a laborious sweep, exact labels find those that are cut off.
    /// Each round takes a quarter of a pass more to count as laborious.
    fn next_sweep(&mut self, pass: u64) {
        if 4 * self.work > pass * (self.round as u64 + 1) {
            self.next_round();
        }
        for root in take(&mut self.waiting) {
            self.activate(root);
        }
        self.front = NONE;
    }

    #[inline]
    fn activate(&mut self, root: u32) {
        let bucket = &mut self.buckets[self.label[root]];
        if bucket.first == NONE || self.is_flat {
            self.nodes[root].next = replace(&mut bucket.first, root);
        } else {
            (self.nodes[bucket.last].next, self.nodes[root].next) = (root, NONE);
        }
        bucket.last = root;
        self.top = self.top.max(self.label[root]);
    }

    /// Gives flow to a root. What it has no demand for is excess, which makes it active.
    #[inline]
    pub fn receive(&mut self, root: u32, mut flow: C) {
        if self.label[root] == 0 {
            flow -= self.graph.roots.deliver(root, self.side.other(), flow);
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
        let found = self.graph.seek(self.nodes[node].cursor..end, self.side, off);
        self.nodes[node].cursor = found.unwrap_or(end);
        found
    }

    /// Puts a node from which no arc leads down just above the label `low`.
    #[inline]
    pub fn relabel(&mut self, node: u32, low: u32) {
        self.buckets[self.label[node]].count -= 1;
        self.place(node, low + 1);
        self.work += NODE_WORK + self.graph.degree(node) as u64 / 4;
    }

    /// Gives a label to a node that no bucket counts.
    #[inline]
    fn place(&mut self, node: u32, label: u32) {
        if label >= self.buckets.len() {
            self.buckets.fit(label + 1, EMPTY);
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
        let reach = SWEEP + 2 * self.round + self.graph.degree(root) / 2;
        let high = if self.is_flat { old } else { self.graph.nodes().min(self.front + reach) };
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
        let (mut left, mut arcs) = (self.nodes[root].excess, self.graph.span(root));
        let off = |head| self.label[head].saturating_sub(low);
        while let Some(arc) = self.graph.seek(arcs.clone(), self.side, off) {
            if left <= self.graph.room(arc, self.side) {
                return false;
            }
            left -= self.graph.room(arc, self.side);
            arcs.start = arc + 1;
        }
        true
    }

    #[inline]
    pub fn fetch(&self, node: u32) {
        if node != NONE {
            self.nodes.fetch(node);
            self.graph.fetch(node);
        }
    }

    /// Global relabelling: finds every living node's exact distance from a demand.
    fn next_round(&mut self) {
        for label in self.label.iter_mut().filter(|label| **label != DEAD) {
            *label = NONE;
        }
        self.graph.roots.prune();
        let (roots, goal) = (&self.graph.roots.nodes, self.side.other());
        // An edge between the terminals can make one of them a goal, but it has to stay dead.
        let goals = roots[goal].iter().copied().filter(|&root| self.label[root] != DEAD).collect();
        let far = self.graph.search(goal, goals, &mut self.label);
        self.round += 1;
        self.is_flat = if self.round == 1 {
            let labels = roots[self.side].iter().map(|&root| self.label[root]);
            labels.filter(|&label| label < DEAD).all(|label| label < far / FAR)
        } else {
            self.round >= FLAT_ROUND && self.round.is_power_of_two()
        };
        self.buckets = Flat::new(EMPTY, 1);
        (self.top, self.front, self.waiting, self.work) = (0, NONE, vec![], 0);
        // Rounds alternate in direction, so that no order of the nodes is favoured.
        let count = self.graph.nodes();
        for at in 0..count {
            self.restart(if self.round % 2 == 1 { at } else { count - 1 - at });
        }
    }

    /// Files a node under its new label, and cuts it from a parent that is now above it.
    #[inline]
    fn restart(&mut self, node: u32) {
        let (Node { parent, excess, .. }, label) = (self.nodes[node], self.label[node]);
        if parent != NONE && (self.is_flat || label >= DEAD || self.label[parent] > label) {
            self.cut(node);
        }
        if label >= DEAD {
            self.label[node] = DEAD;
            return;
        }
        self.place(node, if self.is_flat { label.min(1) } else { label });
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
