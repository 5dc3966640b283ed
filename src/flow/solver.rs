//! One solve: the hand-over from engine to engine, and the work that waits until flows are read.

use super::capacity::Capacity;
use super::graph::Graph;
use super::memo::Memo;
use super::preflow::Preflow;
use super::side::Side;
use super::terminals::Terminals;
use super::trees::Trees;
use super::watch::{Engine, Pace, Stall, Watcher};
use std::mem::{replace, take};

/// Any search may do this much work, which keeps small networks with one engine.
const LEAST_CREDIT: u64 = 1 << 14;
/// From zero flow, levels this deep mean more phases than pseudoflow needs sweeps.
const DEEPEST: u32 = 16;

/// A graph, and the last solve on it.
#[derive(Clone, Default)]
pub struct Solver<C> {
    pub graph: Graph<C>,
    pub terminals: Terminals<C>,
    memo: Memo<C>,
    ends: [u32; 2],
    /// Whether a solve has run since the last reset, so that one long path may be all there is.
    pub is_warm: bool,
    /// Whether the graph is as the last solve left it, so that `terminals` tells its cuts.
    pub is_solved: bool,
    /// Whether the arcs do not hold the flow until `settle` has run.
    pub is_unsettled: bool,
    /// While there is excess: the room that each of the source's arcs had towards the source.
    closed: Option<Vec<C>>,
}

impl<C: Capacity> Solver<C> {
    pub fn new(graph: Graph<C>) -> Self {
        Solver { graph, ..Self::default() }
    }

    /// Adds up to `limit` to the flow, and returns how much.
    pub fn solve(&mut self, ends: [u32; 2], limit: C, watcher: &mut impl Watcher) -> C {
        let deepest = if self.is_warm { u32::MAX } else { DEEPEST };
        self.begin(ends, limit);
        match self.search(deepest, watcher) {
            Ok(()) => self.terminals.sent,
            Err(_) => self.take_over(watcher, |preflow, root| preflow.pseudoflow(root)),
        }
    }

    /// Sets the roots. A folded graph must have these ends, and no more supply than `limit`.
    pub fn begin(&mut self, ends: [u32; 2], limit: C) {
        self.is_unsettled = self.graph.folded.is_some();
        (self.ends, self.is_warm, self.is_solved) = (ends, true, true);
        if self.graph.folded.is_some() {
            self.terminals = Terminals::fold(&self.graph, ends);
        } else {
            self.terminals.restart(self.graph.nodes(), ends, limit);
        }
    }

    /// Runs the memo search for as long as it makes progress: in phases, and then with trees.
    pub fn search<W: Watcher>(&mut self, deepest: u32, watcher: &mut W) -> Result<(), Stall> {
        let credit = |passes| LEAST_CREDIT.max(self.graph.pass() * passes) as i64;
        let (a, b) = (credit(2), credit(5));
        match self.phases(deepest, a, watcher) {
            Err(Stall::Slow) => {
                let credit = watcher.start(Engine::Trees, self.terminals.sent, b);
                Trees::new(&mut self.graph, &mut self.terminals).run(&mut Pace { credit, watcher })
            }
            end => end,
        }
    }

    pub fn phases(
        &mut self,
        deepest: u32,
        credit: i64,
        watcher: &mut impl Watcher,
    ) -> Result<(), Stall> {
        let credit = watcher.start(Engine::Phases, self.terminals.sent, credit);
        self.memo.run(&mut self.graph, &mut self.terminals, deepest, &mut Pace { credit, watcher })
    }

    /// Finishes with a preflow, whose nodes `discharge` takes up, and returns the whole value.
    pub fn take_over(
        &mut self,
        watcher: &mut impl Watcher,
        discharge: impl FnMut(&mut Preflow<C>, u32),
    ) -> C {
        watcher.start(Engine::Pseudoflow, self.terminals.sent, 0);
        let closed = self.graph.folded.map_or_else(|| self.spread_supply(), |_| Vec::new());
        (self.closed, self.is_unsettled) = (Some(closed), true);
        Preflow::new(&mut self.graph, &mut self.terminals).run(watcher, discharge);
        self.terminals.sent
    }

