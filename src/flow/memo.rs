//! Lin and Zhu's memo search, tuned so that each phase is a blocking flow.
//!
//! The search keeps its state from one augmenting path to the next. It resumes at the deepest node
//! that is still upper-connected, and never enters a proven dead end again. A phase takes O(nm), and
//! a whole run O(n²m). It starts at the roots of either side, and those of the other are its goals.

use super::capacity::Capacity;
use super::flat::Flat;
use super::graph::Graph;
use super::levels::{Levels, STEP};
use super::side::Side;
use super::watch::{End, Event, Pace, Watcher};
use std::mem::replace;

/// From zero flow, levels this deep mean more phases than pseudoflow needs sweeps.
const DEEPEST: u32 = 16;
/// The work of entering a node in vain, which mostly waits for memory. More hands over sooner where
/// most of the level graph leads nowhere; less lets the search finish more networks.
const DEAD_END_WORK: u64 = 32;
/// The work of starting a phase at a root: it is levelled, reset, tried and pruned.
const ROOT_WORK: u64 = 4;
/// A phase is dear if fewer than this many would make a pass.
const DEAR: u64 = 4;
/// Dear phases are worth their work while they use up roots, and those are this many times fewer
/// than at the start.
const THINNED: u64 = 4;

/// A node of the current path.
#[derive(Clone, Copy, Default)]
struct Entry<C> {
    node: u32,
    /// What the path from the root could carry when the search got here.
    room: C,
    /// How much of that has reached a goal since. The parent arc is written on the way back.
    sent: C,
}

impl<C: Ord> Entry<C> {
    /// The upper-connectivity check: can the path from the root still carry anything?
    fn is_upper_connected(&self) -> bool {
        self.sent < self.room
    }
}

#[derive(Clone, Default)]
pub struct Memo<C> {
    /// STACK: the path from the root to the node being searched, without that node.
    stack: Flat<Entry<C>>,
    /// SEEN: the nodes that are proven dead ends in this phase.
    seen: Flat<bool>,
    /// TREE: the parent arc of each later node on that path, the way that the flow runs.
    parent: Flat<u32>,
    /// Each node's first arc that may still lead to a goal.
    cursor: Flat<u32>,
    levels: Levels,
}

impl<C: Capacity> Memo<C> {
    /// Runs phases while they make progress. A warm start is not judged by its first phase, however
    /// deep or dear, since that may be all that is left to do.
    pub fn run(
        &mut self,
        graph: &mut Graph<C>,
        is_warm: bool,
        pace: &mut Pace<impl Watcher>,
    ) -> End {
        self.seen.fit(graph.nodes(), false);
        self.cursor.fit(graph.nodes(), 0);
        let first_roots = graph.prune();
        let mut roots = first_roots;
        let mut is_first = true;
        loop {
            let start = pace.work;
            let deepest = if is_first && !is_warm { DEEPEST } else { u32::MAX };
            if let Some(end) = self.find_levels(graph, deepest, pace) {
                return end;
            }
            self.phase(graph, pace);
            let former_roots = replace(&mut roots, graph.prune());
            pace.work += ROOT_WORK * roots;
            let is_dear = !(is_first && is_warm) && DEAR * (pace.work - start) > pace.pass;
            if is_dear && THINNED * roots > first_roots {
                return End::Repeating;
            } else if is_dear && roots == former_roots {
                return End::Stalled;
            }
            is_first = false;
        }
    }

    /// Grows the cheaper side until the two meet, or else says how the search ends.
    fn find_levels(
        &mut self,
        graph: &Graph<C>,
        deepest: u32,
        pace: &mut Pace<impl Watcher>,
    ) -> Option<End> {
        self.levels.restart(graph);
        let mut depth = 0;
        loop {
            let side = self.levels.cheaper();
            let front = &self.levels.fronts[side];
            // A lone node adds no depth: all paths share it, and a phase walks it once.
            depth += u32::from(front.width() > 1);
            pace.work += u64::from(front.arcs);
            if front.arcs == 0 {
                return Some(End::Maximum);
            } else if depth > deepest || !pace.goes_on(graph.sent) {
                return Some(End::Stalled);
            } else if self.levels.grow(graph, side) {
                return None;
            }
        }
    }

    /// Sends a blocking flow through the level graph.
    fn phase(&mut self, graph: &mut Graph<C>, pace: &mut Pace<impl Watcher>) {
        pace.watcher.count(Event::Phase);
        let [source, sink] = &self.levels.fronts;
        for &node in source.nodes.iter().chain(&sink.nodes) {
            (self.seen[node], self.cursor[node]) = (false, graph.spans[node].start);
        }
        // A path has one node on each level.
        self.stack.fit(source.depth() + sink.depth(), Entry::default());
        self.parent.fit(self.stack.len(), 0);
        let side = self.levels.deeper();
        for at in 0..graph.roots[side].len() {
            self.search(graph, graph.dequeue(&graph.roots[side], at), side, pace);
        }
    }

    /// Sends what it can between one root and the goals.
    #[inline]
    fn search(
        &mut self,
        graph: &mut Graph<C>,
        root: u32,
        side: Side,
        pace: &mut Pace<impl Watcher>,
    ) {
        let mut top = Entry { node: root, room: graph.left[side][root], sent: C::ZERO };
        let mut depth = 0;
        pace.watcher.count(Event::Step);
        loop {
            if top.is_upper_connected() && pace.goes_on(graph.sent) {
                // Resume here. The cursor remembers which arcs have been tried.
                let (next, tried) = (self.levels.after(top.node, side), self.cursor[top.node]);
                let found = self.next_arc(graph, top.node, side, next);
                pace.work += u64::from(self.cursor[top.node] - tried).max(1);
                if let Some(arc) = found {
                    let (head, arc) = (graph.arcs[arc].head, graph.carrier(arc, side));
                    let room = graph.arcs[arc].residual.min(top.room - top.sent);
                    pace.watcher.count(Event::Step);
                    if next == STEP[side.other()] {
                        let flow = graph.deliver(head, side.other(), room);
                        self.seen[head] = graph.left[side.other()][head] == C::ZERO;
                        graph.push(arc, flow);
                        top.sent += flow;
                        pace.watcher.count(Event::Path(depth + 1));
                    } else {
                        (self.stack[depth], self.parent[depth]) = (top, arc);
                        top = Entry { node: head, room, sent: C::ZERO };
                        depth += 1;
                    }
                    continue;
                }
                self.seen[top.node] = true;
            }
            if depth == 0 {
                break;
            }
            // Go back up, and write what has passed through the parent arc.
            depth -= 1;
            if top.sent > C::ZERO {
                graph.push(self.parent[depth], top.sent);
            } else {
                pace.work += DEAD_END_WORK;
            }
            top = Entry { sent: self.stack[depth].sent + top.sent, ..self.stack[depth] };
        }
        graph.left[side][root] -= top.sent;
    }

    /// Moves the node's cursor to an open arc that leads to an unseen node on the `next` level.
    #[inline]
    fn next_arc(&mut self, graph: &Graph<C>, node: u32, side: Side, next: i32) -> Option<u32> {
        let end = graph.spans[node].end;
        let off = |head| (self.levels.level[head] ^ next) as u32 | u32::from(self.seen[head]);
        let found = graph.seek(self.cursor[node]..end, side, off);
        self.cursor[node] = found.unwrap_or(end);
        found
    }
}
