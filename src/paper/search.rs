//! The published search: `STACK`, `SEEN` and `TREE`, and the steps that work on them.

use crate::flow::flat::{Flat, NONE};
use crate::flow::graph::Graph;
use crate::flow::side::Side;
use crate::flow::Capacity;
use std::collections::VecDeque;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Order {
    DepthFirst,
    /// `STACK` is used as a queue, and the search levels all that it reaches before it ends.
    BreadthFirst,
}

pub struct Search {
    /// STACK: the nodes still to expand.
    stack: VecDeque<u32>,
    /// SEEN, and the nodes to take out of it at a restart.
    seen: Flat<bool>,
    touched: Vec<u32>,
    /// TREE: the arc by which each node was marked.
    parent: Flat<u32>,
    /// How many nodes at the bottom of the stack have waited through an augmentation.
    waiting: usize,
    start: u32,
    goal: u32,
    /// Whether the search runs from the sink to the source, against the arcs.
    backwards: bool,
    /// The cost of the last search, as in Tables 1 and 2: 1, plus the nodes that it marked.
    pub marked: u64,
    /// Sn, as in Table 3: the nodes expanded, plus 1 each time the goal is reached.
    pub steps: u64,
}

impl Search {
    pub fn new(nodes: u32, [source, sink]: [u32; 2], backwards: bool) -> Self {
        let (start, goal) = if backwards { (sink, source) } else { (source, sink) };
        let (seen, parent) = (Flat::new(false, nodes), Flat::new(NONE, nodes));
        let (stack, touched) = Default::default();
        Search {
            stack,
            seen,
            touched,
            parent,
            waiting: 0,
            start,
            goal,
            backwards,
            marked: 0,
            steps: 0,
        }
    }

    /// Step 1: only the start is in `STACK` and `SEEN`.
    pub fn restart(&mut self) {
        self.touched.drain(..).for_each(|node| self.seen[node] = false);
        self.stack.clear();
        self.waiting = 0;
        self.mark(self.start, NONE);
    }

    /// Goes on from the state as it is, and says whether the goal was reached.
    ///
    /// With `level`, it only follows arcs that lead one level deeper. `spend` hears its work.
    pub fn resume<C: Capacity>(
        &mut self,
        graph: &Graph<C>,
        order: Order,
        level: Option<&Flat<u32>>,
        mut spend: impl FnMut(u64) -> bool,
    ) -> bool {
        self.marked = 1;
        while let Some(node) =
            if order == Order::DepthFirst { self.stack.pop_back() } else { self.stack.pop_front() }
        {
            // Step 2. A node marked since the last augmentation is known to pass the check.
            let has_waited = self.stack.len() < self.waiting;
            self.waiting = self.waiting.min(self.stack.len());
            let depth = level.filter(|_| has_waited).map_or(0, |level| level[node]);
            if !spend(u64::from(graph.degree(node)) + u64::from(depth)) {
                break;
            } else if has_waited && !self.is_upper_connected(graph, node) {
                self.seen[node] = false;
            } else if node != self.goal {
                self.expand(graph, node, order, level);
            }
            if self.seen[self.goal] && (order == Order::DepthFirst || self.stack.is_empty()) {
                // Step 4: the caller augments. Only the goal leaves `SEEN`.
                self.stack.pop_back();
                self.seen[self.goal] = false;
                self.waiting = self.stack.len();
                self.steps += 1;
                return true;
            }
        }
        // Step 5: `STACK` is empty.
        false
    }

    /// Step 3: marks the node's unseen neighbours in order. Depth first, it stops at the goal.
    fn expand<C: Capacity>(
        &mut self,
        graph: &Graph<C>,
        node: u32,
        order: Order,
        level: Option<&Flat<u32>>,
    ) {
        self.steps += 1;
        for index in graph.span(node) {
            let arc = graph.arcs[index];
            let (open, from, to) = if self.backwards {
                (arc.is_open(Side::Sink), arc.head(), node)
            } else {
                (arc.is_open(Side::Source), node, arc.head())
            };
            let descends = level.is_none_or(|level| level[from].checked_add(1) == Some(level[to]));
            if open && descends && !self.seen[arc.head()] {
                self.mark(arc.head(), index);
                self.marked += 1;
                if arc.head() == self.goal && order == Order::DepthFirst {
                    return;
                }
            }
        }
    }

    fn mark(&mut self, node: u32, parent: u32) {
        self.seen[node] = true;
        self.touched.push(node);
        self.parent[node] = parent;
        self.stack.push_back(node);
    }

    /// Whether every arc of the tree path from the source to the node still has room.
    fn is_upper_connected<C: Capacity>(&self, graph: &Graph<C>, node: u32) -> bool {
        self.arcs_above(graph, node).all(|arc| graph.arcs[arc].is_open(Side::Source))
    }

    /// The tree's arcs from a node up to the start.
    fn arcs_above<'a, C: Capacity>(
        &'a self,
        graph: &'a Graph<C>,
        node: u32,
    ) -> impl Iterator<Item = u32> + 'a {
        let parent = |node| Some(self.parent[node]).filter(|&arc| arc != NONE);
        std::iter::successors(parent(node), move |&arc| {
            parent(graph.arcs[graph.arcs[arc].twin()].head())
        })
    }

    /// The arcs of the path just found, from the source to the sink.
    pub fn path<C: Capacity>(&self, graph: &Graph<C>) -> Vec<u32> {
        let mut arcs: Vec<u32> = self.arcs_above(graph, self.goal).collect();
        if self.backwards {
            arcs.iter_mut().for_each(|arc| *arc = graph.arcs[*arc].twin());
        } else {
            arcs.reverse();
        }
        arcs
    }
}
