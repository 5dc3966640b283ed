//! Cut trees against every cut of a small network.

use super::*;
use crate::check::verify_cuts;

fn minimum_cut(problem: &Problem, [one, other]: [u32; 2]) -> u128 {
    let parts = |side: u32, one: u32, other: u32| (side >> one ^ side >> other) & 1 == 1;
    let capacity = |side| {
        let across = problem.edges.iter().filter(|edge| parts(side, edge.tail, edge.head));
        across.map(|edge| edge.capacity).fold(0, u128::saturating_add)
    };
    let sides = (0..1 << problem.names.len()).filter(|&side| parts(side, one, other));
    sides.map(capacity).min().unwrap()
}

#[test]
fn each_link_is_a_minimum_cut_between_its_ends() {
    let mut random = Random(20);
    for turn in 0..900 {
        let (nodes, edges) = (1 + random.below(8) as u32, random.below(16));
        let unit = [1, 1 << 27, 1 << 59, 1 << 118][random.below(4) as usize];
        let features = UNDIRECTED | [0, 0, INFINITIES][turn % 3];
        let problem = Draw { random: &mut random, features, unit }.edges(nodes, edges);
        for (name, algorithm) in Algorithm::ALL {
            let mut cuts = 0;
            let links = cut_tree(&problem, algorithm, || cuts += 1).unwrap();
            assert_eq!(
                (verify_cuts(&problem, &links, drop), cuts),
                (Ok(()), nodes - 1),
                "turn {turn}, {name}"
            );
            assert!(links.is_sorted_by_key(|link| link.capacity));
            for link in links {
                assert_eq!(
                    link.capacity,
                    minimum_cut(&problem, [link.tail, link.head]),
                    "turn {turn}, {name}"
                );
            }
        }
    }
}

#[test]
fn a_cut_past_128_bits_is_refused() {
    let values = |rows: &[_]| {
        let links = cut_tree(&plain(3, rows, true), Algorithm::Auto, || ())?;
        Ok(Vec::from_iter(links.iter().map(|link| link.capacity)))
    };
    let large = u128::MAX / 3;
    assert_eq!(values(&[(0, 1, large), (1, 2, large)]), Ok(vec![large; 2]));
    assert_eq!(values(&[(0, 1, large); 4]), Err(Unsolved::Solver(solve::Unfinished::TooLarge)));
}

/// A few random edges, and then nodes that each lie on an edge, beside one, or at the end of one.
fn series_parallel(draw: &mut Draw, nodes: u32) -> Problem {
    let (core, mut pairs) = (1 + draw.random.below(6).min(u64::from(nodes) - 1), vec![[0, 0]]);
    pairs.extend((0..core * core / 2).map(|_| [(); 2].map(|()| draw.random.below(core) as u32)));
    for node in core as u32..nodes {
        let at = draw.random.below(pairs.len() as u64) as usize;
        let [from, to] = pairs[at];
        match draw.random.below(8) {
            0 => {}
            1..=3 => pairs.push([node, to]),
            _ => pairs[at] = [node, to],
        }
        pairs.push([from, node]);
    }
    let rows = Vec::from_iter(pairs.into_iter().map(|[from, to]| (from, to, draw.amount())));
    plain(nodes, &rows, true)
}

#[test]
fn each_link_of_rings_and_branches_is_a_minimum_cut() {
    let mut random = Random(21);
    for turn in 0..3000 {
        let nodes = 2 + random.below([8, 40][turn % 2]) as u32;
        let features = UNDIRECTED | [0, 0, INFINITIES][turn % 3];
        let mut problem =
            series_parallel(&mut Draw { random: &mut random, features, unit: 1 }, nodes);
        let links = cut_tree(&problem, Algorithm::Auto, || ()).unwrap();
        assert_eq!(verify_cuts(&problem, &links, drop), Ok(()), "turn {turn}");
        for link in links {
            problem.terminals = [vec![link.tail], vec![link.head]];
            let least = match nodes {
                ..10 => minimum_cut(&problem, [link.tail, link.head]),
                _ => solve(&problem, Request::default(), &mut ()).unwrap().value,
            };
            assert_eq!(link.capacity, least, "turn {turn}");
        }
    }
}

#[test]
fn a_long_ring_is_cut_at_its_lightest_edge_and_one_other() {
    let nodes = 100_000;
    let rows = Vec::from_iter((1..=nodes).map(|node| (node - 1, node % nodes, node.into())));
    let links = cut_tree(&plain(nodes, &rows, true), Algorithm::Auto, || ()).unwrap();
    assert!(links.iter().map(|link| link.capacity).eq(3..u128::from(nodes) + 2));
}
