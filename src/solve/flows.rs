//! The flow on each edge of a list, in little memory.

/// The flow on one edge.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Flow {
    pub amount: u128,
    /// Whether it runs from the head to the tail, as it may on an undirected edge.
    pub backwards: bool,
}

/// Flows by edge id.
#[derive(Clone, Debug, Default)]
pub struct Flows {
    /// The low 32 bits of each amount, and the rest. `high` is empty while every amount is small.
    low: Vec<u32>,
    high: Vec<[u32; 3]>,
    backwards: Vec<bool>,
}

impl Flows {
    #[inline]
    pub fn get(&self, id: usize) -> Flow {
        let high = self.high.get(id).map_or(0, |words| {
            words.iter().rev().fold(0, |high, &word| high << 32 | u128::from(word))
        });
        Flow { amount: high << 32 | u128::from(self.low[id]), backwards: self.backwards[id] }
    }

    #[inline]
    pub fn push(&mut self, Flow { amount, backwards }: Flow) {
        if amount > u32::MAX.into() {
            self.high.resize(self.low.len(), [0; 3]);
            self.high.push(high_words(amount));
        }
        self.low.push(amount as u32);
        self.backwards.push(backwards);
    }

    /// Replaces the flow on an edge.
    #[inline]
    pub fn set(&mut self, id: usize, Flow { amount, backwards }: Flow) {
        if amount > u32::MAX.into() || id < self.high.len() {
            self.high.resize(self.high.len().max(id + 1), [0; 3]);
            self.high[id] = high_words(amount);
        }
        self.low[id] = amount as u32;
        self.backwards[id] = backwards;
    }

    /// Whether 32 bits are known to hold every amount.
    pub fn are_narrow(&self) -> bool {
        self.high.is_empty()
    }

    /// Keeps the flows of the first `count` edges.
    pub fn truncate(&mut self, count: usize) {
        self.low.truncate(count);
        self.high.truncate(count);
        self.backwards.truncate(count);
    }
}

fn high_words(amount: u128) -> [u32; 3] {
    [32, 64, 96].map(|shift| (amount >> shift) as u32)
}

impl FromIterator<Flow> for Flows {
    fn from_iter<I: IntoIterator<Item = Flow>>(items: I) -> Self {
        let (items, mut flows) = (items.into_iter(), Flows::default());
        flows.low.reserve(items.size_hint().0);
        flows.backwards.reserve(items.size_hint().0);
        items.for_each(|flow| flows.push(flow));
        flows
    }
}
