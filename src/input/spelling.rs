//! Node names that are written differently but look the same.
//!
//! Names are compared byte for byte. Two that look alike were probably meant as one, so a list that
//! has both is refused, and a terminal may be given in its plain spelling.

use super::error::{quoted, Error, Result};
use super::number::whole_number;
use crate::problem::{decode, Namer};
use std::collections::HashMap;

/// A name as it would be typed, if it is written otherwise: with legacy bytes, wide characters, or
/// as the `7.0` or `7.000e+00` of a data frame's float column.
fn plain(name: &[u8]) -> Option<Vec<u8>> {
    if name.is_ascii() {
        return name
            .contains(&b'.')
            .then(|| whole_number(name))?
            .map(|number| number.to_string().into_bytes());
    }
    let narrow = |character| match character {
        '\u{a0}' | '\u{3000}' => Some(' '),
        '\u{200b}' | '\u{feff}' => None,
        '\u{ff01}'..='\u{ff5e}' => char::from_u32(character as u32 - 0xfee0),
        _ => Some(character),
    };
    Some(decode(name).chars().filter_map(narrow).collect::<String>().into_bytes())
        .filter(|plain| plain != name)
}

/// The id of the node with this name, or with a name that looks like it.
pub fn find(namer: &Namer, name: &[u8]) -> Option<u32> {
    namer.find(name).or_else(|| {
        namer
            .texts()
            .find(|(_, text)| plain(text).is_some_and(|plain| plain == name))
            .map(|(id, _)| id)
    })
}

pub fn refuse_look_alikes(namer: &Namer) -> Result<()> {
    let mut spellings = HashMap::new();
    for (name, plain) in namer.texts().filter_map(|(_, name)| Some((name, plain(name)?))) {
        let in_use = namer.find(&plain).map(|_| quoted(&plain));
        if let Some(other) = in_use.or_else(|| spellings.insert(plain, name).map(quoted)) {
            let cause = format!(
                "the nodes {other} and {} look alike, but are written differently",
                quoted(name)
            );
            return Err(Error::new(
                cause,
                "Write them alike if they are one node; otherwise rename one.",
            ));
        }
    }
    Ok(())
}
