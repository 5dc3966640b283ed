//! Running the real binary.

// Each test file uses its own share of this.
#![allow(dead_code)]

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

pub const BINARY: &str = env!("CARGO_BIN_EXE_memoflow");
pub const ALGORITHMS: [&str; 9] = [
    "auto",
    "memo",
    "pseudoflow",
    "push-relabel",
    "memo-paper",
    "dinic",
    "reverse-dinic",
    "edmonds-karp",
    "ford-fulkerson",
];

#[derive(Debug)]
pub struct Outcome {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Outcome {
    /// Standard output of a run that has to succeed.
    #[track_caller]
    pub fn ok(self) -> String {
        assert_eq!(self.status, Some(0), "{self:?}");
        self.stdout
    }

    /// Asserts a refusal with this status, nothing on standard output, and `part` in the message.
    #[track_caller]
    pub fn refused(&self, status: i32, part: &str) {
        assert!(
            self.status == Some(status) && self.stdout.is_empty() && self.stderr.contains(part),
            "{part}: {self:?}"
        );
    }

    /// A value from `--stats`.
    #[track_caller]
    pub fn stat(&self, key: &str) -> &str {
        self.stderr.lines().find_map(|line| line.strip_prefix(key)?.strip_prefix(": ")).expect(key)
    }

    #[track_caller]
    pub fn number(&self, key: &str) -> f64 {
        self.stat(key).parse().unwrap()
    }
}

/// Runs a command with `input` on its standard input.
pub fn pipe(command: &mut Command, input: impl AsRef<[u8]>) -> Outcome {
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref());
    let output = std::thread::scope(|scope| {
        // A refusal may come before all the input is read.
        scope.spawn(move || stdin.write_all(input).ok());
        child.wait_with_output().unwrap()
    });
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    Outcome {
        status: output.status.code(),
        stdout: text(&output.stdout),
        stderr: text(&output.stderr),
    }
}

/// Splits at blanks, except inside single or double quotes.
pub fn words(text: &str) -> Vec<String> {
    let (mut words, mut word, mut quote) = (Vec::new(), None::<String>, None);
    for character in text.chars() {
        match (quote, character) {
            (None, blank) if blank.is_ascii_whitespace() => words.extend(word.take()),
            (None, '\'' | '"') => (quote, word) = (Some(character), word.or(Some(String::new()))),
            (Some(open), _) if character == open => quote = None,
            _ => word.get_or_insert_default().push(character),
        }
    }
    words.extend(word);
    words
}

/// Runs `memoflow` with arguments that are quoted as in a shell.
pub fn memoflow(arguments: &str, input: impl AsRef<[u8]>) -> Outcome {
    pipe(Command::new(BINARY).args(words(arguments)), input)
}

pub fn generate(arguments: &str) -> String {
    memoflow(&format!("gen {arguments}"), "").ok()
}

/// A path in the project.
pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// Writes a file in Cargo's scratch folder.
pub fn scratch(name: &str, content: impl AsRef<[u8]>) -> PathBuf {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::write(&path, content).unwrap();
    path
}
