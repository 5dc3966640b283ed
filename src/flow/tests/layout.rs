//! Where the arcs lie, whatever calls came before.

use crate::flow::graph::Graph;
use crate::flow::Network;

const NODES: usize = 1000;

/// A ring in which each node has an edge at each terminal, with some calls after each edge.
fn ring(mut between: impl FnMut(&mut Network<i64>, usize)) -> Network<i64> {
    let mut network = Network::new(NODES + 2);
    for node in 0..NODES {
        let next = (node + 1) % NODES;
        for (from, to) in [(node, next), (next, node), (NODES, node), (node, NODES + 1)] {
            let id = network.add_edge(from, to, 1 + (node % 5) as i64);
            between(&mut network, id);
        }
    }
    network
}

fn graph(network: &mut Network<i64>) -> &Graph<i64> {
    let ends = network.ends(NODES, NODES + 1);
    &network.ledger.get_mut().prepare(network.nodes as u32, ends).graph
}

#[test]
fn edges_at_the_terminals_take_no_arcs_and_opposite_ones_share_theirs() {
    let mut network = ring(|_, _| ());
    let graph = graph(&mut network);
    assert_eq!([graph.arcs.len(), graph.taps.len()], [2 * NODES as u32; 2]);
}

#[test]
fn no_history_leaves_the_terminals_unfolded_or_the_arcs_scattered() {
    let histories: [fn(&mut Network<i64>, usize); 6] = [
        |network, id| assert_eq!(network.flow(id), 0),
        |network, id| network.set_capacity(id, 9),
        |network, id| network.change_edge(id, 9, id as i64 % 2),
        |network, _| assert!(network.min_cut(0)[0]),
        |network, id| assert!(id > 99 || network.max_flow(0, 1) < 9),
        |network, id| {
            if id == 0 {
                network.add_undirected_edge(0, 7, i64::MAX);
            }
        },
    ];
    for (turn, history) in histories.into_iter().enumerate() {
        let mut network = ring(history);
        let graph = graph(&mut network);
        assert!(graph.folded.is_some(), "history {turn}");
        assert!(graph.arcs.len() <= 2 * NODES as u32 + 6, "history {turn}");
    }
}

#[test]
fn solves_that_keep_coming_stop_paying_for_every_node() {
    let mut network = ring(|_, _| ());
    (0..9).for_each(|_| assert!(network.max_flow_up_to(NODES, NODES + 1, 1) == 1));
    assert!(graph(&mut network).folded.is_none());
    network.reset();
    assert!(graph(&mut network).folded.is_some());
}
