//! Which side a preflow should start from.
//!
//! Excess that cannot arrive floods its own side of the minimum cut. So a preflow is fast from the
//! side that holds fewer nodes, and that is likely the one whose roots lie behind a smaller cut.

use super::capacity::Capacity;
use super::flat::Flat;
use super::graph::Graph;
use super::side::{Side, Sink, Source};
use std::mem::{replace, take};

/// The cuts beyond the roots of each side get one in this many of the arcs.
const LOOK: u32 = 16;

/// The side with the smaller cut near its roots. That takes at most a pass and an eighth.
pub fn narrower_side<C: Capacity>(graph: &Graph<C>) -> Side {
    let least = |side| cut_at_roots(graph, side).min(cut_beyond_roots(graph, side));
    if least(Sink) < least(Source) {
        Sink
    } else {
        Source
    }
}

/// What the roots have left, each counted up to the room of its arcs.
fn cut_at_roots<C: Capacity>(graph: &Graph<C>, side: Side) -> u128 {
    let (roots, mut cut) = (&graph.roots.nodes[side], 0u128);
    for at in 0..roots.len() {
        let root = graph.dequeue(roots, at);
        let (left, mut arcs) = (graph.roots.left[root][side], graph.span(root));
        let mut room = C::ZERO;
        while room < left && arcs.start < arcs.end {
            if graph.arcs[arcs.start].is_open(side) {
                room += graph.room(arcs.start, side).min(left - room);
            }
            arcs.start += 1;
        }
        cut = cut.saturating_add(room.to_u128());
    }
    cut
}

/// The least cut between two breadth-first levels near the roots. It sees through infinite ones.
fn cut_beyond_roots<C: Capacity>(graph: &Graph<C>, side: Side) -> u128 {
    let mut level = graph.roots.nodes[side].clone();
    let mut is_inside = Flat::new(false, graph.nodes());
    let (mut least, mut demands, mut arcs) = (u128::MAX, 0u128, 0);
    loop {
        level.retain(|&node| !replace(&mut is_inside[node], true));
        arcs += level.iter().map(|&node| graph.degree(node)).sum::<u32>();
        if level.is_empty() || arcs > graph.arcs.len() / LOOK {
            return least;
        }
        let mut leaving = 0u128;
        for node in take(&mut level) {
            demands = demands.saturating_add(graph.roots.left[node][side.other()].to_u128());
            for at in graph.span(node) {
                let arc = &graph.arcs[at];
                if arc.is_open(side) && !is_inside[arc.head()] {
                    leaving = leaving.saturating_add(graph.room(at, side).to_u128());
                    level.push(arc.head());
                }
            }
        }
        least = least.min(leaving.saturating_add(demands));
    }
}
