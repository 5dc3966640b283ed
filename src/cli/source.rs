//! Where a command's network comes from: the input options, and a file or standard input.

use super::arguments::Arguments;
use super::progress::Progress;
use super::{say, Failure};
use crate::input::{self, shown, DecimalMark, Format, Settings};
use crate::problem::Problem;
use std::ffi::OsString;
use std::io::{self, IsTerminal, Read};

pub fn settings(arguments: &mut Arguments) -> Result<Settings, Failure> {
    let formats = [
        ("auto", Format::Auto),
        ("dimacs", Format::Dimacs),
        ("contest", Format::Contest),
        ("edges", Format::Edges),
    ];
    Ok(Settings {
        format: arguments.choice("format", &formats)?.unwrap_or_default(),
        ends: [arguments.value("source"), arguments.value("sink")],
        undirected: arguments.flag("undirected"),
        decimal_mark: arguments
            .choice("decimal", &[("point", DecimalMark::Point), ("comma", DecimalMark::Comma)])?,
    })
}

pub fn read_problem(
    path: Option<&OsString>,
    settings: &Settings,
    progress: &mut Progress,
) -> Result<Problem, Failure> {
    read(path, "a network (DIMACS or an edge list)", progress, |source| {
        input::read(source, settings)
    })
}

/// Hands a file, or standard input for `None` and `-`, to `parse`. `what` says what it should hold.
pub fn read<T>(
    path: Option<&OsString>,
    what: &str,
    progress: &mut Progress,
    parse: impl FnOnce(&mut dyn Read) -> Result<T, input::Error>,
) -> Result<T, Failure> {
    if let Some(path) = path.filter(|path| *path != "-") {
        let name = shown(path.as_encoded_bytes(), 200);
        let file = std::fs::File::open(path)
            .map_err(|error| Failure::Refused(format!("cannot open {name}: {error}")))?;
        return parse(&mut progress.counting(file))
            .map_err(|error| Failure::Refused(format!("{name}: {error}")));
    }
    let mut stdin = io::stdin().lock();
    let result = if stdin.is_terminal() {
        let end = if cfg!(windows) { "Ctrl-Z" } else { "Ctrl-D" };
        say(&format!(
            "memoflow: waiting for {what} on standard input. End it with {end}, or see --help.\n"
        ));
        let result = parse(&mut stdin);
        progress.restart();
        result
    } else {
        parse(&mut progress.counting(stdin))
    };
    result.map_err(|error| Failure::Refused(error.to_string()))
}
