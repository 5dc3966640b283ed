//! TNTP road networks: `<KEY> value` lines, a header after `~`, and rows that end in `;`.

use super::counted::{count, Counted, Counts, MOST_NODES};
use crate::input::draft::{Summary, MOST_EDGES};
use crate::input::error::{Line, Result};
use crate::input::reader::Reader;
use crate::input::table::Columns;
use crate::input::text::{trim, Row, Rows, Separator, FIRST_LINES};

/// Whether the input starts with metadata, up to the line that ends it.
pub fn recognises(rows: &mut Rows) -> Result<bool> {
    for skipped in 0..FIRST_LINES {
        match rows.peek_line(skipped)?.map(|line| trim(&line.bytes)) {
            Some(text) if text.starts_with(b"<END OF METADATA>") => return Ok(true),
            Some([b'<' | b'~', ..]) => {}
            _ => break,
        }
    }
    Ok(false)
}

pub fn read(reader: &mut Reader) -> Result<Summary> {
    reader.rows.comment_marks = b"<~#%";
    let comments = reader.rows.peek_comments()?;
    let value = |key: &str, what, limit| {
        let after_key = |line: &Line| {
            let bytes = trim(&line.bytes).strip_prefix(key.as_bytes())?.to_vec();
            Some((line.clone(), Row::of(&Line { bytes, ..*line }, Separator::Blanks)))
        };
        let found = comments.iter().find_map(after_key);
        found.map(|(line, row)| count(&row, 0, what, limit).map(|count| (line, count))).transpose()
    };
    let zones = value("<FIRST THRU NODE>", "nodes", MOST_NODES)?.map_or(0, |(_, first)| first);
    let (line, edges) = value("<NUMBER OF LINKS>", "edges", MOST_EDGES)?.unzip();
    // Some published networks have gaps in their numbers, which then run past the count of nodes.
    let counts = Counts { nodes: MOST_NODES, edges };
    let mut counted = Counted::new(line.as_ref().unwrap_or(&comments[0]), 0, counts, reader);
    let (columns, mut row) = (columns(&comments[comments.len() - 1], reader)?, Row::default());
    while reader.next(&mut row)? {
        if let Some(length) = row.line.bytes.iter().position(|&byte| byte == b';') {
            row.line.bytes.truncate(length);
            row.split(Separator::Blanks).ok();
        }
        counted.edge(&row, &columns, reader)?;
    }
    counted.check_count(reader)?;
    Ok(Summary { first_thru_node: zones, ..Summary::named("tntp", &reader.builder.namer) })
}

/// The nodes and the capacity come first, unless `--columns` picks others from the header.
fn columns(header: &Line, reader: &Reader) -> Result<Columns> {
    let names = trim(&trim(&header.bytes)[1..]);
    let separator = if names.contains(&b'\t') { Separator::Byte(b'\t') } else { Separator::Blanks };
    let names = Row::of(&Line { bytes: names.to_vec(), ..*header }, separator);
    Columns::in_order_or_chosen(&Vec::from_iter(names.iter()), reader.settings, header)
}
