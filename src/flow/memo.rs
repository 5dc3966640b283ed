//! Lin and Zhu's memo search, tuned so that each phase is a blocking flow.
//!
//! The search keeps its state from one augmenting path to the next. It resumes at the deepest
//! node that is still upper-connected, and never enters a proven dead end again. A phase takes
//! O(nm), a whole run O(n²m).

use super::capacity::Capacity;
use super::flat::Flat;
use super::graph::Graph;
use super::levels::Levels;

/// A node of the current path.
#[derive(Clone, Copy, Debug)]
struct Entry<C> {
    node: u32,
    // What the path from the source could carry when the search got here.
    room: C,
    // How much of that has reached the sink since. The parent arc is written on the way back.
    sent: C,
}

impl<C: Capacity> Entry<C> {
    /// The upper-connectivity check: can the path from the source still carry anything?
    fn is_upper_connected(&self) -> bool {
        self.sent < self.room
    }
}

/// What a search did, in the paper's terms.
#[derive(Clone, Copy, Debug, Default)]
pub struct Counters {
    pub phases: u64,
    pub augmentations: u64,
    pub search_steps: u64,
    pub path_steps: u64,
}

/// The state of the memo search.
#[derive(Clone, Debug, Default)]
pub struct Memo<C> {
    // STACK: the path from the source to the node being searched, without that node.
    stack: Vec<Entry<C>>,
    // SEEN: the nodes that are proven dead ends in this phase.
    seen: Flat<bool>,
    // TREE: the parent arc of each node on the path, after the source.
    parent: Vec<u32>,
    // Each node's first arc that may still lead to the sink.
    cursor: Flat<u32>,
    levels: Levels,
    pub counters: Counters,
}

impl<C: Capacity> Memo<C> {
    /// Sends up to `limit`, and returns the flow added and whether that is all there is.
    ///
    /// `go_on` hears the work and the flow so far. Once it says no it must keep saying no; the
    /// search then backs out, and leaves a real flow.
    pub fn run(
        &mut self,
        graph: &mut Graph<C>,
        terminals: [u32; 2],
        limit: C,
        mut go_on: impl FnMut(u64, C) -> bool,
    ) -> (C, bool) {
        self.seen.0.resize(graph.spans.0.len(), false);
        self.cursor.0.resize(graph.spans.0.len(), 0);
        let (mut work, mut flow) = (0, C::ZERO);
        while flow < limit {
            let mut spend = |arcs: u32, sent: C| {
                work += arcs as u64;
                go_on(work, flow + sent)
            };
            if !self.levels.grow(graph, terminals, |arcs| spend(arcs, C::ZERO)) {
                return (flow, spend(0, C::ZERO));
            }
            flow += self.phase(graph, terminals, limit - flow, spend);
        }
        (flow, true)
    }

    /// Sends a blocking flow through the level graph, and returns its value.
    fn phase(
        &mut self,
        graph: &mut Graph<C>,
        [source, sink]: [u32; 2],
        limit: C,
        mut spend: impl FnMut(u32, C) -> bool,
    ) -> C {
        let Memo { stack, seen, parent, cursor, levels, counters } = self;
        for &node in levels.reached.iter().flatten() {
            seen[node] = false;
            cursor[node] = graph.spans[node].0;
        }
        counters.phases += 1;
        counters.search_steps += 1;
        let mut top = Entry { node: source, room: limit, sent: C::ZERO };
        let (mut total, mut scanned) = (C::ZERO, 0);
        loop {
            let node = top.node;
            if node == sink {
                top.sent = top.room;
                total += top.room;
                counters.augmentations += 1;
                counters.path_steps += parent.len() as u64;
            } else if top.is_upper_connected() && spend(scanned, total) {
                let (start, level) = (cursor[node], levels.after(levels.level[node]));
                let mut next = graph.seek(node, start, &levels.level, level);
                while let Some(arc) = next.filter(|&arc| seen[graph.arcs[arc].head]) {
                    next = graph.seek(node, arc + 1, &levels.level, level);
                }
                cursor[node] = next.unwrap_or(graph.spans[node].1);
                scanned = cursor[node] - start;
                if let Some(arc) = next {
                    let room = graph.arcs[arc].residual.min(top.room - top.sent);
                    stack.push(top);
                    parent.push(arc);
                    top = Entry { node: graph.arcs[arc].head, room, sent: C::ZERO };
                    counters.search_steps += 1;
                    scanned += 1;
                    continue;
                }
                seen[node] = true;
            }
            match stack.pop().zip(parent.pop()) {
                Some((above, arc)) => {
                    if top.sent > C::ZERO {
                        graph.push(arc, top.sent);
                    }
                    top = Entry { sent: above.sent + top.sent, ..above };
                }
                None => return total,
            }
        }
    }
}
