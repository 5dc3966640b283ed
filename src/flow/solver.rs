//! The default solver: the memo search, and the hand-over when it stalls.

use super::capacity::Capacity;
use super::graph::Graph;
use super::memo::Memo;
use super::preflow::Preflow;

// The memo search's budget, in arc scans: passes over the arcs, and a floor for small networks.
// More lets it finish more networks, and is lost time on the others.
const BUDGET_PASSES: u64 = 2;
const BUDGET_FLOOR: u64 = 4096;

/// The work that the memo search may do before it hands over.
pub fn budget<C: Capacity>(graph: &Graph<C>) -> u64 {
    BUDGET_PASSES * graph.arcs.len() as u64 + BUDGET_FLOOR
}

#[derive(Clone, Debug, Default)]
pub struct Solver<C> {
    pub memo: Memo<C>,
    /// After a hand-over, the excess that has yet to go back, and the source that it came from.
    pub surplus: Option<(Preflow<C>, u32)>,
}

impl<C: Capacity> Solver<C> {
    /// Adds up to `limit` to the flow and returns how much. `settle` must follow before any other use.
    ///
    /// `go_on` hears the flow so far, and may abandon the run.
    pub fn solve(
        &mut self,
        graph: &mut Graph<C>,
        [source, sink]: [u32; 2],
        limit: C,
        budget: u64,
        mut go_on: impl FnMut(C) -> bool,
    ) -> C {
        let within_budget = |work, flow| work < budget && go_on(flow);
        let (flow, finished) = self.memo.run(graph, [source, sink], limit, within_budget);
        if finished || !go_on(flow) {
            return flow;
        }
        let mut preflow = Preflow::new(graph, source, limit - flow);
        let rest = preflow.drain(graph, sink, Preflow::pseudoflow, |rest| go_on(flow + rest));
        self.surplus = Some((preflow, source));
        flow + rest
    }

    /// Turns the preflow into a real flow. The value does not need this, so it waits until asked for.
    pub fn settle(&mut self, graph: &mut Graph<C>) {
        if let Some((mut preflow, source)) = self.surplus.take() {
            preflow.drain(graph, source, Preflow::pseudoflow, |_| true);
        }
    }
}
