//! A square table of capacities, from row to column, with or without labels and a size line.

use super::refuse_columns;
use crate::input::cells::{integer, is_missing, looks_numeric, whole_number};
use crate::input::error::{quoted, Line, Result};
use crate::input::network::{usual_terminal, Amounts, Nodes, OwnTerminal, Summary};
use crate::input::reader::Reader;
use crate::input::table::{is_total, names_both_ends};
use crate::input::text::{Row, FIRST_LINES};
use std::collections::HashSet;

/// One way to see the first rows as a matrix.
#[derive(Clone, Copy)]
struct Shape<'a> {
    size_line: Option<&'a Row>,
    /// The row of labels, and how many cells come before them.
    header: Option<(&'a Row, usize)>,
    /// How many cells come before a row's capacities: 1 if it has a label.
    margin: usize,
    /// The first rows of capacities, and whether they are all.
    body: &'a [Row],
    is_whole: bool,
}

impl<'a> Shape<'a> {
    /// Labels on both sides, with a corner and without; no labels; labels on top alone.
    fn candidates(rows: &'a [Row]) -> Vec<Self> {
        let is_whole = rows.len() < FIRST_LINES;
        let size_line = rows.first().filter(|row| match (row.len(), integer(row.get(0))) {
            (1, Some(_)) => row.width() == 1 || rows.len() != row.width(),
            (2, Some(size)) => row.get(0) == row.get(1) && (size != 2 || rows.len() > 2),
            _ => false,
        });
        let rows = &rows[usize::from(size_line.is_some())..];
        let Some((first, body)) = rows.split_first() else { return Vec::new() };
        let labelled = |corner, margin| Shape {
            size_line,
            header: Some((first, corner)),
            margin,
            body,
            is_whole,
        };
        let bare = Shape { size_line, header: None, margin: 0, body: rows, is_whole };
        vec![labelled(1, 1), labelled(0, 1), bare, labelled(0, 0)]
    }

    fn labels(&self) -> Vec<&'a [u8]> {
        self.header.map_or(Vec::new(), |(row, corner)| row.iter().skip(corner).collect())
    }

    fn size(&self) -> usize {
        let declared = self.size_line.and_then(|row| integer(row.get(0)));
        match (self.header, declared) {
            (Some((row, corner)), _) => row.len().saturating_sub(corner),
            (None, Some(size)) => size.try_into().unwrap_or(usize::MAX),
            (None, None) if self.is_whole => self.body.len(),
            // A separator at the end of every row adds no column.
            (None, None) => match self.body.iter().map(Row::len).max() {
                Some(filled) if self.body.iter().all(|row| row.len() == filled) => filled,
                _ => self.body[0].width(),
            },
        }
    }

    fn has_words(&self) -> bool {
        self.labels().iter().any(|label| !looks_numeric(label) && !is_missing(label))
    }

    fn fits(&self) -> bool {
        let (size, labels) = (self.size(), self.labels());
        let mut unused: HashSet<&[u8]> = labels.iter().copied().collect();
        let is_counting = (0..).zip(&labels).all(|(at, label)| integer(label) == Some(at));
        let header_fits = match self.header {
            None => true,
            Some(_) if unused.len() < size => false,
            Some(_) if self.has_words() => true,
            Some((row, 1)) => !looks_numeric(row.get(0)),
            Some(_) => size > 2 && (is_counting || self.margin == 1),
        };
        let row_fits = |row: &Row| {
            (row.len()..=row.width()).contains(&size.saturating_add(self.margin))
                && row.iter().skip(self.margin).all(|cell| looks_numeric(cell) || is_missing(cell))
                && (self.margin == 0 || unused.remove(row.get(0)))
        };
        let is_square = self.body.len() == size || self.body.len() < size && !self.is_whole;
        size >= 2 && header_fits && is_square && self.body.iter().all(row_fits)
    }

    /// Whether no node has an edge to itself, which tells a matrix from any other block of numbers.
    fn has_empty_diagonal(&self) -> bool {
        let labels = self.labels();
        self.body.iter().enumerate().all(|(at, row)| {
            let own = labels.iter().position(|&label| self.margin == 1 && label == row.get(0));
            let cell = row.get(self.margin + own.unwrap_or(at));
            is_missing(cell)
                || whole_number(cell) == Some(0)
                || cell.iter().all(|b| b"0,".contains(b))
        })
    }

    /// The shape that shows itself to be a matrix.
    fn evident(rows: &'a [Row]) -> Option<Self> {
        Self::candidates(rows).into_iter().find(|shape| {
            let is_list =
                shape.margin == 0 && shape.header.is_some_and(|(row, _)| names_both_ends(row));
            !is_list
                && shape.fits()
                && (shape.margin == 1 && shape.has_words() || shape.has_empty_diagonal())
        })
    }
}

