//! What every format works with: the rows of the input, and the network that they go into.

use super::cells::{is_missing, looks_numeric, split_sign, Notation};
use super::draft::{Amounts, Builder, Draft, Summary};
use super::error::{Line, Result};
use super::notes::Notes;
use super::settings::{Role, Settings};
use super::shortcut::Shortcut;
use super::table::Columns;
use super::text::{Row, Rows};
use crate::problem::Amount;

pub struct Reader<'a, 'b> {
    pub settings: &'a Settings,
    pub rows: Rows<'b>,
    pub notation: Notation,
    pub builder: Builder,
    pub notes: Notes,
    pub shortcut: Shortcut,
}

impl<'a, 'b> Reader<'a, 'b> {
    pub fn new(rows: Rows<'b>, settings: &'a Settings) -> Self {
        Reader {
            settings,
            notation: Notation::new(settings, rows.separator),
            rows,
            builder: Builder::new(settings.undirected),
            notes: Notes::default(),
            shortcut: Shortcut::default(),
        }
    }

    /// Reads clean edges for as long as they come, and then one row or comment.
    pub fn next_or_comment(&mut self, row: &mut Row) -> Result<bool> {
        self.shortcut.run(&mut self.rows, &mut self.builder, &mut self.notation)?;
        self.rows.next_or_comment(row)
    }

    /// Reads clean edges for as long as they come, and then one row that holds anything.
    pub fn next(&mut self, row: &mut Row) -> Result<bool> {
        while self.next_or_comment(row)? {
            if !row.is_comment && row.len() > 0 {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// How many edges there are so far.
    pub fn edge_count(&self) -> u64 {
        self.builder.edges.len() as u64
    }

    /// Adds an edge, with the amounts in some of its cells. Without a column, the capacity is 1.
    pub fn add_edge<'c>(
        &mut self,
        ends: [u32; 2],
        columns: &Columns,
        cell: impl Fn(usize) -> &'c [u8],
        line: &Line,
    ) -> Result<()> {
        let [capacity, lower, reverse] =
            [Role::Capacity, Role::Lower, Role::Reverse].map(|role| columns[role].map(&cell));
        let none = Amount::whole(0);
        // Beside reverse capacities, as in pgRouting, a negative or empty cell means no such way.
        let mut read_way = |cell: &[u8], what| match split_sign(cell) {
            _ if reverse.is_some() && is_missing(cell) => Ok(none),
            (true, size) if reverse.is_some() && looks_numeric(size) => Ok(none),
            _ => self.notation.read(cell, what, line),
        };
        let mut amounts = Amounts {
            capacity: capacity.map_or(Ok(Amount::whole(1)), |cell| read_way(cell, "capacity"))?,
            reverse: reverse.map(|cell| read_way(cell, "reverse capacity")).transpose()?,
            lower: (lower.filter(|cell| !is_missing(cell)))
                .map(|cell| self.notation.read(cell, "lower bound", line))
                .transpose()?,
        };
        if let Some(reverse) = amounts.reverse.take_if(|_| self.builder.edges.undirected) {
            if amounts.capacity == none {
                amounts.capacity = reverse;
            } else if ![none, amounts.capacity].contains(&reverse) {
                let doubt =
                    "the reverse capacity was ignored, since an undirected edge has one capacity";
                self.notes.at(line, doubt, "To use both, solve without -u.");
            }
        }
        self.builder.push(ends, amounts, line)
    }

    /// Notes a line that calls the edges undirected, unless they are read so.
    pub fn note_undirected(&mut self, line: &Line) {
        if !self.builder.edges.undirected {
            let doubt = "this says undirected, but the edges were read as one-way";
            self.notes.at(line, doubt, "Give -u if they go both ways.");
        }
    }

    /// Ends the input.
    pub fn finish(mut self, summary: Summary) -> Result<Draft<'a>> {
        self.notation.finish(&mut self.notes)?;
        let mut draft = Draft::new(self.settings, self.builder, summary, self.notes)?;
        draft.rounded = self.notation.evidence.rounded;
        Ok(draft)
    }
}
