//! The level graph, grown from both terminals at once.

use super::capacity::Capacity;
use super::flat::{Flat, NONE};
use super::graph::Graph;

/// Levels count up from 1 at the source and down from `NONE` at the sink; 0 is no level.
#[derive(Clone, Debug, Default)]
pub struct Levels {
    pub level: Flat<u32>,
    // The nodes that each side has reached, and the last level that it completed.
    pub reached: [Vec<u32>; 2],
    last: [u32; 2],
}

impl Levels {
    /// The level that follows `level` on a shortest path.
    #[inline(always)]
    pub fn after(&self, level: u32) -> u32 {
        if level == self.last[0] {
            self.last[1]
        } else {
            level + 1
        }
    }

    /// Grows the cheaper side until the two meet, and says whether they did.
    ///
    /// `spend` is told the arcs of each level before they are scanned, and may refuse.
    pub fn grow<C: Capacity>(
        &mut self,
        graph: &Graph<C>,
        terminals: [u32; 2],
        mut spend: impl FnMut(u32) -> bool,
    ) -> bool {
        let Levels { level, reached, last } = self;
        level.0.resize(graph.spans.0.len(), 0);
        reached.iter_mut().flat_map(|side| side.drain(..)).for_each(|node| level[node] = 0);
        *last = [1, NONE];
        for side in 0..2 {
            reached[side].push(terminals[side]);
            level[terminals[side]] = last[side];
        }
        let mut frontier = [0, 0];
        let mut cost = terminals.map(|node| graph.degree(node));
        loop {
            let side = (cost[1] < cost[0]) as usize;
            let (queue, other) = (&mut reached[side], last[1 - side]);
            let (end, next) = (queue.len(), if side == 0 { last[0] + 1 } else { last[1] - 1 });
            if frontier[side] == end || !spend(std::mem::take(&mut cost[side])) {
                return false;
            }
            for index in frontier[side]..end {
                graph.look_ahead(&queue[index..]);
                for arc in graph.slice(graph.span(queue[index])) {
                    let open = if side == 0 { arc.residual > C::ZERO } else { arc.twin_has_room() };
                    if open & (level[arc.head] == 0) {
                        level[arc.head] = next;
                        queue.push(arc.head);
                        cost[side] += graph.degree(arc.head);
                    } else if open & (level[arc.head] == other) {
                        // Every shortest path crosses between the two completed levels.
                        queue.drain(end..).for_each(|node| level[node] = 0);
                        return true;
                    }
                }
            }
            frontier[side] = end;
            last[side] = next;
        }
    }
}
