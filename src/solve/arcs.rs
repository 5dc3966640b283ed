//! An edge list to a graph, and the graph's flow back to the edges.

use crate::flow::flat::Flat;
use crate::flow::graph::Graph;
use crate::flow::layout::{Pair, Pairs};
use crate::problem::{EdgeList, Flow, Flows, Store, StoredEdge, Width};

/// How an edge list becomes a graph.
#[derive(Clone, Copy)]
pub struct Plan<C> {
    pub nodes: u32,
    /// Larger capacities, and `inf`, are lowered to this.
    pub ceiling: C,
    pub folded: Option<[u32; 2]>,
    pub keeps_places: bool,
}

/// The arc of each edge.
pub struct Places(Flat<u32>);

impl<C: Width> Plan<C> {
    pub fn build(self, edges: &EdgeList) -> (Graph<C>, Places) {
        match &edges.store {
            Store::U32(list) => self.build_from(list, edges.undirected),
            Store::U64(list) => self.build_from(list, edges.undirected),
            Store::U128(list) => self.build_from(list, edges.undirected),
        }
    }

    fn build_from<S: Width>(self, list: &[StoredEdge<S>], undirected: bool) -> (Graph<C>, Places) {
        let places = Flat::new(0, if self.keeps_places { list.len() as u32 } else { 0 });
        let mut edges = Listed { list, undirected, ceiling: self.ceiling, places };
        (Graph::build(self.nodes, &mut edges, self.folded), Places(edges.places))
    }

    /// Reads every edge's flow.
    pub fn flows(self, edges: &EdgeList, graph: &Graph<C>, Places(places): &Places) -> Flows {
        let flow = |(id, &arc): (usize, &u32)| {
            let capacity = C::saturate(edges.get(id).capacity).min(self.ceiling);
            let residual = graph.arcs[arc].residual;
            let amount = capacity.max(residual) - capacity.min(residual);
            Flow { amount: amount.into(), backwards: residual > capacity }
        };
        places.iter().enumerate().map(flow).collect()
    }
}

/// Edges that are stored in one type, on their way into a graph of another.
struct Listed<'a, S, C> {
    list: &'a [StoredEdge<S>],
    undirected: bool,
    ceiling: C,
    places: Flat<u32>,
}

impl<S: Width, C: Width> Pairs<C> for Listed<'_, S, C> {
    fn count(&self) -> usize {
        self.list.len()
    }

    #[inline]
    fn pair(&self, id: u32) -> Pair<C> {
        let StoredEdge { tail, head, capacity } = self.list[id as usize];
        let ahead = if capacity == S::MAX { C::MAX } else { capacity.cast() }.min(self.ceiling);
        Pair { tail, head, ahead, back: if self.undirected { ahead } else { C::ZERO } }
    }

    #[inline]
    fn place(&mut self, id: u32, arc: u32) {
        if let Some(place) = self.places.get_mut(id as usize) {
            *place = arc;
        }
    }
}
