//! The families of `memoflow gen`. What a seed gives is part of the interface, and never changes.

use super::{Family, Maker, Parameter};
use std::io::Result;

const WIDTH: Parameter = Parameter("width", 16, 1);
const DEPTH: Parameter = Parameter("depth", 16, 2);
const CAPACITY: Parameter = Parameter("max-capacity", 100, 1);
const SIZE: Parameter = Parameter("size", 100, 1);

pub const FAMILIES: [Family; 8] = [
    Family {
        name: "random",
        parameters: &[Parameter("nodes", 500, 2), Parameter("edges-per-node", 12, 0), CAPACITY],
        size: |p| (p[0], (p[0] * p[1]).min(p[0] - 1 + (p[0] - 2).pow(2))),
        edges: random,
    },
    Family {
        name: "rmf",
        parameters: &[WIDTH, DEPTH, CAPACITY],
        size: |p| (p[0] * p[0] * p[1], 4 * p[0] * (p[0] - 1) * p[1] + p[0] * p[0] * (p[1] - 1)),
        edges: rmf,
    },
    Family {
        name: "levels",
        parameters: &[WIDTH, DEPTH, CAPACITY],
        size: |p| (p[0] * p[1] + 2, 2 * p[0] + 3 * p[0] * (p[1] - 1)),
        edges: levels,
    },
    Family {
        name: "grid",
        parameters: &[WIDTH, DEPTH, CAPACITY],
        size: |p| (p[0] * p[1] + 2, 4 * p[0] * p[1] - 2 * p[1]),
        edges: grid,
    },
    Family {
        name: "bipartite",
        parameters: &[SIZE, Parameter("edges-per-node", 3, 0)],
        size: |p| (2 * p[0] + 2, 2 * p[0] + p[0] * p[1].min(p[0])),
        edges: bipartite,
    },
    Family { name: "ak", parameters: &[SIZE], size: |p| (4 * p[0] + 6, 6 * p[0] + 7), edges: ak },
    Family {
        name: "zadeh",
        parameters: &[SIZE],
        size: |p| (6 * p[0], 3 * p[0] * p[0] + 4 * p[0] - 2),
        edges: zadeh,
    },
    Family {
        name: "funnel",
        parameters: &[SIZE],
        size: |p| (p[0] + 3, 2 * p[0] + 1),
        edges: funnel,
    },
];

/// The paper's networks: distinct arcs, none into the source or out of the sink.
fn random(p: &[u64], maker: &mut Maker) -> Result<()> {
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
fn neighbours(first: u64, width: u64, rows: u64) -> impl Iterator<Item = (u64, u64)> {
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
fn rmf(p: &[u64], maker: &mut Maker) -> Result<()> {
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
fn levels(p: &[u64], maker: &mut Maker) -> Result<()> {
    let width = p[0];
    terminals(maker, width, 3 * p[2])?;
    for cell in (0..3 * width * (p[1] - 1)).map(|arc| arc / 3) {
        let head = (cell / width + 1) * width + maker.random.below(width);
        maker.random_edge(1 + cell, 1 + head, p[2])?;
    }
    Ok(())
}

/// A grid with random capacities each way, crossed from its first row to its last.
fn grid(p: &[u64], maker: &mut Maker) -> Result<()> {
    terminals(maker, p[0], 4 * p[2])?;
    neighbours(1, p[0], p[1]).try_for_each(|(tail, head)| maker.random_edge(tail, head, p[2]))
}

/// A matching problem: distinct random pairs between two sides of one size.
fn bipartite(p: &[u64], maker: &mut Maker) -> Result<()> {
    let side = p[0];
    terminals(maker, side, 1)?;
    let mut pairs = maker.random.shuffled(side * side).take((side * p[1].min(side)) as usize);
    pairs.try_for_each(|pair| maker.edge(1 + pair / side, 1 + side + pair % side, 1))
}

/// Cherkassky and Goldberg: one half is quadratic for push-relabel, the other for Dinic.
fn ak(p: &[u64], maker: &mut Maker) -> Result<()> {
    let (k, sink) = (p[0], maker.last);
    let (upper, lower, chain) = (1, k + 2, 2 * k + 3);
    for at in 0..k {
        maker.edge(upper + at, upper + at + 1, k + 1 - at)?;
        maker.edge(upper + at, lower, 1)?;
        maker.edge(lower + at, lower + at + 1, k + 1)?;
        maker.edge(chain + at, sink - 1 - at, 1)?;
    }
    (chain..sink - 1).try_for_each(|node| maker.edge(node, node + 1, k))?;
    [lower, lower + k].into_iter().try_for_each(|head| maker.edge(upper + k, head, 1))?;
    let open = [(0, upper), (0, chain), (lower + k, sink), (sink - 1, sink)];
    open.into_iter().try_for_each(|(tail, head)| maker.edge(tail, head, 2 * k + 4))
}

/// After Zadeh: a k by k core of unit arcs that each of k phases has to turn round.
fn zadeh(p: &[u64], maker: &mut Maker) -> Result<()> {
    let (k, sink) = (p[0], maker.last);
    let side = |which: u64| (2 + which % 2) * k..(3 + which % 2) * k;
    for step in 0..2 * k - 1 {
        maker.edge(step, step + 1, k * k * k)?;
        maker.edge(sink - step - 1, sink - step, k * k * k)?;
    }
    for tail in side(0) {
        side(1).try_for_each(|head| maker.edge(tail, head, 1))?;
    }
    for round in 0..k {
        side(round).try_for_each(|head| maker.edge(2 * round, head, k))?;
        side(round + 1).try_for_each(|tail| maker.edge(tail, sink - 2 * round, k))?;
    }
    Ok(())
}

/// Unit paths that merge in one node: the published search takes a phase for each.
fn funnel(p: &[u64], maker: &mut Maker) -> Result<()> {
    let k = p[0];
    (1..=k).try_for_each(|node| maker.edge(0, node, 1))?;
    (1..=k).try_for_each(|node| maker.edge(node, k + 1, 1))?;
    maker.edge(k + 1, k + 2, k)
}
