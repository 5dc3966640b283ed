use crate::panic_of;
use crate::sample::{balances_of_value, network_balances, Random, Sample, INFINITE};
use memoflow::Network;

#[test]
fn the_value_falls_only_as_far_as_the_least_cut() {
    let (mut random, mut falls) = (Random(4), 0);
    for round in 0..4000 {
        let mut sample = Sample::new(&mut random, 7);
        let mut network = sample.network();
        // Every fourth flow may be less than the maximum.
        let mut value = network.max_flow_up_to(0, 1, if round % 4 == 0 { 5 } else { INFINITE });
        for _ in 0..sample.pipes.len() {
            let id = random.below(sample.pipes.len());
            let capacity = random.capacity().min(sample.pipes[id].capacity);
            sample.pipes[id].capacity = capacity;
            let lost = network.decrease_capacity(id, capacity, 0, 1);

            assert_eq!(lost, value.saturating_sub(sample.min_cut(0, 1)), "{sample:?}");
            value -= lost;
            assert_eq!(
                network_balances(sample.nodes, &network),
                balances_of_value(sample.nodes, value)
            );
            for (edge, pipe) in network.edges().iter().zip(&sample.pipes) {
                assert!(edge.capacity == pipe.capacity && edge.flow <= edge.capacity);
            }
            falls += usize::from(lost > 0);
        }
    }
    assert!(falls > 1000);
}

#[test]
fn mistakes_panic() {
    let mut network = Network::<i64>::new(4);
    network.add_edge(0, 1, 5);
    network.add_edge(1, 2, 5);
    network.max_flow(0, 2);
    for (id, capacity, source, sink, message) in [
        (2, 0, 0, 2, "edge 2 is out of range"),
        (0, -1, 0, 2, "capacity -1 is negative"),
        (0, 9, 0, 4, "node 4 is out of range"),
        (0, 9, 2, 2, "source and sink are the same: node 2"),
        (0, 0, 0, 3, "the flow does not run from this source to this sink"),
    ] {
        let mut network = network.clone();
        assert_eq!(panic_of(|| network.decrease_capacity(id, capacity, source, sink)), message);
    }
}
