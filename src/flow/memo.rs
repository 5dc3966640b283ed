//! Lin and Zhu's memo search, tuned so that each phase is a blocking flow.
//!
//! The search keeps its state from one augmenting path to the next. It resumes at the deepest node
//! that is still upper-connected, and never enters a proven dead end again. A phase takes O(nm), and
//! a whole run O(n²m). It starts at the roots of either side, and those of the other are its goals.

use super::capacity::Capacity;
use super::flat::Flat;
use super::graph::Graph;
use super::levels::Levels;
use super::side::Side;
use super::terminals::Terminals;
use super::watch::{Pace, Stall, Watcher};

/// The work of entering a node in vain, which mostly waits for memory. More hands over sooner where
/// most of the level graph leads nowhere; less lets the search finish more networks.
const DEAD_END_WORK: u32 = 32;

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
    /// Runs phases until the flow is a maximum, on levels that are at most `deepest` deep.
    pub fn run(
        &mut self,
        graph: &mut Graph<C>,
        terminals: &mut Terminals<C>,
        deepest: u32,
        pace: &mut Pace<impl Watcher>,
    ) -> Result<(), Stall> {
        self.seen.fit(graph.nodes(), false);
        self.cursor.fit(graph.nodes(), 0);
        while self.find_levels(graph, terminals, deepest, pace)? {
            self.phase(graph, terminals, pace);
        }
        Ok(())
    }

    /// Grows the cheaper side until the two meet, and says whether they did.
    fn find_levels(
        &mut self,
        graph: &Graph<C>,
        terminals: &mut Terminals<C>,
        deepest: u32,
        pace: &mut Pace<impl Watcher>,
    ) -> Result<bool, Stall> {
        terminals.prune();
        self.levels.restart(graph, &terminals.roots);
        let mut depth = 0;
        loop {
            let side = self.levels.cheaper();
            let front = &self.levels.fronts[side];
            // A lone node adds no depth: all paths share it, and a phase walks it once.
            depth += u32::from(front.width() > 1);
            if front.arcs == 0 {
                return Ok(false);
            } else if depth > deepest {
                return Err(Stall::Deep);
            } else if !pace.spend(front.arcs, terminals.sent) {
                return Err(Stall::Slow);
            } else if self.levels.grow(graph, side) {
                return Ok(true);
            }
        }
    }

    /// Sends a blocking flow through the level graph.
    fn phase(
        &mut self,
        graph: &mut Graph<C>,
        terminals: &mut Terminals<C>,
        pace: &mut Pace<impl Watcher>,
    ) {
        pace.watcher.phase();
        let [source, sink] = &self.levels.fronts;
        for &node in source.nodes.iter().chain(&sink.nodes) {
            (self.seen[node], self.cursor[node]) = (false, graph.spans[node].start);
        }
        // A path has one node on each level.
        self.stack.fit(source.depth() + sink.depth(), Entry::default());
        self.parent.fit(self.stack.len(), 0);
        let side = self.levels.deeper();
        for at in 0..terminals.roots[side].len() {
            let root = graph.dequeue(&terminals.roots[side], at);
            let sent = self.search(graph, terminals, root, side, pace);
            terminals.left[side][root] -= sent;
        }
    }

    /// Sends what it can between one root and the goals, and returns how much.
    #[inline]
    fn search(
        &mut self,
        graph: &mut Graph<C>,
        terminals: &mut Terminals<C>,
        root: u32,
        side: Side,
        pace: &mut Pace<impl Watcher>,
    ) -> C {
        let mut top = Entry { node: root, room: terminals.left[side][root], sent: C::ZERO };
        let (mut depth, mut work) = (0, 0);
        pace.watcher.step();
        loop {
            if top.is_upper_connected() && pace.spend(work, terminals.sent) {
                // Resume here. The cursor remembers which arcs have been tried.
                let (next, tried) = (self.levels.after(top.node, side), self.cursor[top.node]);
                let found = self.next_arc(graph, top.node, side, next);
                work = (self.cursor[top.node] - tried).max(1);
                if let Some(arc) = found {
                    let (head, arc) = (graph.arcs[arc].head, graph.carrier(arc, side));
                    let room = graph.arcs[arc].residual.min(top.room - top.sent);
                    pace.watcher.step();
                    if next == Levels::first(side.other()) {
                        let flow = terminals.deliver(head, side.other(), room);
                        self.seen[head] = terminals.left[side.other()][head] == C::ZERO;
                        graph.push(arc, flow);
                        top.sent += flow;
                        pace.watcher.path(depth + 1);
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
                return top.sent;
            }
            // Go back up, and write what has passed through the parent arc.
            depth -= 1;
            if top.sent > C::ZERO {
                graph.push(self.parent[depth], top.sent);
            } else {
                work = work.max(DEAD_END_WORK);
            }
            top = Entry { sent: self.stack[depth].sent + top.sent, ..self.stack[depth] };
        }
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
