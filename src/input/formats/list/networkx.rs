//! The rows of NetworkX's `write_edgelist`, whose amounts are in a dictionary.

use crate::input::cells::attributes;
use crate::input::error::{quoted, Result};
use crate::input::nearest::suggestion;
use crate::input::reader::Reader;
use crate::input::settings::Role;
use crate::input::shortcut::{Cell, Sample};
use crate::input::table::Columns;
use crate::input::text::Row;

/// How a list's dictionaries give their amounts.
pub struct Dictionaries {
    /// The cell that holds them.
    column: usize,
    /// The capacity's key in the first edge, which all the others have to use too.
    capacity_key: Option<Option<Vec<u8>>>,
    /// The keys of the last edge and their roles. Most edges have the same keys.
    last: Option<(Vec<Vec<u8>>, Columns)>,
}

impl Dictionaries {
    /// For a list whose first edge has a dictionary in this cell.
    pub fn in_column(column: usize, first: &Row) -> Option<Self> {
        attributes(first.get(column)).map(|_| Dictionaries {
            column,
            capacity_key: None,
            last: None,
        })
    }

    pub fn add_edge(&mut self, ends: [u32; 2], row: &Row, reader: &mut Reader) -> Result<()> {
        let unlike = || {
            let cause = "this edge does not give its capacity the way the first edge does";
            row.error(cause, "Give every edge {'capacity': AMOUNT}; inf is no limit.")
        };
        let (keys, values) = attributes(row.get(self.column)).ok_or_else(unlike)?;
        let columns = match &self.last {
            Some((last, columns)) if *last == keys => *columns,
            _ => {
                let columns =
                    Columns::by_keys(&keys, reader.settings, &row.line, &mut reader.notes)?;
                let is_read = reader.settings.capacity.is_none();
                let key = columns[Role::Capacity]
                    .filter(|_| is_read)
                    .map(|at| keys[at].to_ascii_lowercase());
                let chosen = reader.settings.column(Role::Capacity).filter(|name| !name.is_empty());
                if let Some(name) = chosen.filter(|_| is_read && key.is_none()) {
                    let remedy =
                        suggestion(name, keys) + "Give every edge the key that --columns names.";
                    return Err(row.error(format!("this edge has no key {}", quoted(name)), remedy));
                } else if *self.capacity_key.get_or_insert_with(|| key.clone()) != key {
                    return Err(unlike());
                }
                self.last.insert((keys.iter().map(|key| key.to_vec()).collect(), columns)).1
            }
        };
        reader.add_edge(ends, &columns, |at| values[at], &row.line)
    }

    /// Replaces the dictionary that ends the last row's sample by its values.
    pub fn refine(&self, sample: &mut Sample) -> Option<()> {
        let (line, columns) = (&sample.row.line.bytes, self.last.as_ref()?.1);
        let (span, _) =
            sample.cells.pop().filter(|_| self.column == 2 && sample.cells.len() == 2)?;
        let (_, values) = attributes(&line[span.clone()]).filter(|_| span.end == line.len())?;
        sample.dictionary = Some(span.start);
        for (at, value) in values.into_iter().enumerate() {
            let start = value.as_ptr().addr() - line.as_ptr().addr();
            let cell = columns.role(at).map_or(Cell::Ignored, Cell::Used);
            sample.cells.push((start..start + value.len(), cell));
        }
        (!columns.has_shared()).then_some(())
    }
}
