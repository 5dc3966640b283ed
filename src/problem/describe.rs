//! Bytes, nodes and lists as a message shows them.

use super::names::Names;
use super::texts::decode;

/// A message lists this many things of one kind, and counts the rest.
pub const LISTED: usize = 20;

/// At most `limit` characters, with everything that could disturb a terminal escaped.
pub fn shown(bytes: &[u8], limit: usize) -> String {
    let (text, mut shown) = (decode(bytes), String::new());
    let mut characters = text.chars();
    for character in characters.by_ref().take(limit) {
        match character {
            '"' | '\'' | '\\' => shown.push(character),
            _ => shown.extend(character.escape_debug()),
        }
    }
    shown + characters.next().map_or("", |_| "...")
}

/// At most `most` things with commas between them, and the count of the rest.
pub fn listing(mut items: impl Iterator<Item = String>, most: usize) -> String {
    let listed = items.by_ref().take(most).collect::<Vec<_>>().join(", ");
    match items.count() {
        0 => listed,
        rest => format!("{listed} and {rest} more"),
    }
}

impl Names {
    /// A node as a message shows it.
    pub fn describe_node(&self, node: u32) -> String {
        shown(self.text(node).as_bytes(), 40)
    }

    /// A path as a message shows it, with its middle left out if it is long.
    pub fn describe_path(&self, path: &[u32]) -> String {
        const ENDS: usize = 15;
        let show = |part: &[u32]| {
            part.iter().map(|&node| self.describe_node(node)).collect::<Vec<_>>().join(" -> ")
        };
        match path.len().checked_sub(2 * ENDS) {
            Some(hidden @ 2..) => format!(
                "{} -> ({hidden} more) -> {}",
                show(&path[..ENDS]),
                show(&path[ENDS + hidden..])
            ),
            _ => show(path),
        }
    }
}
