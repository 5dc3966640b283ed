//! A labelled preflow: what pseudoflow and push-relabel have in common.
//!
//! A label never exceeds a node's distance to the target. Nodes with excess are discharged highest
//! label first, with the gap rule and global relabelling. The source is an ordinary node that
//! starts with the whole limit as its excess, so no excess can overflow.

use super::capacity::Capacity;
use super::flat::{Flat, NONE};
use super::graph::Graph;

/// The label of a node whose excess will not reach the target.
pub const DEAD: u32 = NONE - 1;
// The work of visiting a node, in arc scans.
const NODE_WORK: u64 = 4;
// Passes of work between global relabellings: fewer keep labels sharper, and cost more searches.
const RELABEL_PASSES: u64 = 2;
// A node whose label leaps by more waits for the rest, so that such excesses go down together.
const LONG_LEAP: u32 = 8;

/// A node's excess, and its place in the pseudoflow forest. Only roots hold excess.
#[derive(Clone, Copy, Debug)]
pub struct Node<C> {
    pub excess: C,
    pub cursor: u32,
    pub parent: u32,
    pub parent_arc: u32,
    pub child: u32,
    // The siblings. An active root has none, and uses `next` for its bucket.
    pub next: u32,
    pub previous: u32,
}

#[derive(Clone, Debug)]
pub struct Preflow<C> {
    pub nodes: Flat<Node<C>>,
    pub label: Flat<u32>,
    // For each label, how many nodes have it and the first active one.
    buckets: Flat<(u32, u32)>,
    highest: u32,
    waiting: Vec<u32>,
    queue: Vec<u32>,
    target: u32,
    pub work: u64,
}

impl<C: Capacity> Preflow<C> {
    /// Moves up to `limit` from the source to its neighbours.
    pub fn new(graph: &mut Graph<C>, source: u32, limit: C) -> Self {
        let (parent, child) = (NONE, NONE);
        let root =
            Node { excess: C::ZERO, cursor: 0, parent, parent_arc: 0, child, next: 0, previous: 0 };
        let mut nodes = Flat::new(root, graph.spans.len());
        nodes[source].excess = limit;
        // Even shares come first, so that one infinite arc does not take everything.
        for share in [limit.divided(graph.degree(source).max(1)), limit] {
            for arc in graph.span(source) {
                let head = graph.arcs[arc].head;
                let amount = graph.arcs[arc].residual.min(share).min(nodes[source].excess);
                if head != source && amount > C::ZERO {
                    graph.push(arc, amount);
                    nodes[source].excess -= amount;
                    nodes[head].excess += amount;
                }
            }
        }
        let (label, buckets) = Default::default();
        let (waiting, queue) = Default::default();
        Preflow { nodes, label, buckets, highest: 0, waiting, queue, target: source, work: 0 }
    }

    /// Moves all the excess that can reach `target` there, and takes it out.
    ///
    /// Draining to the sink gives the value; draining to the source then leaves a real flow.
    /// `go_on` hears what has arrived after every few passes of work, and may abandon the run.
    pub fn drain(
        &mut self,
        graph: &mut Graph<C>,
        target: u32,
        discharge: impl Fn(&mut Self, &mut Graph<C>, u32),
        mut go_on: impl FnMut(C) -> bool,
    ) -> C {
        let pass = graph.arcs.len() as u64 + NODE_WORK * graph.spans.len() as u64;
        self.target = target;
        self.label = Flat::new(0, graph.spans.len());
        self.relabel_globally(graph);
        while let Some(root) = self.next_active() {
            discharge(self, graph, root);
            if self.work > RELABEL_PASSES * pass {
                if !go_on(self.nodes[target].excess) {
                    break;
                }
                self.relabel_globally(graph);
            }
        }
        std::mem::take(&mut self.nodes[target].excess)
    }

    #[inline(always)]
    fn next_active(&mut self) -> Option<u32> {
        while self.buckets[self.highest].1 == NONE {
            if self.highest > 0 {
                self.highest -= 1;
            } else if self.waiting.is_empty() {
                return None;
            } else {
                while let Some(root) = self.waiting.pop() {
                    self.activate(root);
                }
            }
        }
        let root = self.buckets[self.highest].1;
        self.buckets[self.highest].1 = self.nodes[root].next;
        Some(root)
    }

