//! Runs the real binary on every `inputs/NAME.in`, under every algorithm.
//!
//! `NAME.out` is the exact standard output; without one, the case is a refusal with status 1.
//! `NAME.err` is text that standard error must hold. `NAME.args` has the options; a case that
//! names its algorithm there runs under that one alone.

mod common;

use common::{memoflow, project, ALGORITHMS};
use std::fs;

#[test]
fn every_input_gives_its_stored_answer() {
    let (mut cases, mut failures) = (0, Vec::new());
    for path in fs::read_dir(project("inputs")).unwrap().map(|entry| entry.unwrap().path()) {
        assert!(path.with_extension("in").exists(), "{path:?} belongs to no input");
        if path.extension() != Some("in".as_ref()) {
            continue;
        }
        let stored = |extension| {
            fs::read(path.with_extension(extension))
                .ok()
                .map(|bytes| String::from_utf8_lossy(&bytes).into_owned())
        };
        let (arguments, out, err) =
            (stored("args").unwrap_or_default(), stored("out"), stored("err"));
        assert!(out.is_some() || err.is_some(), "{path:?} has no stored answer");
        let is_fixed = arguments
            .split_whitespace()
            .any(|word| word == "-a" || word.starts_with("--algorithm"));
        for algorithm in &ALGORITHMS[..if is_fixed { 1 } else { ALGORITHMS.len() }] {
            let run = memoflow(&format!("-a {algorithm} {arguments}"), fs::read(&path).unwrap());
            let passes = run.status == Some(out.is_none().into())
                && run.stdout == out.as_deref().unwrap_or("")
                && err
                    .as_ref()
                    .map_or(run.stderr.is_empty(), |err| run.stderr.contains(err.trim_end()));
            if !passes {
                failures.push(format!("{path:?} with -a {algorithm}: {run:?}"));
            }
        }
        cases += 1;
    }
    assert!(cases > 0 && failures.is_empty(), "{}", failures.join("\n"));
}
