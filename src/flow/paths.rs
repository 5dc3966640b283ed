//! A flow, taken apart into paths.

use super::capacity::Capacity;
use super::flat::{Flat, NONE};
use super::graph::{Arc, Edge, Graph};

/// A simple path from the source to the sink, and the flow that it carries.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Path<C> {
    /// The flow on the path, above zero.
    pub amount: C,
    /// Its nodes, with both terminals.
    pub nodes: Vec<usize>,
}

/// The paths of a flow, one at a time. Cycles and flow between other terminals are left out.
pub fn decompose<C: Capacity>(
    nodes: u32,
    edges: impl Iterator<Item = Edge<C>>,
    [source, sink]: [u32; 2],
) -> impl Iterator<Item = Path<C>> {
    let carrying = edges.filter(|edge| edge.flow > C::ZERO);
    let flows = carrying.map(|edge| Arc::edge(edge.from as u32, edge.to as u32, edge.flow, false));
    // Here an arc's residual is its flow not yet used, and a span starts at its first such arc.
    let mut graph = Graph::build(nodes, flows.collect(), |_| ());
    let (mut walk, mut depth) = (vec![source], Flat::new(NONE, nodes));
    depth[source] = 0;
    std::iter::from_fn(move || loop {
        let node = *walk.last()?;
        let arc = graph.span(node).find(|&arc| graph.arcs[arc].residual > C::ZERO);
        graph.spans[node].0 = arc.unwrap_or(graph.spans[node].1);
        // The walk goes on through the sink while it can: flow that leaves the sink is a cycle's.
        let (start, end) = match arc.map(|arc| graph.arcs[arc].head) {
            Some(head) if depth[head] == NONE => {
                depth[head] = walk.len() as u32;
                walk.push(head);
                continue;
            }
            Some(head) => (depth[head] as usize, walk.len()),
            None if node == sink => (0, walk.len() - 1),
            None => (walk.len().checked_sub(2)?, walk.len() - 1),
        };
        // Use up a cycle, a path, or the arc into a dead end.
        let Graph { spans, arcs, .. } = &mut graph;
        let amount = walk[start..end].iter().map(|&node| arcs[spans[node].0].residual).min()?;
        walk[start..end].iter().for_each(|&node| arcs[spans[node].0].residual -= amount);
        let path = (arc.is_none() && node == sink)
            .then(|| Path { amount, nodes: walk.iter().map(|&node| node as usize).collect() });
        let spent = (start..end).find(|&at| arcs[spans[walk[at]].0].residual == C::ZERO)?;
        walk.drain(spent + 1..).for_each(|node| depth[node] = NONE);
        if path.is_some() {
            return path;
        }
    })
}
