//! The network as it is read, and what makes it a problem: one unit, its nodes, its terminals.

mod spelling;
mod terminals;

pub use terminals::{usual_terminal, OwnTerminal};

use super::cells::{integer, whole_number};
use super::error::{quoted, Error, Line, Result};
use super::nearest::suggestion;
use super::notes::Notes;
use super::settings::{Role, Settings};
use crate::flow::flat::reserve;
use crate::problem::{
    interleave, show_amount, Amount, EdgeList, Namer, NodeLimits, Problem, StoredEdge, Width,
    INFINITE,
};
use spelling::Spellings;
use std::ops::RangeInclusive;

/// The most edges. Their arcs are then numbered in 31 bits, and so are their nodes.
pub const MOST_EDGES: u64 = 1_000_000_000;

/// The most nodes without an edge that a count alone can bring into memory.
const MOST_IDLE_NODES: u64 = 1 << 20;

/// What a layout knows once it has read its edges.
pub struct Summary {
    /// The layout's name in `--stats`.
    pub format: &'static str,
    pub nodes: Nodes,
    /// The file's own source and sink. An error counts only if nothing else gives that end.
    pub terminals: [Result<OwnTerminal>; 2],
}

/// Which nodes there are.
pub enum Nodes {
    /// Those that the input mentions.
    Named,
    /// A range of numbers, and how many nodes the input says that it holds.
    Numbered(RangeInclusive<u64>, u64),
}

/// The edges so far. Nodes have provisional ids, and every amount is in the unit of `edges`.
pub struct Builder {
    pub namer: Namer,
    pub edges: EdgeList,
    /// These two end at the last edge that has such an amount.
    pub lower: Vec<u128>,
    pub reverse: Vec<u128>,
    pub limits: Vec<NodeLimits>,
}

/// What a row says about its edge.
#[derive(Clone, Copy)]
pub struct Amounts {
    pub capacity: Amount,
    pub lower: Option<Amount>,
    pub reverse: Option<Amount>,
}

impl Builder {
    pub fn new(undirected: bool) -> Self {
        let (namer, lower, reverse, limits) = Default::default();
        Builder { namer, edges: EdgeList::new(undirected), lower, reverse, limits }
    }

    /// Makes the unit fine enough for all of these amounts, and counts them in it.
    pub fn scale<const N: usize>(
        &mut self,
        amounts: [Option<Amount>; N],
        line: &Line,
    ) -> Result<[Option<u128>; N]> {
        let too_wide = || {
            let cause = "this amount and the earlier ones span a range of more than 128 bits";
            line.error(cause, "Give --round PLACES, or write the huge ones as inf.")
        };
        let old = self.edges.places;
        let places = amounts.iter().flatten().fold(old, |most, amount| most.max(amount.places));
        if places > old {
            let rows = self.limits.iter_mut();
            let limits = rows.flat_map(|row| [&mut row.supply, &mut row.demand, &mut row.capacity]);
            for digits in limits.flatten().chain(&mut self.lower).chain(&mut self.reverse) {
                let amount = Amount { digits: *digits, places: old };
                *digits = amount.in_places(places).ok_or_else(too_wide)?;
            }
            self.edges.refine(places).ok_or_else(too_wide)?;
        }
        let mut scaled = [None; N];
        for (slot, amount) in scaled.iter_mut().zip(amounts) {
            *slot =
                amount.map(|amount| amount.in_places(places).ok_or_else(too_wide)).transpose()?;
        }
        Ok(scaled)
    }

    /// Appends an edge, unless its amounts contradict each other.
    pub fn push(&mut self, [tail, head]: [u32; 2], amounts: Amounts, line: &Line) -> Result<()> {
        let id = self.edges.len();
        if id as u64 == MOST_EDGES {
            return Err(too_many(line, "edges", MOST_EDGES));
        }
        let [capacity, lower, reverse] =
            self.scale([Some(amounts.capacity), amounts.lower, amounts.reverse], line)?;
        let (capacity, places) = (capacity.unwrap_or(0), self.edges.places);
        if let Some(lower) = lower.filter(|&lower| lower > 0) {
            let is_two_way = self.edges.undirected || reverse.is_some_and(|reverse| reverse > 0);
            let [least, most] = [lower, capacity].map(|digits| move || show_amount(digits, places));
            if lower == INFINITE {
                return Err(line.error("a lower bound has to be finite", "Correct it."));
            } else if lower > capacity {
                let cause = format!("the lower bound {} is above the capacity {}", least(), most());
                return Err(line.error(cause, "Correct one of them."));
            } else if is_two_way {
                let cause = "an undirected or two-way edge cannot have a lower bound";
                return Err(line
                    .error(cause, "Write a directed edge for each way, or leave the bounds out with --columns lower="));
            }
        }
        // An edge that has nothing else to say takes no room in these lists.
        for (list, digits) in
            [(&mut self.lower, lower.filter(|&lower| lower > 0)), (&mut self.reverse, reverse)]
        {
            if let Some(digits) = digits {
                list.resize(id, 0);
                list.push(digits);
            }
        }
        self.edges.push(tail, head, Amount { digits: capacity, places });
        Ok(())
    }

    /// Appends edges that are in the unit and need no checks, perhaps each with one more amount.
    pub fn extend<C: Width>(&mut self, edges: &[StoredEdge<C>], extras: Option<(Role, &[u128])>) {
        let is_stated = |&(role, amounts): &(Role, &[u128])| {
            amounts.iter().any(|&amount| amount > 0 || role == Role::Reverse)
        };
        if let Some((role, amounts)) = extras.filter(is_stated) {
            let list = if role == Role::Lower { &mut self.lower } else { &mut self.reverse };
            list.resize(self.edges.len(), 0);
            reserve(amounts.len(), list);
            list.extend_from_slice(amounts);
        }
        self.edges.extend(edges);
    }

