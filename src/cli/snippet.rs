//! `memoflow snippet`

use super::arguments::Arguments;
use super::{print, Failure};

pub fn run(arguments: Arguments) -> Result<(), Failure> {
    arguments.finish("snippet", 0)?;
    print(&crate::snippet::snippet())
}
