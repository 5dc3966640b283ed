//! Hochbaum's pseudoflow, highest label first: the second engine.
//!
//! Nodes form a forest, and excess sits at its roots. A root with excess looks through its tree for
//! an arc that leads one label down, hangs the tree from that arc and pushes along the tree. Flow
//! thereby crosses whole regions of one label, which push-relabel has to relabel its way through.

use super::capacity::Capacity;
use super::flat::NONE;
use super::graph::Graph;
use super::preflow::{Node, Preflow};

// After this many arcs a push rests at the next step down, where other excess can join it.
const REST_AFTER: u32 = 4;

impl<C: Capacity> Preflow<C> {
    /// Merges the root's tree into a lower one, or relabels its lowest nodes, leaves first.
    #[inline(always)]
    pub fn pseudoflow(&mut self, graph: &mut Graph<C>, root: u32) {
        let (mut node, label) = (root, self.label[root]);
        loop {
            if let Some(arc) = graph.seek(node, self.nodes[node].cursor, &self.label, label - 1) {
                self.nodes[node].cursor = arc;
                self.hang(graph, node, arc);
                return self.push_excess(graph, root);
            }
            self.nodes[node].cursor = graph.spans[node].1;
            let mut child = self.nodes[node].child;
            while child == NONE || self.label[child] != label {
                if child != NONE {
                    child = self.nodes[child].next;
                } else if node == root {
                    return self.relabel_root(graph, root);
                } else {
                    self.relabel(graph, node, label + 1);
                    (child, node) = (self.nodes[node].next, self.nodes[node].parent);
                }
            }
            node = child;
        }
    }

    /// Hangs the node's tree from `arc`, by reversing the path from the node to its root.
    #[inline(always)]
    fn hang(&mut self, graph: &Graph<C>, mut node: u32, mut arc: u32) {
        loop {
            let (old, parent) = (self.nodes[node], graph.arcs[arc].head);
            if old.parent != NONE {
                self.cut(node);
            }
            let next = std::mem::replace(&mut self.nodes[parent].child, node);
            if next != NONE {
                self.nodes[next].previous = node;
            }
            self.nodes[node] = Node { parent, parent_arc: arc, next, previous: NONE, ..old };
            if old.parent == NONE {
                return;
            }
            (node, arc) = (old.parent, graph.arcs[old.parent_arc].twin());
        }
    }

    /// Pushes a former root's excess up the tree. What cannot pass an arc splits the tree there.
    #[inline(always)]
    fn push_excess(&mut self, graph: &mut Graph<C>, mut node: u32) {
        let (mut amount, mut steps) = (std::mem::take(&mut self.nodes[node].excess), 0);
        while self.nodes[node].parent != NONE {
            let Node { parent, parent_arc, .. } = self.nodes[node];
            let rests = steps >= REST_AFTER && self.label[parent] < self.label[node];
            let room = if rests { C::ZERO } else { graph.arcs[parent_arc].residual };
            if room < amount {
                self.cut(node);
                self.add_excess(node, amount - room);
                if room == C::ZERO {
                    return;
                }
                amount = room;
            }
            graph.push(parent_arc, amount);
            (node, steps) = (parent, steps + 1);
            self.work += 1;
        }
        self.add_excess(node, amount);
    }

    /// Makes the node a root.
    #[inline(always)]
    pub fn cut(&mut self, node: u32) {
        let Node { parent, next, previous, .. } = self.nodes[node];
        if previous == NONE {
            self.nodes[parent].child = next;
        } else {
            self.nodes[previous].next = next;
        }
        if next != NONE {
            self.nodes[next].previous = previous;
        }
        self.nodes[node].parent = NONE;
    }
}
