//! Which engine solves what, and with how much work.

mod common;

use common::{generate, memoflow};
use std::fmt::Write as _;

#[test]
fn the_memo_search_hands_over_only_where_it_stalls() {
    for (network, engine) in [
        ("random --nodes 400 --edges-per-node 200", "memo"),
        ("random --nodes 20000 --edges-per-node 10", "memo"),
        ("funnel --size 50000", "memo"),
        ("pit --width 40 --depth 20", "pseudoflow"),
        ("levels --width 32 --depth 400", "pseudoflow"),
        ("zadeh --size 60", "pseudoflow"),
        ("ak --size 4000", "pseudoflow"),
    ] {
        assert_eq!(
            memoflow("--stats --verify", generate(network)).stat("finished_by"),
            engine,
            "{network}"
        );
    }
}

#[test]
fn no_known_worst_case_takes_many_steps_for_each_edge() {
    for network in ["ak --size 4000", "comb --size 50000", "hubs --size 300", "seesaw --size 1500"]
    {
        let run = memoflow("--stats --verify", generate(network));
        let steps = run.number("search_steps") + run.number("discharges");
        assert!(steps < 4.0 * run.number("edges"), "{network}: {steps} steps");
    }
}

#[test]
fn a_search_is_left_within_a_turn_even_if_one_node_has_all_the_paths() {
    let run = memoflow("--stats", generate("comb --size 50000"));
    assert_eq!(run.stat("finished_by"), "pseudoflow");
    assert!(run.number("path_steps") < 2.0 * run.number("edges"), "{}", run.stderr);
}

#[test]
fn no_flow_enters_the_source_or_leaves_the_sink() {
    let network = generate("rmf --width 8 --depth 8");
    for algorithm in ["auto", "memo", "pseudoflow", "push-relabel"] {
        let run = memoflow(&format!("-a {algorithm} --stats --flows"), &network);
        for line in run.stdout.lines().skip(1) {
            let [_, from, to, flow] = line.split(' ').collect::<Vec<_>>()[..] else { panic!() };
            let runs_back = to == run.stat("source") || from == run.stat("sink");
            assert!(!runs_back || flow == "0", "{algorithm}: {line}");
        }
    }
}

/// The value, the last engine and a counter from node 0 to node 1, and back over reversed edges.
fn both_ways(edges: &[[u32; 3]], counter: &str) -> [[String; 3]; 2] {
    [0, 1].map(|tail| {
        let row = |edge: &[u32; 3]| format!("{} {} {}\n", edge[tail], edge[1 - tail], edge[2]);
        let options = format!("--stats --verify --format edges -s {tail} -t {}", 1 - tail);
        let run = memoflow(&options, edges.iter().map(row).collect::<String>());
        [run.stdout.trim(), run.stat("finished_by"), run.stat(counter)].map(String::from)
    })
}

#[test]
fn forced_pairs_need_no_phase() {
    // Each left node can take its own partner or, listed first, the one before.
    let (left, right) = (|at: u32| 2 + at * 7919 % 20_000, |at: u32| 30_000 + at);
    let crossing = (1..20_000).map(|at| [left(at), right(at - 1), 1]);
    let own =
        (0..20_000).flat_map(|at| [[0, left(at), 1], [left(at), right(at), 1], [right(at), 1, 1]]);
    let edges: Vec<_> = crossing.chain(own).collect();
    assert_eq!(both_ways(&edges, "phases"), [["20000", "memo", "0"]; 2]);
}

#[test]
fn trees_finish_where_every_node_is_a_root_and_paths_are_short() {
    let terminal = |node: u32| if node % 4 < 2 { [0, node, 3] } else { [node, 1, 2] };
    let line = (4..40_003).flat_map(|node| [[node, node + 1, 2], [node + 1, node, 2]]);
    let edges: Vec<_> = (4..40_004).map(terminal).chain(line).collect();
    assert_eq!(both_ways(&edges, "phases"), [["39998", "memo", "0"]; 2]);
}

#[test]
fn pseudoflow_starts_on_the_narrow_side_even_behind_a_wide_terminal() {
    let (width, layers, wide) = (100, 300, 1_000_000);
    let node = |layer: u32, at: u32| 2 + layer * width + at % width;
    let mut edges = Vec::new();
    for at in 0..width {
        edges.extend([[0, node(0, at), wide], [node(layers, at), 1, 2 * wide]]);
        for layer in 0..layers {
            let capacity = [1, 2 * wide, 5 + (at * layer) % 9][match layers - layer {
                2 => 0,
                1 => 1,
                _ => 2,
            }];
            edges.extend(
                [0, 1, 7].map(|step| [node(layer, at), node(layer + 1, at + step), capacity]),
            );
        }
    }
    for [value, engine, discharges] in both_ways(&edges, "discharges") {
        assert_eq!([value, engine], ["300", "pseudoflow"]);
        assert!(discharges.parse::<u32>().unwrap() < width * layers, "{discharges}");
    }
}

#[test]
fn a_long_stem_is_walked_once_at_either_terminal() {
    let stem = (2..3001).map(|node| [node, node + 1, 3000]);
    let tips = (4000..7000).flat_map(|tip| [[3001, tip, 1], [tip, 1, 1]]);
    let edges: Vec<[u32; 3]> = stem.chain(tips).chain([[0, 2, 3000]]).collect();
    // Each node of the stem, and each tip.
    assert_eq!(both_ways(&edges, "search_steps"), [["3000", "memo", "6000"]; 2]);
}

#[test]
fn a_phase_starts_at_the_terminal_that_a_funnel_leads_to() {
    let spokes = (3..1003).flat_map(|spoke| [[0, spoke, 2], [spoke, 2, 1]]);
    let edges: Vec<[u32; 3]> = spokes.chain([[2, 1, 1000]]).collect();
    // The hub, and each spoke.
    assert_eq!(both_ways(&edges, "search_steps"), [["1000", "memo", "1001"]; 2]);
}

#[test]
fn a_long_path_needs_no_call_stack() {
    let mut path = String::from("1000000 999999\n");
    (1..1_000_000).for_each(|node| writeln!(path, "{node} {} 7", node + 1).unwrap());
    for algorithm in ["auto", "memo", "push-relabel", "memo-paper"] {
        assert!(memoflow(&format!("-a {algorithm} --verify --paths"), &path)
            .ok()
            .starts_with("s 7\np 7 1 2 3 "));
    }
}
