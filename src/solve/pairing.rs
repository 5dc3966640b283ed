//! Lets two opposite edges share one pair of arcs.
//!
//! A file gives a two-way link as two edges. Sharing halves the arcs that every search scans. It
//! changes no answer, so an opposite edge that is not found at once is simply left alone.

use crate::flow::flat::{Flagged, Flat, NONE};
use crate::flow::layout::Pair;
use crate::flow::pages::reserve;
use crate::problem::Width;

/// How many edges are tried. Pairing pays for itself if half of them have an opposite.
const SAMPLE: u32 = u64::BITS;
/// An edge waits in one of the bins just after its lower node's, so edges in a local order stay
/// in the cache. More of them suit hubs.
const WINDOW_BITS: u32 = 12;
/// The edges that can wait in one bin, which bounds the time whatever the input.
const SLOTS: usize = 4;
/// How many edges ahead the table is fetched.
const LEAD: u32 = 16;

/// Pairs of arcs that each stand for one edge, or for two opposite ones.
pub struct Paired<C> {
    pub pairs: Vec<Pair<C>>,
    /// Each edge's pair, flagged if the edge runs from its head to its tail.
    pub shares: Flat<Flagged>,
}

/// A number below 2 to the power of `bits` that depends on all of `key`.
#[inline]
fn scatter(key: u64, bits: u32) -> u32 {
    (key.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - bits)) as u32
}

/// The two ends as one number.
fn key(tail: u32, head: u32) -> u64 {
    u64::from(tail) << 32 | u64::from(head)
}

fn sample(count: u32) -> impl Iterator<Item = u32> {
    (0..SAMPLE.min(count)).map(move |turn| scatter(turn.into(), 32) % count)
}

fn is_beside_its_opposite<C>(id: u32, count: u32, edge: impl Fn(u32) -> Pair<C>) -> bool {
    let is_opposite =
        |other| (edge(other).head, edge(other).tail) == (edge(id).tail, edge(id).head);
    is_opposite(id.saturating_sub(1)) || is_opposite((id + 1).min(count - 1))
}

/// Whether an edge of a sample has its opposite next to it, so that the layout should look there.
pub fn has_neighbours<C>(count: u32, edge: impl Fn(u32) -> Pair<C>) -> bool {
    sample(count).any(|id| is_beside_its_opposite(id, count, &edge))
}

/// Whether over half of a sample of the edges have an opposite that is not next to them.
pub fn is_worthwhile<C: Width>(count: u32, ends: [u32; 2], edge: impl Fn(u32) -> Pair<C>) -> bool {
    const SIEVE_BITS: u32 = 14;
    let is_apart = |&id: &u32| !edge(id).is_tap(ends) && !is_beside_its_opposite(id, count, &edge);
    let opposite = |id| key(edge(id).head, edge(id).tail);
    let mut wanted: Vec<u64> = sample(count).filter(is_apart).map(opposite).collect();
    wanted.sort_unstable();
    wanted.dedup();
    let is_most = |count: usize| 2 * count > SAMPLE as usize;
    if !is_most(wanted.len()) {
        return false;
    }
    let (mut sieve, mut found) = ([false; 1 << SIEVE_BITS], 0u64);
    wanted.iter().for_each(|&key| sieve[scatter(key, SIEVE_BITS) as usize] = true);
    for key in (0..count).map(edge).map(|edge| key(edge.tail, edge.head)) {
        if sieve[scatter(key, SIEVE_BITS) as usize] {
            found |= wanted.binary_search(&key).map_or(0, |at| 1 << at);
        }
    }
    is_most(found.count_ones() as usize)
}

/// Edges that wait for their opposites. A bin and a key together tell both ends.
#[derive(Clone, Copy)]
#[repr(align(32))]
struct Bin {
    /// Twice the difference between the ends, plus 1 if the head is higher; `NONE` in a free slot.
    keys: [u32; SLOTS],
    pairs: [u32; SLOTS],
}

