//! The synthetic shapes of the literature.

use super::Maker;
use std::io::Result;

/// The paper's networks: distinct arcs, none into the source or out of the sink.
pub fn random(p: &[u64], maker: &mut Maker) -> Result<()> {
    let (nodes, inner) = (p[0], p[0] - 2);
    // The source has nodes - 1 possible arcs; each inner node has `inner`, its loop left out.
    for arc in maker.random.shuffled(nodes - 1 + inner * inner).take((nodes * p[1]) as usize) {
        let (tail, head) = match arc.checked_sub(nodes - 1) {
            None => (0, 1 + arc),
            Some(arc) => (1 + arc / inner, 1 + arc % inner + u64::from(arc % inner >= arc / inner)),
        };
        maker.random_edge(tail, head, p[2])?;
    }
    Ok(())
}

/// Both directions between each two neighbours of a grid whose rows are `width` long.
pub fn neighbours(first: u64, width: u64, rows: u64) -> impl Iterator<Item = (u64, u64)> {
    let pairs = (0..width * rows).flat_map(move |cell| {
        let right = (cell % width + 1 < width).then_some((cell, cell + 1));
        right.into_iter().chain((cell / width + 1 < rows).then_some((cell, cell + width)))
    });
    pairs.flat_map(move |(one, other)| [(first + one, first + other), (first + other, first + one)])
}

/// Joins the source to the first `width` inner nodes, and the last `width` to the sink.
fn terminals(maker: &mut Maker, width: u64, capacity: u64) -> Result<()> {
    (1..=width).try_for_each(|node| maker.edge(0, node, capacity))?;
    (maker.last - width..maker.last).try_for_each(|node| maker.edge(node, maker.last, capacity))
}

/// Goldfarb and Grigoriadis: wide-open square grids, joined by random matchings.
pub fn rmf(p: &[u64], maker: &mut Maker) -> Result<()> {
    let area = p[0] * p[0];
    for first in (0..p[1]).map(|frame| frame * area) {
        neighbours(first, p[0], p[0])
            .try_for_each(|(tail, head)| maker.edge(tail, head, p[2] * area))?;
        if first + area <= maker.last {
            for (tail, cell) in (first..).zip(maker.random.shuffled(area)) {
                maker.random_edge(tail, first + area + cell, p[2])?;
            }
        }
    }
    Ok(())
}

/// Random levels: each node has three arcs into the next level.
pub fn levels(p: &[u64], maker: &mut Maker) -> Result<()> {
    let width = p[0];
    terminals(maker, width, 3 * p[2])?;
    for cell in (0..3 * width * (p[1] - 1)).map(|arc| arc / 3) {
        let head = (cell / width + 1) * width + maker.random.below(width);
        maker.random_edge(1 + cell, 1 + head, p[2])?;
    }
    Ok(())
}

/// A grid with random capacities each way, crossed from its first row to its last.
pub fn grid(p: &[u64], maker: &mut Maker) -> Result<()> {
    terminals(maker, p[0], 4 * p[2])?;
    neighbours(1, p[0], p[1]).try_for_each(|(tail, head)| maker.random_edge(tail, head, p[2]))
}

/// A matching problem: distinct random pairs between two sides of one size.
pub fn bipartite(p: &[u64], maker: &mut Maker) -> Result<()> {
    let side = p[0];
    terminals(maker, side, 1)?;
    let mut pairs = maker.random.shuffled(side * side).take((side * p[1].min(side)) as usize);
    pairs.try_for_each(|pair| maker.edge(1 + pair / side, 1 + side + pair % side, 1))
}
