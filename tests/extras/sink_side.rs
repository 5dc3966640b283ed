use crate::panic_of;
use crate::sample::{subsets, Random, Sample, INFINITE};
use memoflow::Network;

#[test]
fn is_what_the_sink_sides_of_all_minimum_cuts_share() {
    let (mut random, mut unique, mut several) = (Random(6), 0, 0);
    for _ in 0..4000 {
        let sample = Sample::new(&mut random, 8);
        let mut network = sample.network();
        let value = network.max_flow_up_to(0, 1, INFINITE);
        if value == INFINITE {
            continue;
        }
        let is_minimum = |side: &Vec<bool>| side[0] && !side[1] && sample.cut(side) == value;
        let cuts: Vec<_> = subsets(sample.nodes).filter(is_minimum).collect();
        let shared = (0..sample.nodes).map(|node| cuts.iter().all(|side| !side[node]));
        let (source_side, sink_side) = (network.min_cut(0), network.sink_side(1));
        assert_eq!(sink_side, shared.collect::<Vec<_>>(), "{sample:?}");

        let is_unique = (0..sample.nodes).all(|node| source_side[node] || sink_side[node]);
        assert_eq!(is_unique, cuts.len() == 1);
        *(if is_unique { &mut unique } else { &mut several }) += 1;
    }
    assert!(unique > 500 && several > 500);
}

#[test]
fn a_node_out_of_range_panics() {
    assert_eq!(panic_of(|| Network::<i64>::new(2).sink_side(2)), "node 2 is out of range");
}
