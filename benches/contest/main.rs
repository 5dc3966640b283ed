//! The ways in which contest solutions call a flow library over and over.

use memoflow::Network;

mod patterns;
mod shrink;

use criterion::Criterion;

fn main() {
    let mut criterion = Criterion::default().sample_size(10).configure_from_args();
    for (name, pattern) in patterns::all::<Network<i64>>().into_iter().chain(shrink::ALL) {
        criterion.bench_function(name, |bencher| bencher.iter(pattern));
    }
    criterion.final_summary();
}
