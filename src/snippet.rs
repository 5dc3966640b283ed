//! The three modules to paste, assembled from the library's own files.
//!
//! The code is unchanged, but for tabs. `small.rs` is printed whole. The other files share one
//! namespace, so their top-level names must differ. Of their comments, only the summaries of the
//! public items stay.

use std::collections::BTreeSet;

macro_rules! files {
    ($folder:literal: $($name:ident)*) => {
        &[$(include_str!(concat!($folder, "/", stringify!($name), ".rs"))),*]
    };
}

/// The files of the default paste in reading order, and those that the full one adds.
const CORE: &[&str] = files!("flow":
    network capacity edges state solver watch side graph layout
    roots levels memo trees preflow pseudoflow paths flat);
const EXTRAS: &[&str] = files!("extras": sink_side decrease cycles cut_tree bounded);

/// How the items start that keep their `pub` and their summaries.
const PUBLIC: [&str; 7] = [
    "pub struct Network<",
    "impl<C: Capacity> Network<",
    "pub struct Bounded<",
    "impl<C: Capacity> Bounded<",
    "pub struct Edge<",
    "pub trait Capacity",
    "pub trait Integer",
];

/// Attributes that a solution can do without.
const HINTS: [&str; 2] = ["#[inline]", "#[track_caller]"];

const USAGE: &str = "\
// let mut network = memoflow::Network::<i64>::new(n); // nodes 0..n
// let id = network.add_edge(u, v, 5); // i64::MAX is infinity
// let value = network.max_flow(s, t); // then network.flow(id), network.min_cut(s)
";

/// The memo search alone, with its comments.
pub fn small() -> String {
    module("dead_code", include_str!("small.rs"))
}

/// The default solver.
pub fn default() -> String {
    assemble(CORE, "Capacity, Edge, Network")
}

/// The default solver and the extra calls.
pub fn full() -> String {
    assemble(&[CORE, EXTRAS].concat(), "Bounded, Capacity, Edge, Network")
}

/// The text is ASCII, since not every judge takes more.
fn module(allowed: &str, body: &str) -> String {
    let body = body.replace("    ", "\t").replace('²', "^2");
    format!("#[allow({allowed})]\nmod memoflow {{\n{body}}}\n")
}

/// The inner module hides `Integer`, which seals `Capacity`.
fn assemble(files: &[&str], exports: &str) -> String {
    let lines: Vec<&str> = files.iter().flat_map(|file| file.lines()).collect();
    let (imports, code) = (imports(&lines), code(&lines));
    let body =
        format!("pub use self::inner::{{{exports}}};\n\nmod inner {{\n{imports}\n{code}}}\n");
    USAGE.to_owned() + &module("dead_code, unused_imports", &body)
}

/// All that the files import from `std`, each name once.
fn imports(lines: &[&str]) -> String {
    let mut imports = BTreeSet::new();
    for path in lines.iter().filter_map(|line| line.strip_prefix("use std::")) {
        let (module, names) = path.rsplit_once("::").expect("an import from a module of std");
        let names = names.trim_matches(['{', '}', ';']).split(", ");
        imports.extend(names.map(|name| format!("use std::{module}::{name};\n")));
    }
    imports.into_iter().collect()
}

/// The lines without imports, hints, comments and needless `pub`.
fn code(lines: &[&str]) -> String {
    let mut code = String::new();
    // The comments and attributes that wait for their item, and the top-level item around it.
    let (mut above, mut outer) = (Vec::new(), "");
    for &line in lines {
        let text = line.trim_start();
        let indent = &line[..line.len() - text.len()];
        if text.is_empty() {
            above.clear();
            code += if code.is_empty() || code.ends_with("\n\n") { "" } else { "\n" };
        } else if text.starts_with("//") || text.starts_with("#[") {
            above.push(line);
        } else if !line.starts_with("use ") {
            outer = if indent.is_empty() { line } else { outer };
            let is_public =
                text.starts_with("pub ") && PUBLIC.iter().any(|start| outer.starts_with(start));
            let summary = above.iter().take_while(|line| is_public && line.contains("/// "));
            let attributes = above.iter().filter(|line| is_needed_attribute(line.trim_start()));
            code.extend(summary.chain(attributes).flat_map(|line| [line, "\n"]));
            code.extend([indent, if is_public { text } else { private(text) }, "\n"]);
            above.clear();
        }
    }
    code
}

fn is_needed_attribute(text: &str) -> bool {
    text.starts_with("#[") && !HINTS.contains(&text)
}

fn private(text: &str) -> &str {
    let visibilities = ["pub ", "pub(crate) ", "pub(super) "];
    visibilities.iter().find_map(|visibility| text.strip_prefix(visibility)).unwrap_or(text)
}
