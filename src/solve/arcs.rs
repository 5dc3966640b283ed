//! An edge list to a graph, and the graph's flow back to the edges.

use super::pairing::{self, Paired};
use crate::flow::flat::Flat;
use crate::flow::graph::{Flagged, Graph};
use crate::flow::layout::Pair;
use crate::problem::{EdgeList, Flow, Flows, Store, StoredEdge, Width};

/// How an edge list becomes a graph.
#[derive(Clone, Copy)]
pub struct Plan<C> {
    pub nodes: u32,
    /// Larger capacities, and `inf`, are lowered to this.
    pub ceiling: C,
    pub folded: Option<[u32; 2]>,
    /// Whether opposite edges may share a pair of arcs.
    pub may_pair: bool,
    pub keeps_places: bool,
}

/// The arc of each edge.
pub struct Places(Vec<u32>);

impl<C: Width> Plan<C> {
    pub fn build(self, edges: &EdgeList) -> (Graph<C>, Places) {
        match &edges.store {
            Store::U32(list) => self.build_from(list, edges.undirected),
            Store::U64(list) => self.build_from(list, edges.undirected),
            Store::U128(list) => self.build_from(list, edges.undirected),
        }
    }

    fn build_from<S: Width>(self, list: &[StoredEdge<S>], undirected: bool) -> (Graph<C>, Places) {
        // The readers and the model refuse more edges than a graph holds.
        let count = list.len() as u32;
        let pair = |id: u32| {
            let StoredEdge { tail, head, capacity } = list[id as usize];
            let ahead = if capacity == S::MAX { C::MAX } else { C::saturate(capacity.into()) };
            let ahead = ahead.min(self.ceiling);
            Pair { tail, head, ahead, back: if undirected { ahead } else { C::ZERO } }
        };
        if undirected || !self.may_pair || !pairing::is_worthwhile(count, pair) {
            return self.lay_out(count, pair);
        }
        let Paired { pairs, shares } = pairing::pair(self.nodes, count, pair, self.keeps_places);
        let (graph, Places(arcs)) = self.lay_out(pairs.len() as u32, |id| pairs[id as usize]);
        drop(pairs);
        let place = |share: &Flagged| {
            let arc = arcs[share.number() as usize];
            if share.flag() {
                graph.arcs[arc].twin()
            } else {
                arc
            }
        };
        let places = shares.iter().map(place).collect();
        (graph, Places(places))
    }

    fn lay_out(self, count: u32, pair: impl Fn(u32) -> Pair<C>) -> (Graph<C>, Places) {
        let mut places = Flat::new(0, if self.keeps_places { count } else { 0 });
        let place = |id, arc| {
            if self.keeps_places {
                places[id] = arc;
            }
        };
        (
            Graph::build(self.nodes, self.folded, count, pair, place),
            Places(std::mem::take(&mut places)),
        )
    }

    /// Reads every edge's flow.
    pub fn flows(self, edges: &EdgeList, graph: &Graph<C>, Places(places): &Places) -> Flows {
        let flow = |(id, &arc): (usize, &u32)| {
            let capacity = C::saturate(edges.get(id).capacity).min(self.ceiling);
            let residual = graph.arcs[arc].residual;
            // On a directed edge, more room than the capacity is the flow of its opposite.
            let backwards = edges.undirected && residual > capacity;
            let amount =
                if backwards { residual - capacity } else { capacity - residual.min(capacity) };
            Flow { amount: amount.into(), backwards }
        };
        places.iter().enumerate().map(flow).collect()
    }
}
