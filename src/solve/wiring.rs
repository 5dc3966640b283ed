//! An edge list to a graph, and the graph's flow back to the edges.

use super::flows::{Flow, Flows};
use super::pairing::{self, Paired};
use crate::flow::flat::{Flagged, Flat, NONE};
use crate::flow::graph::Graph;
use crate::flow::layout::{lay_out, Pair, Place};
use crate::problem::{EdgeList, Store, StoredEdge, Width};

/// How an edge list becomes a graph.
#[derive(Clone, Copy)]
pub struct Wiring<C> {
    pub nodes: u32,
    /// Larger capacities, and `inf`, are lowered to this.
    pub ceiling: C,
    pub folded: Option<[u32; 2]>,
    /// Whether opposite edges may share a pair of arcs.
    pub may_share: bool,
    pub keeps_places: bool,
}

impl<C: Width> Wiring<C> {
    /// The graph, and the place of each edge if those are kept.
    pub fn build(self, edges: &EdgeList) -> (Graph<C>, Flat<Place>) {
        match &edges.store {
            Store::U32(list) => self.build_from(list, edges.undirected),
            Store::U64(list) => self.build_from(list, edges.undirected),
            Store::U128(list) => self.build_from(list, edges.undirected),
        }
    }

    fn build_from<S: Width>(
        self,
        list: &[StoredEdge<S>],
        undirected: bool,
    ) -> (Graph<C>, Flat<Place>) {
        // The readers and the model refuse more edges than a graph holds.
        let (count, ends) = (list.len() as u32, self.folded.unwrap_or([NONE; 2]));
        let edge = |id: u32| {
            let StoredEdge { tail, head, capacity } = list[id as usize];
            let ahead = if capacity == S::MAX { C::MAX } else { C::saturate(capacity.into()) };
            let ahead = ahead.min(self.ceiling);
            Pair { tail, head, ahead, back: if undirected { ahead } else { C::ZERO } }
        };
        let may_share = self.may_share && !undirected;
        if !may_share || !pairing::is_worthwhile(count, ends, edge) {
            return self.lay_out(count, edge, may_share && pairing::has_neighbours(count, edge));
        }
        let Paired { pairs, mut shares } =
            pairing::pair(self.nodes, count, ends, edge, self.keeps_places);
        let (graph, places) = self.lay_out(pairs.len() as u32, |id| pairs[id as usize], false);
        drop(pairs);
        for share in shares.iter_mut() {
            let place = places[share.number()];
            let twin = || Place::new(graph.arcs[place.number()].twin(), false);
            *share = if share.flag() { twin() } else { place };
        }
        (graph, shares)
    }

    fn lay_out(
        self,
        count: u32,
        edge: impl Fn(u32) -> Pair<C>,
        may_share: bool,
    ) -> (Graph<C>, Flat<Place>) {
        let mut places = Flat::new(Flagged::default(), if self.keeps_places { count } else { 0 });
        let place = |id, place| {
            if self.keeps_places {
                places[id] = place;
            }
        };
        (lay_out(self.nodes, self.folded, count, edge, |_| may_share, place), places)
    }

    /// Reads every edge's flow.
    pub fn flows(self, edges: &EdgeList, graph: &Graph<C>, places: &[Place]) -> Flows {
        let flow = |(id, &place): (usize, &Place)| {
            let edge = edges.get(id);
            let ahead = C::saturate(edge.capacity).min(self.ceiling);
            let back = if edges.undirected { ahead } else { C::ZERO };
            let (_, [along, against]) =
                Pair { tail: edge.tail, head: edge.head, ahead, back }.read(graph, place);
            Flow { amount: along.max(against).into(), backwards: against > along }
        };
        places.iter().enumerate().map(flow).collect()
    }
}