impl Bin {
    /// A slot with this key. All are compared at once, since a search would be mispredicted.
    #[inline]
    fn find(&self, key: u32) -> Option<usize> {
        let found = (0..SLOTS).fold(0, |found, at| found | u32::from(self.keys[at] == key) << at);
        (found != 0).then(|| found.trailing_zeros() as usize)
    }
}

/// Pairs directed edges. `shares` stays empty unless it is asked for.
pub fn pair<C: Width>(
    nodes: u32,
    count: u32,
    ends: [u32; 2],
    edge: impl Fn(u32) -> Pair<C>,
    keeps_shares: bool,
) -> Paired<C> {
    let stride = count.div_ceil(nodes).div_ceil(SLOTS as u32);
    let home = |Pair { tail, head, .. }: Pair<C>| {
        tail.min(head) * stride + scatter(tail.abs_diff(head).into(), WINDOW_BITS)
    };
    let empty = Bin { keys: [NONE; SLOTS], pairs: [0; SLOTS] };
    let mut table = Flat::new(empty, nodes * stride + (1 << WINDOW_BITS));
    let mut paired = Paired { pairs: Vec::new(), shares: Flat::default() };
    reserve(count as usize, &mut paired.pairs);
    reserve(if keeps_shares { count as usize } else { 0 }, &mut paired.shares);
    for id in 0..count {
        table.fetch(home(edge((id + LEAD).min(count - 1))));
        let share = join(&mut paired.pairs, &mut table[home(edge(id))], edge(id), ends);
        if keeps_shares {
            paired.shares.push(share);
        }
    }
    paired
}

/// Joins an edge to its opposite if that waits in the bin, or else lets it wait there.
#[inline(always)]
fn join<C: Width>(
    pairs: &mut Vec<Pair<C>>,
    bin: &mut Bin,
    edge: Pair<C>,
    ends: [u32; 2],
) -> Flagged {
    let key = edge.tail.abs_diff(edge.head) << 1 | u32::from(edge.tail < edge.head);
    // The two residuals add up to both capacities, and that has to fit.
    if edge.ahead <= C::MAX.share(2) && !edge.is_tap(ends) {
        if let Some(at) = bin.find(key ^ 1) {
            bin.keys[at] = NONE;
            pairs[bin.pairs[at] as usize].back = edge.ahead;
            return Flagged::new(bin.pairs[at], true);
        } else if let Some(at) = bin.find(NONE) {
            (bin.keys[at], bin.pairs[at]) = (key, pairs.len() as u32);
        }
    }
    pairs.push(edge);
    Flagged::new(pairs.len() as u32 - 1, false)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::generate::Random;

    #[test]
    fn nearly_all_opposite_edges_are_found_in_any_order() {
        let (mut random, nodes) = (Random(1), 20_000);
        let mut edges = Vec::new();
        for ahead in 0..50_000u32 {
            let [tail, head] = [(); 2].map(|()| random.below(nodes) as u32);
            edges.push(Pair { tail, head, ahead, back: 0 });
            edges.push(Pair { tail: head, head: tail, ahead: 7, back: 0 });
        }
        assert!(has_neighbours(100_000, |id| edges[id as usize]));
        assert!(!is_worthwhile(50_000, [NONE; 2], |id| edges[2 * id as usize]));
        (1..edges.len()).for_each(|at| edges.swap(at, random.below(at as u64) as usize));
        let edge = |id| edges[id as usize];
        assert!(is_worthwhile(100_000, [NONE; 2], edge) && !has_neighbours(100_000, edge));

        let Paired { pairs, shares } = pair(nodes as u32, 100_000, [NONE; 2], edge, true);
        assert!(pairs.len() < 51_000, "{}", pairs.len());
        for (edge, share) in edges.iter().zip(shares.iter()) {
            let Pair { tail, head, ahead, back } = pairs[share.number() as usize];
            let shared = if share.flag() { (head, tail, back) } else { (tail, head, ahead) };
            assert_eq!(shared, (edge.tail, edge.head, edge.ahead));
        }
    }
}
