//! The Gomory-Hu tree of a problem whose edges are undirected.

use super::Unsolved as Failure;
use crate::extras::cut_tree::{gomory_hu, local_cut_tree};
use crate::flow::Edge;
use crate::problem::{EdgeList, InputEdge, Problem, Width, INFINITE};
use crate::solve::{self, Algorithm, Detail, Instance, Request, Want};

type Link = (usize, usize, u128);

/// The tree on the nodes that the problem mentions, lightest link first.
///
/// Each link has the value of the minimum cut between its ends as its capacity. `next_cut` is
/// called before each is looked for.
pub fn cut_tree(
    problem: &Problem,
    algorithm: Algorithm,
    mut next_cut: impl FnMut(),
) -> Result<Vec<InputEdge>, Failure> {
    let nodes: Vec<u32> = problem.names.mentioned().collect();
    let mut rank = vec![0; problem.names.len() as usize];
    (0..).zip(&nodes).for_each(|(place, &node)| rank[node as usize] = place);
    let mut edges = problem.edges.clone();
    edges.update(|edge| InputEdge {
        tail: rank[edge.tail as usize],
        head: rank[edge.head as usize],
        ..edge
    });

    // An undirected edge's residuals add up to twice its capacity.
    let finite = edges.iter().map(|edge| edge.capacity).filter(|&capacity| capacity != INFINITE);
    let needed = finite.fold(0, u128::saturating_add).saturating_mul(2);
    let (count, next_cut) = (nodes.len(), &mut next_cut);
    let links = match algorithm {
        Algorithm::Auto if needed < u32::MAX.into() => {
            on_one_network::<u32>(count, &edges, next_cut)
        }
        Algorithm::Auto if needed < u64::MAX.into() => {
            on_one_network::<u64>(count, &edges, next_cut)
        }
        Algorithm::Auto if needed < u128::MAX => on_one_network::<u128>(count, &edges, next_cut),
        _ => by_separate_solves(count, &edges, algorithm, next_cut)?,
    };
    let link =
        |(from, to, capacity): Link| InputEdge { tail: nodes[from], head: nodes[to], capacity };
    Ok(links.into_iter().map(link).collect())
}

/// The library's method, in a type whose largest value no finite cut reaches.
fn on_one_network<C: Width>(
    nodes: usize,
    edges: &EdgeList,
    next_cut: &mut dyn FnMut(),
) -> Vec<Link> {
    let edge = |edge: InputEdge| Edge {
        from: edge.tail as usize,
        to: edge.head as usize,
        capacity: C::saturate(edge.capacity),
        flow: C::ZERO,
    };
    let links = local_cut_tree(nodes, &Vec::from_iter(edges.iter().map(edge)), next_cut);
    let amount = |value: C| if value == C::MAX { INFINITE } else { value.into() };
    links.into_iter().map(|(from, to, value)| (from, to, amount(value))).collect()
}

/// A solve from zero for each link, which any algorithm can do, and which notices an overflow.
fn by_separate_solves(
    nodes: usize,
    edges: &EdgeList,
    algorithm: Algorithm,
    next_cut: &mut dyn FnMut(),
) -> Result<Vec<Link>, solve::Failure> {
    let request = Request { algorithm, want: Want { source_side: true, ..Want::default() } };
    let links = gomory_hu((0..nodes).collect(), |source, sink| {
        next_cut();
        let instance = Instance { nodes: nodes as u32, ends: [source as u32, sink as u32], edges };
        let solved = solve::solve(instance, request, &mut ()).ok()?;
        Some(match solved.detail {
            Detail::Bounded { source_side, .. } => (solved.value, source_side),
            _ => (solved.value, Vec::new()),
        })
    });
    // Nobody stops these solves, so there is one way to fail.
    links.ok_or(solve::Failure::TooLarge)
}
