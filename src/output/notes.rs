//! What is said about an answer on standard error.

use super::report::Report;
use crate::input::shown;
use crate::model::{Imbalance, Obstacle, Outcome};
use crate::problem::{show_amount, Limit, Names, Problem, Way};

/// A message lists this many things of one kind, and counts the rest.
const LISTED: usize = 20;

/// What standard output cannot say: why a value is not a number, or why a list is empty.
pub fn note(report: &Report) -> Option<String> {
    match &report.answer.outcome {
        Outcome::Unbounded { path, .. } => Some(format!(
            "the flow is unbounded along this path of inf edges: {}",
            describe_path(&report.problem.names, path)
        )),
        Outcome::Infeasible(obstacle) => Some(infeasibility(report.problem, obstacle)),
        Outcome::Maximum(_) => report.bottlenecks()?.is_empty().then(|| {
            "there is no bottleneck: widening any one edge or node limit leaves the value as it is"
                .into()
        }),
    }
}

/// What the nodes of an obstacle cannot do, without a subject.
pub fn predicament(problem: &Problem, obstacle: &Obstacle) -> String {
    let [forced, room] =
        [obstacle.forced, obstacle.room].map(|amount| show_amount(amount, problem.edges.places));
    match obstacle.imbalance {
        Imbalance::Surplus => format!("must take in {forced}, but can pass on only {room}"),
        Imbalance::Shortage => format!("must send out {forced}, but can get only {room}"),
    }
}

fn infeasibility(problem: &Problem, obstacle: &Obstacle) -> String {
    let (cut, name) = (&obstacle.cut, |node| describe_node(&problem.names, node));
    let amount = |amount| show_amount(amount, problem.edges.places);
    let edge = |way: Way, bound| {
        let edge = problem.edge(way);
        format!("{} -> {} ({})", name(edge.tail), name(edge.head), amount(bound))
    };
    let limit = |limit: &Limit| {
        format!("the {} of {} ({})", limit.kind.name(), name(limit.node), amount(limit.amount))
    };
    let nodes = listing(cut.nodes().map(name));
    let subject = if cut.nodes().count() == 1 { nodes } else { format!("together, {nodes}") };
    let forced = listing(cut.forced.iter().map(|&way| edge(way, problem.lower_bound(way))));
    let ways = cut.border.ways.iter().map(|&way| edge(way, problem.edge(way).capacity));
    let room = if cut.border.is_empty() {
        ", or add an edge across that border".into()
    } else {
        format!("\nor widen: {}", listing(cut.border.limits.iter().map(limit).chain(ways)))
    };
    format!(
        "no flow meets the lower bounds: {subject} {}\nTo find the missing {}, lower: {forced}{room}",
        predicament(problem, obstacle),
        amount(obstacle.forced - obstacle.room)
    )
}

/// Things with commas between them, and the count of those that are too many to list.
pub fn listing(mut items: impl Iterator<Item = String>) -> String {
    let listed = items.by_ref().take(LISTED).collect::<Vec<_>>().join(", ");
    match items.count() {
        0 => listed,
        rest => format!("{listed} and {rest} more"),
    }
}

/// A node as a message shows it.
pub fn describe_node(names: &Names, node: u32) -> String {
    shown(names.text(node).as_bytes(), 40)
}

/// A path as a message shows it, with its middle left out if it is long.
pub fn describe_path(names: &Names, path: &[u32]) -> String {
    const ENDS: usize = 15;
    let show = |part: &[u32]| {
        part.iter().map(|&node| describe_node(names, node)).collect::<Vec<_>>().join(" -> ")
    };
    match path.len().checked_sub(2 * ENDS) {
        Some(hidden @ 2..) => format!(
            "{} -> ({hidden} more) -> {}",
            show(&path[..ENDS]),
            show(&path[ENDS + hidden..])
        ),
        _ => show(path),
    }
}
