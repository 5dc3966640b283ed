//! How the time of the real binary and of the library grows on shapes that invite quadratic work.
//!
//! Each shape runs at two sizes. Linear work gives a ratio of 10, and quadratic work one of 100.

#[path = "../tests/common/mod.rs"]
mod common;
#[allow(dead_code)]
#[path = "../tests/extras/sample.rs"]
mod sample;

use common::{scratch, words, BINARY};
use criterion::{BenchmarkId, Criterion, SamplingMode, Throughput};
use memoflow::Network;
use sample::Random;
use std::hint::black_box;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

const SIZES: [usize; 2] = [10_000, 100_000];

/// The edges that a node brings, given its number from 1 up and the last number.
type Shape = fn(usize, usize, &mut Random) -> Vec<[usize; 2]>;

/// Shapes whose biconnected blocks are small.
const SMALL_BLOCKS: [(&str, Shape); 6] = [
    ("star", |node, _, _| vec![[0, node]]),
    ("path", |node, _, _| vec![[node - 1, node]]),
    ("tree", |node, _, random| vec![[random.below(node), node]]),
    ("islands", |node, _, _| clique(node - node % 5, node)),
    ("chain-of-rings", |node, _, _| ring(node, 5)),
    ("chain-of-cliques", |node, _, _| clique(node - 1 - (node - 1) % 4, node)),
];

/// Shapes with one large block, which only the command takes apart.
const SERIES_PARALLEL: [(&str, Shape); 3] = [
    ("ring", |node, last, _| ring(node, last)),
    ("ladder", |node, _, _| vec![[node.saturating_sub(2), node], [node - node % 2, node]]),
    ("ring-with-trees", |node, last, random| {
        if node <= last / 2 {
            ring(node, last / 2)
        } else {
            vec![[random.below(node), node]]
        }
    }),
];

/// Edges from `first` and every later node.
fn clique(first: usize, node: usize) -> Vec<[usize; 2]> {
    (first..node).map(|other| [other, node]).collect()
}

/// A step along a line, and an edge back after every so many steps.
fn ring(node: usize, steps: usize) -> Vec<[usize; 2]> {
    let back = node.is_multiple_of(steps).then(|| [node, node - steps]);
    [[node - 1, node]].into_iter().chain(back).collect()
}

fn weighted(shape: Shape, last: usize) -> Vec<[usize; 3]> {
    let mut random = Random(1);
    let pairs = Vec::from_iter((1..=last).flat_map(|node| shape(node, last, &mut random)));
    pairs.into_iter().map(|[from, to]| [from, to, 1 + random.below(1000)]).collect()
}

fn table(shape: Shape, last: usize) -> String {
    let row = |[from, to, capacity]: [usize; 3]| format!("{from},{to},{capacity}\n");
    format!("from,to,capacity\n{}", String::from_iter(weighted(shape, last).into_iter().map(row)))
}

/// A wide line from 0 to `t`, and an edge that must carry 1 from each of its nodes back to 0.
fn forced_cycles(last: usize) -> String {
    let wide = 2 * last;
    let row = |node| format!("{},{node},0,{wide}\n{node},0,1,1\n", node - 1);
    format!("from,to,lower,capacity\n{}{last},t,0,{wide}\n", String::from_iter((1..=last).map(row)))
}

/// A run of the real binary on a file that holds `input`.
fn command(arguments: &'static str, input: String) -> impl FnMut() {
    let file = scratch("growth.csv", input);
    move || {
        let mut command = Command::new(BINARY);
        command.args(words(arguments)).arg(&file).stdout(Stdio::null());
        assert!(command.status().unwrap().success());
    }
}

/// A call of the library's `cut_tree`.
fn library(shape: Shape, last: usize) -> impl FnMut() {
    let mut network = Network::new(last + 1);
    for [from, to, capacity] in weighted(shape, last) {
        network.add_undirected_edge(from, to, capacity);
    }
    move || drop(black_box(network.cut_tree()))
}

/// Times a job at both sizes, and gives the ratio of the best times unless it is filtered out.
fn growth<Job: FnMut()>(
    criterion: &mut Criterion,
    name: &str,
    prepare: impl Fn(usize) -> Job,
) -> Option<String> {
    let mut group = criterion.benchmark_group(name);
    group.sampling_mode(SamplingMode::Flat);
    group.warm_up_time(Duration::from_millis(50)).measurement_time(Duration::from_millis(500));
    let [small, large] = SIZES.map(|size| {
        let (mut job, mut times) = (prepare(size), vec![]);
        group.throughput(Throughput::Elements(size as u64));
        group.bench_function(BenchmarkId::from_parameter(size), |bencher| {
            bencher.iter(|| {
                let start = Instant::now();
                job();
                times.push(start.elapsed());
            });
        });
        times.into_iter().min().map(|time| time.as_secs_f64() * 1e3)
    });
    let (small, large) = (small?, large?);
    Some(format!("{name:26} {small:6.1} ms {large:7.1} ms {:5.1} times", large / small))
}

fn main() {
    let mut criterion = Criterion::default().sample_size(10).configure_from_args();
    let mut rows = vec![];
    for (name, shape) in SMALL_BLOCKS.into_iter().chain(SERIES_PARALLEL) {
        let job = |size| command("cut-tree", table(shape, size));
        rows.extend(growth(&mut criterion, &format!("cut-tree/{name}"), job));
    }
    for (name, shape) in SMALL_BLOCKS {
        let job = |size| library(shape, size);
        rows.extend(growth(&mut criterion, &format!("library/{name}"), job));
    }
    let job = |size| command("--paths -s0 -tt", forced_cycles(size));
    rows.extend(growth(&mut criterion, "paths/forced-cycles", job));
    criterion.final_summary();
    println!("{}", rows.join("\n"));
}
