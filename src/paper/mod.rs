//! The memo search as Lin and Zhu published it, and the four baselines that they measured.
//!
//! These are written to be read and counted, not to be fast. All five augment along one path at a
//! time, and differ only in how they look for the next.

mod search;

use crate::flow::flat::{Flat, NONE};
use crate::flow::graph::Graph;
use crate::flow::meter::Meter;
use crate::flow::side::Side;
use crate::flow::watch::Augmentation;
use crate::problem::Width;
use search::{Order, Search};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// One depth-first search for each phase, resumed after every path. O(nm²).
    Memo,
    /// The textbook form: a fresh depth-first search for every path, with no current arc. O(nm²).
    Dinic,
    /// The same, from the sink back to the source. O(nm²).
    ReverseDinic,
    /// A breadth-first levelling of the whole network for every path. O(nm²).
    EdmondsKarp,
    /// A depth-first search for every path, without levels. O(m) for each unit of flow.
    FordFulkerson,
}

/// Finds a maximum flow, unless the meter stops the run.
pub fn solve<C: Width>(
    method: Method,
    graph: &mut Graph<C>,
    ends: [u32; 2],
    meter: &mut Meter,
) -> C {
    let search = Search::new(graph.nodes(), ends, method == Method::ReverseDinic);
    let mut run = Run { graph, ends, meter, search, flow: C::ZERO };
    match method {
        Method::Memo => run.memo(),
        Method::Dinic | Method::ReverseDinic => run.dinic(),
        Method::EdmondsKarp => run.without_levels(Order::BreadthFirst),
        Method::FordFulkerson => run.without_levels(Order::DepthFirst),
    }
    run.meter.counters.search_steps = run.search.steps;
    run.flow
}

struct Run<'a, 'b, C> {
    graph: &'a mut Graph<C>,
    ends: [u32; 2],
    meter: &'a mut Meter<'b>,
    search: Search,
    flow: C,
}

impl<C: Width> Run<'_, '_, C> {
    fn memo(&mut self) {
        while let Some(level) = self.next_phase() {
            self.search.restart();
            while self.find_path(Order::DepthFirst, Some(&level)) {
                self.augment();
            }
        }
    }

    fn dinic(&mut self) {
        while let Some(level) = self.next_phase() {
            self.search.restart();
            while self.find_path(Order::DepthFirst, Some(&level)) {
                self.augment();
                self.search.restart();
            }
        }
    }

    /// Edmonds-Karp and Ford-Fulkerson. Each path is a phase of its own.
    fn without_levels(&mut self, order: Order) {
        self.search.restart();
        while self.find_path(order, None) {
            self.meter.counters.phases += 1;
            self.augment();
            self.search.restart();
        }
    }

    /// The levels of the residual network, down to the sink's, if the sink is reached.
    fn next_phase(&mut self) -> Option<Flat<u32>> {
        let [source, sink] = self.ends;
        let mut level = Flat::new(NONE, self.graph.nodes());
        self.graph.search(Side::Source, vec![source], &mut level);
        let last = level[sink];
        if last == NONE || self.flow == C::MAX || !self.meter.spend(self.graph.arcs.len().into()) {
            return None;
        }
        level.iter_mut().filter(|level| **level > last).for_each(|level| *level = NONE);
        self.meter.counters.phases += 1;
        Some(level)
    }

    fn find_path(&mut self, order: Order, level: Option<&Flat<u32>>) -> bool {
        let Run { graph, meter, search, flow, .. } = self;
        *flow < C::MAX && search.resume(graph, order, level, |work| meter.spend(work))
    }

    /// Sends the bottleneck along the tree path that the search has just found.
    fn augment(&mut self) {
        let arcs = self.search.path(self.graph);
        let amount = arcs
            .iter()
            .fold(C::MAX - self.flow, |least, &arc| least.min(self.graph.arcs[arc].residual));
        arcs.iter().for_each(|&arc| self.graph.push(arc, amount));
        self.flow += amount;
        self.meter.counters.path(arcs.len() as u32);
        let heads = arcs.iter().map(|&arc| self.graph.arcs[arc].head());
        let nodes: Vec<u32> = std::iter::once(self.ends[0]).chain(heads).collect();
        let (phase, marked) = (self.meter.counters.phases, self.search.marked);
        if let Some(observer) = &mut self.meter.watch.observer {
            observer.augmented(&Augmentation {
                phase,
                nodes: &nodes,
                amount: amount.into(),
                marked,
            });
        }
        self.meter.watch.hear(self.flow);
        self.meter.spend(arcs.len() as u64);
    }
}
