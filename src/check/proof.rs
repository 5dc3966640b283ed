//! The proof that a flow is a maximum flow. It shares no logic with the engines.

use crate::problem::{Flow, InputEdge, INFINITE};

/// Why a flow is not a maximum flow.
#[derive(Debug, PartialEq, Eq)]
pub enum Fault {
    OverCapacity {
        edge: InputEdge,
        flow: u128,
    },
    OutOfBalance {
        node: u32,
        inflow: Sum,
        outflow: Sum,
    },
    /// More enters the source than leaves it.
    NegativeTotal,
    WrongTotal {
        claimed: u128,
        total: Sum,
    },
    AugmentingPath(Vec<u32>),
    WrongCut,
}

/// A sum of amounts, which may pass 128 bits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Sum {
    carries: u64,
    low: u128,
}

impl Sum {
    fn add(&mut self, amount: u128) {
        let (low, carry) = self.low.overflowing_add(amount);
        *self = Sum { carries: self.carries + u64::from(carry), low };
    }

    fn minus(self, other: Sum) -> Option<Sum> {
        let (low, borrow) = self.low.overflowing_sub(other.low);
        Some(Sum { carries: self.carries.checked_sub(other.carries + u64::from(borrow))?, low })
    }

    /// The sum, if it is a finite amount.
    pub fn amount(self) -> Option<u128> {
        (self.carries == 0 && self.low != INFINITE).then_some(self.low)
    }
}

/// A network with a flow on it, as the checker sees it.
pub struct Claim<F> {
    pub nodes: u32,
    pub ends: [u32; 2],
    pub undirected: bool,
    pub edges: usize,
    /// An edge and its flow, by id.
    pub edge: F,
}

impl<F: Fn(usize) -> (InputEdge, Flow)> Claim<F> {
    /// Proves the flow feasible, of the claimed value, and as large as a cut.
    ///
    /// Returns its value and the source side of that cut.
    pub fn prove(&self, claimed: Option<u128>) -> Result<(Sum, Vec<bool>), Fault> {
        let total = self.total()?;
        if let Some(claimed) = claimed.filter(|&claimed| total.amount() != Some(claimed)) {
            return Err(Fault::WrongTotal { claimed, total });
        }
        let (side, mut cut) = (self.source_side()?, Sum::default());
        for (edge, _) in (0..self.edges).map(&self.edge) {
            let (from, to) = (side[edge.tail as usize], side[edge.head as usize]);
            if from != to && (from || self.undirected) {
                cut.add(edge.capacity);
            }
        }
        if cut == total {
            Ok((total, side))
        } else {
            Err(Fault::WrongCut)
        }
    }

    /// Checks capacities and conservation, and returns what leaves the source.
    fn total(&self) -> Result<Sum, Fault> {
        // One signed balance for each node is enough to decide; the two sums are for the message.
        let mut balance = vec![(0i64, 0u128); self.nodes as usize];
        for (edge, flow) in (0..self.edges).map(&self.edge) {
            if flow.amount > edge.capacity || (flow.backwards && !self.undirected) {
                return Err(Fault::OverCapacity { edge, flow: flow.amount });
            }
            let (from, to) = ends(edge, flow);
            let (low, borrow) = balance[from as usize].1.overflowing_sub(flow.amount);
            balance[from as usize] = (balance[from as usize].0 - i64::from(borrow), low);
            let (low, carry) = balance[to as usize].1.overflowing_add(flow.amount);
            balance[to as usize] = (balance[to as usize].0 + i64::from(carry), low);
        }
        if let Some(node) = (0..self.nodes)
            .find(|node| !self.ends.contains(node) && balance[*node as usize] != (0, 0))
        {
            let (inflow, outflow) = self.through(node);
            return Err(Fault::OutOfBalance { node, inflow, outflow });
        }
        let (inflow, outflow) = self.through(self.ends[0]);
        outflow.minus(inflow).ok_or(Fault::NegativeTotal)
    }

    /// What enters a node, and what leaves it.
    fn through(&self, node: u32) -> (Sum, Sum) {
        let (mut inflow, mut outflow) = (Sum::default(), Sum::default());
        for (edge, flow) in (0..self.edges).map(&self.edge) {
            let (from, to) = ends(edge, flow);
            inflow.add(if to == node { flow.amount } else { 0 });
            outflow.add(if from == node { flow.amount } else { 0 });
        }
        (inflow, outflow)
    }

    /// The nodes that more flow could reach, unless the sink is among them.
    fn source_side(&self) -> Result<Vec<bool>, Fault> {
        const END: u32 = u32::MAX;
        // A linked list for each node, of the neighbours that it could send more to.
        let (mut first, mut links) = (vec![END; self.nodes as usize], Vec::new());
        for (edge, flow) in (0..self.edges).map(&self.edge) {
            let (from, to) = ends(edge, flow);
            let can_return = flow.amount > 0 || (self.undirected && edge.capacity > 0);
            for (open, from, to) in
                [(flow.amount < edge.capacity, from, to), (can_return, to, from)]
            {
                if open {
                    links.push((to, first[from as usize]));
                    first[from as usize] = links.len() as u32 - 1;
                }
            }
        }
        let [source, sink] = self.ends;
        let (mut came_from, mut queue) =
            (vec![END; first.len()], std::collections::VecDeque::from([source]));
        came_from[source as usize] = source;
        while let Some(node) = queue.pop_front() {
            let mut link = first[node as usize];
            while let Some(&(to, next)) = links.get(link as usize) {
                if came_from[to as usize] == END {
                    came_from[to as usize] = node;
                    queue.push_back(to);
                }
                link = next;
            }
        }
        if came_from[sink as usize] == END {
            return Ok(came_from.iter().map(|&node| node != END).collect());
        }
        let back = |&node: &u32| (node != source).then(|| came_from[node as usize]);
        let mut path: Vec<u32> = std::iter::successors(Some(sink), back).collect();
        path.reverse();
        Err(Fault::AugmentingPath(path))
    }
}

fn ends(edge: InputEdge, flow: Flow) -> (u32, u32) {
    if flow.backwards {
        (edge.head, edge.tail)
    } else {
        (edge.tail, edge.head)
    }
}
