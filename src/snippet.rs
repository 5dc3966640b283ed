//! The pasteable module, assembled from the files of `flow/` themselves.
//!
//! The code is unchanged. To fit a judge's source limit, the snippet shares one namespace, indents
//! with tabs (but not the items of a `mod` or an `impl`), folds short blocks onto one line, and
//! drops the spaces in `TIGHT`. It leaves out comments, blank lines, hints, and whatever is marked
//! `#[cfg(not(pasted))]`. It relies on `rustfmt`'s layout.

use std::mem::take;

const USAGE: &str = "\
// Maximum flow:
// let mut net = memoflow::Network::<i64>::new(n); // nodes 0..n
// let id = net.add_edge(u, v, 5); // i64::MAX is infinity
// let value = net.max_flow(s, t); // net.flow(id), net.min_cut(s)
";

const IMPORTS: &str = "use std::{cell::*, collections::*, fmt::*, mem::*, ops::*};";

/// The files in reading order. A solution may call only what the public ones mark `pub`.
const PUBLIC: [&str; 2] = [include_str!("flow/network.rs"), include_str!("flow/capacity.rs")];
const PRIVATE: [&str; 9] = [
    include_str!("flow/state.rs"),
    include_str!("flow/graph.rs"),
    include_str!("flow/layout.rs"),
    include_str!("flow/levels.rs"),
    include_str!("flow/memo.rs"),
    include_str!("flow/preflow.rs"),
    include_str!("flow/pseudoflow.rs"),
    include_str!("flow/paths.rs"),
    include_str!("flow/flat.rs"),
];
const LEFT_OUT: [&str; 4] = ["//", "use ", "#[inline]", "#[track_caller]"];
/// The spaces that help a reader least.
const TIGHT: [&str; 9] = [", ", "; 2]", ") {", "( ", " )", "{ ", " }", ": ", ") -> "];
/// The longest line that folding makes, with a tab as one column.
const WIDTH: usize = 120;

/// The text that `memoflow snippet` prints.
pub fn snippet() -> String {
    let mut lines = Vec::new();
    PUBLIC.iter().for_each(|file| append(file, true, &mut lines));
    PRIVATE.iter().for_each(|file| append(file, false, &mut lines));
    format!("{USAGE}#[allow(dead_code)]\nmod memoflow {{\n{IMPORTS}\n{}\n}}\n", lines.join("\n"))
}

fn append(file: &str, public: bool, lines: &mut Vec<String>) {
    let mut source = file.lines();
    // Where the current top-level item starts.
    let mut item = lines.len();
    while let Some(line) = source.next() {
        let code = line.trim_start();
        if code == "#[cfg(not(pasted))]" {
            source.find(|next| depth(next) == depth(line) && next.ends_with([',', ';', '}']));
        } else if !code.is_empty() && !LEFT_OUT.iter().any(|start| code.starts_with(start)) {
            if depth(line) == 0 && line != "}" {
                item = lines.len();
            }
            let exported = public
                || lines.get(item).map_or(code, String::as_str).starts_with("pub struct Edge");
            let code = code.strip_prefix("pub(super) ").unwrap_or(code);
            let code = code.strip_prefix("pub ").filter(|_| !exported).unwrap_or(code);
            lines.push("\t".repeat(depth(line) / 4) + &tighten(code));
            fold(lines);
            if line == "}" && lines.get(item).is_some_and(|first| first.starts_with("impl")) {
                lines[item..].iter_mut().for_each(|line| *line = line.replacen('\t', "", 1));
            }
        }
    }
}

/// Joins the last line to the block, list or assignment that it ends, if the result is short.
fn fold(lines: &mut Vec<String>) {
    let [earlier @ .., last] = &lines[..] else { return };
    let start = if last.trim_start().starts_with(['}', ')']) {
        earlier.iter().rposition(|line| depth(line) <= depth(last))
    } else {
        earlier.last().filter(|line| line.ends_with('=')).map(|_| earlier.len() - 1)
    };
    let Some(start) = start else { return };
    let rest: Vec<&str> = lines[start + 1..].iter().map(|line| line.trim_start()).collect();
    let joined = format!("{} {}", lines[start], rest.join(" "));
    let joined = tighten(&joined.replace(", }", "}").replace(", )", ")"));
    if joined.len() <= WIDTH {
        lines.truncate(start);
        lines.push(joined);
    }
}

/// Closes up each of `TIGHT`, outside string literals.
fn tighten(code: &str) -> String {
    let close = |part: String, loose: &&str| part.replace(loose, &loose.replace(' ', ""));
    let mut parts: Vec<String> = code.split('"').map(String::from).collect();
    parts.iter_mut().step_by(2).for_each(|part| *part = TIGHT.iter().fold(take(part), close));
    parts.join("\"")
}

fn depth(line: &str) -> usize {
    line.len() - line.trim_start().len()
}
