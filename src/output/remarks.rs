//! What is said about an answer on standard error.

use super::report::Report;
use crate::model::{Imbalance, Obstacle, Outcome};
use crate::problem::{listing, show_amount, Limit, Problem, Way, LISTED};

/// What standard output cannot say: why a value is not a number, or why a list is empty.
pub fn remark(report: &Report) -> Option<String> {
    match &report.answer.outcome {
        Outcome::Unbounded { path, .. } => Some(format!(
            "the flow is unbounded along this path of inf edges: {}",
            report.problem.names.describe_path(path)
        )),
        Outcome::Infeasible(obstacle) => {
            let most = if report.parts.cut { usize::MAX } else { LISTED };
            Some(infeasibility(report.problem, obstacle, most))
        }
        Outcome::Maximum(_) => report.bottlenecks()?.is_empty().then(|| {
            "there is no bottleneck: widening any one edge or node limit leaves the value as it is"
                .into()
        }),
    }
}

/// What the nodes of an obstacle cannot do, without a subject.
pub fn predicament(problem: &Problem, obstacle: &Obstacle) -> String {
    let amount = |amount| show_amount(amount, problem.edges.places);
    let forced = amount(obstacle.forced);
    let room = match obstacle.room {
        0 => "nothing".into(),
        room => format!("only {}", amount(room)),
    };
    match obstacle.imbalance {
        Imbalance::Surplus => format!("must take in {forced}, but can pass on {room}"),
        Imbalance::Shortage => format!("must send out {forced}, but can get {room}"),
    }
}

/// The proof, and what to change. Each list has at most `most` items.
fn infeasibility(problem: &Problem, obstacle: &Obstacle, most: usize) -> String {
    let (cut, name) = (&obstacle.cut, |node| problem.names.describe_node(node));
    let amount = |amount| show_amount(amount, problem.edges.places);
    let edge = |way: Way, bound| {
        let edge = problem.edge(way);
        format!("{} -> {} ({})", name(edge.tail), name(edge.head), amount(bound))
    };
    let limit = |limit: &Limit| {
        format!("the {} of {} ({})", limit.kind.name(), name(limit.node), amount(limit.amount))
    };
    let nodes = Vec::from_iter(cut.nodes().map(name));
    let forced = Vec::from_iter(cut.forced.iter().map(|&way| edge(way, problem.lower_bound(way))));
    let ways = cut.border.ways.iter().map(|&way| edge(way, problem.edge(way).capacity));
    let room = Vec::from_iter(cut.border.limits.iter().map(limit).chain(ways));
    let list = |items: &[String]| listing(items.iter().cloned(), most);

    let together = if nodes.len() > 1 { "together, " } else { "" };
    let (subject, predicament) = (list(&nodes), predicament(problem, obstacle));
    let missing = amount(obstacle.forced - obstacle.room);
    let mut lines = vec![
        format!("no flow meets the lower bounds: {together}{subject} {predicament}"),
        format!("To make up the {missing}, lower the bounds of: {}", list(&forced)),
        match room[..] {
            [] => "or add an edge across that border".into(),
            _ => format!("or widen: {}", list(&room)),
        },
    ];
    if [nodes, forced, room].iter().any(|items| items.len() > most) {
        lines.push("--cut gives these lists in full.".into());
    }
    if obstacle.elsewhere > 0 {
        lines.push(format!(
            "At least {} more is missing at other nodes.",
            amount(obstacle.elsewhere)
        ));
    }
    lines.join("\n")
}
