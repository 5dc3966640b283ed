//! `memoflow snippet [--small | --full] [--compact]`

use super::arguments::{usage, Arguments};
use super::{print, Failure};
use crate::snippet;

pub fn run(mut arguments: Arguments) -> Result<(), Failure> {
    let paste = match (arguments.flag("small"), arguments.flag("full")) {
        (false, false) => snippet::default,
        (true, false) => snippet::small,
        (false, true) => snippet::full,
        (true, true) => return Err(usage("give --small or --full, not both")),
    };
    let is_compact = arguments.flag("compact");
    arguments.finish("snippet", 0)?;
    print(&if is_compact { snippet::compact(&paste()) } else { paste() })
}
