//! What every format does: take rows, collect edges, and end with a problem.

use super::error::{Error, Line, Result};
use super::fields::{Fields, Separator};
use super::number::Notation;
use super::plain::{Plain, Row};
use super::text::Text;
use super::Settings;
use crate::problem::{Amount, EdgeList, Namer, Problem};

/// The most edges. Their arcs are then numbered in 31 bits, and so are their nodes.
pub const MOST_EDGES: u64 = 1_000_000_000;

/// Plain rows are parsed in batches, so that parsing and storing are each a tight loop.
const BATCH: usize = 256;

pub struct Reader<'a> {
    pub settings: &'a Settings,
    pub text: Text<'a>,
    /// The current line, and its fields.
    pub line: Line,
    pub fields: Fields,
    pub separator: Separator,
    pub notation: Notation,
    pub namer: Namer,
    pub edges: EdgeList,
    /// How many edges the fast path may read up to.
    pub plain_limit: u64,
    batch: [Row; BATCH],
}

impl<'a> Reader<'a> {
    pub fn new(text: Text<'a>, settings: &'a Settings) -> Self {
        Reader {
            settings,
            text,
            line: Line::default(),
            fields: Fields::default(),
            separator: Separator::Blanks,
            notation: Notation::new(settings.decimal_mark),
            namer: Namer::default(),
            edges: EdgeList::new(settings.undirected),
            plain_limit: MOST_EDGES,
            batch: [(0, 0, 0); BATCH],
        }
    }

    pub fn separate_by(&mut self, separator: Separator) {
        self.separator = separator;
        self.notation.either_mark = separator == Separator::Byte(b';');
    }

    /// Reads plain edges for as long as they come, and then one line of any kind.
    pub fn next_line(&mut self, plain: Option<&Plain>) -> Result<bool> {
        if let Some(plain) = plain {
            while self.read_plain(plain) == BATCH {}
        }
        self.text.next(&mut self.line)
    }

    /// Reads one batch of plain edges, and returns its size.
    fn read_plain(&mut self, plain: &Plain) -> usize {
        let Reader { text, namer, edges, batch, .. } = self;
        let room = self.plain_limit.saturating_sub(edges.len() as u64).min(BATCH as u64);
        let room = if edges.takes_any_integer() { room as usize } else { 0 };
        let count = text.offer(|bytes| plain.scan(bytes, namer.bound(), &mut batch[..room]));
        batch[..count].iter().for_each(|&(tail, head, _)| {
            [tail, head].into_iter().for_each(|node| namer.mark(node))
        });
        edges.extend(&batch[..count]);
        count
    }

    /// Like `next_line`, but splits the line, and skips rows of empty cells.
    pub fn next_row(&mut self, plain: Option<&Plain>) -> Result<bool> {
        while self.next_line(plain)? {
            self.fields.split(&self.line, self.separator)?;
            if self.fields.len() > 0 {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The capacity in a column of the current row; 1 if there is no such column.
    pub fn capacity(&mut self, column: Option<usize>) -> Result<Amount> {
        let Some(column) = column else { return Ok(Amount::whole(1)) };
        self.notation.read(self.fields.get(column), "capacity", &self.line)
    }

    pub fn push(&mut self, [tail, head]: [u32; 2], capacity: Amount) -> Result<()> {
        if self.edges.len() as u64 == MOST_EDGES {
            return Err(too_many(&self.line, "edges", MOST_EDGES));
        }
        self.edges.push(tail, head, capacity).ok_or_else(|| {
            let cause = "this capacity and the earlier ones span a range of more than 128 bits";
            self.line.error(cause, "Round the finest capacities, or write the huge ones as inf.")
        })
    }

    /// Ends the input. `ends` are the provisional ids of the terminals.
    pub fn finish(
        mut self,
        ends: [u32; 2],
        declared_nodes: Option<u64>,
        format: &'static str,
    ) -> Result<Problem> {
        self.notation.finish()?;
        let node_count = declared_nodes.unwrap_or(self.namer.count().into());
        let names = self.namer.finish(&mut self.edges);
        let terminals = ends.map(|id| vec![names.node(id)]);
        let (lower, reverse, limits) = Default::default();
        Ok(Problem {
            edges: self.edges,
            lower,
            reverse,
            terminals,
            limits,
            names,
            node_count,
            format,
        })
    }
}

pub fn too_many(line: &Line, what: &str, limit: u64) -> Error {
    line.error(format!("the limit is {limit} {what}"), "Check the count, or split the network.")
}

/// The error for a source that is also the sink; `line` is where the second of them was named.
pub fn same_terminals(name: &str, line: Option<&Line>) -> Error {
    let cause = format!("the source and the sink are the same node, {name}");
    let remedy = "Name two different nodes, in the input or with --source and --sink.";
    line.map_or_else(|| Error::new(&cause, remedy), |line| line.error(&cause, remedy))
}
