//! What it costs to state a model, beside the plain networks that a user would make by hand.
//!
//! The two take turns, so that a noisy machine slows both. Each figure is the median of the turns.

#[path = "../tests/common/mod.rs"]
mod common;

use common::{generate, pipe, scratch, Outcome, BINARY};
use std::fmt::Write;
use std::path::PathBuf;
use std::process::Command;

const TURNS: usize = 7;
/// Each has about two million edges.
const NETWORKS: [&str; 2] =
    ["random --nodes 200000 --edges-per-node 10", "grid --width 707 --depth 707"];

#[derive(Clone, Copy)]
struct Edge {
    from: u64,
    to: u64,
    lower: u64,
    capacity: u64,
}

fn edge(from: u64, to: u64, capacity: u64) -> Edge {
    Edge { from, to, lower: 0, capacity }
}

/// A generated network. Its nodes count from 1.
struct Network {
    nodes: u64,
    ends: [u64; 2],
    edges: Vec<Edge>,
}

/// The numbers on each line that starts with `keyword`.
fn numbers<'a>(text: &'a str, keyword: &'a str) -> impl Iterator<Item = Vec<u64>> + 'a {
    let lines = text.lines().filter_map(move |line| line.strip_prefix(keyword));
    lines.map(|line| line.split(' ').filter_map(|word| word.parse().ok()).collect())
}

impl Network {
    fn new(arguments: &str) -> Self {
        let text = generate(arguments);
        let first = |keyword| numbers(&text, keyword).map(|line| line[0]).collect::<Vec<_>>();
        let edges = numbers(&text, "a ").map(|arc| edge(arc[0], arc[1], arc[2])).collect();
        Network { nodes: first("p ")[0], ends: first("n ").try_into().unwrap(), edges }
    }
}

/// A table of edges on disk, and the options that it is solved with.
struct Job {
    file: PathBuf,
    options: Vec<String>,
}

impl Job {
    fn new(name: &str, edges: &[Edge], options: Vec<String>) -> Self {
        let has_bounds = edges.iter().any(|edge| edge.lower > 0);
        let mut table = format!("from,to,capacity{}\n", if has_bounds { ",lower" } else { "" });
        for Edge { from, to, lower, capacity } in edges {
            let lower = if has_bounds { format!(",{lower}") } else { String::new() };
            writeln!(table, "{from},{to},{capacity}{lower}").unwrap();
        }
        Job { file: scratch(&format!("model-{name}.csv"), table), options }
    }

    fn between(name: &str, edges: &[Edge], [source, sink]: [u64; 2]) -> Self {
        Job::new(name, edges, vec![format!("-s{source}"), format!("-t{sink}")])
    }

    fn run(&self, option: &str) -> Outcome {
        pipe(Command::new(BINARY).args(&self.options).arg(option).arg(&self.file), "")
    }

    fn value(&self) -> u64 {
        self.run("--verify").ok().trim().parse().unwrap()
    }

    /// Milliseconds with the reading and without it.
    fn time(&self) -> [f64; 2] {
        let run = self.run("--stats");
        let solving = run.number("build_ms") + run.number("solve_ms");
        [run.number("read_ms") + solving, solving]
    }
}

/// A tenth of the nodes supply and a tenth demand; by hand, each gets an edge to a new terminal.
fn supplies(network: &Network) -> (Job, Vec<Job>) {
    let [source, sink] = [network.nodes + 1, network.nodes + 2];
    let (mut edges, mut rows) = (network.edges.clone(), String::from("node,supply,demand\n"));
    for node in (1..=network.nodes).filter(|node| node % 5 == 0) {
        let [role, amount] = [2, 401].map(|range| scramble(node) % range);
        let (terminal_edge, cells) = match role {
            0 => (edge(source, node, amount), format!("{amount},")),
            _ => (edge(node, sink, amount), format!(",{amount}")),
        };
        edges.push(terminal_edge);
        writeln!(rows, "{node},{cells}").unwrap();
    }
    let option = format!("--node-file={}", scratch("model-nodes.csv", rows).display());
    let stated = Job::new("stated", &network.edges, vec![option]);
    let by_hand = Job::between("by-hand", &edges, [source, sink]);
    assert_eq!(stated.value(), by_hand.value());
    (stated, vec![by_hand])
}

