//! A maximum-flow problem as it was read: exact capacities, and the input's own node names.

mod amount;
mod edges;
mod names;
mod texts;

pub use amount::{push_amount, push_integer, show_amount, Amount, INFINITE};
pub use edges::{EdgeList, InputEdge, Width};
pub use names::{decode, Namer, Names};

/// A network with its terminals.
pub struct Problem {
    pub edges: EdgeList,
    pub names: Names,
    /// The source and the sink.
    pub ends: [u32; 2],
    /// How many nodes the input declares, or else mentions.
    pub node_count: u64,
    /// The layout that the input was read as.
    pub format: &'static str,
}

/// The flow on one edge.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Flow {
    pub amount: u128,
    /// Whether it runs from the head to the tail, as it may on an undirected edge.
    pub backwards: bool,
}
