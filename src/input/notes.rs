//! What a reader dropped or guessed that could change the answer.
//!
//! A reader that meets a doubt either refuses the input or adds a note here. A clean file has none.

use super::error::Line;
use std::fmt;

/// The notes on one file. Those with the same remedy are one note, which counts the rest.
#[derive(Default)]
pub struct Notes(Vec<Note>);

/// One line for standard error.
pub struct Note {
    doubt: String,
    remedy: String,
    repeats: u64,
}

impl Notes {
    /// Notes a doubt about the whole file. The remedy says what settles it.
    pub fn add(&mut self, doubt: impl fmt::Display, remedy: &str) {
        match self.0.iter_mut().find(|note| note.remedy == remedy) {
            Some(note) => note.repeats += 1,
            None => {
                self.0.push(Note { doubt: doubt.to_string(), remedy: remedy.into(), repeats: 0 })
            }
        }
    }

    /// Notes a doubt about one line.
    pub fn at(&mut self, line: &Line, doubt: impl fmt::Display, remedy: &str) {
        self.add(format_args!("line {}: {doubt}", line.number), remedy);
    }

    /// Takes the notes so far, in the order in which they arose.
    pub fn take(&mut self) -> Vec<Note> {
        std::mem::take(&mut self.0)
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Note { doubt, remedy, repeats } = self;
        match repeats {
            0 => write!(f, "{doubt}. {remedy}"),
            _ => write!(f, "{doubt} (and {repeats} more like it). {remedy}"),
        }
    }
}
