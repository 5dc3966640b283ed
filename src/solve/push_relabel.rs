//! Goldberg and Tarjan's push-relabel, highest label first, on the labels that pseudoflow uses.

use crate::flow::graph::{Arc, Graph, AHEAD};
use crate::flow::preflow::{Node, Preflow, PUSH_WORK};
use crate::flow::Capacity;

/// Pushes a node's excess down, and relabels the node if some is left.
pub fn discharge<C: Capacity>(preflow: &mut Preflow<C>, net: &mut Graph<C>, node: u32) {
    let below = preflow.label[node] - 1;
    while preflow.nodes[node].excess > C::ZERO {
        let Node { cursor, excess, .. } = preflow.nodes[node];
        let arc = net.seek(node, AHEAD, cursor, |to| preflow.label[to].saturating_sub(below));
        if arc == net.spans[node].1 {
            return preflow.relabel_root(net, node);
        }
        let Arc { head, residual, .. } = net.arcs[arc];
        let flow = residual.min(excess);
        net.push(arc, flow);
        preflow.receive(head, flow);
        (preflow.nodes[node].cursor, preflow.nodes[node].excess) = (arc, excess - flow);
        preflow.work += PUSH_WORK;
    }
}
