//! Another solver's answer, as a DIMACS solution or a table of flows.

use super::cells::{integer, looks_numeric, split_sign, Notation};
use super::error::{quoted, Error, Line, Result};
use super::formats::COMMENT_MARKS;
use super::notes::Notes;
use super::settings::{Role, Settings};
use super::table::{self, best_named, is_any, is_named, names_both_ends, Columns};
use super::text::{Row, Rows, Separator};
use crate::problem::{Amount, EdgeList, Problem, INFINITE};
use std::io::Read;

/// Beside a tolerance, amounts are rounded to this many places more than it has. That keeps a
/// residue such as 5.551115123125783e-17 from taking up the 128 bits.
const SPARE_PLACES: u32 = 9;
const FLOW: [&str; 4] = ["flow", "flows", "amount", "value"];

/// What a solution claims.
#[derive(Default)]
pub struct Solution {
    pub value: Option<Amount>,
    /// The flows above zero, each held as an edge's capacity; `None` if there is no flow line.
    pub flows: Option<EdgeList>,
    /// Whether it says that no flow meets the lower bounds. It then has no value and no flows.
    pub infeasible: bool,
}

/// What reading a solution takes besides its rows.
struct Context<'a> {
    problem: &'a Problem,
    tolerance: Option<Amount>,
    /// For numbers without a comma, as programs write them, and for those with one.
    notations: [Notation; 2],
}

/// Reads a solution of a problem, in that problem's names.
pub fn read_solution(
    source: impl Read,
    problem: &Problem,
    settings: &Settings,
    tolerance: Option<Amount>,
) -> Result<Solution> {
    let mut rows = Rows::new(source)?;
    let is_table = rows.peek(1)?.iter().any(|first| starts_table(&first.line));
    if is_table {
        table::find_start(&mut rows, &is_header)?;
    }
    let mut notations = [Notation::default(), Notation::new(settings, rows.separator)];
    let round = tolerance.filter(|tolerance| tolerance.digits > 0);
    let round = round.map(|tolerance| problem.edges.places.max(tolerance.places + SPARE_PLACES));
    notations.iter_mut().for_each(|notation| notation.round = round);
    let mut context = Context { problem, tolerance, notations };
    if is_table {
        read_table(&mut rows, &mut context)
    } else {
        read_lines(&mut rows, &mut context)
    }
}

fn is_header(row: &Row) -> bool {
    names_both_ends(row) && row.iter().any(|cell| is_any(cell, &FLOW))
}

/// Whether a line is a header, and no comment such as `c from to flow`.
fn starts_table(line: &Line) -> bool {
    let words = Row::of(line, Separator::Blanks);
    let is_comment = words.len() > 1 && matches!(words.get(0), [b'c' | b'C', ..]);
    !is_comment && is_header(&Row::of(line, table::separator(line, &is_header)))
}

fn read_table(rows: &mut Rows, context: &mut Context) -> Result<Solution> {
    let (mut header, mut row, mut flows) = (Row::default(), Row::default(), EdgeList::new(false));
    rows.next(&mut header)?;
    let names = table::column_names(&header, rows.peek(1)?.first(), rows.separator);
    let flow = best_named(names.iter().copied().enumerate(), &FLOW, is_named).unwrap_or_default();
    // The ends are found as in a table of edges, where the flow has the capacity's part.
    let (mut settings, mut notes) = (Settings::default(), Notes::default());
    settings.columns[Role::Capacity as usize] = Some(names[flow].to_vec());
    let ends = Columns::by_header(&names, &settings, &header.line, &mut notes)?.ends();
    let width = names.iter().rposition(|name| !name.is_empty()).map_or(0, |last| last + 1);
    while rows.next_or_comment(&mut row)? {
        let is_edge = ends.iter().all(|&at| context.problem.names.find(row.get(at)).is_some());
        if is_edge && looks_numeric(row.get(flow))
            || !(row.is_comment || table::is_aside(&row, &header, &ends))
        {
            table::check_shape(&row, width, rows.separator, &mut notes)?;
            context.add_flow(&mut flows, &row, [ends[0], ends[1], flow])?;
        }
    }
    Ok(Solution { flows: Some(flows), ..Solution::default() })
}

fn read_lines(rows: &mut Rows, context: &mut Context) -> Result<Solution> {
    let (mut row, mut solution) = (Row::default(), Solution::default());
    rows.comment_marks = COMMENT_MARKS;
    while rows.next(&mut row)? {
        let is_infeasible = |cell: &[u8]| cell.eq_ignore_ascii_case(b"infeasible");
        let last = row.get(row.len() - 1);
        let is_value = match (&row.get(0).to_ascii_lowercase()[..], row.len()) {
            (b"f" | b"a", 4) => {
                let flows = solution.flows.get_or_insert(EdgeList::new(false));
                context.add_flow(flows, &row, [1, 2, 3])?;
                continue;
            }
            // Cuts, paths, bottlenecks and deliveries follow from the flow, and are not judged.
            (b"n" | b"x" | b"v" | b"r" | b"p" | b"b" | b"w" | b"d", _) => continue,
            // Words may lead up to the value, as in HPF's `s Max Flow : 7`.
            (b"s", count) => count > 1 && !row.iter().take(count - 1).any(looks_numeric),
            (_, count) => count == 1 && (looks_numeric(last) || is_infeasible(last)),
        };
        if !is_value {
            let remedy =
                "Write \"s VALUE\" or \"f U V FLOW\", or start with a header source,target,flow.";
            return Err(row.error("this is not a line of a solution", remedy));
        } else if solution.value.is_some() || solution.infeasible {
            return Err(row.error("this is a second value", "Give one solution at a time."));
        } else if is_infeasible(last) {
            solution.infeasible = true;
        } else {
            solution.value = Some(context.amount(last, "value", &row.line)?);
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

impl Context<'_> {
    fn amount(&mut self, cell: &[u8], what: &str, line: &Line) -> Result<Amount> {
        self.notations[usize::from(cell.contains(&b','))].read(cell, what, line)
    }

    /// Adds the flow of a row, whose tail, head and amount are in these columns.
    fn add_flow(&mut self, flows: &mut EdgeList, row: &Row, columns: [usize; 3]) -> Result<()> {
        let [tail, head, flow] = columns;
        let (problem, cell) = (self.problem, row.get(flow));
        let (backwards, size) = split_sign(cell);
        let amount = self.amount(if backwards { size } else { cell }, "flow", &row.line)?;
        if backwards && !problem.edges.undirected && problem.reverse.is_empty() {
            // A flow may be below zero by the tolerance. It then counts as a flow back.
            if !self.tolerance.is_some_and(|tolerance| amount.is_within(tolerance)) {
                self.amount(cell, "flow", &row.line)?;
            }
        }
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
        let (from, to) =
            if backwards { (node(head)?, node(tail)?) } else { (node(tail)?, node(head)?) };
        flows.push(from, to, amount).ok_or_else(|| {
            let cause = "this flow and the earlier ones span a range of more than 128 bits";
            row.error(cause, "Write the flows exactly, or give --tolerance.")
        })
    }
}
