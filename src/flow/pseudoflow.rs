//! Hochbaum's pseudoflow, highest label first: the engine that takes over.
//!
//! Nodes form a forest, and excess sits at its roots. A root with excess looks through its tree for
//! an arc to a lower label, hangs the tree from that arc and pushes along the tree. Flow
//! thereby crosses whole regions of one label, which push-relabel has to relabel its way through.

use super::capacity::Capacity;
use super::flat::NONE;
use super::preflow::{Node, Preflow, DEAD, PUSH_WORK};
use std::mem::{replace, take};

/// After this many arcs a push rests at the next step down, where other excess can join it.
const REST_AFTER: u32 = 16;

impl<C: Capacity> Preflow<C> {
    /// Merges the root's tree into a lower one, or relabels its lowest nodes, leaves first.
    #[inline]
    pub fn pseudoflow(&mut self, root: u32) {
        let (mut node, label) = (root, self.label[root]);
        loop {
            let mut child = self.nodes[node].child;
            self.fetch(child);
            while let Some(at) = self.next_arc(node) {
                let (head, arc) = (self.graph.arcs[at].head(), self.graph.carrier(at, self.side));
                let residual = self.graph.arcs[arc].residual;
                if residual >= self.nodes[node].excess {
                    self.hang(node, head, arc);
                    let excess = take(&mut self.nodes[root].excess);
                    return self.send(root, excess);
                }
                // This root would hang from the arc and split off at once, so it just fills it.
                self.graph.push(arc, residual);
                self.nodes[root].excess -= residual;
                self.send(head, residual);
            }
            while child == NONE || self.label[child] != label {
                if child != NONE {
                    child = self.nodes[child].next;
                } else if node == root {
                    return self.relabel_root(root);
                } else {
                    self.relabel(node, label);
                    (child, node) = (self.nodes[node].next, self.nodes[node].parent);
                }
            }
            node = child;
        }
    }

    /// Hangs the node's tree from a parent, by reversing the path from the node to its root.
    #[inline]
    fn hang(&mut self, mut node: u32, mut parent: u32, mut arc: u32) {
        loop {
            let old = self.nodes[node];
            if old.parent != NONE {
                self.cut(node);
            }
            let next = replace(&mut self.nodes[parent].child, node);
            if next != NONE {
                self.nodes[next].prev = node;
            }
            self.nodes[node] = Node { parent, arc, next, prev: NONE, ..old };
            if old.parent == NONE {
                return;
            }
            (node, parent, arc) = (old.parent, node, self.graph.arcs[old.arc].twin());
        }
    }

    /// Pushes flow from a node up its tree. What cannot pass an arc splits the tree there.
    #[inline]
    pub fn send(&mut self, mut node: u32, mut flow: C) {
        let mut steps = 0;
        while self.nodes[node].parent != NONE {
            self.work += PUSH_WORK;
            let Node { parent, arc, .. } = self.nodes[node];
            let next = self.label[parent];
            // The root above may have been given up; its tree then falls apart as flow meets it.
            let rests = next == DEAD || (steps >= REST_AFTER && next < self.label[node]);
            let room = if rests { C::ZERO } else { self.graph.arcs[arc].residual };
            if room < flow {
                self.cut(node);
                self.receive(node, flow - room);
                if room == C::ZERO {
                    return;
                }
                flow = room;
            }
            self.graph.push(arc, flow);
            (node, steps) = (parent, steps + 1);
        }
        self.receive(node, flow);
    }
}
