//! The pictures in the docs are drawn from what the real binary prints today.
//!
//! Each holds the text that Graphviz drew it from, so only redrawing needs Graphviz.

use crate::common::{pipe, project, words, BINARY};
use std::fs;
use std::process::Command;

const PICTURES: [(&str, &str); 2] = [
    ("docs/water.svg", "--dot inputs/water.in"),
    ("docs/region.svg", "--node-file inputs/model/region.nodes --dot inputs/model/region.in"),
];

#[test]
fn every_picture_shows_the_present_output() {
    for (file, arguments) in PICTURES {
        let dot =
            pipe(Command::new(BINARY).current_dir(project("")).args(words(arguments)), "").ok();
        let ending = format!("<metadata><![CDATA[\n{dot}]]></metadata>\n</svg>");
        if std::env::var_os("MEMOFLOW_REDRAW").is_some() {
            let svg = pipe(Command::new("dot").arg("-Tsvg"), &dot).ok();
            fs::write(project(file), svg.replace("</svg>", &ending)).unwrap();
        }
        assert!(
            fs::read_to_string(project(file)).unwrap().replace('\r', "").contains(&ending),
            "{file} is stale; with Graphviz, run: MEMOFLOW_REDRAW=1 cargo test --test extras picture"
        );
    }
}
