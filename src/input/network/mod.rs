//! Edges to a problem.
//!
//! A layout fills a `Builder` and ends with a `Summary`. Together they are a `Draft`, which a node
//! file may add to, and `finish` settles its terminals.

mod builder;
mod draft;
mod finish;
mod spelling;
mod summary;

pub use builder::{too_many, Amounts, Builder, MOST_EDGES};
pub use draft::Draft;
pub use summary::{not_in_range, usual_terminal, Nodes, OwnTerminal, Summary};
