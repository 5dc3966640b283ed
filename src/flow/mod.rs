//! The solver that `memoflow snippet` prints.
//!
//! It imports nothing from the rest of the crate, builds on Rust 1.63 in editions 2018 to 2024,
//! does no I/O, starts no thread and reads no clock. Each file imports only those above it:
//!
//! | files | job |
//! |---|---|
//! | `capacity`, `flat`, `side` | numbers, arrays, and the two ends of a flow |
//! | `graph`, `layout`, `roots` | the residual network, and where flow starts and ends |
//! | `watch` | counting work |
//! | `levels`, `memo`, `trees` | the memo search: in phases, and with trees that last |
//! | `preflow`, `pseudoflow` | the engine that takes over |
//! | `solver` | one solve |
//! | `edges`, `paths`, `state`, `network` | the library's calls |

mod capacity;
mod edges;
pub(crate) mod flat;
pub(crate) mod graph;
pub(crate) mod layout;
mod levels;
mod memo;
mod network;
pub(crate) mod paths;
pub(crate) mod preflow;
mod pseudoflow;
mod roots;
pub(crate) mod side;
pub(crate) mod solver;
pub(crate) mod state;
#[cfg(test)]
mod tests;
mod trees;
pub(crate) mod watch;

pub use self::capacity::Capacity;
pub use self::edges::Edge;
pub use self::network::Network;
