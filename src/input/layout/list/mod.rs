//! Edge lists without counts: named or numbered nodes, with or without a header.

mod doubts;
mod held;
mod networkx;

use super::{chosen_names, contest};
use crate::input::cells::{is_missing, looks_numeric};
use crate::input::error::{quoted, Error, Result};
use crate::input::network::{usual_terminal, Nodes, Summary};
use crate::input::reader::Reader;
use crate::input::settings::{Format, Role};
use crate::input::shortcut::Sample;
use crate::input::table::{self, all_integers, is_header, names_both_ends, Columns};
use crate::input::text::{Row, Separator};
use held::{edges_among, Held};
use networkx::Dictionaries;

/// How the rows of one list are read.
struct List {
    header: Option<Row>,
    columns: Columns,
    /// The most cells that a row may have.
    width: usize,
    dictionaries: Option<Dictionaries>,
    /// The rows that were skipped as totals.
    totals: Vec<Row>,
}

pub fn read(rows: &[Row], reader: &mut Reader) -> Result<Summary> {
    let Some(first) = rows.first() else { return Err(super::empty()) };
    let mut list = List::new(rows, reader)?;
    let may_count = reader.settings.format == Format::Auto
        && list.header.is_none()
        && matches!(list.width, 2 | 4)
        && first.len() == list.width
        && all_integers(first);
    let (mut row, mut comments) = (Row::default(), Vec::new());
    while reader.next_or_comment(&mut row)? {
        let position = reader.builder.edges.len();
        if row.is_comment {
            comments.extend(list.fits(&row).then(|| Held { row: row.clone(), position }));
        } else if !(may_count && row.line.number == first.line.number)
            && list.holds_edge(&row, position)
        {
            list.add_edge(&row, reader)?;
        }
    }
    let has_comments = !comments.is_empty();
    let mut held = edges_among(comments, list.columns.ends(), reader);
    if may_count {
        if let Some(summary) =
            held.is_empty().then(|| contest::as_count_line(first, reader)).transpose()?.flatten()
        {
            return Ok(summary);
        }
        let at = held.partition_point(|held| held.row.line.number < first.line.number);
        held.insert(at, Held { row: first.clone(), position: 0 });
    }
    held.iter().try_for_each(|held| list.add_edge(&held.row, reader))?;
    reader.builder.put_back(&held.iter().map(|held| held.position).collect::<Vec<_>>());
    if reader.edge_count() == 0 {
        let remedy = if has_comments {
            "A row that starts with # or % is a comment; put its first cell in quotes."
        } else {
            "Add a row for each edge."
        };
        return Err(Error::new("the input is empty apart from its header", remedy));
    }
    doubts::after_reading(&list, rows, reader)?;
    let terminals = [0, 1].map(|end| usual_terminal(&reader.builder.namer, end));
    Ok(Summary { format: "edges", nodes: Nodes::Named, terminals })
}

impl List {
    /// Reads the header if there is one; otherwise the first row sets the width.
    fn new(rows: &[Row], reader: &mut Reader) -> Result<Self> {
        let (settings, first) = (reader.settings, &rows[0]);
        let dictionaries = Dictionaries::in_column(2, first);
        let has_header = dictionaries.is_none()
            && (names_both_ends(first)
                || is_header(first)
                || !chosen_names(first, settings).is_empty());
        let commented = if has_header { None } else { doubts::commented_header(first, reader)? };
        let header = has_header.then(|| first.clone()).or(commented);
        let mut width = header.as_ref().unwrap_or(first).len();
        let mut columns = match &header {
            Some(header) => {
                let names: Vec<&[u8]> = header.iter().collect();
                Columns::by_header(&names, settings, &header.line, &mut reader.notes)?
            }
            None if dictionaries.is_some() => Columns::in_order(0, true),
            None => {
                width = if settings.has_columns() { first.width() } else { width.min(3) }.max(2);
                Columns::by_place(width, settings, &first.line)?
            }
        };
        let mut list_dictionaries = dictionaries;
        if has_header {
            reader.rows.next(&mut Row::default())?;
            let second = rows.get(1).unwrap_or(first);
            if table::has_row_name(first, second) {
                (columns, width) = (columns.shifted(), width + 1);
            }
            list_dictionaries =
                columns[Role::Capacity].and_then(|at| Dictionaries::in_column(at, second));
        }
        Ok(List { header, columns, width, dictionaries: list_dictionaries, totals: Vec::new() })
    }

    /// Whether a row has the shape of an edge.
    fn fits(&self, row: &Row) -> bool {
        let is_amount = |cell: &[u8]| {
            looks_numeric(cell)
                || cell.starts_with(b"{")
                || self.columns[Role::Reverse].is_some() && is_missing(cell)
        };
        row.len() <= self.width
            && self.columns.ends().iter().all(|&column| !row.get(column).is_empty())
            && self.columns[Role::Capacity].is_none_or(|column| is_amount(row.get(column)))
    }

    /// Whether a row is meant as an edge: it is not empty, nor units, a total, or the header again.
    fn holds_edge(&mut self, row: &Row, edges_before: usize) -> bool {
        if self.fits(row) {
            return true;
        } else if row.iter().any(table::is_total)
            && row.iter().filter(|cell| !is_missing(cell) && !looks_numeric(cell)).count() == 1
        {
            self.totals.push(row.clone());
            return false;
        }
        let is_heading = self.header.as_ref().is_some_and(|header| {
            header.iter().eq(row.iter())
                || edges_before == 0 && table::is_units(row, &self.columns.ends())
        });
        row.len() > 0 && !is_heading
    }

    fn add_edge(&mut self, row: &Row, reader: &mut Reader) -> Result<()> {
        table::check_shape(row, self.width, reader.rows.separator, &mut reader.notes)?;
        let names = self.columns.ends().map(|column| row.get(column));
        if names.iter().any(|name| name.is_empty()) {
            return Err(needs_two_nodes(row));
        } else if let Some(name) = names.iter().find(|name| name.contains(&0)) {
            let cause = format!("the node {} holds a zero byte", quoted(name));
            return Err(row.error(cause, "Give a text file, in UTF-8 or UTF-16."));
        }
        let ends = names.map(|name| reader.builder.namer.text(name));
        match &mut self.dictionaries {
            Some(dictionaries) => dictionaries.add_edge(ends, row, reader)?,
            None => reader.add_edge(ends, &self.columns, |column| row.get(column), &row.line)?,
        }
        reader.shortcut.learn(|| self.sample(row, reader.rows.separator));
        Ok(())
    }

    /// A row for the shortcut to learn from, unless it is short.
    fn sample<'a>(&self, row: &'a Row, separator: Separator) -> Option<Sample<'a>> {
        let mut sample = Sample::new(row, separator, &self.columns, 0..self.width)?;
        self.dictionaries
            .as_ref()
            .map_or(Some(()), |dictionaries| dictionaries.refine(&mut sample))?;
        Some(sample)
    }
}

fn needs_two_nodes(row: &Row) -> Error {
    let remedy = "Give both, split by the same separator as in the other rows, \
                  and in quotes if one starts with # or %.";
    row.error("an edge needs two nodes", remedy)
}
