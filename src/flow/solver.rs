//! One solve: the hand-over from engine to engine, and the work that waits until flows are read.

use super::capacity::Capacity;
use super::flat::{Flat, NONE};
use super::graph::Graph;
use super::memo::Memo;
use super::preflow::Preflow;
use super::side::{Side, Sink, Source, SIDES};
use super::trees::Trees;
use super::watch::{End, Event, Pace, Watcher};
use std::mem::{replace, take};

/// A graph, and the last solve on it.
#[derive(Clone, Default)]
pub struct Solver<C> {
    pub graph: Graph<C>,
    pub memo: Memo<C>,
    pub ends: [u32; 2],
    /// Whether a solve has run since the last reset, so that one long path may be all there is.
    pub is_warm: bool,
    /// Whether the graph is as the last solve left it, so that the roots tell its cuts.
    pub is_solved: bool,
    /// Whether the arcs do not hold the flow until `settle` has run.
    pub is_unsettled: bool,
    /// While there is excess: the room that each of the source's arcs had towards the source.
    pub closed: Option<Vec<C>>,
}

impl<C: Capacity> Solver<C> {
    /// Adds up to `limit` to a settled flow, and returns how much.
    pub fn solve(&mut self, ends: [u32; 2], limit: C, watcher: &mut impl Watcher) -> C {
        let is_warm = self.is_warm;
        self.begin(ends, limit);
        if self.search(is_warm, watcher) != End::Maximum {
            self.take_over(watcher, Preflow::pseudoflow);
        }
        self.graph.sent
    }

    /// Sets the roots. The terminals stay folded if all that the source can send is within bounds.
    pub fn begin(&mut self, ends: [u32; 2], limit: C) {
        let graph = &mut self.graph;
        self.is_unsettled = !self.is_warm && graph.folded == Some(ends) && {
            let supplies = graph.out(ends[Source]).map(|arc| arc.residual.to_u128());
            let supply = supplies.fold(0, u128::saturating_add);
            supply <= limit.to_u128() && supply < C::MAX.to_u128()
        };
        (self.ends, self.is_warm, self.is_solved, graph.sent) = (ends, true, true, C::ZERO);
        if self.is_unsettled {
            graph.fold(ends);
        } else {
            graph.unfold();
            graph.root_at(ends, limit);
        }
    }

    /// Runs the memo search for as long as it makes progress: in phases, and then with trees.
    pub fn search(&mut self, is_warm: bool, watcher: &mut impl Watcher) -> End {
        let mut pace = Pace::new(&self.graph, watcher);
        match self.memo.run(&mut self.graph, is_warm, &mut pace) {
            End::Repeating => Trees::new(&mut self.graph, Pace { work: 0, ..pace }).run(),
            end => end,
        }
    }

    /// Finishes with a preflow, whose nodes `discharge` takes up.
    pub fn take_over(
        &mut self,
        watcher: &mut impl Watcher,
        discharge: impl Fn(&mut Preflow<C>, u32),
    ) {
        watcher.count(Event::HandOver(self.graph.sent.to_u128()));
        let closed = self.graph.folded.map_or_else(|| self.spread_supply(), |_| Vec::new());
        (self.closed, self.is_unsettled) = (Some(closed), true);
        Preflow::run(&mut self.graph, watcher, discharge);
    }

    /// Moves the supply from the source to its neighbours. No flow may enter the source but that
    /// which comes back, so this closes the arcs into it, and returns the room that they had.
    fn spread_supply(&mut self) -> Vec<C> {
        let (graph, source) = (&mut self.graph, self.ends[Source]);
        let closed = graph.span(source).map(|arc| graph.back(arc)).collect();
        graph.span(source).for_each(|arc| graph.write(arc, graph.arcs[arc].residual, C::ZERO));
        // Even shares first, or one infinite arc would take everything.
        for share in [graph.left[Source][source].share(graph.degree(source).max(1)), C::MAX] {
            for arc in graph.span(source) {
                let supply = &mut graph.left[Source];
                let flow = graph.arcs[arc].residual.min(share).min(supply[source]);
                supply[source] -= flow;
                supply[graph.arcs[arc].head] += flow;
                graph.push(arc, flow);
            }
        }
        graph.find_roots();
        closed
    }

    /// Makes the arcs hold a real flow.
    #[inline]
    pub fn settle(&mut self, watcher: &mut impl Watcher) {
        if !take(&mut self.is_unsettled) {
            return;
        }
        if let Some(closed) = self.closed.take() {
            self.return_excess(watcher);
            let graph = &mut self.graph;
            for (arc, room) in graph.span(self.ends[Source]).zip(closed) {
                graph.write(arc, graph.arcs[arc].residual, graph.back(arc) + room);
            }
        }
        if let Some(ends) = self.graph.folded {
            SIDES.iter().for_each(|&side| self.graph.write_folded(ends[side], side));
        }
    }

    /// Sends the excess back to where it came from. That is one more flow problem, in which the
    /// excess is the supply, and the former supplies are the demands.
    fn return_excess(&mut self, watcher: &mut impl Watcher) {
        let source = self.ends[Source];
        let mut unused = self.graph.room_at(source, Source);
        if self.graph.folded.is_none() {
            unused.fill(C::ZERO);
            unused[source] = C::MAX;
        }
        let demand = replace(&mut self.graph.left[Sink], unused.clone());
        self.graph.sent = C::ZERO;
        self.graph.find_roots();
        Preflow::run(&mut self.graph, watcher, Preflow::pseudoflow);
        (0..unused.len()).for_each(|node| unused[node] -= self.graph.left[Sink][node]);
        self.graph.left = [unused, demand];
        self.graph.find_roots();
    }

    /// Which nodes a search from this side reaches from a node.
    ///
    /// From a terminal of the last solve, that is what the roots of its side still reach, so no
    /// excess has to return first. That fails only if the limit has used up the terminal itself.
    pub fn reached(&mut self, side: Side, node: u32) -> Vec<bool> {
        self.graph.prune();
        let mut starts = self.graph.roots[side].clone();
        let is_at_limit = starts.is_empty() && self.graph.folded.is_none();
        if !self.is_solved || self.ends[side] != node || is_at_limit {
            self.settle(&mut ());
            self.graph.unfold();
            starts = vec![node];
        }
        let mut label = Flat::new(NONE, self.graph.nodes());
        self.graph.search(side, starts, &mut label);
        label[node] = 0;
        label.iter().map(|&distance| distance != NONE).collect()
    }
}
