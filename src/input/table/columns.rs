//! Which column plays which role: as `--columns` says, else by its name, else by its place.

use super::names::{self, best_named, is_capacity_like, is_end_named, is_named, suggested_role};
use crate::input::cells::integer;
use crate::input::error::{quoted, Error, Line, Result};
use crate::input::nearest::suggestion;
use crate::input::notes::Notes;
use crate::input::settings::{Role, Settings};
use std::ops::Index;

const NAME_THEM: &str = "Name the columns from, to and capacity, once each, \
                         or pick them with --columns from=COLUMN,to=COLUMN,capacity=COLUMN.";
const NAME_THE_FLAG: &str =
    "If it is a flag, give --columns two-way=COLUMN where 1 means both ways, \
                             or one-way=COLUMN where 1 means one way.";

/// The column of each role, counted from 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Columns([Option<usize>; Role::ALL.len()]);

impl Index<Role> for Columns {
    type Output = Option<usize>;

    fn index(&self, role: Role) -> &Option<usize> {
        &self.0[role as usize]
    }
}

impl Columns {
    /// The two nodes from column `first` on, and perhaps a capacity.
    pub fn in_order(first: usize, has_capacity: bool) -> Self {
        let mut columns = Columns::default();
        columns.fill(&Role::ALL[..2 + usize::from(has_capacity)], &[first, first + 1, first + 2]);
        columns
    }

    /// For rows of `width` cells without a header.
    pub fn by_place(width: usize, settings: &Settings, line: &Line) -> Result<Self> {
        let mut columns = Self::chosen(&vec![&b""[..]; width], settings, line)?;
        let free: Vec<usize> = (0..width).filter(|&at| !columns.uses(at)).collect();
        let missing = columns.missing(settings);
        if settings.capacity.is_none()
            && missing.contains(&Role::Capacity)
            && free.len() > missing.len()
        {
            return Err(line.error("it is unclear which column holds the capacity", NAME_THEM));
        }
        columns.fill(&missing, &free);
        columns.complete(settings, line)
    }

    /// For the rows under a header.
    pub fn by_header(
        header: &[&[u8]],
        settings: &Settings,
        line: &Line,
        notes: &mut Notes,
    ) -> Result<Self> {
        let mut columns = Self::chosen(header, settings, line)?;
        columns.find_named(header, &Role::ALL, settings, line)?;
        // Columns without a name hold row numbers. The others can go by their order.
        let mut free: Vec<usize> = columns.ignored(header).map(|(at, _)| at).collect();
        let mut missing = columns.missing(settings);
        if settings.capacity.is_some() && (missing.len() == 1 || free.len() != missing.len()) {
            missing.retain(|&role| role != Role::Capacity);
        }
        let has_spare = free.len() > missing.len();
        let is_likely = |at: &usize| suggested_role(header[*at]) == Some(Role::Capacity);
        if missing == [Role::Capacity] && free.iter().any(is_likely) {
            free.retain(is_likely);
        }
        let is_foreign = |&at: &usize| names::is_any(header[at], &names::NOT_CAPACITIES);
        let is_in_order = settings.has_columns() || columns.0[..3].iter().flatten().is_sorted();
        if !missing.is_empty()
            && !free.is_empty()
            && (free.len() != missing.len() || free.iter().any(is_foreign) || !is_in_order)
        {
            let cause = if missing.contains(&Role::Capacity) {
                "no column is named capacity or weight"
            } else {
                "it is unclear which columns hold the nodes"
            };
            return Err(line.error(cause, NAME_THEM));
        }
        columns.fill(&missing, &free);
        let guessed = columns[Role::Capacity].filter(|at| free.contains(at)).map(|at| header[at]);
        let is_doubtful =
            |name: &&[u8]| settings.capacity.is_none() && (has_spare || !is_capacity_like(name));
        if let Some(name) = guessed.filter(is_doubtful) {
            let doubt = format!("the column {} was taken as the capacity", quoted(name));
            notes.at(line, doubt, "Say so with --columns capacity=COLUMN.");
        }
        columns.watch_flag(header, settings);
        columns.note_doubts(header, settings, line, notes);
        columns.complete(settings, line)
    }

    /// For the keys of one edge's attributes. A key that `--columns` names may be absent.
    pub fn by_keys(
        keys: &[&[u8]],
        settings: &Settings,
        line: &Line,
        notes: &mut Notes,
    ) -> Result<Self> {
        let find = |name: &[u8]| keys.iter().position(|key| key.eq_ignore_ascii_case(name));
        let mut columns = Columns(Role::ALL.map(|role| settings.column(role).and_then(find)));
        columns.0[..2].fill(None);
        columns.find_named(keys, &Role::ALL[2..], settings, line)?;
        let key = columns.ignored(keys).next().map(|(_, key)| key);
        match key.filter(|_| columns.lacks_capacity(settings)) {
            Some(key) => notes.at(
                line,
                format_args!("the key {} was ignored, so the capacity is 1", quoted(key)),
                "Name the capacity's key with --columns capacity=KEY.",
            ),
            None => columns.note_doubts(keys, settings, line, notes),
        }
        columns.check_ways_back(line)
    }

