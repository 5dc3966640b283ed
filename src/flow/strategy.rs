//! Which engine runs when.

use super::capacity::Capacity;
use super::graph::Graph;
use super::memo::Memo;
use super::meter::Meter;
use super::preflow::{Discharge, Preflow};
use super::side::Side;
use super::singles::match_singles;
use super::trees::Trees;

/// The engines of a solve.
#[derive(Clone, Copy)]
pub struct Strategy<C> {
    /// Whether the memo search comes first, for as long as it makes progress.
    pub searches: bool,
    /// The preflow that takes over. Without one, the search's phases run to the end.
    pub discharge: Option<Discharge<C>>,
    /// Where that starts, if not on the narrower side.
    pub side: Option<Side>,
}

impl<C: Capacity> Strategy<C> {
    pub const AUTO: Self =
        Strategy { searches: true, discharge: Some(Preflow::pseudoflow), side: None };

    /// Runs the search's part, and returns the preflow that has to take over, if any.
    pub fn search(
        &self,
        graph: &mut Graph<C>,
        memo: &mut Memo<C>,
        meter: &mut Meter,
    ) -> Option<Discharge<C>> {
        if self.searches && search_while_it_pays(graph, memo, meter) {
            return None;
        } else if self.discharge.is_none() {
            meter.allow(u64::MAX);
            memo.run(graph, meter);
        }
        self.discharge
    }
}

/// Says whether the search has finished.
fn search_while_it_pays<C: Capacity>(
    graph: &mut Graph<C>,
    memo: &mut Memo<C>,
    meter: &mut Meter,
) -> bool {
    match_singles(graph, meter);
    meter.allow(meter.pass);
    if memo.run(graph, meter) {
        return true;
    }
    let mut trees = Trees::new(graph, meter);
    loop {
        let before = trees.unexplored();
        trees.meter.allow(trees.meter.pass);
        if trees.grow() {
            return true;
        } else if 4 * trees.unexplored() > 3 * before {
            return false;
        }
    }
}
