//! Goldberg and Tarjan's push-relabel, highest label first, on the labels that pseudoflow uses.

use crate::flow::graph::{Arc, Graph, AHEAD};
use crate::flow::preflow::{Preflow, PUSH_WORK};
use crate::flow::Capacity;

/// Pushes a node's excess one label down, and relabels the node if some is left.
pub fn discharge<C: Capacity>(preflow: &mut Preflow<C>, net: &mut Graph<C>, node: u32) {
    let below = preflow.label[node] - 1;
    while net.seek(node, AHEAD, &mut preflow.nodes[node].cursor, |to| preflow.label[to] ^ below) {
        let arc = preflow.nodes[node].cursor;
        let Arc { head, residual, .. } = net.arcs[arc];
        let flow = residual.min(preflow.nodes[node].excess);
        net.push(arc, flow);
        preflow.receive(head, flow);
        preflow.nodes[node].excess -= flow;
        preflow.work += PUSH_WORK;
        if preflow.nodes[node].excess == C::ZERO {
            return;
        }
    }
    preflow.relabel_root(net, node);
}
