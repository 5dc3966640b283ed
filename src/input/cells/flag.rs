//! A flag that says which ways an edge runs.

use crate::input::settings::Role;

/// Whether a cell of this flag's column lets its edge run both ways; `None` if it is no flag.
pub fn is_two_way(flag: Role, cell: &[u8]) -> Option<bool> {
    let is_any =
        |words: [&str; 3]| words.iter().any(|word| cell.eq_ignore_ascii_case(word.as_bytes()));
    match cell {
        [] => Some(false),
        _ if is_any(["1", "true", "yes"]) => Some(flag == Role::TwoWay),
        _ => is_any(["0", "false", "no"]).then_some(flag == Role::OneWay),
    }
}
