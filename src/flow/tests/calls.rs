//! Random sequences of every call against a naive model, with hand-overs forced at any point.

use super::{Hurry, Random};
use crate::flow::{Capacity, Edge, Network};
use std::convert::{TryFrom, TryInto};
use std::fmt::Debug;

/// An edge as the model holds it: oriented the way its flow runs.
#[derive(Clone, Copy)]
struct Modelled {
    edge: Edge<u128>,
    added: (usize, usize),
    undirected: bool,
}

/// Each edge's two arcs, as (tail, head, residual).
fn residuals(model: &[Modelled]) -> Vec<(usize, usize, u128)> {
    let arcs = |&Modelled { edge, undirected, .. }: &Modelled| {
        let back = edge.flow + if undirected { edge.capacity } else { 0 };
        [(edge.from, edge.to, edge.capacity - edge.flow), (edge.to, edge.from, back)]
    };
    model.iter().flat_map(arcs).collect()
}

/// The arc by which each node is reached on a shortest path from the source.
fn search(arcs: &[(usize, usize, u128)], nodes: usize, source: usize) -> Vec<Option<usize>> {
    let mut parent = vec![None; nodes];
    parent[source] = Some(usize::MAX);
    for _ in 0..nodes {
        let before = parent.clone();
        for (arc, &(tail, head, residual)) in arcs.iter().enumerate() {
            if residual > 0 && before[tail].is_some() {
                parent[head].get_or_insert(arc);
            }
        }
    }
    parent
}

fn naive_flow(model: &[Modelled], nodes: usize, [source, sink]: [usize; 2], limit: u128) -> u128 {
    let (mut arcs, mut value) = (residuals(model), 0);
    loop {
        let parent = search(&arcs, nodes, source);
        let step = |&arc: &usize| parent[arcs[arc].0].filter(|_| arcs[arc].0 != source);
        let path: Vec<usize> = std::iter::successors(parent[sink], step).collect();
        if path.is_empty() || value == limit {
            return value;
        }
        let amount = path.iter().fold(limit - value, |least, &arc| least.min(arcs[arc].2));
        for arc in path {
            arcs[arc].2 -= amount;
            arcs[arc ^ 1].2 += amount;
        }
        value += amount;
    }
}

/// What leaves each node, modulo 2^128.
fn balances(model: &[Modelled], nodes: usize) -> Vec<u128> {
    let mut balance = vec![0u128; nodes];
    for Modelled { edge, .. } in model {
        balance[edge.from] = balance[edge.from].wrapping_add(edge.flow);
        balance[edge.to] = balance[edge.to].wrapping_sub(edge.flow);
    }
    balance
}

trait Tested: Capacity + Debug + TryFrom<u128> + TryInto<u128> {
    fn of(amount: u128) -> Self {
        Self::try_from(amount).ok().unwrap()
    }

    fn wide(self) -> u128 {
        self.try_into().ok().unwrap()
    }
}

impl<C: Capacity + Debug + TryFrom<u128> + TryInto<u128>> Tested for C {}

/// Reads a copy, so that the network's own postponed work stays postponed.
fn edges<C: Tested>(network: &Network<C>) -> Vec<Edge<u128>> {
    let widen = |Edge { from, to, capacity, flow }: Edge<C>| Edge {
        from,
        to,
        capacity: capacity.wide(),
        flow: flow.wide(),
    };
    network.clone().edges().into_iter().map(widen).collect()
}

fn check_solve<C: Tested>(
    network: &mut Network<C>,
    model: &mut [Modelled],
    nodes: usize,
    ends: [usize; 2],
    limit: u128,
    hurry: Option<Hurry<C>>,
) {
    let (expected, mut balance) = (naive_flow(model, nodes, ends, limit), balances(model, nodes));
    let was_empty = model.iter().all(|modelled| modelled.edge.flow == 0);
    let value = match hurry {
        None => network.max_flow_up_to(ends[0], ends[1], C::of(limit)),
        Some(hurry) => hurry.solve(network, ends, C::of(limit), &mut ()).0,
    };
    assert_eq!(value.wide(), expected);
    for (old, new) in model.iter_mut().zip(edges(network)) {
        assert!(new.capacity == old.edge.capacity && new.flow <= new.capacity);
        assert!(
            old.added == (new.from, new.to) || (old.undirected && old.added == (new.to, new.from))
        );
        old.edge = new;
    }
    balance[ends[0]] = balance[ends[0]].wrapping_add(expected);
    balance[ends[1]] = balance[ends[1]].wrapping_sub(expected);
    assert_eq!(balances(model, nodes), balance);
    check_cuts(&network.clone(), model, nodes, ends);
    if was_empty {
        let returns = |edge: Edge<u128>| edge.to == ends[0] || edge.from == ends[1];
        assert!(model.iter().all(|modelled| modelled.edge.flow == 0 || !returns(modelled.edge)));
    }
}

