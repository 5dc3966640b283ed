//! Lowers a capacity under a flow.

use crate::flow::{Capacity, Edge, Network};

impl<C: Capacity> Network<C> {
    /// Lowers a capacity, reroutes what it can, and returns how far the value fell. Three flows.
    ///
    /// The flow in place has to run from `source` to `sink`. If it was a maximum flow, it still is.
    /// The three flows are limited to what no longer fits, and usually stay near one path. A
    /// higher capacity is simply set, as by `set_capacity`, and may leave room for more flow.
    ///
    /// # Panics
    /// If there is no such edge or node, the capacity is negative, the source is the sink, or the
    /// flow cannot be given back because it runs between other terminals.
    ///
    /// ```
    /// let mut network = memoflow::Network::<i64>::new(3);
    /// let main = network.add_edge(0, 1, 5);
    /// network.add_edge(1, 2, 5);
    /// assert_eq!(network.max_flow(0, 2), 5);
    /// let spare = network.add_edge(0, 1, 3);
    /// assert_eq!(network.decrease_capacity(main, 0, 0, 2), 2);
    /// assert_eq!(network.flow(spare), 3);
    /// ```
    #[track_caller]
    pub fn decrease_capacity(&mut self, id: usize, cap: C, source: usize, sink: usize) -> C {
        let [source, sink] = self.ends(source, sink).map(|node| node as usize);
        let Edge { from, to, flow, .. } = self.edge(id);
        let kept = flow.min(cap);
        self.change_edge(id, cap, kept);
        let lost = self.send(from, to, flow - kept);
        // What `from` still reaches is now a full cut, and neither of these two crosses it.
        let stuck = self.send(from, source, lost).max(self.send(sink, to, lost));
        assert!(stuck == C::ZERO, "the flow does not run from this source to this sink");
        lost
    }

    /// Moves an amount between two nodes, and returns how much of it found no way.
    fn send(&mut self, from: usize, to: usize, amount: C) -> C {
        if from == to {
            return C::ZERO;
        }
        amount - self.max_flow_up_to(from, to, amount)
    }
}