    /// Moves the last edges back to where they stood in the input: each after so many other edges.
    pub fn put_back(&mut self, positions: &[usize]) {
        self.pad();
        self.edges.interleave(positions);
        for list in [&mut self.lower, &mut self.reverse].into_iter().filter(|list| !list.is_empty())
        {
            interleave(list, positions);
        }
    }

    /// Makes each list of amounts empty, or as long as the list of edges.
    fn pad(&mut self) {
        for list in [&mut self.lower, &mut self.reverse].into_iter().filter(|list| !list.is_empty())
        {
            list.resize(self.edges.len(), 0);
        }
    }
}

pub fn too_many(line: &Line, what: &str, limit: u64) -> Error {
    line.error(format!("the limit is {limit} {what}"), "Check the count, or split the network.")
}

/// Why a name is not among numbered nodes.
pub fn not_in_range(name: &[u8], nodes: &RangeInclusive<u64>) -> String {
    let fault =
        if integer(name).is_some() { "is out of the range" } else { "is not a number from" };
    format!("{} {fault} {} to {}", quoted(name), nodes.start(), nodes.end())
}

/// A network whose edges have been read. A node file may still add to it.
pub struct Draft<'a> {
    pub(super) settings: &'a Settings,
    pub(super) builder: Builder,
    summary: Summary,
    spellings: Spellings,
    /// The rows of the node file that give an unlimited supply or demand.
    pub(super) unlimited: Vec<(u32, Line)>,
    pub notes: Notes,
    /// How many amounts `--round` has changed.
    pub(super) rounded: u64,
}

impl<'a> Draft<'a> {
    pub(super) fn new(
        settings: &'a Settings,
        builder: Builder,
        summary: Summary,
        mut notes: Notes,
    ) -> Result<Self> {
        let spellings = Spellings::check(&builder.namer, &mut notes)?;
        Ok(Draft {
            settings,
            builder,
            summary,
            spellings,
            unlimited: Vec::new(),
            notes,
            rounded: 0,
        })
    }

    /// Whether an option or a node file may name this node.
    pub(super) fn has_node(&self, name: &[u8]) -> bool {
        match &self.summary.nodes {
            Nodes::Named => self.spellings.find(&self.builder.namer, name).is_some(),
            Nodes::Numbered(range, _) => number_in(range, name).is_some(),
        }
    }

    /// The id of a node that an option or a node file names; otherwise, a cause and a suggestion.
    pub(super) fn node(&mut self, name: &[u8]) -> std::result::Result<u32, (String, String)> {
        let namer = &mut self.builder.namer;
        match &self.summary.nodes {
            Nodes::Named => self.spellings.find(namer, name).ok_or_else(|| {
                let near = suggestion(name, namer.texts().map(|(_, text)| text));
                (format!("{} is not a node of any edge", quoted(name)), near)
            }),
            Nodes::Numbered(range, _) => number_in(range, name)
                .map(|number| namer.number(number))
                .ok_or_else(|| (not_in_range(name, range), String::new())),
        }
    }

    /// Notes how far rounding can have moved the value: a cut takes each amount at most once.
    pub fn note_rounding(&mut self) {
        if let Some(places) = self.settings.round.filter(|_| self.rounded > 0) {
            let bound = show_amount(5 * u128::from(self.rounded), places + 1);
            let amounts = if self.rounded == 1 { "amount" } else { "amounts" };
            let doubt = format!(
                "rounding changed {} {amounts}, so the value is off by at most {bound}",
                self.rounded
            );
            self.notes.add(doubt, "Give --round more places for a smaller error.");
        }
    }

    /// Makes a node of every declared number, for a command whose answer speaks of them all.
    fn mention_all(&mut self) -> Result<()> {
        let Nodes::Numbered(range, count) = &self.summary.nodes else { return Ok(()) };
        let namer = &mut self.builder.namer;
        if *count > u64::from(namer.count()) + MOST_IDLE_NODES {
            let cause = format!("more than {MOST_IDLE_NODES} of the declared nodes have no edge");
            return Err(Error::new(cause, "Correct the count."));
        }
        // A count line leaves open whether the numbers start at 0 or at 1.
        let first = if namer.find(b"0").is_some() { 0 } else { range.end() + 1 - count };
        for number in first..first + count {
            namer.number(number);
        }
        Ok(())
    }

    /// Settles the terminals, and numbers the nodes without gaps.
    pub fn finish(mut self) -> Result<Problem> {
        let terminals = if self.settings.without_terminals {
            self.mention_all()?;
            Default::default()
        } else {
            self.terminals()?
        };
        self.builder.pad();
        let Builder { namer, mut edges, lower, reverse, mut limits } = self.builder;
        let node_count = match self.summary.nodes {
            Nodes::Named => namer.count().into(),
            Nodes::Numbered(_, count) => count,
        };
        let names = namer.finish(&mut edges);
        limits.iter_mut().for_each(|row| row.node = names.node(row.node));
        let terminals = terminals.map(|ids| ids.into_iter().map(|id| names.node(id)).collect());
        let format = self.summary.format;
        Ok(Problem { edges, lower, reverse, terminals, limits, names, node_count, format })
    }
}

fn number_in(range: &RangeInclusive<u64>, name: &[u8]) -> Option<u64> {
    whole_number(name).and_then(|number| number.try_into().ok()).filter(|n| range.contains(n))
}
