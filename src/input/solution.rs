//! Another solver's answer, as a DIMACS solution.

use super::dimacs::is_comment;
use super::error::{quoted, Error, Line, Result};
use super::fields::{Fields, Separator};
use super::number::{integer, looks_numeric, split_sign, Notation};
use super::text::Text;
use crate::problem::{Amount, EdgeList, Problem, INFINITE};
use std::io::Read;

pub struct Solution {
    pub value: Option<Amount>,
    /// The flows above zero, each held as an edge's capacity; `None` if there is no flow line.
    pub flows: Option<EdgeList>,
}

pub fn read_solution(source: impl Read, problem: &Problem) -> Result<Solution> {
    let (mut text, mut line, mut fields) = (Text::new(source)?, Line::default(), Fields::default());
    let (mut solution, mut notation) = (Solution { value: None, flows: None }, Notation::default());
    while text.next(&mut line)? {
        if is_comment(&line) {
            continue;
        }
        fields.split(&line, Separator::Blanks)?;
        match (fields.get(0), fields.len()) {
            (b"f" | b"F" | b"a" | b"A", 4) => {
                add_flow(
                    solution.flows.get_or_insert(EdgeList::new(false)),
                    &line,
                    &fields,
                    problem,
                )?;
            }
            (keyword, count)
                if matches!((keyword, count), (b"s" | b"S", 2))
                    || count == 1 && looks_numeric(keyword) =>
            {
                let value = notation.read(fields.get(count - 1), "value", &line)?;
                if solution.value.replace(value).is_some() {
                    return Err(
                        line.error("this is a second value", "Give one solution at a time.")
                    );
                }
            }
            // Cuts and paths follow from the flow, and are not judged.
            (b"n" | b"N" | b"x" | b"X" | b"p" | b"P", _) => {}
            _ => {
                return Err(line.error(
                    "this is not a line of a solution",
                    "Write \"s VALUE\" or \"f U V FLOW\".",
                ))
            }
        }
    }
    if solution.value.is_none() && solution.flows.is_none() {
        return Err(Error::new(
            "the solution is empty",
            "Give a line \"s VALUE\", or lines \"f U V FLOW\".",
        ));
    }
    Ok(solution)
}

fn add_flow(flows: &mut EdgeList, line: &Line, fields: &Fields, problem: &Problem) -> Result<()> {
    let (backwards, field) = match split_sign(fields.get(3)) {
        (true, unsigned) if problem.edges.undirected => (true, unsigned),
        _ => (false, fields.get(3)),
    };
    let amount = Notation::default().read(field, "flow", line)?;
    if amount.digits == INFINITE {
        return Err(line
            .error("a flow has to be finite", "For an unbounded network, write only \"s inf\"."));
    } else if amount.digits == 0 {
        return Ok(());
    }
    let node = |column| {
        let name = fields.get(column);
        let number =
            integer(name).filter(|_| problem.format != "edges").map(|number| number.to_string());
        problem.names.find(number.as_ref().map_or(name, String::as_bytes)).ok_or_else(|| {
            line.error(
                format!("no edge of the network has the node {}", quoted(name)),
                "Use the network's own names.",
            )
        })
    };
    let (from, to) = if backwards { (node(2)?, node(1)?) } else { (node(1)?, node(2)?) };
    flows.push(from, to, amount).ok_or_else(|| {
        line.error(
            "this flow and the earlier ones span a range of more than 128 bits",
            "Write the flows exactly.",
        )
    })
}
