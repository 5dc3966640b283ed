//! Seeded networks, written as DIMACS while they are made.

mod classic;
mod families;
mod jobs;
mod random;
mod traps;

pub use families::FAMILIES;
pub use random::Random;

use crate::output::Sink;
use crate::problem::push_integer;
use std::io::{self, Write};

/// A number that shapes a network: its option, its default and its least value.
pub struct Parameter(pub &'static str, pub u64, pub u64);

/// A kind of network. Node 0 is its source and its last node is its sink.
pub struct Family {
    pub name: &'static str,
    pub parameters: &'static [Parameter],
    /// The number of nodes and of edges, for the parameters in order.
    pub size: fn(&[u128]) -> (u128, u128),
    edges: fn(&[u64], &mut Maker) -> io::Result<()>,
}

/// Where a family's edges go.
pub struct Maker<'a> {
    sink: Sink<'a>,
    random: Random,
    /// The sink's number.
    last: u64,
}

impl Maker<'_> {
    fn edge(&mut self, tail: u64, head: u64, capacity: u64) -> io::Result<()> {
        self.sink.put("a");
        for number in [tail + 1, head + 1, capacity] {
            self.sink.put(" ");
            push_integer(&mut self.sink.bytes, number.into());
        }
        self.sink.end("\n")
    }

    /// An edge with a capacity from 1 to `most`.
    fn random_edge(&mut self, tail: u64, head: u64, most: u64) -> io::Result<()> {
        let capacity = 1 + self.random.below(most);
        self.edge(tail, head, capacity)
    }
}

impl Family {
    pub fn counts(&self, values: &[u64]) -> (u128, u128) {
        (self.size)(&values.iter().map(|&value| value.into()).collect::<Vec<_>>())
    }

    /// Writes the network. Its counts must be within the readers' limits.
    pub fn write(&self, values: &[u64], seed: u64, out: &mut dyn Write) -> io::Result<()> {
        let (nodes, edges) = self.counts(values);
        let mut sink = Sink::new(out);
        sink.put(&format!("c memoflow gen {}", self.name));
        self.parameters
            .iter()
            .zip(values)
            .for_each(|(Parameter(name, ..), value)| sink.put(&format!(" --{name} {value}")));
        sink.put(&format!(" --seed {seed}\np max {nodes} {edges}\nn 1 s\nn {nodes} t\n"));
        let mut maker = Maker { sink, random: Random(seed), last: nodes as u64 - 1 };
        (self.edges)(values, &mut maker)?;
        maker.sink.finish()
    }
}
