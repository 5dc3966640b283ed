//! The fast way from bytes to edges, for lines that are written just like an earlier one.
//!
//! A format shows the shortcut a row that it has read, and which cells meant what. That makes a
//! `template`, and `scan` matches further lines against it. The shortcut refuses nothing: a line that
//! it does not take is left for the stages, which give the same edge or the error.

mod batch;
mod plain;
mod scan;
mod template;
mod words;

pub use template::{Cell, Sample};

use super::cells::Notation;
use super::draft::{Builder, MOST_EDGES};
use super::error::Result;
use super::settings::Settings;
use super::text::{Block, Lines, Rows};
use crate::problem::{Amount, Store, Width};
use batch::Batch;
use scan::Scanner;
use std::ops::RangeInclusive;
use std::sync::mpsc::channel;
use std::thread;
use template::Template;

/// How many bytes of clean lines in a row it takes to start a second thread. An odd line ends that
/// thread, and wastes what it had scanned ahead.
const PATIENCE: usize = 1 << 20;
/// Blocks on their way between the threads: enough that neither waits for the other to wake.
const BLOCKS: usize = 6;

pub struct Shortcut {
    template: Option<Template>,
    /// How many rows the formats have offered to learn from.
    samples: u64,
    /// The numbers that nodes have to be; without them, any name will do.
    pub nodes: Option<RangeInclusive<u64>>,
    /// How many edges it may read up to.
    pub most_edges: u64,
    /// A name that is left to the stages, since its row may be the header again.
    pub heading: Option<Vec<u8>>,
    /// The capacity of every edge, if an option gives it.
    capacity: Option<Amount>,
    /// Whether a flag is read without being asked for, so that any cell will do.
    is_flag_watched: bool,
    /// The clean bytes after which a second thread scans ahead, if there may be one.
    patience: Option<usize>,
}

#[cfg(test)]
impl Shortcut {
    /// The same, but it never learns.
    pub fn closed(self) -> Self {
        Shortcut { samples: (1 << 62) + 1, ..self }
    }

    /// The same, but it starts its thread at once.
    pub fn impatient(self) -> Self {
        Shortcut { patience: Some(0), ..self }
    }
}

impl Shortcut {
    pub fn new(settings: &Settings) -> Self {
        Shortcut {
            template: None,
            samples: 0,
            nodes: None,
            most_edges: MOST_EDGES,
            heading: None,
            capacity: settings.capacity,
            is_flag_watched: settings.flag().is_none(),
            patience: (settings.threads > 1).then_some(PATIENCE),
        }
    }

    /// Offers a row that has just given an edge. The first, second, fourth and so on are learned:
    /// that costs next to nothing, and an odd one at most doubles the rows that go the long way.
    pub fn learn<'a>(&mut self, sample: impl FnOnce() -> Option<Sample<'a>>) {
        self.samples += 1;
        if self.samples.is_power_of_two() {
            self.template = sample()
                .and_then(|sample| Template::new(sample, self.capacity.is_some()))
                .or(self.template.take());
        }
    }

    /// Reads edges for as long as their lines fit the template.
    pub fn run(
        &self,
        rows: &mut Rows,
        builder: &mut Builder,
        notation: &mut Notation,
    ) -> Result<()> {
        let (Some(template), Some(lines)) = (&self.template, rows.lines()) else { return Ok(()) };
        let scanner = Scanner::new(template, self, builder, notation);
        let mut stretch = Stretch { shortcut: self, scanner: &scanner, lines, builder, notation };
        match stretch.builder.edges.store {
            Store::U32(_) => stretch.alone::<u32>(),
            Store::U64(_) => stretch.alone::<u64>(),
            Store::U128(_) => stretch.alone::<u128>(),
        }
    }
}

/// One stretch of clean lines. The unit and the type of the capacities do not change during it.
struct Stretch<'a, 'b> {
    shortcut: &'a Shortcut,
    scanner: &'a Scanner<'a>,
    lines: &'a mut Lines<'b>,
    builder: &'a mut Builder,
    notation: &'a mut Notation,
}

impl Stretch<'_, '_> {
    /// How many more edges there may be.
    fn room(&self) -> usize {
        self.shortcut.most_edges.saturating_sub(self.builder.edges.len() as u64) as usize
    }

    fn alone<C: Width + Send>(&mut self) -> Result<()> {
        let (mut batch, mut clean_bytes) = (Batch::<C>::default(), 0);
        let mut patience = self.shortcut.patience;
        loop {
            let room = self.room();
            let (bytes, length) = self.lines.whole()?;
            self.scanner.scan(bytes, length, room, &mut batch);
            batch.commit(bytes, self.builder, self.notation);
            self.lines.advance(batch.bytes, batch.len());
            if length == 0 || batch.bytes < length {
                return Ok(());
            }
            clean_bytes += length;
            if patience.take_if(|bytes| clean_bytes >= *bytes).is_some() {
                self.with_helper::<C>();
            }
        }
    }

    /// Reads and stores blocks while a second thread scans them, up to the first that is not wholly
    /// clean. That one and those after it go back unread, so the thread changes no result.
    fn with_helper<C: Width + Send>(&mut self) {
        let (to_helper, unscanned) = channel::<(Block, Batch<C>)>();
        let (to_us, scanned) = channel();
        let scanner = self.scanner;
        let help = move || {
            for (block, mut batch) in unscanned {
                scanner.scan(&block.bytes, block.length, usize::MAX, &mut batch);
                to_us.send((block, batch)).ok();
            }
        };
        thread::scope(|scope| {
            if thread::Builder::new().spawn_scoped(scope, help).is_err() {
                return;
            }
            let mut unread = Vec::new();
            let mut spare: Vec<(Block, Batch<C>)> =
                (0..BLOCKS).map(|_| Default::default()).collect();
            while unread.is_empty() {
                for (mut block, batch) in spare.drain(..) {
                    self.lines.take(&mut block);
                    to_helper.send((block, batch)).ok();
                }
                let Ok((block, mut batch)) = scanned.recv() else { break };
                if block.length > 0 && batch.bytes == block.length && batch.len() <= self.room() {
                    batch.commit(&block.bytes, self.builder, self.notation);
                    self.lines.advance(0, batch.len());
                    spare.push((block, batch));
                } else {
                    unread.push(block);
                }
            }
            drop(to_helper);
            unread.extend(scanned.iter().map(|(block, _)| block));
            self.lines.give_back(&unread);
        });
    }
}