/// Whether the first rows can only be a matrix. Up to three columns can also be edges.
pub fn recognises(rows: &[Row], reader: &mut Reader) -> bool {
    let settings = reader.settings;
    let Some(shape) = Shape::evident(rows).filter(|_| !settings.has_columns()) else {
        return false;
    };
    if shape.size() > 3 || shape.margin == 1 {
        return true;
    }
    let names_a_label =
        shape.has_words() && shape.labels().iter().any(|label| settings.is_terminal(label));
    let (is_matrix, doubt) = match shape.size_line.map(Row::len) {
        Some(1) => (true, "these rows were read as a matrix, but could be edges"),
        None if !settings.settles_terminals() || names_a_label => return true,
        _ => (false, "these rows were read as edges, but look like a matrix"),
    };
    let remedy = if shape.size_line.is_some() {
        "Say which: --format matrix or --format contest."
    } else {
        "Say which: --format matrix or --format edges."
    };
    reader.notes.add(doubt, remedy);
    is_matrix
}

pub fn read(rows: &[Row], reader: &mut Reader) -> Result<Summary> {
    refuse_columns(reader.settings, "a matrix")?;
    // Where no shape fits, the likeliest one finds the line that is at fault.
    let candidates = Shape::candidates(rows);
    let shape = Shape::evident(rows)
        .or_else(|| candidates.iter().copied().find(Shape::fits))
        .or_else(|| {
            candidates.iter().copied().find(|shape| shape.has_words() || shape.header.is_none())
        })
        .ok_or_else(super::empty)?;
    let (size, labels, mut row) = (shape.size(), shape.labels(), Row::default());
    for _ in shape.size_line.iter().chain(shape.header.iter().map(|(row, _)| row)) {
        reader.rows.next(&mut row)?;
    }
    let nodes: Vec<u32> = labels.iter().map(|label| reader.builder.namer.text(label)).collect();
    let mut unused: HashSet<u32> = nodes.iter().copied().collect();
    let declared = shape.size_line.and_then(|row| integer(row.get(0)));
    if unused.len() < labels.len()
        || labels.iter().any(|label| label.is_empty() || label.contains(&0))
    {
        return Err(row.error("each column needs a label of its own", "Correct the labels."));
    } else if declared.is_some_and(|declared| declared != size as u64) {
        return Err(not_square(&row.line, size, "labels", declared.unwrap_or(0) as usize));
    }
    let node = |at: usize, reader: &mut Reader| {
        nodes.get(at).copied().unwrap_or_else(|| reader.builder.namer.number(at as u64))
    };
    let mut count = 0;
    while reader.rows.next_or_comment(&mut row)? {
        // Without labels, a row of empty cells is a node without edges.
        if row.is_comment || row.len() == 0 && (shape.margin == 1 || count == size) {
            continue;
        } else if !(row.len()..=row.width()).contains(&size.saturating_add(shape.margin)) {
            return Err(not_square(&row.line, row.len() - shape.margin, "cells in this row", size));
        } else if count == size {
            return Err(not_square(&row.line, size + 1, "rows or more", size));
        }
        let tail = if shape.margin == 0 {
            node(count, reader)
        } else {
            labelled_node(&row, &mut unused, reader)?
        };
        for (at, cell) in row.iter().skip(shape.margin).enumerate() {
            if !matches!(cell, b"0") && !is_missing(cell) {
                let capacity = reader.notation.read(cell, "capacity", &row.line)?;
                let amounts = Amounts { capacity, lower: None, reverse: None };
                if capacity.digits > 0 {
                    let ends = [tail, node(at, reader)];
                    reader.builder.push(ends, amounts, &row.line)?;
                }
            }
        }
        count += 1;
    }
    if count < size {
        return Err(not_square(&rows[0].line, count, "rows", size));
    }
    if reader.builder.edges.undirected {
        pair_up(reader);
    }
    Ok(summary(&labels, size as u64, &rows[0].line, reader))
}