    /// Moves the supply from the source to its neighbours. No flow may enter the source but that
    /// which comes back, so this closes the arcs into it, and returns the room that they had.
    fn spread_supply(&mut self) -> Vec<C> {
        let (graph, source) = (&mut self.graph, self.ends[Side::Source]);
        let closed = graph.span(source).map(|arc| graph.replace_back(arc, |_| C::ZERO)).collect();
        let (mut left, sent) = (take(&mut self.terminals.left), self.terminals.sent);
        let supply = &mut left[Side::Source];
        // Even shares first, or one infinite arc would take everything.
        let even = supply[source].to_u128() / u128::from(graph.degree(source).max(1));
        for share in [C::clamped(even), C::MAX] {
            for arc in graph.span(source) {
                let flow = graph.arcs[arc].residual.min(share).min(supply[source]);
                graph.push(arc, flow);
                supply[source] -= flow;
                supply[graph.arcs[arc].head] += flow;
            }
        }
        self.terminals = Terminals::new(left);
        self.terminals.sent += sent;
        closed
    }

    /// Makes the arcs hold a real flow.
    #[inline]
    pub fn settle(&mut self, watcher: &mut impl Watcher) {
        if replace(&mut self.is_unsettled, false) {
            if let Some(closed) = self.closed.take() {
                self.return_excess(watcher);
                for (arc, room) in self.graph.span(self.ends[Side::Source]).zip(closed) {
                    self.graph.replace_back(arc, |back| back + room);
                }
            }
            if self.graph.folded.is_some() {
                self.terminals.unfold(&mut self.graph, self.ends);
            }
        }
    }

    /// Sends the excess back to where it came from. That is one more flow problem, in which the
    /// excess is the supply, and the former supplies are the demands.
    fn return_excess(&mut self, watcher: &mut impl Watcher) {
        let source = self.ends[Side::Source];
        let mut unused = self.graph.room_at(source, Side::Source);
        if self.graph.folded.is_none() {
            unused.fill(C::ZERO);
            unused[source] = C::MAX;
        }
        let [excess, demand] = take(&mut self.terminals.left);
        self.terminals = Terminals::new([excess, unused.clone()]);
        if self.search(DEEPEST, watcher).is_err() {
            Preflow::new(&mut self.graph, &mut self.terminals).run(watcher, Preflow::pseudoflow);
        }
        for (unused, &used) in unused.iter_mut().zip(self.terminals.left[Side::Sink].iter()) {
            *unused -= used;
        }
        self.terminals = Terminals::new([unused, demand]);
    }

    /// Whether the last solve began or ended at a node, and tells what that reaches.
    pub fn knows_cut(&mut self, side: Side, node: u32) -> bool {
        // A terminal that is its side's only root has run out if the limit was reached.
        self.is_solved && self.ends[side] == node && {
            self.terminals.prune();
            self.graph.folded.is_some() || !self.terminals.roots[side].is_empty()
        }
    }

    /// Which nodes a search from this side reaches from a node. A folded graph must know the cut.
    ///
    /// A known cut is what the roots of that side still reach, so no excess has to return first.
    pub fn reached(&mut self, side: Side, node: u32) -> Vec<bool> {
        if !self.knows_cut(side, node) {
            self.settle(&mut ());
            return self.graph.reached(side, vec![node]);
        }
        let mut reached = self.graph.reached(side, self.terminals.roots[side].clone());
        reached[node as usize] = true;
        reached
    }

    /// Forgets the last solve. The caller empties the arcs.
    pub fn reset(&mut self) {
        (self.is_warm, self.is_solved, self.is_unsettled, self.closed) =
            (false, false, false, None);
    }
}
