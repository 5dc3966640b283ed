//! The memo search with its memory kept for the whole run, as in Boykov and Kolmogorov's method.
//!
//! A tree grows from every root. Where a tree of supply meets one of demand, flow is sent, and the
//! nodes below the arcs that it fills are cut off. Each of those hangs itself from a neighbour that
//! passes the upper-connectivity check, or else leaves `seen` and can be found again. No phase ever
//! starts afresh, which wins where paths are short and most of the network never changes.

use super::capacity::Capacity;
use super::flat::{Flat, NONE};
use super::graph::Graph;
use super::side::{Side, SIDES};
use super::terminals::Terminals;
use super::watch::{Pace, Stall, Watcher};
use std::collections::VecDeque;

/// In place of a parent: the node is a root, or it is cut off.
const ROOT: u32 = NONE - 1;
const CUT_OFF: u32 = NONE;

/// A node's place in its tree.
#[derive(Clone, Copy, Default)]
struct Link {
    parent: u32,
    /// The arc between the node and its parent that flow runs along.
    arc: u32,
    /// After which path the node was last proved upper-connected, and how far it was from its root.
    checked: u32,
    depth: u32,
}

pub struct Trees<'a, C> {
    graph: &'a mut Graph<C>,
    terminals: &'a mut Terminals<C>,
    /// STACK: the nodes that are cut off, and have yet to look for a new parent.
    stack: Vec<u32>,
    /// SEEN: the side whose trees hold each node.
    seen: Flat<Option<Side>>,
    /// TREE.
    links: Flat<Link>,
    /// The nodes of each side that may have an open arc out of its trees.
    queues: [VecDeque<u32>; 2],
    is_queued: Flat<[bool; 2]>,
    paths: u32,
    /// Work that `Pace` has yet to hear of.
    work: u32,
}

impl<'a, C: Capacity> Trees<'a, C> {
    pub fn new(graph: &'a mut Graph<C>, terminals: &'a mut Terminals<C>) -> Self {
        terminals.prune();
        let mut trees = Trees {
            stack: Vec::new(),
            seen: Flat::new(None, graph.nodes()),
            links: Flat::new(Link { parent: ROOT, ..Link::default() }, graph.nodes()),
            queues: SIDES.map(|side| terminals.roots[side].clone().into()),
            is_queued: Flat::new([false; 2], graph.nodes()),
            paths: 0,
            work: 0,
            graph,
            terminals,
        };
        for side in SIDES {
            for &root in &trees.terminals.roots[side] {
                (trees.seen[root], trees.is_queued[root][side]) = (Some(side), true);
            }
        }
        trees
    }

    /// Grows the trees until those of one side are closed, which makes the flow a maximum.
    pub fn run(&mut self, pace: &mut Pace<impl Watcher>) -> Result<(), Stall> {
        let mut side = Side::Source;
        while let Some(node) = self.queues[side].pop_front() {
            if let Some(&soon) = self.queues[side].get(4) {
                self.graph.fetch(soon);
            }
            self.is_queued[node][side] = false;
            self.expand(node, side, pace)?;
            side = side.other();
        }
        Ok(())
    }

    /// Marks the node's unseen neighbours, and sends flow to those of the other side.
    #[inline]
    fn expand(
        &mut self,
        node: u32,
        side: Side,
        pace: &mut Pace<impl Watcher>,
    ) -> Result<(), Stall> {
        pace.watcher.step();
        let mut arcs = self.graph.span(node);
        self.work += arcs.len() as u32 + 1;
        while self.seen[node] == Some(side) {
            let is_ours = |head| u32::from(self.seen[head] == Some(side));
            let at = match self.graph.seek(arcs.clone(), side, is_ours) {
                Some(at) => at,
                None => break,
            };
            let (head, arc) = (self.graph.arcs[at].head, self.graph.carrier(at, side));
            arcs.start = at;
            if self.seen[head].is_none() {
                let Link { checked, depth, .. } = self.links[node];
                self.links[head] = Link { parent: node, arc, checked, depth: depth + 1 };
                self.seen[head] = Some(side);
                self.enqueue(head, side);
                arcs.start += 1;
            } else {
                pace.watcher.path(self.augment(arc, [[node, head], [head, node]][side]));
                while let Some(node) = self.stack.pop() {
                    self.repair(node);
                    self.report(pace)?;
                }
            }
        }
        self.report(pace)
    }

