//! `memoflow check NETWORK SOLUTION`

use super::arguments::{usage, Arguments};
use super::progress::Progress;
use super::solve::FlowSoFar;
use super::{print, source, unproved, Failure};
use crate::check::{judge, judge_within, verify};
use crate::input::{read_solution, Solution};
use crate::model::{solve, Outcome};
use crate::problem::{show_amount, Amount, Problem, INFINITE};
use crate::solve::{Request, Want};

/// Amounts with this many decimal places are likely to come from floating point.
const FLOAT_PLACES: u32 = 10;

pub fn run(mut arguments: Arguments) -> Result<(), Failure> {
    let settings = source::settings(&mut arguments)?;
    let finite = |text: &str| source::amount(text).filter(|amount| amount.digits != INFINITE);
    let tolerance = arguments.parsed("tolerance", "an amount such as 1e-6", finite)?;
    let files = arguments.finish("check", 2)?;
    if files.len() < 2 || files.iter().all(|file| file == "-") {
        return Err(usage("check needs a network and a solution; one of them may be \"-\""));
    }
    let mut progress = Progress::new();
    let problem = source::read_problem(files.first(), &settings, &mut progress)?;
    let solution = source::read(files.get(1), "a solution", &mut progress, |text| {
        read_solution(text, &problem, &settings, tolerance)
    })?;
    let places = places(&solution);
    let may_be_float = places > problem.edges.places || places >= FLOAT_PLACES;
    let verdict = match (tolerance, &solution.flows) {
        (None, Some(_)) => {
            drop(progress);
            prove_flows(problem, solution)
        }
        _ => {
            let ours = own_value(&problem, progress)?;
            compare(problem, solution, ours, tolerance.unwrap_or(Amount::whole(0)))
        }
    };
    let verdict = verdict.map_err(|reason| match tolerance {
        None if may_be_float => {
            reason + "\nFor a floating-point solver's answer, give --tolerance, such as 1e-6."
        }
        _ => reason,
    });
    print(&format!("ok: {}\n", verdict.map_err(Failure::Refused)?))
}

/// The most decimal places in a solution.
fn places(Solution { value, flows, .. }: &Solution) -> u32 {
    value.map_or(0, |value| value.places).max(flows.as_ref().map_or(0, |flows| flows.places))
}

/// Counts a problem, a solution's flows and some more amounts in one unit.
fn unify<const N: usize>(
    problem: &mut Problem,
    solution: &mut Solution,
    amounts: [Amount; N],
) -> Result<[u128; N], String> {
    let finest = problem.edges.places.max(places(solution));
    let places = amounts.iter().fold(finest, |finest, amount| finest.max(amount.places));
    let amounts = amounts.map(|amount| amount.in_places(places));
    let fits = problem.refine(places).is_some()
        && solution.flows.as_mut().is_none_or(|flows| flows.refine(places).is_some())
        && !amounts.contains(&None);
    let reason = "the solution's numbers and the capacities span a range of more than 128 bits";
    fits.then(|| amounts.map(Option::unwrap_or_default)).ok_or(reason.into())
}

/// Exact flows prove themselves.
fn prove_flows(mut problem: Problem, mut solution: Solution) -> Result<String, String> {
    let value = solution.value;
    let [claimed] = unify(&mut problem, &mut solution, [value.unwrap_or(Amount::whole(0))])?;
    let flows = solution.flows.as_ref().expect("the caller has seen flows");
    Ok(format!("the maximum flow is {}", judge(&problem, flows, value.map(|_| claimed))?))
}

/// Our own proved value; `None` if no flow meets the lower bounds.
fn own_value(problem: &Problem, progress: Progress) -> Result<Option<Amount>, Failure> {
    let places = problem.edges.places;
    let request = Request { want: Want { flows: true, ..Want::default() }, ..Request::default() };
    let answer = solve(problem, request, &mut FlowSoFar { progress, places })?;
    verify(problem, &answer).map_err(unproved)?;
    let is_feasible = !matches!(answer.outcome, Outcome::Infeasible(_));
    Ok(is_feasible.then_some(Amount { digits: answer.value, places }))
}

/// Compares a solution with our own value.
fn compare(
    mut problem: Problem,
    mut solution: Solution,
    ours: Option<Amount>,
    tolerance: Amount,
) -> Result<String, String> {
    let show = |value: Amount| show_amount(value.digits, value.places);
    let verdict = ours.map_or("no flow meets the lower bounds".into(), |ours| {
        format!("the maximum flow is {}", show(ours))
    });
    let wrong =
        |theirs: &str| format!("wrong total: the value is given as {theirs}, but {verdict}");
    let theirs = solution.value.map_or("finite".into(), show);
    let ours = match ours {
        None if solution.infeasible => return Ok(verdict),
        Some(_) if solution.infeasible => return Err(wrong("infeasible")),
        // Equal amounts are written alike.
        Some(ours) if solution.flows.is_none() && theirs == show(ours) => return Ok(verdict),
        Some(ours) if ours.digits != INFINITE => ours,
        _ => return Err(wrong(&theirs)),
    };
    let amounts = [solution.value.unwrap_or(ours), ours, tolerance];
    let [claimed, maximum, slack] = unify(&mut problem, &mut solution, amounts)?;
    if claimed == INFINITE || claimed.abs_diff(maximum) > slack {
        return Err(wrong(&theirs));
    }
    solution.flows.map_or(Ok(()), |flows| judge_within(&problem, &flows, maximum, slack))?;
    Ok(verdict)
}
