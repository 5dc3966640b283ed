//! What one cell can hold: a number in some notation, or NetworkX's attributes.

mod attributes;
mod notation;
mod number;

pub use attributes::attributes;
pub use notation::{Evidence, Notation};
pub use number::{integer, is_missing, looks_numeric, split_sign, whole_number, MOST_PLACES};
