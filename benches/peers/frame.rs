//! A contest solution's frame. `race.py` builds it with the snippet, and with the AtCoder Library.
//!
//! Given `flow`, it solves DIMACS and prints the value and the ms spent building and solving. Given
//! the name of a contest pattern, it prints that pattern's checksum and ms.

use memoflow::Network;
use patterns::Library;
use std::time::Instant;

#[cfg(not(feature = "acl"))]
type Timed = Network<i64>;
#[cfg(feature = "acl")]
type Timed = ac_library::MfGraph<i64>;

#[cfg(feature = "acl")]
impl Library for Timed {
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

    fn restart(&mut self, count: usize, capacity: i64) {
        for (id, edge) in self.edges().into_iter().enumerate() {
            self.change_edge(id, if id < count { capacity } else { edge.cap }, 0);
        }
    }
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
    if let Some((_, pattern)) = patterns::all::<Timed>().into_iter().find(|(name, _)| *name == task)
    {
        return time(pattern);
    }
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    let numbers: Vec<usize> =
        text.split_ascii_whitespace().filter_map(|word| word.parse().ok()).collect();
    let (nodes, source, sink) = (numbers[0], numbers[2] - 1, numbers[3] - 1);
    let arcs: Vec<_> =
        numbers[4..].chunks(3).map(|arc| (arc[0] - 1, arc[1] - 1, arc[2] as i64)).collect();
    let arcs = &*arcs.leak();
    time(move || {
        let mut network = Timed::with_nodes(nodes);
        arcs.iter().for_each(|&(from, to, capacity)| network.add(from, to, capacity));
        network.solve(source, sink)
    });
}
