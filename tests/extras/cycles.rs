use crate::sample::{network_balances, subsets, Random, Sample};
use memoflow::Network;

/// Whether flow enters every node of some set from within that set.
fn has_cycle(nodes: usize, network: &Network<u32>) -> bool {
    let edges = network.edges();
    subsets(nodes).skip(1).any(|set| {
        let fed =
            |node| edges.iter().any(|edge| edge.to == node && edge.flow > 0 && set[edge.from]);
        (0..nodes).filter(|&node| set[node]).all(fed)
    })
}

#[test]
fn leaves_the_same_balances_and_no_cycle() {
    let (mut random, mut cyclic) = (Random(1), 0);
    for _ in 0..4000 {
        let sample = Sample::new(&mut random, 8);
        let mut network = sample.network();
        // This turns some undirected edges round.
        network.max_flow_up_to(0, 1, 30);
        for (id, pipe) in sample.pipes.iter().enumerate() {
            network.change_edge(id, pipe.capacity, random.capacity().min(pipe.capacity));
        }
        let (before, had_cycle) = (network.clone(), has_cycle(sample.nodes, &network));
        network.cancel_cycles();

        assert!(!has_cycle(sample.nodes, &network), "{sample:?}");
        assert_eq!(
            network_balances(sample.nodes, &network),
            network_balances(sample.nodes, &before)
        );
        for (new, old) in network.edges().into_iter().zip(before.edges()) {
            assert!(new.capacity == old.capacity && new.flow <= old.flow);
            assert!(new.flow == 0 || new.from == old.from);
            assert!(had_cycle || new == old);
        }
        cyclic += usize::from(had_cycle);
    }
    assert!(cyclic > 1000);
}

#[test]
fn cancels_a_ring_too_long_for_recursion() {
    let nodes = 300_000;
    let mut network = Network::<i32>::new(nodes);
    let ids: Vec<_> = (0..nodes).map(|at| network.add_edge(at, (at + 1) % nodes, 9)).collect();
    ids.iter().for_each(|&id| network.change_edge(id, 9, 4));
    network.cancel_cycles();
    assert!(network.edges().iter().all(|edge| edge.flow == 0));
    Network::<i32>::new(0).cancel_cycles();
}
