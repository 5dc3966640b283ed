//! Takes the cycles out of a solved network's flow.

use crate::extras::cycles::{self, Stream};
use crate::flow::pages::reserve;
use crate::problem::Width;
use crate::solve::{Flow, Flows, Instance};

/// Lowers the flows until every cycle has an edge that carries no more than its lower bound.
pub fn cancel(network: Instance, lower: &[u128], flows: &mut Flows) {
    if flows.are_narrow() {
        cancel_in::<u32>(network, lower, flows);
    } else {
        cancel_in::<u128>(network, lower, flows);
    }
}

fn cancel_in<C: Width>(Instance { nodes, edges, .. }: Instance, lower: &[u128], flows: &mut Flows) {
    let lower = |id: usize| *lower.get(id).unwrap_or(&0);
    let flowing = |flows: &Flows, id: usize| flows.get(id).amount > lower(id);
    let mut streams = Vec::new();
    reserve((0..edges.len()).filter(|&id| flowing(flows, id)).count(), &mut streams);
    streams.extend((0..edges.len()).filter(|&id| flowing(flows, id)).map(|id| {
        let Flow { amount, backwards } = flows.get(id);
        let edge = if backwards { edges.get(id).opposite() } else { edges.get(id) };
        Stream { from: edge.tail, to: edge.head, flow: C::truncate(amount - lower(id)) }
    }));
    cycles::cancel(nodes as usize, &mut streams);

    let mut id = 0;
    for stream in streams {
        while !flowing(flows, id) {
            id += 1;
        }
        let amount = lower(id) + stream.flow.into();
        flows.set(id, Flow { amount, backwards: amount > 0 && flows.get(id).backwards });
        id += 1;
    }
}
