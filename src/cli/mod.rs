//! The command line: one file for each command.

mod arguments;
mod check;
mod compare;
mod generate;
mod progress;
mod snippet;
mod solve;
mod source;

use arguments::Arguments;
use std::ffi::OsString;
use std::io::{self, Write};
use std::process::ExitCode;

/// Why a command did not end with its answer.
enum Failure {
    /// A bad command line.
    Usage(String),
    /// Bad input, or a failed check.
    Refused(String),
    Output(io::Error),
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Failure::Output(error)
    }
}

impl From<crate::solve::Failure> for Failure {
    fn from(failure: crate::solve::Failure) -> Self {
        Failure::Refused(match failure {
            crate::solve::Failure::TooLarge => {
                "the maximum flow is too large for 128 bits\nRound the finest capacities, or scale them all down.".into()
            }
            crate::solve::Failure::Stopped => "the run was stopped".into(),
        })
    }
}

/// Runs the command line, and returns the exit status.
pub fn main() -> ExitCode {
    let (status, message) = match run(std::env::args_os().skip(1)) {
        Ok(()) => return ExitCode::SUCCESS,
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => {
            return ExitCode::SUCCESS
        }
        Err(Failure::Output(error)) => (1, format!("cannot write the output: {error}")),
        Err(Failure::Refused(message)) => (1, message),
        Err(Failure::Usage(message)) => (2, format!("{message}\nSee memoflow --help.")),
    };
    say(&format!("memoflow: {message}\n"));
    ExitCode::from(status)
}

fn run(words: impl Iterator<Item = OsString>) -> Result<(), Failure> {
    let mut arguments = Arguments::parse(words)?;
    if arguments.flag("help") {
        return print(include_str!("help.txt"));
    } else if arguments.flag("version") {
        return print(concat!("memoflow ", env!("CARGO_PKG_VERSION"), "\n"));
    }
    let command = match arguments
        .operands
        .first()
        .filter(|_| !arguments.literal)
        .and_then(|word| word.to_str())
    {
        Some("check") => check::run,
        Some("compare") => compare::run,
        Some("gen") => generate::run,
        Some("snippet") => snippet::run,
        _ => return solve::run(arguments),
    };
    arguments.operands.remove(0);
    command(arguments)
}

fn print(text: &str) -> Result<(), Failure> {
    let mut out = io::stdout().lock();
    Ok(out.write_all(text.as_bytes()).and_then(|()| out.flush())?)
}

/// Writes to standard error. If that fails, there is nowhere left to say so.
fn say(text: &str) {
    io::stderr().write_all(text.as_bytes()).ok();
}
