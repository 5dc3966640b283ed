//! The level graph, grown from both ends at once.

use super::capacity::Capacity;
use super::graph::Graph;
use super::memo::Memo;
use std::mem::take;

/// From one level to the next, away from the source and away from the sink.
pub const STEP: [i32; 2] = [1, -1];

impl<C: Capacity> Memo<C> {
    /// Grows the cheaper side until the two meet, and says whether they did.
    ///
    /// Every shortest path then crosses between their last completed levels, so the level that
    /// was under way is dropped.
    ///
    /// `spend` is told the arcs of each level before they are scanned, and may refuse. It also hears
    /// whether the level adds depth. A lone node does not: all paths share it, and a phase that
    /// starts on its side walks it once.
    pub fn grow(
        &mut self,
        net: &Graph<C>,
        ends: [u32; 2],
        mut spend: impl FnMut(u32, bool) -> bool,
    ) -> bool {
        let Self { level, reached, last, .. } = self;
        level.fit(net.spans.len(), 0);
        for &node in reached.iter().flatten() {
            level[node] = 0;
        }
        *last = STEP;
        for side in 0..2 {
            reached[side].splice(.., [ends[side]]);
            level[ends[side]] = last[side];
        }
        let (mut done, mut cost) = ([0, 0], ends.map(|node| net.degree(node)));
        loop {
            let side = (cost[1] < cost[0]) as usize;
            let (queue, other) = (&mut reached[side], last[1 - side]);
            let (end, next) = (queue.len(), last[side] + STEP[side]);
            if done[side] == end || !spend(take(&mut cost[side]), end > done[side] + 1) {
                return false;
            }
            for at in done[side]..end {
                for arc in net.out(net.first(&queue[at..])) {
                    if !arc.is_open(side) {
                        continue;
                    }
                    if level[arc.head] == 0 {
                        level[arc.head] = next;
                        queue.push(arc.head);
                        cost[side] += net.degree(arc.head);
                    } else if level[arc.head] == other {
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
