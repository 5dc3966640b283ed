//! Reading, building and solving, as the real binary reports them in `--stats`.

#[path = "../tests/common/mod.rs"]
mod common;

use common::{generate, pipe, scratch, BINARY};
use criterion::{Criterion, SamplingMode, Throughput};
use std::process::Command;
use std::time::Duration;

const NETWORKS: [&str; 14] = [
    "random --nodes 2000 --edges-per-node 250",
    "rmf --width 32 --depth 64",
    "levels --width 256 --depth 256",
    "grid --width 300 --depth 300",
    "bipartite --size 50000",
    "pit --width 48 --depth 32",
    "evacuation --width 30 --depth 100",
    "fence --width 200 --depth 200",
    "ak --size 4096",
    "zadeh --size 150",
    "funnel --size 100000",
    "hubs --size 300",
    "seesaw --size 800",
    "comb --size 100000",
];

fn main() {
    let mut criterion = Criterion::default().sample_size(10).configure_from_args();
    for network in NETWORKS {
        let (family, text) = (network.split(' ').next().unwrap(), generate(network));
        let file = scratch(&format!("stages-{family}.max"), &text);
        let mut group = criterion.benchmark_group(family);
        group
            .sampling_mode(SamplingMode::Flat)
            .throughput(Throughput::BytesDecimal(text.len() as u64));
        group.warm_up_time(Duration::from_millis(50)).measurement_time(Duration::from_millis(400));
        for stage in ["read", "build", "solve"] {
            let once = || {
                pipe(Command::new(BINARY).arg("--stats").arg(&file), "")
                    .number(&format!("{stage}_ms"))
            };
            group.bench_function(stage, |bencher| {
                bencher.iter_custom(|runs| {
                    Duration::from_secs_f64((0..runs).map(|_| once() / 1e3).sum())
                });
            });
        }
    }
    criterion.final_summary();
}
