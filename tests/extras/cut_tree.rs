use crate::panic_of;
use crate::sample::{Pipe, Random, Sample, INFINITE};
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
        check(sample, max_flow);
    }
}

/// Islands, branches, rings, cliques, and nodes that lie on an edge or beside it, in any numbering.
fn pieces(random: &mut Random, most: usize) -> Sample {
    let (nodes, mut pairs) = (2 + random.below(most - 1), Vec::<[usize; 2]>::new());
    let mut node = 1;
    while node < nodes {
        let (old, end) = (random.below(node), nodes.min(node + 1 + random.below(4)));
        let piece: Vec<_> = [old].into_iter().chain(node..end).collect();
        let steps = piece.windows(2).map(|step| [step[0], step[1]]);
        match random.below(8) {
            0 => pairs.extend(steps.skip(1)),
            1 => pairs.extend(steps),
            2 => pairs.extend(steps.chain([[end - 1, old]])),
            3 => (1..piece.len()).for_each(|at| {
                pairs.extend(piece[..at].iter().map(|&other| [other, piece[at]]));
            }),
            _ if pairs.is_empty() => {}
            kind => {
                let at = random.below(pairs.len());
                let [from, to] = if kind < 6 { pairs.swap_remove(at) } else { pairs[at] };
                pairs.extend(steps.skip(1).chain([[from, node], [end - 1, to]]));
            }
        }
        node = end;
    }
    let mut names: Vec<_> = (0..nodes).collect();
    (1..nodes).for_each(|at| names.swap(at, random.below(at + 1)));
    let pipe = |[from, to]: [usize; 2]| Pipe {
        from: names[from],
        to: names[to],
        capacity: random.capacity(),
        undirected: true,
    };
    Sample { nodes, pipes: pairs.into_iter().map(pipe).collect() }
}

fn max_flow(sample: &Sample, from: usize, to: usize) -> u32 {
    sample.network().max_flow_up_to(from, to, INFINITE)
}

#[test]
fn every_link_between_small_pieces_is_the_least_of_all_cuts() {
    let mut random = Random(4);
    (0..2000).for_each(|_| check(pieces(&mut random, 9), Sample::min_cut));
}

#[test]
fn every_link_between_many_pieces_is_a_maximum_flow() {
    let mut random = Random(5);
    (0..800).for_each(|_| check(pieces(&mut random, 60), max_flow));
}

#[test]
fn a_path_too_long_for_recursion_is_its_own_tree() {
    let nodes = 100_000;
    let mut network = Network::new(nodes);
    (1..nodes).for_each(|node| _ = network.add_edge(node - 1, node, node));
    let ends = |(from, to, value): (usize, usize, usize)| (from.min(to), from.max(to), value);
    let edges = (1..nodes).map(|node| (node - 1, node, node));
    assert!(network.cut_tree().into_iter().map(ends).eq(edges));
}

/// With capacities near the limit of the type, a wider type tells which cuts fit.
#[test]
fn an_overflow_is_reported_exactly_when_a_finite_cut_does_not_fit() {
    let (mut random, mut overflows) = (Random(6), 0);
    for _ in 0..1000 {
        let mut sample = pieces(&mut random, 12);
        let mut wide = Network::<u64>::new(sample.nodes);
        for pipe in &mut sample.pipes {
            pipe.capacity = pipe.capacity.saturating_mul(INFINITE / 20);
            let capacity = if pipe.capacity == INFINITE { u64::MAX } else { pipe.capacity.into() };
            wide.add_edge(pipe.from, pipe.to, capacity);
        }
        if wide.cut_tree().iter().any(|link| (INFINITE.into()..u64::MAX).contains(&link.2)) {
            assert!(panic_of(|| sample.network().cut_tree()).starts_with("overflow: a cut"));
            overflows += 1;
        } else {
            check(sample, max_flow);
        }
    }
    assert!((50..950).contains(&overflows), "{overflows}");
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
