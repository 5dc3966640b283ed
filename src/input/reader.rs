//! What every layout works with: the rows of the input, and the network that they go into.

use super::cells::{is_missing, looks_numeric, split_sign, Notation};
use super::error::{Line, Result};
use super::network::{Amounts, Builder, Draft, Summary, MOST_EDGES};
use super::notes::Notes;
use super::plain::{self, Plain};
use super::settings::{Role, Settings};
use super::table::Columns;
use super::text::{Row, Rows};
use crate::problem::Amount;

/// Plain rows are parsed in batches, so that parsing and storing are each a tight loop.
const BATCH: usize = 256;

pub struct Reader<'a, 'b> {
    pub settings: &'a Settings,
    pub rows: Rows<'b>,
    pub notation: Notation,
    pub builder: Builder,
    pub notes: Notes,
    pub plain: Option<Plain>,
    /// How many edges the fast path may read up to.
    pub plain_limit: u64,
    pub has_shortcut: bool,
    batch: [plain::Row; BATCH],
}

impl<'a, 'b> Reader<'a, 'b> {
    pub fn new(rows: Rows<'b>, settings: &'a Settings) -> Self {
        Reader {
            settings,
            notation: Notation::new(settings, rows.separator),
            rows,
            builder: Builder::new(settings.undirected),
            notes: Notes::default(),
            plain: None,
            plain_limit: MOST_EDGES,
            has_shortcut: true,
            batch: [(0, 0, 0); BATCH],
        }
    }

    /// Reads clean edges for as long as they come, and then one row or comment.
    pub fn next_or_comment(&mut self, row: &mut Row) -> Result<bool> {
        while self.has_shortcut && self.read_plain() == BATCH {}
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

    /// Reads one batch of plain edges, and returns its size.
    fn read_plain(&mut self) -> usize {
        let Reader { rows, builder: Builder { namer, edges, .. }, batch, plain, .. } = self;
        let Some(plain) = plain else { return 0 };
        let room = self.plain_limit.saturating_sub(edges.len() as u64).min(BATCH as u64);
        let room = if edges.takes_any_integer() { room as usize } else { 0 };
        let count = rows.offer(|bytes| plain.scan(bytes, namer.bound(), &mut batch[..room]));
        batch[..count].iter().for_each(|&(tail, head, _)| {
            [tail, head].into_iter().for_each(|node| namer.mark(node))
        });
        edges.extend(&batch[..count]);
        self.notation.whole_seen |= count > 0;
        count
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

    /// Ends the input.
    pub fn finish(mut self, summary: Summary) -> Result<Draft<'a>> {
        self.notation.finish(&mut self.notes)?;
        let mut draft = Draft::new(self.settings, self.builder, summary, self.notes)?;
        draft.rounded = self.notation.rounded;
        Ok(draft)
    }
}
