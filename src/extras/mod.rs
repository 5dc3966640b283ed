//! The calls that `memoflow snippet --full` adds: one file each, built on `Network`'s own calls.
//!
//! Like `flow`, they build on Rust 1.63 in editions 2018 to 2024, and use no recursion.

pub(crate) mod blocks;
mod bounded;
pub(crate) mod cut_tree;
pub(crate) mod cycles;
mod decrease;
mod sink_side;

pub use self::bounded::Bounded;
