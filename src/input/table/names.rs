//! What people call their columns.

use crate::input::nearest::slips;
use crate::input::settings::Role;

// Each list has the most certain name first, in lower case and without punctuation.
pub const FROM: [&str; 7] = ["from", "source", "src", "tail", "origin", "start", "u"];
pub const TO: [&str; 8] = ["to", "target", "dst", "dest", "destination", "head", "end", "v"];
pub const CAPACITY: [&str; 2] = ["capacity", "cap"];
pub const UPPER: [&str; 6] = ["upper", "max", "maxcapacity", "upperbound", "maxcap", "maximum"];
pub const WEIGHT: [&str; 1] = ["weight"];
pub const LOWER: [&str; 8] =
    ["lower", "min", "mincapacity", "lowerbound", "capacitymin", "mincap", "capmin", "minimum"];
pub const REVERSE: [&str; 3] = ["reversecapacity", "capacityreverse", "reversecap"];
/// A third column is the capacity whatever its name, unless it is one of these.
pub const NOT_CAPACITIES: [&str; 11] =
    ["cost", "price", "length", "distance", "time", "flow", "id", "key", "label", "name", "type"];

fn is_punctuation(byte: &u8) -> bool {
    b" _-.()[]".contains(byte)
}

/// A name in lower case and without punctuation.
fn key(cell: &[u8]) -> String {
    let letters = cell.iter().filter(|byte| !is_punctuation(byte));
    letters.map(|byte| char::from(byte.to_ascii_lowercase())).collect()
}

/// What follows a name at the start of a cell. Case and punctuation do not count.
fn after<'a>(cell: &'a [u8], name: &str) -> Option<&'a [u8]> {
    name.bytes().try_fold(cell, |rest, letter| {
        let at = rest.iter().position(|byte| !is_punctuation(byte))?;
        (rest[at].to_ascii_lowercase() == letter).then(|| &rest[at + 1..])
    })
}

/// Whether a cell is this name. A unit may follow, as in `Capacity (MW)`.
pub fn is_named(cell: &[u8], name: &str) -> bool {
    after(cell, name).is_some_and(|rest| {
        matches!(rest.iter().find(|byte| !b" )]".contains(byte)), None | Some(b'(' | b'['))
    })
}

/// Whether a cell is one of these names.
pub fn is_any(cell: &[u8], names: &[&str]) -> bool {
    names.iter().any(|name| is_named(cell, name))
}

/// Whether a cell is this name of an end with a word for a node after it, as in `from_node`.
pub fn is_end_named(cell: &[u8], name: &str) -> bool {
    let words = ["node", "id", "nodeid", "name", "vertex", "bus"];
    after(cell, name).is_some_and(|rest| is_any(rest, &words))
}

/// The column with the most certain of the names.
pub fn best_named<'a>(
    cells: impl Iterator<Item = (usize, &'a [u8])> + Clone,
    names: &[&str],
    is_named: fn(&[u8], &str) -> bool,
) -> Option<usize> {
    names.iter().find_map(|name| Some(cells.clone().find(|(_, cell)| is_named(cell, name))?.0))
}

/// Whether a name holds one of these words, or is a slip of the pen for one.
pub fn resembles(cell: &[u8], words: &[&str]) -> bool {
    let key = key(cell);
    let is_slip = |word: &str| word.len() > 5 && slips(key.as_bytes(), word.as_bytes()) == Some(1);
    !key.contains("unit") && words.iter().any(|word| key.contains(word) || is_slip(word))
}

/// Whether a column's name leaves little doubt that it holds a capacity.
pub fn is_capacity_like(cell: &[u8]) -> bool {
    resembles(cell, &["capacit", "capacity", "kapazit", "bandwidth", "throughput"])
        || CAPACITY.iter().chain(&UPPER).chain(&["limit"]).any(|name| is_named(cell, name))
}

/// The flag that a column's name makes it, if that leaves no doubt which.
pub fn flag_named(cell: &[u8]) -> Option<Role> {
    let is_flag = |names: &[&str]| {
        is_any(cell, names) || after(cell, "is").is_some_and(|rest| is_any(rest, names))
    };
    if is_flag(&["twoway", "bothways", "bidirectional", "bidirected", "undirected"]) {
        return Some(Role::TwoWay);
    }
    is_flag(&["oneway", "directed", "unidirectional"]).then_some(Role::OneWay)
}

/// The role that an ignored column may have been meant for.
pub fn suggested_role(cell: &[u8]) -> Option<Role> {
    let is_capacity = is_capacity_like(cell) || resembles(cell, &["cap"]) && key(cell).len() <= 7;
    if flag_named(cell).is_some() || resembles(cell, &["oneway", "twoway", "directed", "direction"])
    {
        Some(Role::TwoWay)
    } else if is_named(cell, "reverse") || is_capacity && resembles(cell, &["rev", "back"]) {
        Some(Role::Reverse)
    } else if is_any(cell, &LOWER)
        || is_any(cell, &["low", "lb", "demand", "minflow", "lowerlimit"])
        || is_capacity && resembles(cell, &["min", "low"])
    {
        Some(Role::Lower)
    } else if is_capacity_like(cell) {
        Some(Role::Capacity)
    } else if is_any(cell, &FROM[..5]) {
        Some(Role::From)
    } else {
        is_any(cell, &TO[..6]).then_some(Role::To)
    }
}
