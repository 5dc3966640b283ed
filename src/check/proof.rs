//! The proof that flows are a maximum flow: they are feasible, and a cut holds no more.

use super::fault::{require, Fault};
use super::feasible::{accounts, value, Account, Load, Loads};
use super::residual::{entry, exit, Origin, Reach};
use super::sum::Sum;
use crate::problem::{Limit, LimitKind, NodeLimits, Problem};

/// What the proof of a maximum flow finds on its way.
pub struct Proof {
    pub value: Sum,
    pub accounts: Vec<Account>,
    /// Where more flow could get to from the sources: the smallest source side.
    pub reach: Reach,
}

/// Proves flows feasible, of the claimed value, and as large as a cut.
pub fn prove(problem: &Problem, loads: &impl Loads, claimed: Option<u128>) -> Result<Proof, Fault> {
    let accounts = accounts(problem, loads, 0)?;
    let value = value(&accounts);
    if let Some(claimed) = claimed.filter(|&claimed| value.amount() != Some(claimed)) {
        return Err(Fault::WrongTotal { claimed, total: value });
    }
    let reach = Reach::search(Origin::Sources, problem.names.len(), loads, &accounts);
    if let Some(gate) = Origin::Sinks.gates(&accounts).find(|&gate| reach.holds(gate)) {
        return Err(Fault::AugmentingPath(reach.path_to(gate)));
    }

    let mut cut = Sum::ZERO;
    loads.each(|Load { edge, lower, .. }| {
        match (reach.holds(exit(edge.tail)), reach.holds(entry(edge.head))) {
            (true, false) => cut += edge.capacity,
            (false, true) => cut -= lower,
            _ => {}
        }
    });
    let divide = Divide::cut(|gate| reach.holds(gate));
    let limits = accounts.iter().flat_map(|account| divide.limits(account.limits));
    limits.for_each(|limit| cut += limit.amount);
    require(cut == value, "the cut does not add up to the value")?;
    drop(divide);
    Ok(Proof { value, accounts, reach })
}

/// Two sets of gates, and what leads from the first to the second.
pub struct Divide<'a> {
    pub before: Box<dyn Fn(u32) -> bool + 'a>,
    pub after: Box<dyn Fn(u32) -> bool + 'a>,
    /// Whether supplies come from the first set.
    pub supplies: bool,
    /// Whether demands go to the second set.
    pub demands: bool,
}

impl<'a> Divide<'a> {
    /// The gates that are `before`, with the sources, and all the others, with the sinks.
    pub fn cut(before: impl Fn(u32) -> bool + Copy + 'a) -> Self {
        let after = Box::new(move |gate| !before(gate));
        Divide { before: Box::new(before), after, supplies: true, demands: true }
    }

    /// Those limits of a node that lead across.
    pub fn limits(&self, row: NodeLimits) -> impl Iterator<Item = Limit> {
        let (node, before, after) = (row.node, &self.before, &self.after);
        [
            (LimitKind::Supply, row.supply, self.supplies && after(entry(node))),
            (LimitKind::Capacity, row.capacity, before(entry(node)) && after(exit(node))),
            (LimitKind::Demand, row.demand, before(exit(node)) && self.demands),
        ]
        .into_iter()
        .filter(|&(_, _, crosses)| crosses)
        .filter_map(move |(kind, amount, _)| Some(Limit { node, kind, amount: amount? }))
    }
}
