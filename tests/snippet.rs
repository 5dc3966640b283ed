//! Pastes the three snippets into real solutions, builds them as a judge would, and runs them.
//!
//! `MEMOFLOW_OLD_RUSTC` names a Rust 1.63 compiler to do the same with.

mod common;

use common::{generate, memoflow, pipe, project, scratch, Outcome};
use std::path::PathBuf;
use std::process::Command;

const SMALL: &str = "snippet --small";
const DEFAULT: &str = "snippet";
const FULL: &str = "snippet --full";

/// Reads DIMACS. In each of the `TYPES`, it makes the `CALLS` and prints their `value`.
const FRAME: &str = r#"
fn main() {
    let mut text = String::new();
    std::io::Read::read_to_string(&mut std::io::stdin(), &mut text).unwrap();
    let numbers: Vec<usize> = text.lines().skip(1).flat_map(|l| l.split(' ')).filter_map(|w| w.parse().ok()).collect();
    fn with_nodes<C: memoflow::Capacity>(nodes: usize) -> memoflow::Network<C> {
        memoflow::Network::new(nodes)
    }
    macro_rules! solve { ($($integer:ty)*) => {$(
        let mut network = with_nodes::<$integer>(numbers[0] + 1);
        for arc in numbers[4..].chunks(3) {
            network.add_edge(arc[0], arc[1], arc[2] as $integer);
        }
        let (source, sink) = (0, numbers[3]);
        let feed = network.add_undirected_edge(numbers[2], source, 1);
        assert_eq!(network.max_flow_up_to(source, sink, 5), 1);
        network.reset();
        network.set_capacity(feed, <$integer>::MAX);
        let value = network.max_flow(source, sink);
        let side = network.min_cut(source);
        assert!(network.flow(feed) == value && side[source] && !side[sink]);
        CALLS
        println!("{}", value);
    )*}}
    solve!(TYPES);
}
"#;

/// The calls that the small paste lacks.
const DEFAULT_CALLS: &str = "
    let cut = network.edges().into_iter().filter(|edge| side[edge.from] && !side[edge.to]);
    assert_eq!(cut.map(|edge: memoflow::Edge<_>| edge.capacity).sum::<$integer>(), value);
    assert_eq!(network.paths(source, sink).iter().map(|path| path.0).sum::<$integer>(), value);
    network.change_edge(feed, value, value);
    assert_eq!((network.edge(feed).from, network.add_node()), (source, side.len()));
";

/// The calls that only the full paste has.
const EXTRA_CALLS: &str = "
    network.cancel_cycles();
    assert!(!network.sink_side(sink)[source]);
    assert_eq!(network.decrease_capacity(feed, 1, source, sink), value - 1);
    assert_eq!((network.cut_tree()[0].2, network.cut_tree()[1].2), (0, 1));
    let mut bounded = memoflow::Bounded::<$integer>::new(2);
    let id = bounded.add_edge(0, 1, 2, 9);
    assert!(!bounded.circulation());
    assert_eq!((bounded.max_flow(0, 1), bounded.min_flow(0, 1), bounded.flow(id)), (Some(9), Some(2), 2));
";