    /// The first three columns, but for those that `--columns` picks from a header.
    pub fn in_order_or_chosen(header: &[&[u8]], settings: &Settings, line: &Line) -> Result<Self> {
        let mut columns = Self::chosen(header, settings, line)?;
        for role in columns.missing(settings) {
            columns.0[role as usize] = Some(role as usize);
        }
        columns.complete(settings, line)
    }

    /// The flag, and its column.
    pub fn flag(&self) -> Option<(Role, usize)> {
        Role::FLAGS.into_iter().find_map(|role| Some((role, self[role]?)))
    }

    /// The same roles, all so many columns further on.
    pub fn shifted(self, margin: usize) -> Self {
        Columns(self.0.map(|column| column.map(|at| at + margin)))
    }

    /// The columns of the tail and the head.
    pub fn ends(&self) -> [usize; 2] {
        [self[Role::From].unwrap_or(0), self[Role::To].unwrap_or(1)]
    }

    pub fn role(&self, column: usize) -> Option<Role> {
        Role::ALL.into_iter().find(|&role| self[role] == Some(column))
    }

    /// Whether some column has two roles, as when an edge has to carry exactly its capacity.
    pub fn has_shared(&self) -> bool {
        Role::ALL.into_iter().any(|role| self[role].is_some_and(|at| self.role(at) != Some(role)))
    }

    pub fn uses(&self, column: usize) -> bool {
        self.0.contains(&Some(column))
    }

    /// What `--columns` picks: a name from the header, or else a position from 1.
    fn chosen(header: &[&[u8]], settings: &Settings, line: &Line) -> Result<Self> {
        let mut columns = Columns::default();
        for role in Role::ALL {
            let Some(name) = settings.column(role).filter(|name| !name.is_empty()) else {
                continue;
            };
            let column = pick(header, name, line)?.ok_or_else(|| {
                let near = suggestion(name, header.iter().copied());
                let remedy = format!(
                    "{near}Give --columns a name from the header, or a position from 1 to {}.",
                    header.len()
                );
                line.error(format!("there is no column {}", quoted(name)), remedy)
            })?;
            if columns.uses(column) && matches!(role, Role::To | Role::Capacity) {
                let cause = format!("the column {} has two roles", quoted(name));
                return Err(line.error(cause, "Correct --columns."));
            }
            columns.0[role as usize] = Some(column);
        }
        Ok(columns)
    }

    /// Gives each of these roles that is still open the free column with its most certain name.
    fn find_named(
        &mut self,
        header: &[&[u8]],
        roles: &[Role],
        settings: &Settings,
        line: &Line,
    ) -> Result<()> {
        // The capacity comes after the lower bound, since `capacity (min)` has both names.
        for &role in roles.iter().rev().filter(|&&role| settings.column(role).is_none()) {
            let names: &[&[&str]] = match role {
                Role::From => &[&names::FROM],
                Role::To => &[&names::TO],
                Role::Capacity if self[Role::Lower].is_some() => {
                    &[&names::CAPACITY, &names::UPPER, &names::WEIGHT]
                }
                Role::Capacity => &[&names::CAPACITY, &names::WEIGHT, &names::UPPER],
                Role::Lower => &[&names::LOWER],
                Role::Reverse => &[&names::REVERSE],
                Role::TwoWay | Role::OneWay => continue,
            };
            let find =
                |test| names.iter().find_map(|names| best_named(self.ignored(header), names, test));
            let is_end = matches!(role, Role::From | Role::To);
            let column = find(is_named).or_else(|| find(is_end_named).filter(|_| is_end));
            if let Some(name) = column.map(|column| header[column]) {
                if header.iter().filter(|other| other.eq_ignore_ascii_case(name)).count() > 1 {
                    return Err(twins(name, line));
                }
            }
            self.0[role as usize] = column;
        }
        Ok(())
    }

