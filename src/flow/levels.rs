//! The level graph, grown from both ends at once.

use super::capacity::Capacity;
use super::flat::{Flat, NONE};
use super::graph::Graph;
use std::mem::take;

/// Levels count up from 1 at the source and down from `NONE` at the sink; 0 is no level.
#[derive(Clone, Default)]
pub struct Levels {
    pub level: Flat<u32>,
    /// The nodes that each side has reached, and the last level that it completed.
    pub reached: [Vec<u32>; 2],
    pub last: [u32; 2],
}

impl Levels {
    /// Grows the cheaper side until the two meet, and says whether they did.
    ///
    /// Every shortest path then crosses between their last completed levels, so the level that
    /// was under way is dropped.
    ///
    /// `spend` is told the arcs of each level before they are scanned, and may refuse. It also hears
    /// whether the level adds depth. A lone node on the source's side does not: all paths share it,
    /// and a phase walks it once.
    pub fn grow<C: Capacity>(
        &mut self,
        net: &Graph<C>,
        ends: [u32; 2],
        mut spend: impl FnMut(u32, bool) -> bool,
    ) -> bool {
        let Levels { level, reached, last } = self;
        level.fit(net.spans.len(), 0);
        for &node in reached.iter().flatten() {
            level[node] = 0;
        }
        *last = [1, NONE];
        for side in 0..2 {
            reached[side].splice(.., [ends[side]]);
            level[ends[side]] = last[side];
        }
        let (mut done, mut cost) = ([0, 0], ends.map(|node| net.degree(node)));
        loop {
            let side = (cost[1] < cost[0]) as usize;
            let (queue, other) = (&mut reached[side], last[1 - side]);
            let (end, next) = (queue.len(), [last[0] + 1, last[1] - 1][side]);
            if done[side] == end || !spend(take(&mut cost[side]), side == 1 || end > done[0] + 1) {
                return false;
            }
            for at in done[side]..end {
                for arc in net.scan(&queue[at..]) {
                    let open = if side == 0 { arc.has_room() } else { arc.twin_has_room() };
                    if open && level[arc.head] == 0 {
                        level[arc.head] = next;
                        queue.push(arc.head);
                        cost[side] += net.degree(arc.head);
                    } else if open && level[arc.head] == other {
                        for node in queue.drain(end..) {
                            level[node] = 0;
                        }
                        return true;
                    }
                }
            }
            (done[side], last[side]) = (end, next);
        }
    }
}
