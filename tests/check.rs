//! `memoflow check` on good solutions, and on each way to spoil one.

mod common;

use common::{generate, memoflow, pipe, scratch, Outcome, ALGORITHMS, BINARY};
use std::process::Command;

const NETWORK: &str = "s a 4\ns a 3\ns b 2\na b 5\na t 3\nb t 6\nt s 9\n";
const GOOD: &str = "s 9\nf s a 4\nf s a 3\nf s b 2\nf a b 4\nf a t 3\nf b t 6\n";

/// `name` keeps the files of concurrent tests apart.
fn check(name: &str, options: &str, network: &str, solution: &str) -> Outcome {
    let network = scratch(&format!("check-{name}"), network);
    pipe(
        Command::new(BINARY).arg("check").args(options.split_whitespace()).arg(network).arg("-"),
        solution,
    )
}

#[test]
fn any_solvers_layout_is_accepted() {
    for solution in [
        GOOD,
        "c pooled, unordered, no value\r\na b t 6\r\na s a 7\r\na a t 3\r\na a b 4\r\na s b 2\r\na t s 0\r\n",
        &GOOD.replace("f s a 4", "f s a 2.75\nf s a 1.25"),
        "s 9.0\n",
        "9\n",
    ] {
        assert_eq!(check("good", "", NETWORK, solution).ok(), "ok: the maximum flow is 9\n");
    }
    check("good", "-u", "t s 2.5\n", "f t s -2.5\n").ok();
    check("good", "", "s t inf\n", "s inf\n").ok();
}

#[test]
fn the_first_fault_is_named() {
    for (solution, reason) in [
        (
            &GOOD.replace("a t 3", "a t 4")[..],
            "the edge a -> t is over capacity: it carries 4 of 3",
        ),
        (
            &GOOD.replace("s a 3", "s a 3.01"),
            "the edge s -> a is over capacity: it carries 7.01 of 7",
        ),
        (&GOOD.replace("f a b", "f b a"), "the edge b -> a carries 4, but there is no such edge"),
        (
            &GOOD.replace("a b 4", "a b 3"),
            "the node a is out of balance: 7 flows in and 6 flows out",
        ),
        (
            &GOOD.replace("s 9", "s 10"),
            "wrong total: the value is given as 10, but the flows add up to 9",
        ),
        ("f t s 1\n", "wrong total: more flows into the source"),
        ("s 8\n", "wrong total: the value is given as 8, but the maximum flow is 9"),
        (
            "s 5\nf s a 3\nf a t 3\nf s b 2\nf b t 2\n",
            "an augmenting path remains: s -> a -> b -> t",
        ),
        (&format!("{}f t s 1\n", GOOD.replace("s 9", "s 8")), "an augmenting path remains: s -> t"),
        ("f s z 1\n", "line 1: no edge of the network has the node \"z\""),
        ("s 9\nf s a -1\n", "line 2: the flow \"-1\" is negative"),
        ("s 9\ns 9\n", "line 2: this is a second value"),
        ("flow 9\n", "line 1: this is not a line of a solution"),
        ("", "the solution is empty"),
    ] {
        check("bad", "", NETWORK, solution).refused(1, reason);
    }
}

#[test]
fn sums_that_wrap_at_128_bits_do_not_balance() {
    let half = 1u128 << 127;
    let solution = format!("s 0\nf a c {half}\nf a d {half}\nf c b {half}\nf d b {half}\n");
    check("wrap", "", "s t 0\na c inf\na d inf\nc b inf\nd b inf\n", &solution)
        .refused(1, "out of balance");
}

#[test]
fn every_algorithms_flows_pass() {
    for seed in 0..24 {
        let family = [
            "random --nodes 30 --edges-per-node 4",
            "levels --width 3 --depth 5",
            "rmf --width 3 --depth 3",
        ][seed % 3];
        let (network, options) =
            (generate(&format!("{family} --seed {seed}")), ["", "-u"][seed % 2]);
        for algorithm in ALGORITHMS {
            let solution =
                memoflow(&format!("{options} -a {algorithm} --flows --cut --paths"), &network).ok();
            let total = |keyword, column| -> u64 {
                let lines = solution.lines().filter(|line| line.starts_with(keyword));
                lines.map(|line| line.split(' ').nth(column).unwrap().parse::<u64>().unwrap()).sum()
            };
            assert_eq!(
                check("own", options, &network, &solution).ok(),
                format!("ok: the maximum flow is {}\n", total("s", 1))
            );
            assert_eq!((total("x", 3), total("p", 1)), (total("s", 1), total("s", 1)));
        }
    }
}

#[test]
fn awkward_names_read_back() {
    let network = std::fs::read_to_string(common::project("inputs/output/names.in")).unwrap();
    check("names", "", &network, &memoflow("--flows", &network).ok()).ok();
}
