//! The families of `memoflow gen`.

mod common;

use common::{generate, memoflow};

#[test]
fn each_trap_carries_what_it_is_built_to() {
    for k in [1u64, 2, 7] {
        for (family, value) in [("hubs", 2 * k * k * k), ("seesaw", 2 * k * k), ("comb", k)] {
            let network = generate(&format!("{family} --size {k}"));
            assert_eq!(memoflow("--verify", network).ok(), format!("{value}\n"), "{family} {k}");
        }
    }
}

#[test]
fn jobs_of_every_shape_match_their_counts() {
    for family in ["pit", "evacuation", "fence"] {
        for (width, depth) in [(1, 2), (2, 2), (1, 7), (6, 3), (11, 14)] {
            let network = generate(&format!("{family} --width {width} --depth {depth}"));
            assert_eq!(memoflow("--verify", network).status, Some(0), "{family} {width} {depth}");
        }
    }
}

#[test]
fn a_fence_of_unit_cells_is_the_border_of_the_middle() {
    let board = generate("fence --width 20 --depth 30 --max-capacity 1");
    assert_eq!(memoflow("", board).ok(), format!("{}\n", 4 * 6 - 2 * 4));
}

#[test]
fn a_seed_always_gives_the_same_network() {
    for (family, checksum) in [
        ("random", 3967264835),
        ("rmf", 1141163009),
        ("levels", 2916686171),
        ("grid", 1978805941),
        ("bipartite", 938197209),
        ("ak", 941746240),
        ("zadeh", 3669678504),
        ("funnel", 4142358015),
        ("pit", 580915426),
        ("evacuation", 4111344846),
        ("fence", 1160753246),
        ("hubs", 2882970390),
        ("seesaw", 2471932128),
        ("comb", 564256952),
    ] {
        let bytes = generate(&format!("{family} --seed 7")).into_bytes().into_iter();
        let sum = bytes.fold(0u32, |sum, byte| sum.wrapping_mul(31).wrapping_add(byte.into()));
        assert_eq!(sum, checksum, "{family}");
    }
}
