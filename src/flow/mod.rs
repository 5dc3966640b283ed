//! The solver that `memoflow snippet` prints.
//!
//! It imports nothing from the rest of the crate, builds on Rust 1.63 in editions 2018 to 2024,
//! does no I/O, starts no thread and reads no clock. The snippet puts all the files into one
//! namespace and has a size limit; `src/snippet.rs` says what it leaves out.
//!
//! Read it in this order: `graph`, `layout`, `levels`, `memo`, `preflow`, `pseudoflow`, `state`,
//! `network`.

pub(crate) mod capacity;
pub(crate) mod flat;
pub(crate) mod graph;
mod layout;
mod levels;
pub(crate) mod memo;
mod network;
pub(crate) mod paths;
pub(crate) mod preflow;
mod pseudoflow;
pub(crate) mod state;
#[cfg(test)]
mod tests;

pub use self::capacity::Capacity;
pub use self::graph::Edge;
pub use self::network::Network;
