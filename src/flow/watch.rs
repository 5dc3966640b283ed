//! How a run is followed and stopped, for the command. The pastes do without it.

use super::capacity::Capacity;

/// The most work between two reports: about a millisecond.
const REPORT_WORK: u64 = 1 << 17;

/// Follows a run. It never changes the answer of a run that it lets end.
pub trait Observer {
    /// Hears the flow so far, and says whether to go on.
    fn go_on(&mut self, _flow: u128) -> bool {
        true
    }

    fn augmented(&mut self, _path: &Augmentation) {}
}

/// Nobody is watching.
impl Observer for () {}

/// An observer, and when it next hears of the run.
#[derive(Default)]
pub struct Watch<'a> {
    pub observer: Option<&'a mut dyn Observer>,
    flow: u128,
    /// The value, once it is known. Flow that moves after that is excess on its way back.
    pub value: Option<u128>,
    pub is_stopped: bool,
    alarm: u64,
}

impl Watch<'_> {
    /// Notes the flow so far, for the next report.
    #[inline]
    pub fn hear(&mut self, flow: impl Capacity) {
        self.flow = flow.to_u128();
    }

    /// Reports if that is due. After a no, every deadline has passed.
    #[inline]
    pub fn report(&mut self, work: u64, turn: u64, deadline: &mut u64) {
        if work >= self.alarm {
            self.ask(work + turn.min(REPORT_WORK), deadline);
        }
    }

    #[cold]
    fn ask(&mut self, next: u64, deadline: &mut u64) {
        if let (Some(observer), false) = (&mut self.observer, self.is_stopped) {
            self.is_stopped = !observer.go_on(self.value.unwrap_or(self.flow));
        }
        (self.alarm, *deadline) = if self.is_stopped { (0, 0) } else { (next, *deadline) };
    }
}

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
