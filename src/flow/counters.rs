//! What a run has done, for `--stats` and `--trace`. The pastes do without it.

/// The steps of the engines.
#[derive(Clone, Copy, Default)]
pub struct Counters {
    pub phases: u64,
    pub augmentations: u64,
    /// The nodes that a search has entered.
    pub search_steps: u64,
    /// The arcs of all augmenting paths.
    pub path_steps: u64,
    /// How often a preflow has taken up a node with excess.
    pub discharges: u64,
    /// The flow that the search had found, if a preflow has taken over.
    pub handed_over: Option<u128>,
}

impl Counters {
    /// Counts an augmenting path of so many arcs.
    #[inline]
    pub fn path(&mut self, arcs: u32) {
        self.augmentations += 1;
        self.path_steps += u64::from(arcs);
    }
}

/// An augmenting path of one of the paper's algorithms.
pub struct Augmentation<'a> {
    pub phase: u64,
    pub nodes: &'a [u32],
    pub amount: u128,
    pub marked: u64,
}
