//! Lin and Zhu's memo search, tuned so that each phase is a blocking flow.
//!
//! The search keeps its state from one augmenting path to the next. It resumes at the deepest
//! node that is still upper-connected, and never enters a proven dead end again. A phase takes
//! O(nm), a whole run O(n²m). It starts at either terminal, and the other is its goal.

use super::capacity::Capacity;
use super::flat::Flat;
use super::graph::Graph;
use super::levels::STEP;
use std::mem::replace;

/// The work of entering a node in vain, which mostly waits for memory. More hands over sooner where
/// most of the level graph leads nowhere; less lets the search finish more networks.
const DEAD_END_WORK: u32 = 32;

/// A node of the current path.
#[derive(Clone, Copy, Default)]
struct Entry<C> {
    node: u32,
    /// What the path from the start could carry when the search got here.
    room: C,
    /// How much of that has reached the goal since. The parent arc is written on the way back.
    sent: C,
}

impl<C: Ord> Entry<C> {
    /// The upper-connectivity check: can the path from the start still carry anything?
    fn is_upper_connected(&self) -> bool {
        self.sent < self.room
    }
}

/// What a search did, in the paper's terms.
#[cfg(not(pasted))]
#[derive(Clone, Copy, Default)]
pub struct Counters {
    pub phases: u64,
    pub augmentations: u64,
    pub search_steps: u64,
    pub path_steps: u64,
}

#[cfg(not(pasted))]
impl Counters {
    /// Counts a step to a node that is `depth` arcs from the start.
    fn step(&mut self, is_goal: bool, depth: u32) {
        self.search_steps += 1;
        self.augmentations += u64::from(is_goal);
        self.path_steps += u64::from(is_goal) * u64::from(depth);
    }
}

/// The state of the memo search.
#[derive(Clone, Default)]
pub struct Memo<C> {
    /// STACK: the path from the start to the node being searched, without that node.
    stack: Flat<Entry<C>>,
    /// SEEN: the nodes that are proven dead ends in this phase.
    seen: Flat<bool>,
    /// TREE: the parent arc of each later node on that path, the way that the flow runs.
    parent: Flat<u32>,
    /// Each node's first arc that may still lead to the goal.
    cursor: Flat<u32>,
    /// Levels count up from 1 at the source and down from -1 at the sink; 0 is no level.
    pub level: Flat<i32>,
    /// The nodes that each side has reached, and the last level that it completed.
    pub reached: [Vec<u32>; 2],
    pub last: [i32; 2],
    #[cfg(not(pasted))]
    pub counters: Counters,
}

impl<C: Capacity> Memo<C> {
    /// Sends up to `limit`, and returns the flow added and whether that is all there is.
    ///
    /// `go_on` hears the work so far, the depth of the levels and the flow of past phases. Once it
    /// says no it must say no to all further work; the search then backs out, and leaves a real flow.
    pub fn run(
        &mut self,
        net: &mut Graph<C>,
        ends: [u32; 2],
        limit: C,
        mut go_on: impl FnMut(u64, u32, C) -> bool,
    ) -> (C, bool) {
        self.seen.fit(net.spans.len(), false);
        self.cursor.fit(net.spans.len(), 0);
        let (mut work, mut flow) = (0, C::ZERO);
        while flow < limit {
            let mut depth = 0;
            let mut spend = |arcs, deeper| {
                work += arcs as u64;
                depth += deeper as u32;
                go_on(work, depth, flow)
            };
            if !self.grow(net, ends, &mut spend) {
                return (flow, go_on(work, depth, flow));
            }
            flow += self.phase(net, ends, limit - flow, |arcs| spend(arcs, false));
        }
        (flow, true)
    }

    /// Sends a blocking flow through the level graph, and returns its value.
    fn phase(
        &mut self,
        net: &mut Graph<C>,
        ends: [u32; 2],
        room: C,
        mut spend: impl FnMut(u32) -> bool,
    ) -> C {
        let Self { stack, seen, parent, cursor, level, reached, last, .. } = self;
        for &node in reached.iter().flatten() {
            (seen[node], cursor[node]) = (false, net.spans[node].0);
        }
        #[cfg(not(pasted))]
        {
            self.counters.phases += 1;
            self.counters.search_steps += 1;
        }
        // Paths share their steps on the side where they start, so start on the deeper one. In a tie,
        // a stem at the sink wins, since all paths share all of it.
        let stem = reached[1].len() as i32 == -last[1];
        let side = ((-last[1], stem) > (last[0], false)) as usize;
        let mut top = Entry { node: ends[side], room, sent: C::ZERO };
        // A path has one node on each level.
        stack.fit((last[0] - last[1]) as u32, top);
        parent.fit(stack.len(), 0);
        let (mut depth, mut work) = (0, 0);
        loop {
            if top.is_upper_connected() && spend(work) {
                // Resume here. The cursor remembers which arcs have been tried.
                let node = top.node;
                let next = if level[node] == last[side] {
                    last[1 - side]
                } else {
                    level[node] + STEP[side]
                };
                let off = |to| (level[to] ^ next) as u32 | seen[to] as u32;
                let arc = net.seek(node, side, cursor[node], off);
                work = 1.max(arc - replace(&mut cursor[node], arc));
                if arc < net.spans[node].1 {
                    let (head, arc) = (net.arcs[arc].head, [arc, net.arcs[arc].twin()][side]);
                    let room = net.arcs[arc].residual.min(top.room - top.sent);
                    #[cfg(not(pasted))]
                    self.counters.step(head == ends[1 - side], depth + 1);
                    if head == ends[1 - side] {
                        net.push(arc, room);
                        top.sent += room;
                    } else {
                        (stack[depth], parent[depth], depth) = (top, arc, depth + 1);
                        top = Entry { node: head, room, sent: C::ZERO };
                    }
                    continue;
                }
                seen[node] = true;
            }
            if depth == 0 {
                return top.sent;
            }
            depth -= 1;
            if top.sent > C::ZERO {
                net.push(parent[depth], top.sent);
            } else {
                work = work.max(DEAD_END_WORK);
            }
            top = Entry { sent: stack[depth].sent + top.sent, ..stack[depth] };
        }
    }
}
