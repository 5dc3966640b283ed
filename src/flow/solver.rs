//! One solve on a graph, and the work that waits until its flow is read.
//!
//! | stage | `solve` | `settle` | `reopen` | `abandon` |
//! |---|---|---|---|---|
//! | `Open` | `Solved`, or `Unsettled` if it had taps | `Open` | `Open` | `Open` |
//! | `Unsettled` | not allowed | `Solved` | not allowed | `Open` |
//! | `Solved` | as from `Open` | `Solved` | `Open` | `Open` |

use super::capacity::Capacity;
use super::direction::narrower_side;
use super::flat::{Flagged, Flat, NONE};
use super::graph::Graph;
use super::memo::Memo;
use super::meter::Meter;
use super::preflow::{Excess, Preflow, DEAD};
use super::roots::{room_at, Roots, Tap};
use super::side::{Side, Sink, Source, SIDES};
use super::strategy::Strategy;
use std::mem::replace;

#[derive(Clone, Default)]
enum Stage<C> {
    /// The edges hold a flow, perhaps of zero, and the roots mean nothing.
    #[default]
    Open,
    /// The roots tell the cuts between these terminals, but the taps have yet to hear what the roots
    /// have used, and any excess has yet to return.
    Unsettled([u32; 2], Option<Excess<C>>),
    /// The roots tell those cuts, and the edges hold the flow.
    Solved([u32; 2]),
}

#[derive(Clone, Default)]
pub struct Solver<C> {
    pub graph: Graph<C>,
    memo: Memo<C>,
    stage: Stage<C>,
}

impl<C: Capacity> Solver<C> {
    pub fn new(graph: Graph<C>) -> Self {
        Solver { graph, ..Self::default() }
    }

    /// Adds up to `limit` to the flow, and returns how much. A folded graph needs its own terminals.
    pub fn solve(
        &mut self,
        ends: [u32; 2],
        limit: C,
        strategy: Strategy<C>,
        meter: &mut Meter,
    ) -> C {
        let graph = &mut self.graph;
        if graph.folded.is_some() {
            fold(graph, ends, limit);
            self.stage = Stage::Unsettled(ends, None);
        } else {
            graph.roots.move_to(graph.nodes(), ends, limit);
            self.stage = Stage::Solved(ends);
        }
        if let Some(discharge) = strategy.search(graph, &mut self.memo, meter) {
            let sent = graph.roots.sent;
            meter.counters.handed_over = Some(sent.to_u128());
            if graph.folded.is_none() {
                tap_arcs(graph, ends);
                fold(graph, ends, limit - sent);
                (graph.roots.sent, graph.roots.limit) = (graph.roots.sent + sent, limit);
            }
            let side = strategy.side.unwrap_or_else(|| narrower_side(graph));
            let excess = Preflow::run(graph, ends, side, meter, discharge);
            self.stage = Stage::Unsettled(ends, Some(excess));
        }
        graph.roots.sent
    }

    /// Makes the edges hold a real flow.
    #[inline(always)]
    pub fn settle(&mut self, meter: Option<&mut Meter>) {
        if let Stage::Unsettled(ends, _) = self.stage {
            self.write_flow(ends, meter);
        }
    }

    /// Notes that a settled graph is about to change.
    pub fn reopen(&mut self) {
        debug_assert!(!matches!(self.stage, Stage::Unsettled(..)));
        self.abandon();
    }

    /// Drops the last solve, settled or not. The caller has to write every edge's flow anew.
    pub fn abandon(&mut self) {
        self.stage = Stage::Open;
    }

    /// Whether the roots tell what a search from this side reaches from a node: it was that
    /// terminal of the last solve, and the limit did not end the solve.
    pub fn knows_cut(&self, side: Side, node: u32) -> bool {
        self.ends().map(|ends| ends[side]) == Some(node) && self.graph.roots.wanted() > C::ZERO
    }

