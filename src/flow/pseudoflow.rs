//! Hochbaum's pseudoflow, highest label first: the second engine.
//!
//! Nodes form a forest, and excess sits at its roots. A root with excess looks through its tree for
//! an arc to a lower label, hangs the tree from that arc and pushes along the tree. Flow
//! thereby crosses whole regions of one label, which push-relabel has to relabel its way through.

use super::capacity::Capacity;
use super::flat::NONE;
use super::graph::{Arc, Graph, AHEAD};
use super::preflow::{Node, Preflow, DEAD, PUSH_WORK};
use std::mem::{replace, take};

/// After this many arcs a push rests at the next step down, where other excess can join it.
const REST_AFTER: u32 = 16;

impl<C: Capacity> Preflow<C> {
    /// Moves all the excess that can reach `target` there, and returns how much is there.
    pub fn drain(&mut self, net: &mut Graph<C>, target: u32) -> C {
        self.aim(net, target);
        while let Some(root) = self.next_active(net) {
            self.pseudoflow(net, root);
        }
        take(&mut self.nodes[target].excess)
    }

    /// Merges the root's tree into a lower one, or relabels its lowest nodes, leaves first.
    #[inline]
    pub fn pseudoflow(&mut self, net: &mut Graph<C>, root: u32) {
        let (mut node, label) = (root, self.label[root]);
        loop {
            let Node { mut child, cursor, excess, .. } = self.nodes[node];
            self.fetch(net, child);
            let arc = net.seek(node, AHEAD, cursor, |to| self.label[to].saturating_sub(label - 1));
            self.nodes[node].cursor = arc;
            if arc < net.spans[node].1 {
                let Arc { head, residual, .. } = net.arcs[arc];
                if residual >= excess || self.nodes[head].parent != NONE {
                    self.hang(net, node, arc);
                    return self.send(net, root);
                }
                // This root would hang from another and split off at once, so it just fills the arc.
                net.push(arc, residual);
                self.nodes[root].excess -= residual;
                self.receive(head, residual);
                continue;
            }
            while child == NONE || self.label[child] != label {
                if child != NONE {
                    child = self.nodes[child].next;
                } else if node == root {
                    return self.relabel_root(net, root);
                } else {
                    self.relabel(net, node, label);
                    (child, node) = (self.nodes[node].next, self.nodes[node].parent);
                }
            }
            node = child;
        }
    }

    /// Hangs the node's tree from an arc, by reversing the path from the node to its root.
    #[inline]
    fn hang(&mut self, net: &Graph<C>, mut node: u32, mut arc: u32) {
        loop {
            let (old, parent) = (self.nodes[node], net.arcs[arc].head);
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
            (node, arc) = (old.parent, net.arcs[old.arc].twin());
        }
    }

    /// Pushes a former root's excess up the tree. What cannot pass an arc splits the tree there.
    #[inline]
    fn send(&mut self, net: &mut Graph<C>, mut node: u32) {
        let (mut flow, mut steps) = (take(&mut self.nodes[node].excess), 0);
        while self.nodes[node].parent != NONE {
            self.work += PUSH_WORK;
            let Node { parent, arc, .. } = self.nodes[node];
            let next = self.label[parent];
            // The root above may have been given up; its tree then falls apart as flow meets it.
            let rests = next == DEAD || (steps >= REST_AFTER && next < self.label[node]);
            let room = if rests { C::ZERO } else { net.arcs[arc].residual };
            if room < flow {
                self.cut(node);
                self.receive(node, flow - room);
                if room == C::ZERO {
                    return;
                }
                flow = room;
            }
            net.push(arc, flow);
            (node, steps) = (parent, steps + 1);
        }
        self.receive(node, flow);
    }

    /// Makes the node a root.
    #[inline]
    pub fn cut(&mut self, node: u32) {
        let nodes = &mut self.nodes;
        let Node { parent, next, prev, .. } = nodes[node];
        *(if prev == NONE { &mut nodes[parent].child } else { &mut nodes[prev].next }) = next;
        if next != NONE {
            nodes[next].prev = prev;
        }
        nodes[node].parent = NONE;
    }
}
