//! The node file: a table of supplies, demands and node capacities.

use super::cells::{is_missing, looks_numeric, Notation};
use super::draft::Draft;
use super::error::{quoted, Error, Result};
use super::nearest::suggestion;
use super::table::{self, best_named, is_named, resembles};
use super::text::{Row, Rows};
use crate::problem::{NodeLimits, INFINITE};
use std::collections::HashMap;
use std::io::Read;

const NODE: [&str; 4] = ["node", "name", "id", "nodeid"];
const LIMITS: [&str; 3] = ["supply", "demand", "capacity"];
const HEADER: &str = "Start with a header such as node,supply,demand,capacity.";

/// Where the node and its limits are.
struct Table {
    header: Row,
    node: usize,
    limits: [Option<usize>; 3],
    width: usize,
}

/// Adds the limits of a node file to a network.
pub fn read_node_file(source: impl Read, draft: &mut Draft) -> Result<()> {
    let mut rows = Rows::new(source)?;
    let has = |row: &Row, names| best_named(row.iter().enumerate(), names, is_named).is_some();
    table::find_start(&mut rows, &|row| has(row, &NODE) && has(row, &LIMITS))?;
    let table = Table::read(&mut rows, draft)?;
    let mut notation = Notation::new(draft.settings, rows.separator);
    let (mut row, mut first_lines) = (Row::default(), HashMap::new());
    while rows.next_or_comment(&mut row)? {
        if !table.holds_node(&row, draft) {
            continue;
        }
        table::check_shape(&row, table.width, rows.separator, &mut draft.notes)?;
        let name = row.get(table.node);
        let node = draft.node(name).map_err(|(cause, near)| {
            let remedy = near + "Spell it as the network does, in the same case.";
            row.error(format!("the node {cause}"), remedy)
        })?;
        if let Some(earlier) = first_lines.insert(node, row.line.number) {
            let cause = format!("the node {} is on line {earlier} already", quoted(name));
            return Err(row.error(cause, "Give each node one row."));
        }
        let mut amounts = [None; 3];
        for ((amount, column), what) in amounts.iter_mut().zip(table.limits).zip(LIMITS) {
            let cell = column.map(|column| row.get(column)).filter(|cell| !is_missing(cell));
            *amount = cell.map(|cell| notation.read(cell, what, &row.line)).transpose()?;
        }
        let [supply, demand, capacity] = draft.builder.scale(amounts, &row.line)?;
        if [supply, demand].contains(&Some(INFINITE)) {
            draft.unlimited.push((node, row.line.clone()));
        }
        if supply.or(demand).or(capacity).is_some() {
            draft.builder.limits.push(NodeLimits { node, supply, demand, capacity });
        }
    }
    draft.rounded += notation.evidence.rounded;
    notation.finish(&mut draft.notes)
}

impl Table {
    fn read(rows: &mut Rows, draft: &mut Draft) -> Result<Self> {
        let mut header = Row::default();
        if !rows.next(&mut header)? {
            return Err(Error::new("the node file is empty", HEADER));
        }
        let first_rows = rows.peek(2)?;
        let shift = usize::from(
            first_rows.first().is_some_and(|first| table::has_row_name(&header, first)),
        );
        let named = |name: &str| {
            let mut found = (0..header.len()).filter(|&at| is_named(header.get(at), name));
            match (found.next(), found.next()) {
                (first, None) => Ok(first.map(|at| at + shift)),
                _ => Err(header.error(format!("two columns are named {name}"), "Keep one.")),
            }
        };
        // A table may have both an id and a name. The one that the network uses counts.
        let nodes: Vec<usize> =
            NODE.into_iter().filter_map(|name| named(name).transpose()).collect::<Result<_>>()?;
        let is_used =
            |&&at: &&usize| first_rows.last().is_some_and(|row| draft.has_node(row.get(at)));
        let Some(&node) = nodes.iter().find(is_used).or(nodes.first()) else {
            return Err(header.error("no column is named node, name or id", HEADER));
        };
        let limits = [named(LIMITS[0])?, named(LIMITS[1])?, named(LIMITS[2])?];
        if limits == [None; 3] {
            let near = header.iter().map(|name| suggestion(name, LIMITS.map(str::as_bytes)));
            let remedy = near.max().unwrap_or_default() + HEADER;
            return Err(header.error("no column is named supply, demand or capacity", remedy));
        }
        for (at, name) in header.iter().enumerate() {
            let is_limit = resembles(name, &LIMITS)
                || ["cap", "limit", "max", "min", "lower"].iter().any(|word| is_named(name, word));
            if is_limit && !limits.contains(&Some(at + shift)) {
                let remedy = "Only columns named supply, demand and capacity count.";
                draft.notes.at(&header.line, format_args!("{} was ignored", quoted(name)), remedy);
            }
        }
        Ok(Table { width: header.len() + shift, header, node, limits })
    }

    /// Whether a row is meant as a node's: it is no comment, nor empty, units, a total or the header.
    fn holds_node(&self, row: &Row, draft: &mut Draft) -> bool {
        let name = row.get(self.node);
        if draft.has_node(name) && (!row.is_comment || self.node == 0) {
            return true;
        } else if !row.is_comment {
            let is_total =
                table::is_total(name) || name.is_empty() && row.iter().any(table::is_total);
            return !(is_total
                || table::is_units(row, &[self.node])
                || row.iter().eq(self.header.iter()));
        }
        let has_amount = self.limits.iter().flatten().any(|&column| looks_numeric(row.get(column)));
        if has_amount && name.len() > 1 {
            let remedy = "If it is a node's row, put its first cell in quotes.";
            draft.notes.at(&row.line, "this row was skipped as a comment", remedy);
        }
        false
    }
}
