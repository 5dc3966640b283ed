//! Output that cannot disturb a terminal.

use std::io::{self, IsTerminal, Write};

/// Escapes the control characters of names if it writes to a terminal, and otherwise changes nothing.
pub struct Screen<W> {
    out: W,
    is_terminal: bool,
}

impl<W: IsTerminal> Screen<W> {
    pub fn new(out: W) -> Self {
        Screen { is_terminal: out.is_terminal(), out }
    }
}

impl<W: Write> Write for Screen<W> {
    /// No character may be split between two calls.
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if !self.is_terminal {
            return self.out.write(bytes);
        }
        let mut shown = Vec::new();
        for chunk in bytes.utf8_chunks() {
            for character in chunk.valid().chars() {
                match character.is_control() && character != '\n' {
                    true => write!(shown, "\\u{:04x}", u32::from(character))?,
                    false => write!(shown, "{character}")?,
                }
            }
            shown.extend_from_slice(chunk.invalid());
        }
        self.out.write_all(&shown).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}
