//! Exact maximum flows.
#[clippy::msrv = "1.63"]
mod flow;
pub use flow::{Capacity, Edge, Network, Path};