    #[inline(always)]
    fn activate(&mut self, root: u32) {
        let label = self.label[root];
        self.nodes[root].next = std::mem::replace(&mut self.buckets[label].1, root);
        self.highest = self.highest.max(label);
    }

    #[inline(always)]
    pub fn add_excess(&mut self, root: u32, amount: C) {
        if self.nodes[root].excess == C::ZERO && root != self.target {
            self.activate(root);
        }
        self.nodes[root].excess += amount;
    }

    #[inline(always)]
    pub fn relabel(&mut self, graph: &Graph<C>, node: u32, label: u32) {
        if label >= self.buckets.len() {
            self.buckets.0.resize(label as usize + 1, (0, NONE));
        }
        self.buckets[self.label[node]].0 -= 1;
        self.buckets[label].0 += 1;
        self.label[node] = label;
        self.nodes[node].cursor = graph.spans[node].0;
        self.work += NODE_WORK + graph.degree(node) as u64;
    }

    /// Raises an active root from which no arc leads down, or gives its tree up at a gap.
    #[inline(always)]
    pub fn relabel_root(&mut self, graph: &Graph<C>, root: u32) {
        let old = self.label[root];
        // A root stays at or below its children; without any, it can leap.
        let mut lowest = old;
        if self.nodes[root].child == NONE {
            lowest = DEAD;
            for arc in graph.slice(graph.span(root)) {
                lowest =
                    lowest.min(if arc.residual > C::ZERO { self.label[arc.head] } else { DEAD });
            }
        }
        if self.buckets[old].0 == 1 || lowest >= graph.spans.len() - 1 {
            return self.give_up(root);
        }
        self.relabel(graph, root, lowest + 1);
        if lowest - old < LONG_LEAP {
            self.activate(root);
        } else {
            self.waiting.push(root);
        }
    }

    fn give_up(&mut self, root: u32) {
        self.queue.push(root);
        while let Some(node) = self.queue.pop() {
            self.buckets[self.label[node]].0 -= 1;
            self.label[node] = DEAD;
            let mut child = self.nodes[node].child;
            while child != NONE {
                self.queue.push(child);
                child = self.nodes[child].next;
            }
        }
    }

    /// Makes every label an exact distance, by a backward search over the living nodes.
    #[inline(never)]
    fn relabel_globally(&mut self, graph: &Graph<C>) {
        let Preflow { label, queue, .. } = self;
        label.0.iter_mut().for_each(|label| *label = if *label == DEAD { DEAD } else { NONE });
        label[self.target] = 0;
        queue.resize(label.0.len() + 1, self.target);
        let (mut index, mut len) = (0, 1);
        while index < len {
            graph.look_ahead(&queue[index..len]);
            let next = label[queue[index]] + 1;
            // Written without branches, which would be mispredicted half the time.
            for arc in graph.slice(graph.span(queue[index])) {
                let found = (label[arc.head] == NONE) & arc.twin_has_room();
                label[arc.head] = if found { next } else { label[arc.head] };
                queue[len] = arc.head;
                len += found as usize;
            }
            index += 1;
        }
        self.buckets.0.clear();
        self.buckets.0.resize(label[queue[len - 1]] as usize + 1, (0, NONE));
        queue.clear();
        self.waiting.clear();
        (self.highest, self.work) = (0, 0);
        for node in 0..graph.spans.len() {
            let (label, parent) = (self.label[node].min(DEAD), self.nodes[node].parent);
            self.label[node] = label;
            // Labels never fall on the way from a root to its leaves.
            if parent != NONE && (label == DEAD || self.label[parent] > label) {
                self.cut(node);
            }
            if label != DEAD {
                self.nodes[node].cursor = graph.spans[node].0;
                self.buckets[label].0 += 1;
                if label > 0 && self.nodes[node].excess > C::ZERO {
                    self.activate(node);
                }
            }
        }
    }
}
