//! Lines to a batch of edges, by a template. Scanning changes nothing else, so any thread may do it.

use super::batch::{Batch, Naming};
use super::plain::{Plain, Reading};
use super::template::{is_bare, may_start_wide_blank, Cell, Enclosure, Step, Template};
use super::words::{decimal, line_end, skip_letters, Numbers, Window, POWERS};
use super::Shortcut;
use crate::input::cells::{is_two_way, Evidence, Notation};
use crate::input::draft::Builder;
use crate::input::settings::Role;
use crate::input::text::{leading_blank, Separator, LONGEST_TUPLE};
use crate::problem::{Amount, Mention, StoredEdge, Width, INFINITE};

/// A template, and the state of the reading that it is used in.
pub struct Scanner<'a> {
    template: &'a Template,
    plain: Option<Plain>,
    reading: Reading,
    /// Whether amounts that are finer than the unit are rounded to it.
    rounds: bool,
    /// The capacity of a line that gives none. Where that is so, it fits: the sample had it.
    capacity: u128,
    extra_role: Option<Role>,
    is_undirected: bool,
    is_flag_watched: bool,
}

/// What one line has given so far.
struct Found<'a> {
    /// Where the line starts, and how much of it has been read.
    start: usize,
    at: usize,
    ends: [u32; 2],
    capacity: u128,
    extra: u128,
    names: &'a mut Vec<Mention>,
    evidence: Evidence,
}

impl<'a> Scanner<'a> {
    pub fn new(
        template: &'a Template,
        shortcut: &Shortcut,
        builder: &Builder,
        notation: &Notation,
    ) -> Self {
        let (nodes, hasher) = (shortcut.nodes.as_ref(), builder.namer.hasher());
        let reserved = shortcut.heading.as_ref().map_or(0, |name| hasher.hash(name, name.len()));
        let capacity = shortcut.capacity.unwrap_or(Amount::whole(1));
        let reading = Reading {
            numbers: Numbers::new(nodes),
            naming: nodes.is_none().then_some(Naming { hasher, reserved }),
            mark: notation.mark().filter(|&mark| mark != b',' || !template.splits_at_comma),
            places: builder.edges.places as usize,
        };
        Scanner {
            template,
            plain: Plain::new(template, reading).filter(|_| shortcut.capacity.is_none()),
            reading,
            rounds: notation.round == Some(builder.edges.places),
            capacity: capacity.in_places(builder.edges.places).unwrap_or(0),
            extra_role: template.extra_role,
            is_flag_watched: shortcut.is_flag_watched,
            is_undirected: builder.edges.undirected,
        }
    }

    /// Fills a batch from the whole lines in `bytes[..length]`, with at most `room` edges.
    pub fn scan<C: Width>(&self, bytes: &[u8], length: usize, room: usize, batch: &mut Batch<C>) {
        batch.clear(self.extra_role);
        while batch.bytes < length && batch.len() < room {
            if let Some(plain) = &self.plain {
                plain.scan(bytes, length, room, batch);
            }
            if batch.bytes >= length || batch.len() == room || self.line(bytes, batch).is_none() {
                break;
            }
        }
    }

    /// Adds the next line to a batch, if it fits the template.
    #[inline(always)]
    fn line<C: Width>(&self, bytes: &[u8], batch: &mut Batch<C>) -> Option<()> {
        let (start, evidence, earlier_names) = (batch.bytes, batch.evidence, batch.names.len());
        let line = bytes[start..].first_chunk()?;
        let names = &mut batch.names;
        let mut found = Found {
            start,
            at: 0,
            ends: [0; 2],
            capacity: self.capacity,
            extra: 0,
            names,
            evidence,
        };
        let end = self.steps(line, &mut found);
        let fits = found.capacity < C::MAX.into() || found.capacity == INFINITE;
        let Some(end) = end.filter(|_| fits && self.is_consistent(&found)) else {
            found.names.truncate(earlier_names);
            return None;
        };
        let [tail, head] = found.ends;
        batch.edges.push(StoredEdge { tail, head, capacity: C::truncate(found.capacity) });
        batch.extras.extend(self.extra_role.map(|role| match role {
            Role::TwoWay | Role::OneWay => found.extra * found.capacity,
            _ => found.extra,
        }));
        (batch.bytes, batch.evidence) = (start + end, found.evidence);
        Some(())
    }

    /// Follows the template through a line, and returns where the next line starts.
    #[inline(always)]
    fn steps(&self, line: &Window, found: &mut Found) -> Option<usize> {
        for step in &self.template.steps {
            self.step(step, line, found)?;
        }
        line_end(line, found.at)
    }

    /// Whether the amounts of a line need no error and no note.
    fn is_consistent(&self, found: &Found) -> bool {
        match self.extra_role {
            None => true,
            Some(_) if self.is_undirected => false,
            Some(Role::Lower) => found.extra <= found.capacity && found.extra != INFINITE,
            Some(_) => true,
        }
    }