fn check_cuts<C: Tested>(network: &Network<C>, model: &[Modelled], nodes: usize, ends: [usize; 2]) {
    let reached = |arcs: &[_], start| -> Vec<bool> {
        search(arcs, nodes, start).iter().map(Option::is_some).collect()
    };
    let arcs = residuals(model);
    let reversed: Vec<_> = arcs.iter().map(|&(tail, head, room)| (head, tail, room)).collect();
    assert_eq!(network.min_cut(ends[0]), reached(&arcs, ends[0]));
    assert_eq!(network.sink_side(ends[1]), reached(&reversed, ends[1]));
}

/// Paths are simple, fit within the flow, and add up to it if it is a plain flow between `ends`.
fn check_paths<C: Tested>(
    network: &Network<C>,
    model: &[Modelled],
    nodes: usize,
    [source, sink]: [usize; 2],
) {
    let (mut left, mut total) = (vec![vec![0u128; nodes]; nodes], 0u128);
    model.iter().for_each(|m| {
        left[m.edge.from][m.edge.to] = left[m.edge.from][m.edge.to].saturating_add(m.edge.flow)
    });
    for (amount, path) in network.paths(source, sink) {
        assert!(amount > C::ZERO && path[0] == source && path[path.len() - 1] == sink);
        assert!((1..path.len()).all(|at| !path[..at].contains(&path[at])));
        for step in path.windows(2) {
            let left = &mut left[step[0]][step[1]];
            *left -= if *left == u128::MAX { 0 } else { amount.wide() };
        }
        total = total.wrapping_add(amount.wide());
    }
    let balance = balances(model, nodes);
    let is_plain = (0..nodes).all(|node| node == source || node == sink || balance[node] == 0);
    if is_plain && balance[source] <= C::MAX.wide() && model.iter().all(|m| m.edge.flow < 1 << 100)
    {
        assert_eq!(total, balance[source]);
    }
}

fn run<C: Tested>(seed: u64) {
    let (mut random, most) = (Random(seed), C::MAX.wide());
    let (mut nodes, mut model) = (2 + random.below(7), Vec::<Modelled>::new());
    let mut network = Network::<C>::new(nodes);
    let (first_edges, unbalanced) = (random.below(25), random.below(3) == 0);
    for step in 0..60 {
        let amount = match random.below(10) {
            0..=3 if seed % 2 == 0 => {
                [most, most, most - 1, most / 2, most / 2 + 1][random.below(5)]
            }
            _ => random.below(9) as u128,
        };
        // An edge that follows its opposite shares its arcs.
        let (to, from) = match model.last() {
            Some(last) if random.below(4) == 0 => last.added,
            _ => (random.below(nodes), random.below(nodes)),
        };
        let id = random.below(model.len().max(1));
        let ends = if unbalanced && from != to { [from, to] } else { [0, 1] };
        match if step < first_edges { 0 } else { random.below(16) } {
            0..=4 => {
                let undirected = random.below(3) == 0;
                let add = if undirected { Network::add_undirected_edge } else { Network::add_edge };
                assert_eq!(add(&mut network, from, to, C::of(amount)), model.len());
                model.push(Modelled {
                    edge: Edge { from, to, capacity: amount, flow: 0 },
                    added: (from, to),
                    undirected,
                });
            }
            5 => {
                assert_eq!(network.add_node(), nodes);
                nodes += 1;
            }
            6..=9 => {
                let limit = [amount, most, most][random.below(3)];
                let hurry = (random.below(4) > 0).then(|| Hurry::new(&mut random, 12));
                check_solve(&mut network, &mut model, nodes, ends, limit, hurry);
            }
            10 if !model.is_empty() => {
                let edge = &mut model[id].edge;
                edge.capacity = amount.max(edge.flow);
                network.set_capacity(id, C::of(edge.capacity));
            }
            11 if unbalanced && !model.is_empty() => {
                let edge = &mut model[id].edge;
                (edge.capacity, edge.flow) = (amount, [0, amount / 2, amount][random.below(3)]);
                network.change_edge(id, C::of(edge.capacity), C::of(edge.flow));
                assert_eq!(network.flow(id).wide(), edge.flow);
            }
            12 => {
                network.reset();
                model.iter_mut().for_each(|modelled| modelled.edge.flow = 0);
            }
            13 | 14 => {
                let ends = if random.below(2) == 0 { ends } else { [from, to] };
                check_cuts(&network, &model, nodes, ends);
            }
            _ => check_paths(&network, &model, nodes, ends),
        }
        for Modelled { edge, added, .. } in
            model.iter_mut().filter(|modelled| modelled.edge.flow == 0)
        {
            (edge.from, edge.to) = *added;
        }
        assert!(
            edges(&network).iter().eq(model.iter().map(|modelled| &modelled.edge)),
            "seed {}",
            seed
        );
    }
}

#[test]
fn every_sequence_of_calls_agrees_with_the_model() {
    let types = [run::<i32>, run::<i64>, run::<i128>, run::<u32>, run::<u64>, run::<usize>];
    (0..10 * super::seeds() as usize).for_each(|seed| types[seed / 2 % types.len()](seed as u64));
}
