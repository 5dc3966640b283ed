//! Lin and Zhu's experiment: prints their Table 3, and draws their Figures 9 and 10 into `docs/`.

mod chart;
#[path = "../../tests/common/mod.rs"]
mod common;

use chart::Chart;
use common::{generate, memoflow, project};

const ALGORITHMS: [&str; 6] =
    ["edmonds-karp", "dinic", "reverse-dinic", "memo-paper", "ford-fulkerson", "auto"];
/// The first four are in Table 3.
const COUNTED: usize = 4;
const DENSITIES: [u32; 11] = [12, 50, 100, 150, 200, 250, 300, 350, 400, 450, 500];
const NETWORKS: u32 = 10;

/// Means over the networks of one density.
#[derive(Clone, Copy, Default)]
struct Means {
    search_steps: f64,
    path_steps: f64,
    ms: f64,
}

impl Means {
    fn percent(self) -> f64 {
        100.0 * self.path_steps / self.search_steps
    }
}

fn measure(density: u32) -> [Means; ALGORITHMS.len()] {
    let mut all = [Means::default(); ALGORITHMS.len()];
    for seed in 1..=NETWORKS {
        let network =
            generate(&format!("random --nodes 500 --edges-per-node {density} --seed {seed}"));
        for (means, algorithm) in all.iter_mut().zip(ALGORITHMS) {
            // The time comes from a run that does not also collect flows for the proof.
            let [run, proved] = ["--stats", "--verify"]
                .map(|option| memoflow(&format!("{option} -a {algorithm}"), &network));
            let share = |key| run.number(key) / f64::from(NETWORKS);
            means.search_steps += share("search_steps");
            means.path_steps += share("path_steps");
            means.ms += share("solve_ms");
            assert_eq!(run.ok(), proved.ok());
        }
    }
    all
}

fn main() {
    // `cargo test --all-targets` starts this too, without the flag.
    if !std::env::args().any(|argument| argument == "--bench") {
        return;
    }
    println!("| ENr | {} |\n|---{}|", ALGORITHMS[..COUNTED].join(" | "), "|---".repeat(COUNTED));
    let results = DENSITIES.map(|density| {
        let means = measure(density);
        let cell = |means: &Means| format!("{:.0} ({:.1})", means.search_steps, means.percent());
        println!(
            "| {density} | {} |",
            means[..COUNTED].iter().map(cell).collect::<Vec<_>>().join(" | ")
        );
        means
    });
    let draw = |file, title, ticks, logarithmic, count, value: fn(Means) -> f64| {
        let points = |index: usize| {
            DENSITIES
                .iter()
                .zip(&results)
                .map(|(&x, means)| (x.into(), value(means[index])))
                .collect()
        };
        let series = (0..count).map(|index| (ALGORITHMS[index], points(index))).collect();
        std::fs::write(project(file), Chart { title, ticks, logarithmic, series }.svg()).unwrap();
        println!("wrote {file}");
    };
    draw(
        "docs/paper-time.svg",
        "Solving time in ms, 500 nodes",
        &[0.01, 0.1, 1., 10., 100., 1000.][..],
        true,
        ALGORITHMS.len(),
        |means| means.ms,
    );
    draw(
        "docs/paper-rate.svg",
        "Effective rate Vr in %, 500 nodes",
        &[0., 20., 40., 60., 80., 100.],
        false,
        COUNTED,
        Means::percent,
    );
}