/// A compiler and an edition.
struct Judge(String, &'static str);

impl Judge {
    fn build(&self, name: &str, solution: &str, paste: &str) -> (Outcome, PathBuf) {
        let Judge(rustc, edition) = self;
        let code = solution.to_owned() + &memoflow(paste, "").ok();
        let source = scratch(&format!("{name}_{edition}.rs"), code);
        let program = source.with_extension(std::env::consts::EXE_EXTENSION);
        let mut command = Command::new(rustc);
        command.args(["-O", "--edition", edition]).arg(source).arg("-o").arg(&program);
        (pipe(&mut command, ""), program)
    }

    /// What a solution prints. It has to build without a warning.
    fn run(&self, solution: &str, paste: &str, input: &str) -> String {
        let (build, program) = self.build("pasted", solution, paste);
        assert!(build.status == Some(0) && build.stderr.is_empty(), "{paste}: {}", build.stderr);
        pipe(&mut Command::new(program), input).ok()
    }

    fn accepts_every_call(&self) {
        let network = generate("rmf --width 4 --depth 60");
        let value = memoflow("", &network).ok();
        for (paste, calls, types) in [
            (SMALL, "", "i32 i64 i128 u32 u64 u128 usize"),
            (DEFAULT, DEFAULT_CALLS, "i32 i64 i128 u32 u64 u128 usize"),
            (FULL, &[DEFAULT_CALLS, EXTRA_CALLS].concat(), "i64"),
        ] {
            assert_eq!(self.run("fn main() {}", paste, ""), "");
            let solution = FRAME.replace("CALLS", calls).replace("TYPES", types);
            assert_eq!(
                self.run(&solution, paste, &network),
                value.repeat(types.split(' ').count())
            );
        }
    }

    /// Each solution in the manual names its paste, and is followed by an input and its output.
    fn accepts_the_manuals_solutions(&self) {
        let (solutions, texts) = (blocks("rust"), blocks("text"));
        assert_eq!((solutions.len(), texts.len()), (3, 6));
        for (solution, texts) in solutions.iter().zip(texts.chunks(2)) {
            let paste = solution.split_once("// memoflow ").unwrap().1.split(" >>").next().unwrap();
            assert_eq!(self.run(solution, paste, &texts[0]), texts[1]);
        }
    }
}

/// The fenced blocks of docs/contest.md in one language.
fn blocks(language: &str) -> Vec<String> {
    let page = std::fs::read_to_string(project("docs/contest.md")).unwrap();
    page.split("```")
        .filter_map(|block| block.strip_prefix(language)?.strip_prefix('\n'))
        .map(String::from)
        .collect()
}

#[test]
fn builds_in_edition_2018() {
    let judge = Judge(std::env::var("MEMOFLOW_OLD_RUSTC").unwrap_or("rustc".into()), "2018");
    judge.accepts_every_call();
    judge.accepts_the_manuals_solutions();
}

#[test]
fn builds_in_edition_2021() {
    Judge("rustc".into(), "2021").accepts_every_call();
}

#[test]
fn builds_in_edition_2024() {
    Judge("rustc".into(), "2024").accepts_every_call();
}

#[test]
fn the_capacity_trait_is_sealed() {
    for (paste, seal) in [(SMALL, "sealed::Sealed"), (DEFAULT, "inner::Integer")] {
        let solution = format!("use memoflow::{seal}; fn main() {{}}");
        Judge("rustc".into(), "2021").build("sealed", &solution, paste).0.refused(1, "is private");
    }
}

#[test]
fn each_public_call_has_a_line_of_documentation() {
    for (paste, count) in [(SMALL, 9), (DEFAULT, 14), (FULL, 24)] {
        let text = memoflow(paste, "").ok();
        let lines: Vec<_> = text.lines().map(str::trim).collect();
        let calls: Vec<_> = lines.windows(2).filter(|pair| pair[1].starts_with("pub fn")).collect();
        assert_eq!(calls.len(), count);
        calls.iter().for_each(|pair| {
            assert!(pair[0].starts_with("/// ") && pair[0].ends_with('.'), "{pair:?}")
        });
    }
}

#[test]
fn each_paste_fits_its_limit() {
    for (paste, limit) in [(SMALL, 8_000), (DEFAULT, 44_000), (FULL, 56_000)] {
        let text = memoflow(paste, "").ok();
        assert!(text.len() <= limit, "{paste}: {} bytes", text.len());
        assert!(text.is_ascii(), "{paste}");
    }
}

#[test]
fn the_small_paste_is_safe_rust() {
    assert!(!memoflow(SMALL, "").ok().contains("unsafe"));
}

#[test]
fn one_paste_is_printed_at_a_time() {
    memoflow("snippet --small --full", "").refused(2, "not both");
}
