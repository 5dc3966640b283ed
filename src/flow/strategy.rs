//! Which engine runs when. docs/algorithm.md gives the most that each rule can lose.

use super::capacity::Capacity;
use super::direction::narrower_side;
use super::meter::Meter;
use super::preflow::Preflow;
use super::singles::match_singles;
use super::solver::Solver;
use super::trees::Trees;

/// The default strategy.
pub fn search_then_pseudoflow<C: Capacity>(solver: &mut Solver<C>, meter: &mut Meter) {
    if !search_while_it_pays(solver, meter) {
        solver.hand_over(narrower_side, Preflow::pseudoflow, meter);
    }
}

/// Runs the memo search in each of its forms, and says whether it has finished.
pub fn search_while_it_pays<C: Capacity>(solver: &mut Solver<C>, meter: &mut Meter) -> bool {
    let graph = &mut solver.graph;
    match_singles(graph, meter);
    meter.allow(meter.pass);
    if solver.memo.run(graph, meter) {
        return true;
    }
    let mut trees = Trees::new(graph);
    loop {
        let before = trees.unexplored();
        meter.allow(meter.pass);
        if trees.grow(meter) {
            return true;
        } else if 4 * trees.unexplored() > 3 * before {
            return false;
        }
    }
}
