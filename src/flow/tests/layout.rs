//! Where the arcs lie.

use super::Random;
use crate::flow::graph::Graph;
use crate::flow::layout::Pair;
use crate::flow::side::Side;

#[test]
fn a_span_holds_every_arc_of_its_node_but_those_to_a_folded_terminal() {
    let mut random = Random(1);
    for turn in 0..500 {
        let nodes = 2 + random.below(100);
        let mut edges = Vec::new();
        for _ in 0..random.below(300) {
            let [tail, head, ahead, back] = [nodes, nodes, 4, 2].map(|n| random.below(n) as u32);
            edges.push(Pair { tail, head, ahead, back });
        }
        let folded = (turn % 2 == 0).then_some([0, 1]);
        let (count, mut places) = (edges.len() as u32, Vec::new());
        let graph = Graph::build(
            nodes as u32,
            folded,
            count,
            |id| edges[id as usize],
            |_, arc| places.push(arc),
        );

        let mut expected = vec![Vec::new(); nodes];
        for (Pair { tail, head, ahead, back }, at) in edges.into_iter().zip(places) {
            let (arc, twin) = (graph.arcs[at], graph.arcs[graph.arcs[at].twin()]);
            assert_eq!((arc.head, arc.residual, arc.is_open(Side::Sink)), (head, ahead, back > 0));
            assert_eq!(
                (twin.head, twin.residual, twin.is_open(Side::Sink)),
                (tail, back, ahead > 0)
            );
            assert_eq!(twin.twin(), at);
            for (from, to, at) in [(tail, head, at), (head, tail, arc.twin())] {
                if folded.is_none() || to > 1 || from <= 1 {
                    expected[from as usize].push(at);
                }
            }
        }
        for (node, mut arcs) in expected.into_iter().enumerate() {
            arcs.sort_unstable();
            assert!(graph.span(node as u32).eq(arcs));
        }
    }
}
