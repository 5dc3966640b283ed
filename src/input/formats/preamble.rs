//! What the comments above the first row say about the network, as KONECT and SNAP write them.

use crate::input::error::Result;
use crate::input::reader::Reader;

pub fn read(reader: &mut Reader) -> Result<()> {
    for (at, line) in reader.rows.peek_comments()?.iter().enumerate() {
        let text = String::from_utf8_lossy(&line.bytes).to_lowercase();
        let words: Vec<&str> = text.trim_start_matches('\u{feff}').split_whitespace().collect();
        match words[..] {
            ["%", "sym", _] | ["%", "sym"] if at == 0 => reader.builder.edges.undirected = true,
            ["%", "bip", _] | ["%", "bip"] if at == 0 => reader.notes.at(
                line,
                "this KONECT file numbers each side from 1, but equal numbers were read as one node",
                "Put a letter before the numbers of one column, and remove this line.",
            ),
            _ if text.contains("undirected") => {
                reader.directions.called_undirected = Some(line.clone());
            }
            _ => {}
        }
    }
    Ok(())
}
