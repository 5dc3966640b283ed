//! Networks from the jobs that people solve with maximum flow.

use super::classic::neighbours;
use super::Maker;
use std::io::Result;

/// An open-pit mine: a block can be dug once the five above it are. One in five is ore, which on
/// average just pays for the waste.
pub fn pit(p: &[u64], maker: &mut Maker) -> Result<()> {
    let (area, sink) = (p[0] * p[0], maker.last);
    for block in 1..sink {
        match maker.random.below(5) {
            0 => maker.random_edge(0, block, 4 * p[2])?,
            _ => maker.random_edge(block, sink, p[2])?,
        }
    }
    for first in (1..p[1]).map(|layer| 1 + layer * area) {
        let straight_up = (first..first + area).map(|block| (block, block));
        for (block, beside) in straight_up.chain(neighbours(first, p[0], p[0])) {
            maker.edge(block, beside - area, 4 * p[2] * sink)?;
        }
    }
    Ok(())
}

/// A square town with an exit in each corner, copied once for each time step.
pub fn evacuation(p: &[u64], maker: &mut Maker) -> Result<()> {
    let (area, sink) = (p[0] * p[0], maker.last);
    let everyone = p[2] * area;
    (1..=area).try_for_each(|place| maker.random_edge(0, place, p[2]))?;
    (1..sink - area).try_for_each(|place| maker.edge(place, place + area, everyone))?;
    for (from, to) in neighbours(1, p[0], p[0]) {
        let lanes = 1 + maker.random.below(p[2]);
        for now in (0..p[1] - 1).map(|step| step * area) {
            maker.edge(now + from, now + area + to, lanes)?;
        }
    }
    for exit in [1, p[0], area + 1 - p[0], area] {
        (0..p[1]).try_for_each(|step| maker.edge(step * area + exit, sink, everyone))?;
    }
    Ok(())
}

/// The cheapest cells to block between the middle of a board and its rim. A cell is two nodes.
pub fn fence(p: &[u64], maker: &mut Maker) -> Result<()> {
    let (width, rows, sink) = (p[0], p[1], maker.last);
    let (way_in, way_out) = (|cell| 2 * cell + 1, |cell| 2 * cell + 2);
    let wide = p[2] * width * rows;
    for cell in 0..width * rows {
        maker.random_edge(way_in(cell), way_out(cell), p[2])?;
    }
    for (from, to) in neighbours(0, width, rows) {
        maker.edge(way_out(from), way_in(to), wide)?;
    }
    let middle = |length: u64| (0..length.div_ceil(5)).map(move |at| 2 * length / 5 + at);
    for row in middle(rows) {
        middle(width).try_for_each(|column| maker.edge(0, way_in(row * width + column), wide))?;
    }
    let ends = (0..width).flat_map(|column| [column, (rows - 1) * width + column]);
    let sides = (0..rows).flat_map(|row| [row * width, (row + 1) * width - 1]);
    ends.chain(sides).try_for_each(|cell| maker.edge(way_out(cell), sink, wide))
}
