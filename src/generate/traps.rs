//! Worst cases, of the kind that contest hacks use.

use super::Maker;
use std::io::Result;

/// Cherkassky and Goldberg: one half is quadratic for push-relabel, the other for Dinic.
pub fn ak(p: &[u64], maker: &mut Maker) -> Result<()> {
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
pub fn zadeh(p: &[u64], maker: &mut Maker) -> Result<()> {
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
pub fn funnel(p: &[u64], maker: &mut Maker) -> Result<()> {
    let k = p[0];
    (1..=k).try_for_each(|node| maker.edge(0, node, 1))?;
    (1..=k).try_for_each(|node| maker.edge(node, k + 1, 1))?;
    maker.edge(k + 1, k + 2, k)
}

/// After Zadeh: a k by k core of unit arcs that two chains turn round 2k times, through four hubs.
pub fn hubs(p: &[u64], maker: &mut Maker) -> Result<()> {
    let (k, sink) = (p[0], maker.last);
    let (chain, wide) = (4 * k - 1, 2 * k * k * k);
    let (inlet, outlet) = (chain + 2 * k, chain + 2 * k + 2);
    let side = |which: u64| chain + which * k..chain + (which + 1) * k;
    for step in 0..chain - 1 {
        maker.edge(step, step + 1, wide)?;
        maker.edge(sink - step - 1, sink - step, wide)?;
    }
    for round in 0..2 * k {
        maker.edge(2 * round, inlet + round % 2, k * k)?;
        maker.edge(outlet + round % 2, sink - 2 * round, k * k)?;
    }
    for which in 0..2 {
        side(which).try_for_each(|head| maker.edge(inlet + which, head, wide))?;
        side(1 - which).try_for_each(|tail| maker.edge(tail, outlet + which, wide))?;
    }
    side(0).try_for_each(|tail| side(1).try_for_each(|head| maker.edge(tail, head, 1)))
}

/// After Cheriyan and Maheshwari: two hubs, joined by k - 1 thin routes and a wide one, drain in
/// turn into a line.
pub fn seesaw(p: &[u64], maker: &mut Maker) -> Result<()> {
    let (k, sink) = (p[0], maker.last);
    let (near, far, wide) = (1, 2, 2 * k * k);
    maker.edge(0, near, wide)?;
    for route in 0..k {
        let (first, second) = (3 + route, 3 + k + route);
        maker.edge(near, first, wide)?;
        maker.edge(first, second, if route + 1 == k { wide } else { 1 })?;
        maker.edge(second, far, wide)?;
        maker.edge(far, sink - 8 * route, k)?;
        maker.edge(near, sink - 8 * route - 4, k)?;
    }
    (sink + 1 - 8 * k..sink).try_for_each(|node| maker.edge(node, node + 1, wide))
}

/// One long path with a unit arc from each node to the sink: every path length occurs once.
pub fn comb(p: &[u64], maker: &mut Maker) -> Result<()> {
    let k = p[0];
    (1..k).try_for_each(|node| maker.edge(node - 1, node, k))?;
    (0..k).try_for_each(|node| maker.edge(node, k, 1))
}
