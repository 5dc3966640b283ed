//! Another solver's answer, as a DIMACS solution.

use super::cells::{integer, looks_numeric, split_sign, Notation};
use super::error::{quoted, Error, Result};
use super::formats::COMMENT_MARKS;
use super::text::{Row, Rows};
use crate::problem::{Amount, EdgeList, Problem, INFINITE};
use std::io::Read;

/// What a solution claims.
#[derive(Default)]
pub struct Solution {
    pub value: Option<Amount>,
    /// The flows above zero, each held as an edge's capacity; `None` if there is no flow line.
    pub flows: Option<EdgeList>,
    /// Whether it says that no flow meets the lower bounds. It then has no value and no flows.
    pub infeasible: bool,
}

/// Reads a solution of a problem, in that problem's names.
pub fn read_solution(source: impl Read, problem: &Problem) -> Result<Solution> {
    let (mut rows, mut row, mut solution) =
        (Rows::new(source)?, Row::default(), Solution::default());
    rows.comment_marks = COMMENT_MARKS;
    while rows.next(&mut row)? {
        let is_infeasible = |cell: &[u8]| cell.eq_ignore_ascii_case(b"infeasible");
        let last = row.get(row.len() - 1);
        let is_value = match (&row.get(0).to_ascii_lowercase()[..], row.len()) {
            (b"f" | b"a", 4) => {
                add_flow(solution.flows.get_or_insert(EdgeList::new(false)), &row, problem)?;
                continue;
            }
            // Cuts, paths and bottlenecks follow from the flow, and are not judged.
            (b"n" | b"x" | b"v" | b"r" | b"p" | b"b" | b"w", _) => continue,
            // Words may lead up to the value, as in HPF's `s Max Flow : 7`.
            (b"s", count) => count > 1 && !row.iter().take(count - 1).any(looks_numeric),
            (_, count) => count == 1 && (looks_numeric(last) || is_infeasible(last)),
        };
        if !is_value {
            let remedy = "Write \"s VALUE\" or \"f U V FLOW\".";
            return Err(row.error("this is not a line of a solution", remedy));
        } else if solution.value.is_some() || solution.infeasible {
            return Err(row.error("this is a second value", "Give one solution at a time."));
        } else if is_infeasible(last) {
            solution.infeasible = true;
        } else {
            solution.value = Some(Notation::default().read(last, "value", &row.line)?);
        }
    }
    match (solution.infeasible, solution.value.is_some(), solution.flows.is_some()) {
        (true, _, true) => {
            Err(Error::new("the solution says infeasible, but has flows", "Give one or the other."))
        }
        (false, false, false) => Err(Error::new(
            "the solution is empty",
            "Give a line \"s VALUE\", or lines \"f U V FLOW\".",
        )),
        _ => Ok(solution),
    }
}

fn add_flow(flows: &mut EdgeList, row: &Row, problem: &Problem) -> Result<()> {
    let goes_both_ways = problem.edges.undirected || !problem.reverse.is_empty();
    let (backwards, cell) = match split_sign(row.get(3)) {
        (true, unsigned) if goes_both_ways => (true, unsigned),
        _ => (false, row.get(3)),
    };
    let amount = Notation::default().read(cell, "flow", &row.line)?;
    if amount.digits == INFINITE {
        let remedy = "For an unbounded network, write only \"s inf\".";
        return Err(row.error("a flow has to be finite", remedy));
    } else if amount.digits == 0 {
        return Ok(());
    }
    let node = |column| {
        let name = row.get(column);
        let number = || integer(name).filter(|_| problem.format != "edges");
        let found = problem
            .names
            .find(name)
            .or_else(|| problem.names.find(number()?.to_string().as_bytes()));
        found.ok_or_else(|| {
            let cause = format!("no edge of the network has the node {}", quoted(name));
            row.error(cause, "Use the network's own names.")
        })
    };
    let (from, to) = if backwards { (node(2)?, node(1)?) } else { (node(1)?, node(2)?) };
    flows.push(from, to, amount).ok_or_else(|| {
        let cause = "this flow and the earlier ones span a range of more than 128 bits";
        row.error(cause, "Write the flows exactly.")
    })
}
