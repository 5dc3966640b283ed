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
    assert_eq!(values(&[(0, 1, large); 4]), Err(Unsolved::Solver(solve::Failure::TooLarge)));
}