/// A fifth of the edges must carry a tenth of their capacity. By hand, one solve balances the nodes,
/// and another raises that flow in its residual network.
fn lower_bounds(network: &Network) -> (Job, Vec<Job>) {
    let Network { nodes, ends: [source, sink], ref edges } = *network;
    let mut edges = edges.clone();
    let mut excess = vec![0i64; nodes as usize + 1];
    // Only a node with wide edges both in and out is sure to meet a bound.
    let mut widths = vec![[0; 2]; excess.len()];
    for edge in &edges {
        widths[edge.from as usize][0] += edge.capacity;
        widths[edge.to as usize][1] += edge.capacity;
    }
    let is_wide = |node: u64| widths[node as usize].iter().all(|&width| width >= 100);
    for (id, edge) in (0..).zip(&mut edges) {
        if scramble(id).is_multiple_of(5) && is_wide(edge.from) && is_wide(edge.to) {
            edge.lower = edge.capacity / 10;
            excess[edge.to as usize] += edge.lower as i64;
            excess[edge.from as usize] -= edge.lower as i64;
        }
    }
    let stated = Job::between("stated", &edges, [source, sink]);

    let above = |stated: &Edge| edge(stated.from, stated.to, stated.capacity - stated.lower);
    let mut balancing: Vec<Edge> = edges.iter().map(above).collect();
    balancing.push(edge(sink, source, 1 << 30));
    for (node, &excess) in (0..).zip(&excess).filter(|(_, &excess)| excess != 0) {
        let [from, to] = if excess > 0 { [nodes + 1, node] } else { [node, nodes + 2] };
        balancing.push(edge(from, to, excess.unsigned_abs()));
    }
    let mut first = Job::between("balancing", &balancing, [nodes + 1, nodes + 2]);
    first.options.push("--flows".into());
    let flows: Vec<u64> = numbers(&first.run("--verify").ok(), "f ").map(|line| line[2]).collect();
    let both_ways = |(above, &flow): (Edge, &u64)| {
        [edge(above.from, above.to, above.capacity - flow), edge(above.to, above.from, flow)]
    };
    let residual = edges.iter().map(above).zip(&flows).flat_map(both_ways);
    let residual: Vec<Edge> = residual.filter(|edge| edge.capacity > 0).collect();
    let second = Job::between("residual", &residual, [source, sink]);
    assert_eq!(stated.value(), flows[edges.len()] + second.value());
    (stated, vec![first, second])
}

fn scramble(number: u64) -> u64 {
    let mixed = number.wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (mixed ^ mixed >> 32).wrapping_mul(0xd6e8_feb8_6659_fd93) >> 32
}

fn race(name: &str, (stated, by_hand): (Job, Vec<Job>)) {
    let turn = |_| (stated.time(), Vec::from_iter(by_hand.iter().map(Job::time)));
    let turns: Vec<_> = (0..TURNS).map(turn).collect();
    let median = |mut times: Vec<f64>| *times.select_nth_unstable_by(TURNS / 2, f64::total_cmp).1;
    for (index, part) in ["with reading", "solves alone"].into_iter().enumerate() {
        let stated = median(turns.iter().map(|turn| turn.0[index]).collect());
        let total = |times: &[[f64; 2]]| times.iter().map(|time| time[index]).sum();
        let by_hand = median(turns.iter().map(|turn| total(&turn.1)).collect());
        let ratio = stated / by_hand;
        println!("{name:20} {part}: stated {stated:5.0} ms, by hand {by_hand:5.0} ms, {ratio:.2}");
    }
}

fn main() {
    // As elsewhere, a word after `--` picks the cases whose names hold it.
    let filter = std::env::args().skip(1).find(|word| !word.starts_with('-')).unwrap_or_default();
    for arguments in NETWORKS {
        for (model, jobs) in [("supplies", supplies as fn(&_) -> _), ("lower bounds", lower_bounds)]
        {
            let name = format!("{model}/{}", arguments.split(' ').next().unwrap());
            if name.contains(&filter) {
                race(&name, jobs(&Network::new(arguments)));
            }
        }
    }
}
