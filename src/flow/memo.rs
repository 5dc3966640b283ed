//! Lin and Zhu's memo search, tuned so that each phase is a blocking flow.
//!
//! The search keeps its state from one augmenting path to the next. It resumes at the deepest
//! node that is still upper-connected, and never enters a proven dead end again. A phase takes
//! O(nm), a whole run O(n²m).

use super::capacity::Capacity;
use super::flat::Flat;
use super::graph::{Arc, Graph};
use super::levels::Levels;
use std::mem::replace;

/// A node of the current path.
#[derive(Clone, Copy)]
struct Entry<C> {
    node: u32,
    /// What the path from the source could carry when the search got here.
    room: C,
    /// How much of that has reached the sink since. The parent arc is written on the way back.
    sent: C,
}

impl<C: Capacity> Entry<C> {
    /// The upper-connectivity check: can the path from the source still carry anything?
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

/// The state of the memo search.
#[derive(Clone, Default)]
pub struct Memo<C> {
    /// STACK: the path from the source to the node being searched, without that node.
    stack: Vec<Entry<C>>,
    /// SEEN: the nodes that are proven dead ends in this phase.
    seen: Flat<bool>,
    /// TREE: the parent arc of each node on that path, after the source.
    parent: Vec<u32>,
    /// Each node's first arc that may still lead to the sink.
    cursor: Flat<u32>,
    levels: Levels,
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
        self.seen.0.resize(net.spans.0.len(), false);
        self.cursor.0.resize(net.spans.0.len(), 0);
        let (mut work, mut flow) = (0, C::ZERO);
        while flow < limit {
            let (mut depth, mut going) = (0, true);
            let mut spend = |arcs, deeper| {
                (work, depth) = (work + arcs as u64, depth + deeper);
                going = go_on(work, depth, flow);
                going
            };
            if !self.levels.grow(net, ends, |arcs| spend(arcs, 1)) {
                return (flow, going);
            }
            flow += self.phase(net, ends, limit - flow, |arcs| spend(arcs, 0));
        }
        (flow, true)
    }

    /// Sends a blocking flow through the level graph, and returns its value.
    fn phase(
        &mut self,
        net: &mut Graph<C>,
        [source, sink]: [u32; 2],
        room: C,
        mut spend: impl FnMut(u32) -> bool,
    ) -> C {
        let Memo { stack, seen, parent, cursor, levels: Levels { level, reached, last }, .. } =
            self;
        for &node in reached.iter().flatten() {
            (seen[node], cursor[node]) = (false, net.spans[node].0);
        }
        #[cfg(not(pasted))]
        {
            self.counters.phases += 1;
            self.counters.search_steps += 1;
        }
        let mut top = Entry { node: source, room, sent: C::ZERO };
        let mut scanned = 0;
        loop {
            let node = top.node;
            if node == sink {
                top.sent = top.room;
                #[cfg(not(pasted))]
                {
                    self.counters.augmentations += 1;
                    self.counters.path_steps += parent.len() as u64;
                }
            } else if top.is_upper_connected() && spend(scanned) {
                // Resume here. The cursor remembers which arcs have been tried.
                let next = if level[node] == last[0] { last[1] } else { level[node] + 1 };
                let mut arc = cursor[node];
                let found = net.seek(node, &mut arc, |to| level[to] == next && !seen[to]);
                scanned = arc + 1 - replace(&mut cursor[node], arc);
                if found {
                    let Arc { head, residual, .. } = net.arcs[arc];
                    stack.push(top);
                    parent.push(arc);
                    top = Entry {
                        node: head,
                        room: residual.min(top.room - top.sent),
                        sent: C::ZERO,
                    };
                    #[cfg(not(pasted))]
                    {
                        self.counters.search_steps += 1;
                    }
                    continue;
                }
                seen[node] = true;
            }
            let (above, arc) = match stack.pop().zip(parent.pop()) {
                Some(step) => step,
                None => return top.sent,
            };
            if top.sent > C::ZERO {
                net.push(arc, top.sent);
            }
            top = Entry { sent: above.sent + top.sent, ..above };
        }
    }
}
