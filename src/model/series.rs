//! Takes the nodes with two neighbours out of a block, and puts them back into its cut tree.
//!
//! In a cut between any two others such a node may follow its heavier edge, so its lighter edge can
//! bypass it. That leaves a single edge of a ring, a ladder or any other series-parallel block.

use crate::extras::blocks::Link;
use crate::flow::Capacity;
use std::collections::{BTreeMap, HashMap};
use std::mem::take;

/// For each node, its neighbours and the capacity of all its edges to each.
type Neighbours<C> = Vec<BTreeMap<usize, C>>;

/// A node whose `heavy` edge led to `near`, and whose `light` one to `far`.
struct Bypassed<C> {
    node: usize,
    near: usize,
    far: usize,
    heavy: C,
    light: C,
}

/// The cut tree of a block, from the rooted tree that `solve` gives for what cannot be bypassed.
///
/// Unless the block is a single edge, twice the sum of its capacities must fit `C`.
pub fn with_bypasses<C: Capacity>(
    nodes: usize,
    edges: Vec<Link<C>>,
    solve: impl FnOnce(usize, Vec<Link<C>>) -> Vec<Link<C>>,
) -> Vec<Link<C>> {
    let mut graph = vec![BTreeMap::new(); nodes];
    edges.into_iter().for_each(|edge| connect(&mut graph, edge));
    let bypassed = bypass(&mut graph);

    let mut is_kept = vec![true; nodes];
    bypassed.iter().for_each(|gone| is_kept[gone.node] = false);
    let kept: Vec<usize> = (0..nodes).filter(|&node| is_kept[node]).collect();
    let mut place = vec![0; nodes];
    kept.iter().enumerate().for_each(|(at, &node)| place[node] = at);
    let mut edges = vec![];
    for (from, neighbours) in graph.into_iter().enumerate() {
        let later = neighbours.into_iter().filter(|&(to, _)| from < to);
        edges.extend(later.map(|(to, capacity)| (place[from], place[to], capacity)));
    }

    let mut tree = vec![(0, 0, C::ZERO); nodes];
    for (child, parent, value) in solve(kept.len(), edges) {
        tree[kept[child]] = (kept[child], kept[parent], value);
    }
    reinsert(&tree, &bypassed)
}

fn connect<C: Capacity>(graph: &mut Neighbours<C>, (from, to, capacity): Link<C>) {
    *graph[from].entry(to).or_default() += capacity;
    *graph[to].entry(from).or_default() += capacity;
}

/// Bypasses nodes until none has two neighbours, and lists them in that order.
fn bypass<C: Capacity>(graph: &mut Neighbours<C>) -> Vec<Bypassed<C>> {
    let (mut stack, mut bypassed) = (Vec::from_iter((0..graph.len()).rev()), vec![]);
    while let Some(node) = stack.pop() {
        if graph[node].len() == 2 {
            let mut edges = Vec::from_iter(take(&mut graph[node]));
            edges.sort_by_key(|&(_, capacity)| capacity);
            let ((far, light), (near, heavy)) = (edges[0], edges[1]);
            for neighbour in [near, far] {
                graph[neighbour].remove(&node);
                stack.push(neighbour);
            }
            connect(graph, (near, far, light));
            bypassed.push(Bypassed { node, near, far, heavy, light });
        }
    }
    bypassed
}

/// Adds the bypassed nodes to the tree of the `rest`, in which link `v` leads from `v` to its parent.
///
/// The minimum cut between a node and `near` is the node alone, or the node with the branch at
/// `near` that holds `far`. The branch comes along if the light edge is more than half of its cut.
fn reinsert<C: Capacity>(rest: &[Link<C>], bypassed: &[Bypassed<C>]) -> Vec<Link<C>> {
    let mut tree = rest.to_vec();
    // For two neighbours, the link at the first to the branch that holds the second. When a branch
    // moves, the other edges into it keep its link: none is half of its cut, so none moves it again.
    let mut towards = HashMap::new();
    for &Bypassed { node, near, far, heavy, light } in bypassed.iter().rev() {
        let [branch, back] = [(near, far), (far, near)]
            .map(|ends| towards.get(&ends).copied().unwrap_or_else(|| first_link(rest, ends)));
        let (from, to, value) = tree[branch];
        let others = value - light;
        tree[node] = (node, near, heavy + light.min(others));
        let onward = if others < light {
            tree[branch] = (if from == near { to } else { from }, node, value);
            branch
        } else {
            node
        };
        towards.extend([((near, node), node), ((node, near), node)]);
        towards.extend([((node, far), onward), ((far, node), back)]);
    }
    tree
}

/// The link of the child of `from` that `to` lies under, or else that of `from` itself.
fn first_link<C>(tree: &[Link<C>], (from, mut to): (usize, usize)) -> usize {
    while tree[to].1 != from {
        if tree[to].1 == to {
            return from;
        }
        to = tree[to].1;
    }
    to
}
