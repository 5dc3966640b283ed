//! Where more flow could still go.
//!
//! A node whose capacity is used up parts what enters it from what leaves it, so the search tells
//! the two gates of each node apart.

use super::feasible::{Account, Load, Loads};
use super::sum::Sum;
use std::collections::VecDeque;

const UNSEEN: u32 = u32::MAX;

/// The gate where edges and the supply enter a node.
pub fn entry(node: u32) -> u32 {
    2 * node
}

/// The gate where edges and the demand leave a node.
pub fn exit(node: u32) -> u32 {
    2 * node + 1
}

fn node(gate: u32) -> u32 {
    gate / 2
}

/// Where a search starts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    /// At the supplies that have some left, along the way that more could flow.
    Sources,
    /// At the demands that have room left, against it.
    Sinks,
}

impl Origin {
    /// The gates that can still send, or take.
    pub fn gates(self, accounts: &[Account]) -> impl Iterator<Item = u32> + '_ {
        accounts.iter().filter_map(move |&Account { limits, sent, taken, .. }| {
            let (limit, used, gate) = match self {
                Origin::Sources => (limits.supply?, sent, entry(limits.node)),
                Origin::Sinks => (limits.demand?, taken, exit(limits.node)),
            };
            (used < Sum::limit(limit)).then_some(gate)
        })
    }

    /// A step that more flow could take, in the order that the search goes over it.
    fn orient(self, from: u32, to: u32) -> (u32, u32) {
        match self {
            Origin::Sources => (from, to),
            Origin::Sinks => (to, from),
        }
    }
}

/// The gates that a search found, each with the one that it came from.
pub struct Reach {
    parent: Vec<u32>,
}

impl Reach {
    pub fn search(origin: Origin, nodes: u32, loads: &impl Loads, accounts: &[Account]) -> Self {
        let steps = Steps::new(origin, nodes, loads);
        let mut is_full = vec![false; nodes as usize];
        for account in accounts {
            is_full[account.limits.node as usize] = account.is_full();
        }
        let mut parent = vec![UNSEEN; 2 * nodes as usize];
        let mut queue: VecDeque<u32> = origin.gates(accounts).collect();
        queue.iter().for_each(|&gate| parent[gate as usize] = gate);
        while let Some(gate) = queue.pop_front() {
            let (node, other_gate) = (node(gate), gate ^ 1);
            let through = origin.orient(entry(node), exit(node)).0 == gate;
            let inner = (!through || !is_full[node as usize]).then_some(other_gate);
            for &next in inner.iter().chain(steps.from(gate)) {
                if parent[next as usize] == UNSEEN {
                    parent[next as usize] = gate;
                    queue.push_back(next);
                }
            }
        }
        Reach { parent }
    }

    pub fn holds(&self, gate: u32) -> bool {
        self.parent[gate as usize] != UNSEEN
    }

    /// The nodes from the start of the search to a gate that it found.
    pub fn path_to(&self, gate: u32) -> Vec<u32> {
        let back = |&gate: &u32| Some(self.parent[gate as usize]).filter(|&parent| parent != gate);
        let mut path: Vec<u32> = std::iter::successors(Some(gate), back).map(node).collect();
        path.dedup();
        path.reverse();
        path
    }
}

/// For each gate, the gates one edge away: along it below its capacity, or back above its bound.
struct Steps {
    starts: Vec<usize>,
    targets: Vec<u32>,
}

impl Steps {
    fn new(origin: Origin, nodes: u32, loads: &impl Loads) -> Self {
        let mut starts = vec![0; 2 * nodes as usize + 1];
        each_step(origin, loads, |(from, _)| starts[from as usize] += 1);
        let mut count = 0;
        for start in &mut starts {
            count += *start;
            *start = count;
        }
        let mut targets = vec![0; count];
        each_step(origin, loads, |(from, to)| {
            starts[from as usize] -= 1;
            targets[starts[from as usize]] = to;
        });
        Steps { starts, targets }
    }

    fn from(&self, gate: u32) -> &[u32] {
        &self.targets[self.starts[gate as usize]..self.starts[gate as usize + 1]]
    }
}

fn each_step(origin: Origin, loads: &impl Loads, mut visit: impl FnMut((u32, u32))) {
    loads.each(|Load { edge, lower, flow }| {
        if flow < edge.capacity {
            visit(origin.orient(exit(edge.tail), entry(edge.head)));
        }
        if flow > lower {
            visit(origin.orient(entry(edge.head), exit(edge.tail)));
        }
    });
}