    /// Which nodes a search from this side reaches from a node. Unless the solver `knows_cut`, the
    /// graph has to be open and not folded.
    ///
    /// The cut is what the roots of that side and their excess reach, so no excess has to return.
    pub fn reached(&mut self, side: Side, node: u32) -> Vec<bool> {
        let (mut label, mut starts) = (Flat::new(NONE, self.graph.nodes()), vec![node]);
        if let Some(ends) = self.ends() {
            self.graph.roots.prune();
            starts = self.graph.roots.nodes[side].clone();
            (label[node], label[ends[side.other()]]) = (0, DEAD);
        }
        if let Stage::Unsettled(_, Some(excess)) = &self.stage {
            starts.extend(excess.nodes.iter().filter(|_| excess.side == side).map(|stuck| stuck.0));
        }
        self.graph.search(side, starts, &mut label);
        label.iter().map(|&distance| distance < DEAD).collect()
    }

    fn ends(&self) -> Option<[u32; 2]> {
        match self.stage {
            Stage::Open => None,
            Stage::Unsettled(ends, _) | Stage::Solved(ends) => Some(ends),
        }
    }

    /// Returns the excess, and writes to the taps what the roots have used up.
    #[inline(never)]
    fn write_flow(&mut self, ends: [u32; 2], meter: Option<&mut Meter>) {
        let (graph, nobody) = (&mut self.graph, &mut ());
        let mut room = room_at(graph.nodes(), &graph.taps);
        if let Stage::Unsettled(_, Some(excess)) = replace(&mut self.stage, Stage::Solved(ends)) {
            match meter {
                Some(meter) => return_excess(graph, ends, excess, &room, meter),
                None => return_excess(graph, ends, excess, &room, &mut Meter::new(graph, nobody)),
            }
        }
        for at in 0..graph.taps.len() {
            let tap = &mut graph.taps[at];
            let (node, side, arc) = (tap.node.number(), tap.side(), tap.id);
            let flow = tap.room.min(room[node][side] - graph.roots.left[node][side]);
            room[node][side] -= flow;
            tap.room -= flow;
            if graph.folded.is_none() {
                graph.push(arc, flow);
            }
        }
    }
}

/// Makes roots of the other ends of the taps.
fn fold<C: Capacity>(graph: &mut Graph<C>, [_, sink]: [u32; 2], limit: C) {
    let mut left = room_at(graph.nodes(), &graph.taps);
    // An edge between the terminals is a supply at the sink, which takes it itself.
    left[sink][Sink] = left[sink][Source];
    graph.roots = Roots::new(left, limit);
}

/// Gives a graph that is not folded a tap for each edge at a terminal.
fn tap_arcs<C: Capacity>(graph: &mut Graph<C>, ends: [u32; 2]) {
    graph.taps.clear();
    for side in SIDES {
        for at in graph.span(ends[side]) {
            let (node, id) = (graph.arcs[at].head(), graph.carrier(at, side));
            if node != ends[side] && node != ends[Source] {
                let node = Flagged::new(node, side == Sink);
                graph.taps.add(Tap { node, id, room: graph.room(at, side) });
            }
        }
    }
}

/// Sends excess back to where it came from. That is one more flow problem, in which the excess
/// takes the place of its side's roots, and what those have used of their `room` is wanted back.
fn return_excess<C: Capacity>(
    graph: &mut Graph<C>,
    ends: [u32; 2],
    Excess { side, nodes }: Excess<C>,
    room: &Flat<[C; 2]>,
    meter: &mut Meter,
) {
    if nodes.is_empty() {
        return;
    }
    let (mut kept, mut left) = (std::mem::take(&mut graph.roots), room.clone());
    for node in 0..left.len() {
        left[node][side.other()] = room[node][side] - kept.left[node][side];
        left[node][side] = C::ZERO;
    }
    for (node, excess) in nodes {
        left[node][side] = excess;
    }
    // The excess may add up to more than one run can count.
    loop {
        graph.roots = Roots::new(left, C::MAX);
        Preflow::run(graph, ends, side, meter, Preflow::pseudoflow);
        left = std::mem::take(&mut graph.roots.left);
        if graph.roots.wanted() > C::ZERO {
            break;
        }
    }
    kept.nodes[side].clear();
    for node in 0..left.len() {
        kept.left[node][side] = room[node][side] - left[node][side.other()];
        if kept.left[node][side] > C::ZERO {
            kept.nodes[side].push(node);
        }
    }
    graph.roots = kept;
}
