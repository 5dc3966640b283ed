//! The Gomory-Hu tree by Gusfield's method, in an order that keeps most of the work local.

use crate::flow::{Capacity, Edge, Network};

/// Two nodes, and the value of a minimum cut between them.
pub(crate) type TreeEdge<C> = (usize, usize, C);

impl<C: Capacity> Network<C> {
    /// The Gomory-Hu tree of the edges taken as undirected, lightest link first. n - 1 flows.
    ///
    /// The lightest link on the tree's path between two nodes is the value of their minimum cut,
    /// and removing it parts the nodes as that cut does. Links between components are 0, and nodes
    /// that `C::MAX` edges join are linked by `C::MAX`. The network and its flow stay as they are.
    ///
    /// # Panics
    /// If a cut between any other two nodes is `C::MAX` or more.
    ///
    /// ```
    /// let mut network = memoflow::Network::<i64>::new(3);
    /// network.add_edge(0, 1, 5);
    /// network.add_edge(1, 2, 2);
    /// network.add_edge(2, 0, 1);
    /// assert_eq!(network.cut_tree(), [(2, 1, 3), (0, 1, 6)]);
    /// ```
    #[track_caller]
    pub fn cut_tree(&self) -> Vec<(usize, usize, C)> {
        let (nodes, edges) = (self.nodes, self.edges());
        let tree = local_cut_tree(nodes, &edges, || ());
        let mut infinite = Network::new(nodes);
        for edge in edges.iter().filter(|edge| edge.capacity == C::MAX) {
            infinite.add_undirected_edge(edge.from, edge.to, 1);
        }
        for &(from, to, value) in &tree {
            let fits = value < C::MAX || infinite.min_cut(from)[to];
            assert!(fits, "overflow: a cut does not fit the type");
        }
        tree
    }
}

/// The tree, with `C::MAX` for that much or more. `next_cut` is called before each cut.
///
/// Most minimum cuts are the source alone. Such a source is tied to its sink by a new edge, which
/// brings its flow back, and which later flows use as a short cut. That changes no later value:
/// - a later source of this sink has no greater degree, so its cut is either itself alone, or too
///   light to part the two;
/// - at a later sink both lie in one branch of the tree, and some minimum cut leaves that whole.
///
/// The flow is never reset, since a circulation changes no cut.
pub(crate) fn local_cut_tree<C: Capacity>(
    nodes: usize,
    edges: &[Edge<C>],
    mut next_cut: impl FnMut(),
) -> Vec<TreeEdge<C>> {
    let (mut network, mut degree) = (Network::new(nodes), vec![C::ZERO; nodes]);
    for edge in edges.iter().filter(|edge| edge.from != edge.to) {
        network.add_undirected_edge(edge.from, edge.to, edge.capacity);
        for node in [edge.from, edge.to] {
            degree[node] = degree[node].min(C::MAX - edge.capacity) + edge.capacity;
        }
    }
    let mut order: Vec<usize> = (0..nodes).collect();
    order.sort_by_key(|&node| degree[node]);
    let cut = |source: usize, sink| {
        next_cut();
        let value = network.max_flow_up_to(source, sink, degree[source]);
        if value == degree[source] {
            let tie = network.add_undirected_edge(sink, source, value);
            network.change_edge(tie, value, value);
            return Some((value, vec![]));
        }
        let side = network.min_cut(source);
        network.max_flow_up_to(sink, source, value);
        Some((value, side))
    };
    gomory_hu(order, cut).expect("every cut is found")
}

/// The tree from any minimum cuts, lightest link first; `None` as soon as `cut` gives that.
///
/// `cut(source, sink)` gives the value and the source's side, which may be left empty if it is the
/// source alone or if no cut is finite. Nodes are taken from the end of `order`, and one sink is
/// done with before the next.
pub(crate) fn gomory_hu<C: Copy + Ord>(
    order: Vec<usize>,
    mut cut: impl FnMut(usize, usize) -> Option<(C, Vec<bool>)>,
) -> Option<Vec<TreeEdge<C>>> {
    // No cut so far parts a group. Its last node stands for it in the links.
    let (mut groups, mut links) = (vec![order], Vec::<TreeEdge<C>>::new());
    while let Some(mut group) = groups.pop() {
        let sink = group.pop().unwrap_or(0);
        while let Some(&source) = group.last() {
            let (value, side) = cut(source, sink)?;
            if side.is_empty() {
                group.pop();
            } else {
                groups.push(group.iter().copied().filter(|&node| side[node]).collect());
                group.retain(|&node| !side[node]);
                for (from, to, _) in &mut links {
                    if *from == sink && side[*to] {
                        *from = source;
                    } else if *to == sink && side[*from] {
                        *to = source;
                    }
                }
            }
            links.push((source, sink, value));
        }
    }
    links.sort_by_key(|link| link.2);
    Some(links)
}
