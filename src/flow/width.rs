//! Solves in 32 bits while the numbers allow it, whatever type the user counts in.
//!
//! A narrow arc takes 12 bytes where one of `i64` takes 16, and the solver mostly waits for memory.

use super::capacity::{Capacity, Integer};
use super::edges::Edge;
use super::side::Side;
use super::state::State;
use super::watch::Watcher;

/// The largest narrow capacity. The residuals of an undirected edge add up to twice as much.
const NARROW_CAPACITY: u128 = u32::MAX as u128 / 2;

#[derive(Clone)]
pub enum Width<C> {
    Narrow(State<u32>),
    Wide(State<C>),
}

impl<C> Default for Width<C> {
    fn default() -> Self {
        Width::Narrow(State::default())
    }
}

/// Does the same with the state, whichever its width.
macro_rules! either {
    ($width:expr, $state:ident => $body:expr) => {
        match $width {
            Width::Narrow($state) => $body,
            Width::Wide($state) => $body,
        }
    };
}

impl<C: Capacity> Width<C> {
    pub fn set_nodes(&mut self, nodes: u32) {
        either!(self, state => state.nodes = nodes)
    }

    #[inline(always)]
    pub fn add(&mut self, tail: u32, head: u32, capacity: C, undirected: bool) {
        self.widen_if(capacity.to_u128() > NARROW_CAPACITY);
        either!(self, state => state.add(tail, head, capacity.cast(), undirected))
    }

    pub fn solve(&mut self, ends: [u32; 2], limit: C, watcher: &mut impl Watcher) -> C {
        let bound = either!(&mut *self, state => state.bound(ends));
        self.widen_if(bound.min(limit.to_u128()) > u32::MAX.into());
        either!(self, state => state.solve(ends, bound, limit.cast(), watcher).cast())
    }

    #[inline]
    pub fn edge(&mut self, id: u32) -> Edge<C> {
        either!(self, state => {
            let Edge { from, to, capacity, flow } = state.edge(id).0;
            Edge { from, to, capacity: capacity.cast(), flow: flow.cast() }
        })
    }

    pub fn set_edge(&mut self, id: u32, capacity: C, flow: C) {
        self.widen_if(capacity.to_u128() > NARROW_CAPACITY);
        either!(self, state => state.set_edge(id, capacity.cast(), flow.cast()))
    }

    pub fn reached(&mut self, side: Side, node: u32) -> Vec<bool> {
        either!(self, state => state.reached(side, node))
    }

    pub fn reset(&mut self) {
        either!(self, state => state.reset())
    }

    #[inline]
    fn widen_if(&mut self, is_needed: bool) {
        if let (true, Width::Narrow(state)) = (is_needed, &mut *self) {
            *self = Width::Wide(std::mem::take(state).widen());
        }
    }
}
