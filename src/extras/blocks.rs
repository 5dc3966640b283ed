//! Takes an undirected network apart at its cut nodes, by one depth-first search. O(n + m).

/// Two nodes, and the capacity of an edge or the value of a minimum cut between them.
pub(crate) type Weighted<C> = (usize, usize, C);

/// A largest piece that no single node disconnects: its nodes, and its edges by places in that list.
pub(crate) type Biconnected<C> = (Vec<usize>, Vec<Weighted<C>>);

/// The blocks, without loops. A block of two nodes and no edge joins each further component to
/// node 0, so that all of them hang together as a tree.
pub(crate) fn split_into_blocks<C: Copy>(
    nodes: usize,
    edges: &[Weighted<C>],
) -> Vec<Biconnected<C>> {
    let mut adjacent = vec![vec![]; nodes];
    for &(from, to, _) in edges {
        adjacent[from].push(to);
        adjacent[to].push(from);
    }
    // Each node with its parent as the search enters it, and when that is, counted from 1.
    let (mut order, mut time) = (vec![], vec![0; nodes]);
    let mut stack: Vec<_> = (0..nodes).rev().map(|node| (node, 0)).collect();
    while let Some((node, parent)) = stack.pop() {
        if time[node] == 0 {
            order.push((node, parent));
            time[node] = order.len();
            stack.extend(adjacent[node].iter().map(|&next| (next, node)));
        }
    }
    // The earliest time that an edge from a node's subtree leads to.
    let mut low = time.clone();
    for &(node, parent) in order.iter().rev() {
        low[node] = adjacent[node].iter().fold(low[node], |low, &next| low.min(time[next]));
        low[parent] = low[parent].min(low[node]);
    }
    // A node's home is the block that it shares with its parent. In any other it comes first.
    let (mut blocks, mut home, mut place) = (vec![], vec![0; nodes], vec![0; nodes]);
    for &(node, parent) in order.iter().skip(1) {
        home[node] = home[parent];
        if low[node] >= time[parent] {
            home[node] = blocks.len();
            blocks.push((vec![parent], vec![]));
        }
        place[node] = blocks[home[node]].0.len();
        blocks[home[node]].0.push(node);
    }
    for &(from, to, capacity) in edges.iter().filter(|edge| edge.0 != edge.1) {
        let block = home[from].max(home[to]);
        let place = |node: usize| if home[node] == block { place[node] } else { 0 };
        blocks[block].1.push((place(from), place(to), capacity));
    }
    blocks
}