    /// The named columns that have no role.
    fn ignored<'a>(
        self,
        header: &'a [&'a [u8]],
    ) -> impl Iterator<Item = (usize, &'a [u8])> + Clone {
        let is_ignored = move |&(at, name): &(usize, &[u8])| !self.uses(at) && !name.is_empty();
        header.iter().copied().enumerate().filter(is_ignored)
    }

    /// Which of the nodes and the capacity are still open.
    fn missing(&self, settings: &Settings) -> Vec<Role> {
        let is_open = |&role: &Role| self[role].is_none() && settings.column(role).is_none();
        Role::ALL[..3].iter().copied().filter(is_open).collect()
    }

    /// Whether nothing says what the capacity is.
    fn lacks_capacity(&self, settings: &Settings) -> bool {
        settings.capacity.is_none() && self.missing(settings).contains(&Role::Capacity)
    }

    fn fill(&mut self, roles: &[Role], columns: &[usize]) {
        roles.iter().zip(columns).for_each(|(&role, &at)| self.0[role as usize] = Some(at));
    }

    /// Reads a plainly named flag that nobody asked for, so that the edges can show if it matters.
    fn watch_flag(&mut self, header: &[&[u8]], settings: &Settings) {
        let flag = self.ignored(header).find_map(|(at, name)| Some((names::flag_named(name)?, at)));
        let is_wanted = !self.has_ways_back(settings) && self[Role::Lower].is_none();
        if let Some((flag, at)) = flag.filter(|_| is_wanted) {
            self.0[flag as usize] = Some(at);
        }
    }

    /// Whether an option or a column settles which edges run back.
    fn has_ways_back(&self, settings: &Settings) -> bool {
        let is_settled = |&role: &Role| self[role].is_some() || settings.column(role).is_some();
        settings.undirected || Role::WAYS_BACK.iter().any(is_settled)
    }

    /// Notes each column whose name suggests that it bears on the answer in another way.
    fn note_doubts(&self, header: &[&[u8]], settings: &Settings, line: &Line, notes: &mut Notes) {
        let is_flag = |name: &&[u8]| suggested_role(name) == Some(Role::TwoWay);
        if let Some(name) = self[Role::Reverse].map(|at| header[at]).filter(is_flag) {
            notes.at(line, format_args!("{} was read as a capacity", quoted(name)), NAME_THE_FLAG);
        }
        for (_, name) in self.ignored(header) {
            let Some(role) = suggested_role(name) else { continue };
            let is_settled = match role {
                Role::From | Role::To => {
                    self[role].is_none_or(|at| is_named(header[at], role.word()))
                }
                Role::Capacity => settings.capacity.is_some(),
                Role::Lower => false,
                Role::Reverse | Role::TwoWay | Role::OneWay => self.has_ways_back(settings),
            };
            let remedy = match role {
                _ if is_settled || settings.column(role).is_some() => continue,
                Role::TwoWay => NAME_THE_FLAG.into(),
                Role::Reverse => {
                    format!("If it is a capacity, give --columns reverse=COLUMN. {NAME_THE_FLAG}")
                }
                _ => format!("If it matters, give --columns {}=COLUMN.", role.word()),
            };
            notes.at(line, format_args!("{} was ignored", quoted(name)), &remedy);
        }
    }

    fn check_ways_back(self, line: &Line) -> Result<Self> {
        if Role::WAYS_BACK.iter().filter_map(|&role| self[role]).count() > 1 {
            let remedy =
                "Keep one of reverse, two-way and one-way; --columns reverse= leaves that out.";
            return Err(line.error("two columns say whether an edge runs back", remedy));
        }
        Ok(self)
    }

    fn complete(self, settings: &Settings, line: &Line) -> Result<Self> {
        let has_more = self[Role::Lower].or(self[Role::Reverse]).is_some();
        if self[Role::From].and(self[Role::To]).is_none() {
            Err(line.error("there is no column for each node of an edge", NAME_THEM))
        } else if has_more && self.lacks_capacity(settings) {
            Err(line.error("there is no column for the capacity", NAME_THEM))
        } else {
            self.check_ways_back(line)
        }
    }
}

/// The column that `--columns` means: by its name in the header, or else by its position from 1.
pub fn pick(header: &[&[u8]], name: &[u8], line: &Line) -> Result<Option<usize>> {
    let named = |same: fn(&[u8], &[u8]) -> bool| {
        (0..header.len()).filter(|&at| same(header[at], name)).collect::<Vec<_>>()
    };
    let exact = named(<[u8]>::eq);
    let found = if exact.is_empty() { named(<[u8]>::eq_ignore_ascii_case) } else { exact };
    let position = integer(name).filter(|at| (1..=header.len() as u64).contains(at));
    match found[..] {
        [column] => Ok(Some(column)),
        [] => Ok(position.map(|position| position as usize - 1)),
        _ => Err(twins(name, line)),
    }
}

fn twins(name: &[u8], line: &Line) -> Error {
    line.error(format!("two columns are named {}", quoted(name)), NAME_THEM)
}