    /// Reads one cell and the fixed text after it.
    #[inline(always)]
    fn step(&self, step: &Step, line: &Window, found: &mut Found) -> Option<()> {
        let end = match step.cell {
            Cell::Used(role @ (Role::From | Role::To)) => {
                let (node, end) = match self.number(step, line, found.at) {
                    Some(number) => number,
                    None => self.name(step, line, found)?,
                };
                (found.ends[role as usize], found.at) = (node, end);
                return Some(());
            }
            Cell::Used(flag @ (Role::TwoWay | Role::OneWay)) => {
                let end = self.other_text(step, line, found.at)?;
                let runs_back = is_two_way(flag, &line[found.at..end]);
                found.extra = runs_back.or(self.is_flag_watched.then_some(true))?.into();
                end
            }
            Cell::Used(role) => {
                let (amount, end) = match self.amount(line, found.at, &mut found.evidence) {
                    Some(amount) => amount,
                    None => self.special(role, line, found.at)?,
                };
                *(if role == Role::Capacity { &mut found.capacity } else { &mut found.extra }) =
                    amount;
                end
            }
            Cell::Ignored => self.other_text(step, line, found.at)?,
            Cell::Nothing => found.at,
        };
        found.at = step.then.skip(line, end)?;
        Some(())
    }

    /// A node that is a small number, and where the next cell starts.
    #[inline(always)]
    fn number(&self, step: &Step, line: &Window, start: usize) -> Option<(u32, usize)> {
        let (number, end) = self.reading.numbers.read(line, start)?;
        let is_whole = !step.then.is_empty() || line_end(line, end).is_some();
        Some((number, step.then.skip(line, end).filter(|_| is_whole)?))
    }

    /// Any other node, and where the next cell starts.
    #[inline(always)]
    fn name(&self, step: &Step, line: &Window, found: &mut Found) -> Option<(u32, usize)> {
        let end = self.text(step.enclosure, line, found.at).filter(|&end| end > found.at)?;
        let node =
            self.reading.naming.as_ref()?.mention(line, found.start, found.at..end, found.names)?;
        Some((node, step.then.skip(line, end)?))
    }

    /// The end of a cell that is no node and no amount.
    #[inline(always)]
    fn other_text(&self, step: &Step, line: &Window, start: usize) -> Option<usize> {
        let may_be_empty = self.template.separator != Separator::Blanks;
        self.text(step.enclosure, line, start).filter(|&end| may_be_empty || end > start)
    }

    /// The end of a cell of text that the stages would take just as it stands.
    #[inline(always)]
    fn text(&self, enclosure: Enclosure, line: &Window, start: usize) -> Option<usize> {
        let is_text = &self.template.is_text[enclosure as usize];
        let mut end = match enclosure {
            Enclosure::Bare | Enclosure::Quotes => skip_letters(line, start, self.template.stop)?,
            Enclosure::Brackets => start + 1,
            Enclosure::Dictionary => start,
        };
        loop {
            end += line.get(end..)?.iter().position(|&byte| !is_text[usize::from(byte)])?;
            if !may_start_wide_blank(line[end]) || leading_blank(&line[end..]).is_some() {
                break;
            }
            end += 1;
        }
        match (enclosure, &line[start..end]) {
            (Enclosure::Bare, text) => {
                let text = text.trim_ascii_end();
                (end == start || is_bare(text)).then_some(start + text.len())
            }
            (Enclosure::Brackets, text) => {
                let is_tuple = text[0] == b'(' && line[end] == b')' && text.contains(&b',');
                (is_tuple && text.len() < LONGEST_TUPLE).then_some(end + 1)
            }
            _ => Some(end),
        }
    }

    /// A number in the unit of the network, and where it ends.
    #[inline(always)]
    fn amount(
        &self,
        line: &Window,
        start: usize,
        evidence: &mut Evidence,
    ) -> Option<(u128, usize)> {
        let (mut number, mut places, end) = decimal(line, start, self.reading.mark, evidence)?;
        if places > self.reading.places {
            let unit = *POWERS.get(places - self.reading.places)?;
            let rest = Some(number % unit).filter(|&rest| rest == 0 || self.rounds)?;
            evidence.rounded += u64::from(rest > 0);
            (number, places) = (number / unit + u64::from(rest >= unit / 2), self.reading.places);
        }
        Some((u128::from(number) * u128::from(*POWERS.get(self.reading.places - places)?), end))
    }

    /// An amount that is not written in digits, and where it ends.
    #[inline(never)]
    fn special(&self, role: Role, line: &Window, start: usize) -> Option<(u128, usize)> {
        let is_optional = role != Role::Capacity && self.template.separator != Separator::Blanks;
        match line.get(start..)? {
            [b'i' | b'I', b'n', b'f', ..] => Some((INFINITE, start + 3)),
            [b'-', b'1', ..] if self.extra_role == Some(Role::Reverse) => Some((0, start + 2)),
            _ => is_optional.then_some((0, start)),
        }
    }
}
