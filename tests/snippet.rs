//! Pastes the snippet into real solutions, builds them as a judge would, and runs them.
//!
//! `MEMOFLOW_OLD_RUSTC` names a Rust 1.63 compiler to do the same with.

mod common;

use common::{generate, memoflow, pipe, project, scratch};
use std::process::Command;

/// Solves DIMACS in every type, and makes each call once.
const EVERY_CALL: &str = r#"
fn main() {
    let mut text = String::new();
    std::io::Read::read_to_string(&mut std::io::stdin(), &mut text).unwrap();
    let numbers: Vec<usize> = text.lines().skip(1).flat_map(|l| l.split(' ')).filter_map(|w| w.parse().ok()).collect();
    macro_rules! solve { ($($integer:ty)*) => {$(
        let mut network = memoflow::Network::<$integer>::new(numbers[0]);
        for arc in numbers[4..].chunks(3) {
            network.add_edge(arc[0] - 1, arc[1] - 1, arc[2] as $integer);
        }
        let (source, sink) = (network.add_node(), numbers[3] - 1);
        let feed = network.add_undirected_edge(numbers[2] - 1, source, 1);
        assert_eq!(network.max_flow_up_to(source, sink, 5), 1);
        network.change_edge(feed, 2, 1);
        network.reset();
        network.set_capacity(feed, <$integer>::MAX);
        let value = network.max_flow(source, sink);
        let side = network.min_cut(source);
        let cut = network.edges().into_iter().filter(|edge| side[edge.from] && !side[edge.to]);
        assert_eq!(cut.map(|edge: memoflow::Edge<_>| edge.capacity).sum::<$integer>(), value);
        assert_eq!(network.paths(source, sink).iter().map(|path| path.0).sum::<$integer>(), value);
        assert_eq!((network.flow(feed), network.edge(feed).from), (value, source));
        println!("{}", value);
    )*}}
    solve!(i32 i64 i128 u32 u64 usize);
}
"#;

/// The fenced blocks of docs/contest.md in one language.
fn blocks(language: &str) -> Vec<String> {
    let page = std::fs::read_to_string(project("docs/contest.md")).unwrap();
    page.split("```")
        .filter_map(|block| block.strip_prefix(language)?.strip_prefix('\n'))
        .map(String::from)
        .collect()
}

fn paste_and_run(rustc: &str, edition: &str) {
    let network = generate("rmf --width 8 --depth 60");
    let mut cases = vec![("fn main() {}".into(), String::new(), String::new())];
    cases.push((EVERY_CALL.into(), network.clone(), memoflow("", &network).ok().repeat(6)));
    // Each solution in the manual is followed by an input and its output.
    let (solutions, texts) = (blocks("rust"), blocks("text"));
    assert_eq!((solutions.len(), texts.len()), (2, 4));
    cases.extend(
        solutions
            .into_iter()
            .zip(texts.chunks(2))
            .map(|(code, texts)| (code, texts[0].clone(), texts[1].clone())),
    );

    for (index, (solution, input, output)) in cases.into_iter().enumerate() {
        let source = scratch(
            &format!("pasted_{edition}_{index}.rs"),
            solution + &memoflow("snippet", "").ok(),
        );
        let program = source.with_extension(std::env::consts::EXE_EXTENSION);
        let build = pipe(
            Command::new(rustc)
                .args(["-O", "--edition", edition])
                .arg(source)
                .arg("-o")
                .arg(&program),
            "",
        );
        assert!(build.status == Some(0) && build.stderr.is_empty(), "{}", build.stderr);
        assert_eq!(pipe(&mut Command::new(program), input).ok(), output);
    }
}

#[test]
fn builds_in_edition_2018() {
    paste_and_run(&std::env::var("MEMOFLOW_OLD_RUSTC").unwrap_or("rustc".into()), "2018");
}

#[test]
fn builds_in_edition_2021() {
    paste_and_run("rustc", "2021");
}

#[test]
fn builds_in_edition_2024() {
    paste_and_run("rustc", "2024");
}

#[test]
fn keeps_its_messages_word_for_word() {
    let (snippet, source) = (memoflow("snippet", "").ok(), include_str!("../src/flow/network.rs"));
    let messages: Vec<&str> = source.split('"').skip(1).step_by(2).collect();
    assert!(messages.iter().any(|message| message.contains(": ")));
    messages.iter().for_each(|message| assert!(snippet.contains(message), "{message}"));
}

#[test]
fn fits_a_judges_limit() {
    let snippet = memoflow("snippet", "").ok();
    assert!(snippet.len() <= 24_000, "{} bytes", snippet.len());
    assert!(snippet.is_ascii() && snippet.lines().all(|line| line.len() <= 120));
}