    #[inline]
    fn report(&mut self, pace: &mut Pace<impl Watcher>) -> Result<(), Stall> {
        let goes_on = pace.spend(std::mem::take(&mut self.work), self.terminals.sent);
        goes_on.then_some(()).ok_or(Stall::Slow)
    }

    #[inline]
    fn enqueue(&mut self, node: u32, side: Side) {
        if !std::mem::replace(&mut self.is_queued[node][side], true) {
            self.queues[side].push_back(node);
        }
    }

    /// Fills the path through an arc between two trees, and returns its length.
    #[inline]
    fn augment(&mut self, bridge: u32, ends: [u32; 2]) -> u32 {
        let (mut flow, mut length) = (self.graph.arcs[bridge].residual, 1);
        for side in SIDES {
            let mut node = ends[side];
            while self.links[node].parent != ROOT {
                flow = flow.min(self.graph.arcs[self.links[node].arc].residual);
                node = self.links[node].parent;
                length += 1;
            }
            flow = flow.min(self.terminals.left[side][node]);
        }
        self.graph.push(bridge, flow);
        for side in SIDES {
            self.send(ends[side], side, flow);
        }
        self.terminals.sent += flow;
        self.paths += 1;
        self.work += length * 2;
        length
    }

    /// Sends flow between a node and its root, and cuts off the nodes below whatever it fills.
    #[inline]
    fn send(&mut self, mut node: u32, side: Side, flow: C) {
        while self.links[node].parent != ROOT {
            let Link { parent, arc, .. } = self.links[node];
            self.graph.push(arc, flow);
            if self.graph.arcs[arc].residual == C::ZERO {
                self.cut_off(node);
            }
            node = parent;
        }
        self.terminals.left[side][node] -= flow;
        if self.terminals.left[side][node] == C::ZERO {
            self.cut_off(node);
        }
    }

    #[inline]
    fn cut_off(&mut self, node: u32) {
        self.links[node].parent = CUT_OFF;
        self.stack.push(node);
    }

    /// Hangs a node that is cut off from its upper-connected neighbour nearest to a root.
    #[inline]
    fn repair(&mut self, node: u32) {
        let side = self.seen[node].unwrap_or(Side::Source);
        let mut best = Link { parent: CUT_OFF, arc: NONE, checked: self.paths, depth: u32::MAX };
        for at in self.graph.span(node) {
            let arc = self.graph.arcs[at];
            if arc.is_open(side.other())
                && self.seen[arc.head] == Some(side)
                && self.is_upper_connected(arc.head)
            {
                let depth = self.links[arc.head].depth + 1;
                if depth < best.depth {
                    best = Link {
                        parent: arc.head,
                        arc: self.graph.carrier(at, side.other()),
                        depth,
                        ..best
                    };
                    if depth == 1 {
                        self.work += at - self.graph.spans[node].start;
                        self.links[node] = best;
                        return;
                    }
                }
            }
        }
        self.work += self.graph.degree(node);
        if best.parent == CUT_OFF {
            self.release(node, side);
        } else {
            self.links[node] = best;
        }
    }

    /// Takes a node out of `seen`. That cuts off its children, and its neighbours may find it again.
    #[inline]
    fn release(&mut self, node: u32, side: Side) {
        self.seen[node] = None;
        self.work += self.graph.degree(node);
        for at in self.graph.span(node) {
            let arc = self.graph.arcs[at];
            if self.seen[arc.head] == Some(side) {
                if arc.is_open(side.other()) {
                    self.enqueue(arc.head, side);
                }
                if self.links[arc.head].parent == node {
                    self.cut_off(arc.head);
                }
            }
        }
    }

    /// The upper-connectivity check: does the node's tree path still lead to a root?
    ///
    /// A path that passes is remembered until more flow is sent, so it is walked only once.
    #[inline]
    fn is_upper_connected(&mut self, mut node: u32) -> bool {
        let (mut top, mut steps) = (node, 0);
        while self.links[top].checked != self.paths && self.links[top].parent < ROOT {
            top = self.links[top].parent;
            steps += 1;
        }
        self.work += steps;
        if self.links[top].parent == CUT_OFF {
            return false;
        }
        while node != top {
            self.links[node].checked = self.paths;
            self.links[node].depth = self.links[top].depth + steps;
            node = self.links[node].parent;
            steps -= 1;
        }
        true
    }
}
