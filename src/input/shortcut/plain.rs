//! The commonest templates as one tight loop: two bare nodes, and then perhaps a capacity.
//!
//! It is twice as fast as following the steps, and leaves to them any line that it does not take.

use super::batch::{Batch, Naming};
use super::template::{is_bare, Cell, Enclosure, Template};
use super::words::{decimal, line_end, skip_letters, Literal, Numbers, Window, POWERS};
use crate::input::cells::Evidence;
use crate::input::settings::Role;
use crate::problem::{Mention, StoredEdge, Width};

/// How nodes and amounts are read at this point of the input.
#[derive(Clone, Copy)]
pub struct Reading {
    pub numbers: Numbers,
    /// What is done with names, if there may be any.
    pub naming: Option<Naming>,
    /// The decimal mark, if it is known.
    pub mark: Option<u8>,
    /// The decimal places of the unit.
    pub places: usize,
}

#[derive(Clone, Copy)]
pub struct Plain {
    keyword: Literal,
    separator: u8,
    /// The byte that ends a name.
    stop: u8,
    rest: Rest,
    /// Its nodes are all names if this has a naming, and otherwise all small numbers.
    reading: Reading,
}

/// What follows the nodes.
#[derive(Clone, Copy)]
enum Rest {
    Nothing,
    /// The separator again, and a capacity.
    Capacity,
    /// A capacity with longer text around it, as in NetworkX's rows.
    Wrapped([Literal; 2], Literal),
}

impl Plain {
    pub fn new(template: &Template, reading: Reading) -> Option<Self> {
        let [start, from, to, others @ ..] = &template.steps[..] else { return None };
        let is_plain = [from.cell, to.cell] == [Role::From, Role::To].map(Cell::Used)
            && [from.enclosure, to.enclosure] == [Enclosure::Bare; 2];
        let separator = from.then.byte().filter(|&byte| {
            is_plain && !template.is_text[Enclosure::Bare as usize][usize::from(byte)]
        })?;
        let rest = match others {
            [] if to.then.is_empty() => Rest::Nothing,
            [.., last] if last.cell != Cell::Used(Role::Capacity) => return None,
            [last] if to.then.byte() == Some(separator) && last.then.is_empty() => Rest::Capacity,
            [last] => Rest::Wrapped([to.then, Literal::default()], last.then),
            [more, last] if more.cell == Cell::Nothing => {
                Rest::Wrapped([to.then, more.then], last.then)
            }
            _ => return None,
        };
        let naming = reading.naming.filter(|_| !template.is_numbered);
        Some(Plain {
            keyword: start.then,
            separator,
            stop: template.stop,
            rest,
            reading: Reading { naming, ..reading },
        })
    }

    /// Adds plain lines from `bytes[..length]` to a batch, until it has `room` edges.
    #[inline(never)]
    pub fn scan<C: Width>(&self, bytes: &[u8], length: usize, room: usize, batch: &mut Batch<C>) {
        // Each arm is a copy of the loop, in which what the arm has matched is constant.
        match *self {
            plain @ Plain {
                rest: Rest::Capacity,
                reading: Reading { naming: None, mark: None, places: 0, .. },
                ..
            } => plain.scan_lines(bytes, length, room, batch),
            plain @ Plain { reading: Reading { naming: None, .. }, .. } => {
                plain.scan_lines(bytes, length, room, batch)
            }
            plain => plain.scan_lines(bytes, length, room, batch),
        }
    }

    #[inline(always)]
    fn scan_lines<C: Width>(self, bytes: &[u8], length: usize, room: usize, batch: &mut Batch<C>) {
        let (mut start, mut edges) = (batch.bytes, std::mem::take(&mut batch.edges));
        while start < length && edges.len() < room {
            let Some(line) = bytes[start..].first_chunk() else { break };
            let Some(([tail, head], capacity, end)) = self.cells(line, &mut batch.evidence) else {
                break;
            };
            if u128::from(capacity) >= C::MAX.into() {
                break;
            }
            let Some(tail) = self.node(tail, line, start, &mut batch.names) else { break };
            let Some(head) = self.node(head, line, start, &mut batch.names) else {
                batch.names.pop();
                break;
            };
            edges.push(StoredEdge { tail, head, capacity: C::truncate(capacity.into()) });
            start += end;
        }
        (batch.bytes, batch.edges) = (start, edges);
    }

    /// The nodes and the capacity of a plain line, and where the next line starts.
    #[inline(always)]
    fn cells(&self, line: &Window, evidence: &mut Evidence) -> Option<([Endpoint; 2], u64, usize)> {
        let Reading { mark, places: unit_places, .. } = self.reading;
        let after_separator = |at: usize| (line[at] == self.separator).then_some(at + 1);
        let tail = self.endpoint(line, self.keyword.skip(line, 0)?)?;
        let head = self.endpoint(line, after_separator(tail.end)?)?;
        let (number, places, end) = match self.rest {
            Rest::Nothing => (1, 0, head.end),
            Rest::Capacity => decimal(line, after_separator(head.end)?, mark, evidence)?,
            Rest::Wrapped([first, second], last) => {
                let start = second.skip(line, first.skip(line, head.end)?)?;
                let (number, places, end) = decimal(line, start, mark, evidence)?;
                (number, places, last.skip(line, end)?)
            }
        };
        let capacity = number.checked_mul(*POWERS.get(unit_places.checked_sub(places)?)?)?;
        Some(([tail, head], capacity, line_end(line, end)?))
    }

    #[inline(always)]
    fn endpoint(&self, line: &Window, start: usize) -> Option<Endpoint> {
        if self.reading.naming.is_none() {
            let (number, end) = self.reading.numbers.read(line, start)?;
            return Some(Endpoint { start, end, number });
        }
        let end = skip_letters(line, start, self.stop)?;
        is_bare(&line[start..end]).then_some(Endpoint { start, end, number: 0 })
    }

    /// A node as a batch holds it. The line starts at `offset`.
    #[inline(always)]
    fn node(
        &self,
        node: Endpoint,
        line: &Window,
        offset: usize,
        names: &mut Vec<Mention>,
    ) -> Option<u32> {
        let Some(naming) = &self.reading.naming else { return Some(node.number) };
        naming.mention(line, offset, node.start..node.end, names)
    }
}

/// Where a node stands in its line, and its number if it is not a name.
#[derive(Clone, Copy)]
struct Endpoint {
    start: usize,
    end: usize,
    number: u32,
}