fn not_square(line: &Line, count: usize, what: &str, size: usize) -> crate::input::Error {
    let cause = format!("there are {count} {what}, but the matrix has {size} nodes");
    line.error(cause, "Give a square table; for a list of edges, give --format edges.")
}

/// The node of a row, which has to be that of a column, and of no earlier row.
fn labelled_node(row: &Row, unused: &mut HashSet<u32>, reader: &Reader) -> Result<u32> {
    reader.builder.namer.find(row.get(0)).filter(|node| unused.remove(node)).ok_or_else(|| {
        let cause = format!("the label {} is repeated, or heads no column", quoted(row.get(0)));
        row.error(cause, "Give the rows and the columns the same labels.")
    })
}

/// A symmetric matrix writes each undirected edge twice, so one half is dropped.
fn pair_up(reader: &mut Reader) {
    let edges = &mut reader.builder.edges;
    let half = |is_upper: bool| {
        let half = edges
            .iter()
            .filter(|edge| edge.tail != edge.head && (edge.tail < edge.head) == is_upper);
        let mut half: Vec<_> = half
            .map(|edge| (edge.tail.min(edge.head), edge.tail.max(edge.head), edge.capacity))
            .collect();
        half.sort_unstable();
        half
    };
    let (upper, lower) = (half(true), half(false));
    if upper == lower {
        edges.retain(|edge| edge.tail <= edge.head);
    } else if lower
        .iter()
        .any(|one| upper.binary_search_by_key(&(one.0, one.1), |other| (other.0, other.1)).is_ok())
    {
        let doubt =
            "the matrix is not symmetric, so a cell and its mirror image are two undirected edges";
        reader.notes.add(doubt, "Fill in one half, or both alike.");
    }
}

/// The terminals are the first node and the last, unless labels have their usual names.
fn summary(labels: &[&[u8]], size: u64, line: &Line, reader: &mut Reader) -> Summary {
    let (Some(first), Some(last)) = (labels.first(), labels.last()) else {
        let terminals = [0, size - 1].map(|node| Ok(OwnTerminal::numbered(node, line)));
        return Summary { format: "matrix", nodes: Nodes::Numbered(0..=size - 1, size), terminals };
    };
    if is_total(last) {
        reader.notes.at(
            line,
            format_args!("{} was read as a node", quoted(last)),
            "Remove the totals.",
        );
    }
    let by_place = [first, last].map(|label| OwnTerminal { name: label.to_vec(), line: None });
    let terminals = match [0, 1].map(|end| usual_terminal(&reader.builder.namer, end)) {
        [Ok(source), Ok(sink)] => [source, sink],
        _ => by_place,
    };
    if (terminals[0].name != *first || terminals[1].name != *last)
        && !reader.settings.settles_terminals()
    {
        let doubt =
            "the terminals were found by their names, and are not the first node and the last";
        reader.notes.at(line, doubt, "Name them with --source and --sink to be sure.");
    }
    Summary { format: "matrix", nodes: Nodes::Named, terminals: terminals.map(Ok) }
}
