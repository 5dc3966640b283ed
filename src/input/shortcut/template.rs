//! A line as cells that vary, and the fixed text between them.

use super::words::Literal;
use crate::input::cells::integer;
use crate::input::settings::Role;
use crate::input::table::Columns;
use crate::input::text::{Row, Separator};
use crate::problem::SMALL;
use std::ops::Range;

/// What a part of a line that varies is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cell {
    Used(Role),
    Ignored,
    /// Only more fixed text.
    Nothing,
}

/// A row that gave an edge, and the parts of its line that another row may vary.
pub struct Sample<'a> {
    pub row: &'a Row,
    pub separator: Separator,
    pub cells: Vec<(Range<usize>, Cell)>,
    /// Where the dictionary starts that ends the line, if one does.
    pub dictionary: Option<usize>,
}

impl<'a> Sample<'a> {
    /// A row whose cells in `range` vary.
    pub fn new(
        row: &'a Row,
        separator: Separator,
        columns: &Columns,
        range: Range<usize>,
    ) -> Option<Self> {
        let cell = |at| Some((row.span(at)?, columns.role(at).map_or(Cell::Ignored, Cell::Used)));
        let is_whole = Role::ALL.iter().all(|&role| columns[role].is_none_or(|at| at < range.end));
        let cells = range.map(cell).collect::<Option<_>>()?;
        (is_whole && !columns.has_shared()).then_some(Sample {
            row,
            separator,
            cells,
            dictionary: None,
        })
    }
}

/// What a name or an ignored cell is enclosed in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Enclosure {
    Bare,
    Quotes,
    Brackets,
    Dictionary,
}

/// A cell, and the fixed text after it.
#[derive(Clone, Copy)]
pub struct Step {
    pub cell: Cell,
    pub enclosure: Enclosure,
    pub then: Literal,
}

pub struct Template {
    /// The first is the fixed text that the line starts with.
    pub steps: Vec<Step>,
    pub separator: Separator,
    /// For each enclosure, the bytes that can stand in a cell and mean nothing but themselves.
    pub is_text: [[bool; 256]; 4],
    /// Whether the sample's nodes were short numbers.
    pub is_numbered: bool,
    /// The byte that most often ends a cell.
    pub stop: u8,
    /// The lower bound, the reverse capacity or the flag, if the line has one.
    pub extra_role: Option<Role>,
    /// Whether a comma outside quotes ends an amount.
    pub splits_at_comma: bool,
}

impl Template {
    /// If the capacity `is_fixed`, its cell is ignored.
    pub fn new(sample: Sample, is_fixed: bool) -> Option<Self> {
        let Sample { row, separator, mut cells, dictionary } = sample;
        let line = &row.line.bytes[..];
        // Markdown's rules look like rows, and a joined row is no line of the input.
        if line.trim_ascii_start().starts_with(b"|") || !row.joined.is_empty() {
            return None;
        }
        for (_, cell) in cells.iter_mut().filter(|_| is_fixed) {
            match cell {
                Cell::Used(Role::Reverse) => return None,
                Cell::Used(Role::Capacity) => *cell = Cell::Ignored,
                _ => {}
            }
        }
        cells.push((0..0, Cell::Nothing));
        cells.rotate_right(1);
        let mut steps = Vec::new();
        for (at, (span, cell)) in cells.iter().enumerate() {
            let enclosure = match (&line[..span.start], &line[span.clone()]) {
                _ if dictionary.is_some_and(|start| span.start > start) => Enclosure::Dictionary,
                ([.., b'"'], _) => Enclosure::Quotes,
                (_, [b'(', .., b')']) => Enclosure::Brackets,
                _ => Enclosure::Bare,
            };
            let next = cells.get(at + 1).map_or(line.len(), |(span, _)| span.start);
            let mut pieces = line.get(span.end..next)?.chunks(Literal::LONGEST).map(Literal::new);
            steps.push(Step { cell: *cell, enclosure, then: pieces.next().unwrap_or_default() });
            steps.extend(pieces.map(|then| Step { cell: Cell::Nothing, enclosure, then }));
        }
        let enclosures =
            [Enclosure::Bare, Enclosure::Quotes, Enclosure::Brackets, Enclosure::Dictionary];
        let is_text = enclosures
            .map(|enclosure| std::array::from_fn(|byte| is_text(byte as u8, enclosure, separator)));
        let splits_at_comma = separator == Separator::Byte(b',') || line.contains(&b'{');
        let has = |&role: &Role| cells.iter().any(|(_, cell)| *cell == Cell::Used(role));
        let mut extras = Role::ALL[Role::Lower as usize..].iter().copied().filter(has);
        let (extra_role, None) = (extras.next(), extras.next()) else { return None };
        let stop = if let Separator::Byte(byte) = separator { byte } else { b' ' };
        let is_short = |text: &[u8]| integer(text).is_some_and(|number| number < SMALL.into());
        let is_node = |cell| matches!(cell, Cell::Used(Role::From | Role::To));
        let is_numbered =
            cells.iter().all(|(span, cell)| !is_node(*cell) || is_short(&line[span.clone()]));
        Some(Template { steps, separator, is_numbered, is_text, stop, extra_role, splits_at_comma })
    }
}

fn is_text(byte: u8, enclosure: Enclosure, separator: Separator) -> bool {
    let is_printed = byte >= b' ' && byte != b'"' && !may_start_wide_blank(byte);
    is_printed
        && match (enclosure, separator) {
            (Enclosure::Bare, Separator::Blanks) => byte != b' ',
            (Enclosure::Bare, Separator::Byte(separator)) => byte != separator,
            (Enclosure::Quotes, _) => true,
            (Enclosure::Brackets, _) => !b"()".contains(&byte),
            (Enclosure::Dictionary, _) => !b"'\\,:()[]{}".contains(&byte),
        }
}

/// Whether text without quotes is a cell just as it stands: not empty or padded, nor the start of a
/// comment, a tuple, a dictionary or Markdown.
#[inline(always)]
pub fn is_bare(text: &[u8]) -> bool {
    !matches!(text, [] | [b' ' | b'#' | b'%' | b'(' | b'{' | b'|', ..] | [.., b' '])
}

/// Whether a byte starts one of the blanks beyond ASCII, or a letter that shares its first byte.
pub fn may_start_wide_blank(byte: u8) -> bool {
    matches!(byte, 0xc2 | 0xe2 | 0xe3 | 0xef)
}
