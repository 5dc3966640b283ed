//! The library's promises at the edges: infinite capacities, and panics that say why.

use memoflow::Network;
use std::panic::{catch_unwind, AssertUnwindSafe};

#[track_caller]
fn assert_panics<T>(part: &str, call: impl FnOnce() -> T) {
    let panic = catch_unwind(AssertUnwindSafe(call)).err().expect("no panic");
    let message = panic
        .downcast_ref::<String>()
        .map(String::as_str)
        .or(panic.downcast_ref().copied())
        .unwrap();
    assert!(message.contains(part), "{message}");
}

macro_rules! for_each_type {
    ($($name:ident: $integer:ty),*) => {$(
        #[test]
        fn $name() {
            const MAX: $integer = <$integer>::MAX;
            // Wide-open lanes, long enough for the second engine, with one finite edge in each.
            let (lanes, length) = (40, 300);
            let mut network = Network::<$integer>::new(2 + lanes * length);
            for first in (0..lanes).map(|lane| 2 + lane * length) {
                network.add_edge(0, first, MAX);
                for node in first..first + length - 2 {
                    network.add_undirected_edge(node + 1, node, MAX);
                }
                network.add_edge(first + length - 2, first + length - 1, MAX / 40);
                network.add_edge(first + length - 1, 1, MAX);
            }
            assert_eq!(network.max_flow(0, 1), MAX / 40 * 40);
            assert_eq!(network.paths(0, 1).len(), lanes);

            network.reset();
            let shortcut = network.add_undirected_edge(1, 0, MAX % 40);
            assert_eq!(network.clone().max_flow(0, 1), MAX);
            network.set_capacity(shortcut, MAX % 40 + 1);
            assert_eq!(network.clone().max_flow_up_to(0, 1, MAX), MAX);
            assert_panics("does not fit", || network.max_flow(0, 1));
        }
    )*};
}
for_each_type!(infinity_i32: i32, infinity_i64: i64, infinity_i128: i128, infinity_u32: u32, infinity_u64: u64, infinity_usize: usize);

#[test]
fn each_misuse_panics_and_says_why() {
    let mut network = Network::<i32>::new(2);
    network.add_edge(0, 1, 5);
    network.max_flow(0, 1);
    assert_panics("too many nodes", || Network::<i32>::new(1 << 31));
    assert_panics("node 2 is out of range", || network.add_edge(0, 2, 1));
    assert_panics("node 2 is out of range", || network.max_flow(2, 0));
    assert_panics("node 7 is out of range", || network.min_cut(7));
    assert_panics("node 7 is out of range", || network.paths(0, 7));
    assert_panics("edge 1 is out of range", || network.flow(1));
    assert_panics("edge 1 is out of range", || network.change_edge(1, 1, 1));
    assert_panics("capacity -1 is negative", || network.add_undirected_edge(0, 1, -1));
    assert_panics("capacity -1 is negative", || network.set_capacity(0, -1));
    assert_panics("flow -1 is negative", || network.change_edge(0, 1, -1));
    assert_panics("limit -1 is negative", || network.max_flow_up_to(0, 1, -1));
    assert_panics("source and sink are the same", || network.max_flow(1, 1));
    assert_panics("below the flow", || network.set_capacity(0, 4));
    assert_eq!(network.edges(), [memoflow::Edge { from: 0, to: 1, capacity: 5, flow: 5 }]);
}

#[test]
fn arrays_large_enough_for_huge_pages_keep_their_contents() {
    let tips = 600_000;
    let mut network = Network::<i64>::new(tips + 2);
    for tip in 0..tips {
        network.add_edge(tips, tip, (tip % 7) as i64);
        network.add_edge(tip, tips + 1, (tip % 5) as i64);
    }
    let carried = |tip: usize| (tip % 7).min(tip % 5) as i64;
    assert_eq!(network.max_flow(tips, tips + 1), (0..tips).map(carried).sum());
    assert!((0..2 * tips).all(|id| network.flow(id) == carried(id / 2)));
}
