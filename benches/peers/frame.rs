//! A contest solution's frame. `solvers.py` builds it with each paste, and with the AtCoder Library.
//!
//! It prints a checksum and the ms spent building and solving. The task is the name of a pattern,
//! or what to find in a DIMACS network: `cut`, `flows` or `cut-tree`.

use memoflow::Network;
use std::time::Instant;

/// Tail, head, capacity, and whether the edge is undirected.
type Edge = (usize, usize, i64, bool);

#[cfg(not(feature = "acl"))]
type Timed = Network<i64>;
#[cfg(feature = "acl")]
type Timed = ac_library::MfGraph<i64>;

#[cfg(feature = "acl")]
impl patterns::Library for Timed {
    fn with_nodes(nodes: usize) -> Self {
        Self::new(nodes)
    }

    #[inline(always)]
    fn add(&mut self, from: usize, to: usize, capacity: i64) {
        self.add_edge(from, to, capacity);
    }

    fn solve(&mut self, source: usize, sink: usize) -> i64 {
        self.flow(source, sink)
    }

    fn carried(&self, id: usize) -> i64 {
        self.get_edge(id).flow
    }

    fn restart(&mut self, count: usize, capacity: i64) {
        for (id, edge) in self.edges().into_iter().enumerate() {
            self.change_edge(id, if id < count { capacity } else { edge.cap }, 0);
        }
    }
}

/// The AtCoder Library is not asked for the cut, which would take it one more search.
#[cfg(feature = "acl")]
fn solve(_task: &str, [nodes, source, sink]: [usize; 3], edges: &[Edge]) -> i64 {
    let mut network = Timed::new(nodes);
    for &(from, to, capacity, undirected) in edges {
        network.add_edge(from, to, capacity);
        if undirected {
            network.add_edge(to, from, capacity);
        }
    }
    network.flow(source, sink)
}

#[cfg(not(feature = "acl"))]
fn solve(task: &str, [nodes, source, sink]: [usize; 3], edges: &[Edge]) -> i64 {
    let mut network = Timed::new(nodes);
    for &(from, to, capacity, undirected) in edges {
        if undirected {
            network.add_undirected_edge(from, to, capacity);
        } else {
            network.add_edge(from, to, capacity);
        }
    }
    #[cfg(feature = "full")]
    if task == "cut-tree" {
        return network.cut_tree().iter().map(|link| link.2).sum();
    }
    let value = network.max_flow(source, sink);
    if task == "flows" {
        std::hint::black_box((0..edges.len()).fold(0, |all, id| all ^ network.flow(id)));
    } else {
        assert!(!network.min_cut(source)[sink]);
    }
    value
}

/// Two opposite arcs of one capacity become an undirected edge, as a contestant would add them.
fn pair_up(mut edges: Vec<Edge>) -> Vec<Edge> {
    const MERGED: i64 = -1;
    let key = |(edge, id): (&Edge, usize)| (edge.0.min(edge.1), edge.0.max(edge.1), edge.2, id);
    let mut order: Vec<_> = edges.iter().zip(0..).map(key).collect();
    order.sort_unstable();
    for [first, second] in order.windows(2).map(|pair| [pair[0].3, pair[1].3]) {
        let (from, to, capacity, _) = edges[first];
        if edges[second] == (to, from, capacity, false) {
            (edges[first].3, edges[second].2) = (true, MERGED);
        }
    }
    edges.retain(|edge| edge.2 != MERGED);
    edges
}

fn time(run: impl FnOnce() -> i64 + Send + 'static) {
    let timed = move || {
        let start = Instant::now();
        let value = run();
        println!("{value} {:.2}", start.elapsed().as_secs_f64() * 1e3);
    };
    // The AtCoder Library recurses once for each arc of a path.
    std::thread::Builder::new().stack_size(1 << 30).spawn(timed).unwrap().join().unwrap();
}

fn main() {
    let task = std::env::args().nth(1).unwrap();
    let patterns = patterns::all::<Timed>().into_iter();
    #[cfg(feature = "full")]
    let patterns = patterns.chain(shrink::ALL);
    if let Some((_, pattern)) = { patterns }.find(|(name, _)| *name == task) {
        return time(pattern);
    }
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    let numbers: Vec<usize> =
        text.split_ascii_whitespace().filter_map(|word| word.parse().ok()).collect();
    let sizes = [numbers[0], numbers[2] - 1, numbers[3] - 1];
    let arcs = numbers[4..].chunks(3).map(|arc| (arc[0] - 1, arc[1] - 1, arc[2] as i64, false));
    let edges = &*if task == "cut-tree" { arcs.collect() } else { pair_up(arcs.collect()) }.leak();
    time(move || solve(&task, sizes, edges));
}
