//! What `--stats` says about a run.

use crate::model::Cost;
use crate::problem::{listing, show_amount, shown, LimitKind, Problem, LISTED};
use crate::solve::{Algorithm, Counters};
use std::fmt;
use std::time::Duration;

pub enum Value {
    Number(String),
    Text(String),
}

/// Keys and their values, in the order that they are printed.
pub struct Stats(pub Vec<(&'static str, Value)>);

impl Stats {
    pub fn new(problem: &Problem, algorithm: Algorithm, cost: &Cost, read_time: Duration) -> Self {
        let count = |count: u64| Value::Number(count.to_string());
        let time = |time: Duration| Value::Number(format!("{:.3}", time.as_secs_f64() * 1e3));
        let terminals = |kind| {
            let limits = problem.node_limits().filter(|limit| limit.kind == kind);
            Value::Text(listing(limits.map(|limit| problem.names.text(limit.node)), LISTED))
        };
        let (effort, counters) = (cost.effort, cost.effort.counters);
        Stats(vec![
            ("format", Value::Text(problem.format.into())),
            ("nodes", count(problem.node_count)),
            ("edges", count(problem.edges.len() as u64)),
            ("source", terminals(LimitKind::Supply)),
            ("sink", terminals(LimitKind::Demand)),
            ("capacity_bits", count(cost.capacity_bits as u64)),
            ("algorithm", Value::Text(algorithm.name().into())),
            ("finished_by", Value::Text(effort.finished_by.name().into())),
            ("phases", count(counters.phases)),
            ("augmentations", count(counters.augmentations)),
            ("search_steps", count(counters.search_steps)),
            ("path_steps", count(counters.path_steps)),
            ("effective_rate", Value::Number(effective_rate(&counters))),
            ("search_flow", Value::Number(show_amount(effort.search_flow, problem.edges.places))),
            ("discharges", count(counters.discharges)),
            ("read_ms", time(read_time)),
            ("build_ms", time(cost.build_time)),
            ("solve_ms", time(cost.solve_time)),
        ])
    }
}

impl fmt::Display for Stats {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|(key, Value::Number(value) | Value::Text(value))| {
            writeln!(f, "{key}: {}", shown(value.as_bytes(), usize::MAX))
        })
    }
}

/// The paper's Vr: arcs on augmenting paths for each search step.
pub fn effective_rate(counters: &Counters) -> String {
    format!("{:.4}", counters.path_steps as f64 / counters.search_steps.max(1) as f64)
}
