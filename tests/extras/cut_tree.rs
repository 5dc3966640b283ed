use crate::panic_of;
use crate::sample::{Random, Sample, INFINITE};
use memoflow::Network;

/// The nodes that stay with the first end of a link when it is removed.
fn side_of(tree: &[(usize, usize, u32)], removed: usize) -> Vec<bool> {
    let mut rest = Network::new(tree.len() + 1);
    for (_, link) in tree.iter().enumerate().filter(|&(at, _)| at != removed) {
        rest.add_undirected_edge(link.0, link.1, 1);
    }
    rest.min_cut(tree[removed].0)
}

/// Every link is a minimum cut between its ends, and parts the nodes as one: that is the definition.
fn check(mut sample: Sample, min_cut: impl Fn(&Sample, usize, usize) -> u32) {
    let mut network = sample.network();
    network.max_flow_up_to(0, 1, 7);
    let (before, tree) = (network.edges(), network.cut_tree());
    assert_eq!(network.edges(), before);
    assert!(tree.len() == sample.nodes - 1 && tree.is_sorted_by_key(|link| link.2));

    sample.pipes.iter_mut().for_each(|pipe| pipe.undirected = true);
    for (at, &(from, to, value)) in tree.iter().enumerate() {
        let side = side_of(&tree, at);
        assert!(!side[to], "not a tree: {tree:?}");
        assert_eq!((min_cut(&sample, from, to), sample.cut(&side)), (value, value), "{sample:?}");
    }
}

#[test]
fn every_link_is_the_least_of_all_cuts() {
    let mut random = Random(2);
    (0..3000).for_each(|_| check(Sample::new(&mut random, 8), Sample::min_cut));
}

#[test]
fn every_link_of_a_larger_tree_is_a_maximum_flow() {
    let mut random = Random(3);
    for round in 0..600 {
        let mut sample = Sample::new(&mut random, 60);
        for pipe in &mut sample.pipes {
            // Short edges make nested cuts, and unit ones make ties.
            if round % 2 == 0 {
                pipe.to = (pipe.from + 1 + pipe.to % 3) % sample.nodes;
            }
            if round % 3 == 0 {
                pipe.capacity = 1;
            }
        }
        check(sample, |sample, from, to| sample.network().max_flow_up_to(from, to, INFINITE));
    }
}

#[test]
fn fewer_than_two_nodes_have_no_link() {
    assert_eq!([0, 1].map(|nodes| Network::<i64>::new(nodes).cut_tree()), [[], []]);
}

#[test]
fn only_the_cuts_have_to_fit() {
    let (mut network, large) = (Network::<i32>::new(3), i32::MAX - 1);
    network.add_edge(0, 1, large);
    network.add_edge(1, 2, large);
    assert!(network.cut_tree().iter().all(|link| link.2 == large));
    network.add_edge(2, 0, 2);
    assert_eq!(panic_of(|| network.cut_tree()), "overflow: a cut does not fit the type");
}
