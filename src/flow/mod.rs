//! The solver that `memoflow snippet` prints.
//!
//! It imports nothing from the rest of the crate, builds on Rust 1.63 in editions 2018 to 2024,
//! does no I/O, starts no thread and reads no clock. The snippet keeps `//` comments and the
//! first line of each doc comment, so that line has to stand alone.

pub(crate) mod capacity;
pub(crate) mod flat;
pub(crate) mod graph;
mod levels;
pub(crate) mod memo;
mod network;
pub(crate) mod paths;
pub(crate) mod preflow;
mod pseudoflow;
pub(crate) mod solver;

pub use self::capacity::Capacity;
pub use self::graph::Edge;
pub use self::network::Network;
pub use self::paths::Path;
