//! The proof of a Gomory-Hu tree.

use super::sum::Sum;
use crate::problem::{InputEdge, Problem, INFINITE};
use std::ops::Range;

/// Proves that the links span the problem's nodes, and that removing one leaves a cut of its value.
///
/// These cuts are minimum cuts if a flow of each link's value runs between its ends, which is for
/// `verify` to prove. `next_link` is told how many links are done.
pub fn verify_cuts(
    problem: &Problem,
    links: &[InputEdge],
    mut next_link: impl FnMut(usize),
) -> Result<(), String> {
    let branches = branches(problem, links).ok_or("the links are not a tree on the nodes")?;
    for (done, link) in links.iter().enumerate() {
        next_link(done);
        let [tail, head] = [link.tail, link.head].map(|node| &branches[node as usize]);
        let branch = if tail.len() < head.len() { tail } else { head };
        let inside = |node: u32| branch.contains(&branches[node as usize].start);
        let (mut cut, mut is_infinite) = (Sum::ZERO, false);
        for edge in problem.edges.iter().filter(|edge| inside(edge.tail) != inside(edge.head)) {
            cut += edge.capacity;
            is_infinite |= edge.capacity == INFINITE;
        }
        if Some(link.capacity) != if is_infinite { Some(INFINITE) } else { cut.amount() } {
            let [tail, head] = [link.tail, link.head].map(|node| problem.names.describe_node(node));
            return Err(format!("removing the link {tail} - {head} leaves a cut of another value"));
        }
    }
    Ok(())
}

/// Numbers the nodes depth first, and gives each the numbers of its branch, its own first.
fn branches(problem: &Problem, links: &[InputEdge]) -> Option<Vec<Range<u32>>> {
    let mut neighbours = vec![Vec::new(); problem.names.len() as usize];
    for link in links {
        neighbours[link.tail as usize].push(link.head as usize);
        neighbours[link.head as usize].push(link.tail as usize);
    }
    let mut nodes = problem.names.mentioned().map(|node| node as usize);
    let (mut branches, mut count) = (vec![0..0; neighbours.len()], 0);
    let mut stack = Vec::from_iter(nodes.next());
    while let Some(&node) = stack.last() {
        if branches[node].is_empty() {
            branches[node].start = count;
            count += 1;
        }
        branches[node].end = count;
        match neighbours[node].pop() {
            Some(next) => stack.extend(branches[next].is_empty().then_some(next)),
            None => drop(stack.pop()),
        }
    }
    let others =
        nodes.try_fold(0, |others, node| (!branches[node].is_empty()).then_some(others + 1));
    (others == Some(links.len())).then_some(branches)
}
