use crate::panic_of;
use crate::sample::{balances, balances_of_value, subsets, Random, Sample, INFINITE};
use memoflow::Bounded;

const OVERFLOW: &str = "overflow: the flow does not fit the type";

/// The values that a flow from node 0 to node 1 can have. By Hoffman's theorem, those are the ones
/// with which no set of nodes has to pass on more than it can.
fn values(sample: &Sample, lower: &[u32]) -> std::ops::RangeInclusive<i64> {
    let (mut least, mut most) = (0, i64::MAX);
    for side in subsets(sample.nodes) {
        let room =
            |(pipe, &lower): (&crate::sample::Pipe, &u32)| match (side[pipe.from], side[pipe.to]) {
                (true, false) if pipe.capacity == INFINITE => 1 << 40,
                (true, false) => i64::from(pipe.capacity),
                (false, true) => -i64::from(lower),
                _ => 0,
            };
        let room: i64 = sample.pipes.iter().zip(lower).map(room).sum();
        match (side[0], side[1]) {
            (true, false) => most = most.min(room),
            (false, true) => least = least.max(-room),
            _ if room < 0 => most = -1,
            _ => {}
        }
    }
    least..=most
}

#[test]
fn agrees_with_every_cut() {
    let (mut random, mut forced, mut infeasible) = (Random(5), 0, 0);
    for _ in 0..6000 {
        let sample = Sample::new(&mut random, 6);
        let (mut bounded, mut lower) = (Bounded::new(sample.nodes), vec![]);
        for (id, pipe) in sample.pipes.iter().enumerate() {
            lower.push(pipe.capacity.min(random.below(12).saturating_sub(7) as u32));
            assert_eq!(bounded.add_edge(pipe.from, pipe.to, lower[id], pipe.capacity), id);
        }
        let values = values(&sample, &lower);
        let if_any = |value: i64| (!values.is_empty()).then_some(value as u32);
        for _ in 0..4 {
            let (found, expected) = match random.below(3) {
                0 => (bounded.circulation().then_some(0), values.contains(&0).then_some(0)),
                1 if *values.end() < INFINITE.into() => {
                    (bounded.max_flow(0, 1), if_any(*values.end()))
                }
                _ => (bounded.min_flow(0, 1), if_any(*values.start())),
            };
            assert_eq!(found, expected, "{sample:?} {lower:?}");
            let Some(value) = found else { continue };
            let flows = sample.pipes.iter().enumerate().map(|(id, pipe)| {
                assert!((lower[id]..=pipe.capacity).contains(&bounded.flow(id)));
                (pipe.from, pipe.to, bounded.flow(id))
            });
            assert_eq!(balances(sample.nodes, flows), balances_of_value(sample.nodes, value));
        }
        forced += usize::from(!values.is_empty() && *values.start() > 0);
        infeasible += usize::from(values.is_empty());
    }
    assert!(forced > 100 && infeasible > 100, "{forced} {infeasible}");
}

#[test]
fn edges_may_be_added_between_solves() {
    assert!(Bounded::<i32>::new(0).circulation());
    let mut bounded = Bounded::<i32>::new(2);
    bounded.add_edge(0, 1, 2, 9);
    assert!(!bounded.circulation());
    let back = bounded.add_edge(1, 0, 3, 3);
    assert!(bounded.circulation());
    assert_eq!((bounded.flow(0), bounded.flow(back)), (3, 3));
}

#[test]
fn sums_that_do_not_fit_panic() {
    let mut bounded = Bounded::<i32>::new(2);
    bounded.add_edge(0, 1, 2, i32::MAX);
    assert_eq!(bounded.max_flow(0, 1), Some(i32::MAX));
    bounded.add_edge(0, 1, 0, 1);
    assert_eq!(panic_of(|| bounded.max_flow(0, 1)), OVERFLOW);
    assert_eq!(
        panic_of(|| bounded.add_edge(1, 0, i32::MAX - 1, i32::MAX)),
        "overflow: the lower bounds do not fit the type"
    );

    // The value would fit, but the infinite edge has to carry a forced circle too.
    let mut bounded = Bounded::<i32>::new(3);
    bounded.add_edge(0, 1, 0, i32::MAX);
    bounded.add_edge(1, 0, 10, 10);
    bounded.add_edge(1, 2, 0, i32::MAX - 1);
    assert_eq!(panic_of(|| bounded.max_flow(0, 2)), OVERFLOW);
}

#[test]
fn mistakes_panic() {
    let mut bounded = Bounded::<i64>::new(2);
    assert_eq!(panic_of(|| bounded.add_edge(0, 2, 0, 1)), "node 2 is out of range");
    assert_eq!(panic_of(|| bounded.add_edge(0, 1, -1, 1)), "lower bound -1 is negative");
    let upside_down = panic_of(|| bounded.add_edge(0, 1, 2, 1));
    assert_eq!(upside_down, "lower bound 2 is above the upper bound 1");
    assert_eq!(panic_of(|| bounded.max_flow(1, 1)), "source and sink are the same");
    assert_eq!(panic_of(|| bounded.min_flow(2, 1)), "node 2 is out of range");
    assert_eq!(panic_of(|| bounded.flow(0)), "edge 0 is out of range");
    bounded.add_edge(0, 1, 1, 1);
    assert_eq!((bounded.max_flow(0, 1), bounded.max_flow(1, 0)), (Some(1), None));
    assert_eq!(panic_of(|| bounded.flow(0)), "no flow has been found for edge 0");
}
