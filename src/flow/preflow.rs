//! A labelled preflow: what pseudoflow and push-relabel have in common.
//!
//! A label never exceeds a node's distance to the target. Nodes with excess are discharged highest
//! label first, with the gap rule and global relabelling. The source is an ordinary node that
//! starts with the whole limit as its excess, so no excess can overflow.

use super::capacity::Capacity;
use super::flat::{Flat, NONE};
use super::graph::{Arc, Graph};
use std::mem::{replace, take};

/// The label of a node whose excess will not reach the target.
pub const DEAD: u32 = NONE - 1;
/// The work of relabelling a node, apart from its arcs. A push along one arc is 1.
const NODE_WORK: u64 = 8;
/// Passes of work between global relabellings: fewer keep labels sharper, and cost more searches.
const PASSES: u64 = 2;
/// How far above the front a root may rise before it waits for the next sweep. Less spares doomed
/// excess its climb and lets stragglers go down together; more keeps the flow in one wave.
const SWEEP: u32 = 24;

/// If exact labels have gone stale this often, two rounds start afresh from labels of 1, as
/// Hochbaum does. That can end a quadratic chase along a chain at once, provided that the nodes are
/// taken in a lucky order; so the rounds go through the nodes in alternating directions.
const FLAT_ROUNDS: [u32; 2] = [6, 7];

/// A node's excess, and its place in the pseudoflow forest.
///
/// Only roots hold excess, and labels never fall on the way from a root to its leaves.
#[derive(Clone, Copy, Default)]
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

/// The excess and labels on top of a graph's residuals.
#[derive(Clone, Default)]
pub struct Preflow<C> {
    pub nodes: Flat<Node<C>>,
    pub label: Flat<u32>,
    /// For each label, how many nodes have it and the first active one.
    buckets: Flat<(u32, u32)>,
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
        let root = Node { parent: NONE, child: NONE, ..Node::default() };
        let mut nodes = Flat::new(root, net.spans.len());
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
        (self.target, self.label) = (target, Flat::new(0, net.spans.len()));
        self.relabel_all(net);
    }

    /// Takes a highest root with excess out of its bucket.
    #[inline]
    pub fn next_active(&mut self, net: &Graph<C>) -> Option<u32> {
        // In a pass, a node costs as much as four arcs.
        if self.work > PASSES * (net.arcs.0.len() + 4 * net.spans.0.len()) as u64 {
            self.relabel_all(net);
        }
        while self.buckets[self.top].1 == NONE {
            if self.top > 0 {
                self.top -= 1;
            } else if self.waiting.is_empty() {
                return None;
            } else {
                take(&mut self.waiting).into_iter().for_each(|root| self.activate(root));
                self.front = NONE;
            }
        }
        self.front = self.front.min(self.top);
        let root = self.buckets[self.top].1;
        self.buckets[self.top].1 = self.nodes[root].next;
        self.fetch(net, self.nodes[root].next);
        Some(root)
    }

    #[inline]
    fn activate(&mut self, root: u32) {
        let label = self.label[root];
        self.nodes[root].next = replace(&mut self.buckets[label].1, root);
        self.top = self.top.max(label);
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
        if low + 1 >= self.buckets.len() {
            self.buckets.0.resize(low as usize + 2, (0, NONE));
        }
        self.buckets[replace(&mut self.label[node], low + 1)].0 -= 1;
        self.buckets[low + 1].0 += 1;
        self.nodes[node].cursor = net.spans[node].0;
        self.work += NODE_WORK + net.degree(node) as u64 / 4;
    }

    /// Relabels a root that keeps its excess, or gives it up if that leaves a gap.
    ///
    /// A root has to stay at or below its children; without any, it leaps to its lowest neighbour.
    /// A node above a gap cannot reach the target, so leaving it out does not change the value.
    #[inline]
    pub fn relabel_root(&mut self, net: &Graph<C>, root: u32) {
        let (old, open) =
            (self.label[root], net.slice(net.span(root)).iter().filter(|arc| arc.has_room()));
        let low = match self.nodes[root].child {
            NONE => open.fold(DEAD, |low, arc| low.min(self.label[arc.head])),
            _ => old,
        };
        if self.buckets[old].0 == 1 || low == DEAD {
            self.buckets[old].0 -= 1;
            self.label[root] = DEAD;
            return;
        }
        self.relabel(net, root, low);
        if low < self.front + SWEEP {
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
        self.label.0.iter_mut().for_each(|label| *label = if *label == DEAD { DEAD } else { NONE });
        let depth = net.search(self.target, &mut self.label, Arc::twin_has_room);
        self.buckets = Flat::new((0, NONE), depth + 1);
        self.waiting.clear();
        (self.top, self.front, self.work) = (0, NONE, 0);
        self.rounds += 1;
        let (flat, count) = (FLAT_ROUNDS.contains(&self.rounds), net.spans.len());
        for at in 0..count {
            let node = if self.rounds & 1 == 1 { at } else { count - 1 - at };
            let (mut label, parent) = (self.label[node].min(DEAD), self.nodes[node].parent);
            if parent != NONE && (flat || label == DEAD || self.label[parent] > label) {
                self.cut(node);
            }
            if flat && label != DEAD {
                label = label.min(1);
            }
            self.label[node] = label;
            if label != DEAD {
                self.nodes[node].cursor = net.spans[node].0;
                self.buckets[label].0 += 1;
                if label > 0 && self.nodes[node].excess > C::ZERO {
                    self.activate(node);
                }
            }
        }
    }
}
