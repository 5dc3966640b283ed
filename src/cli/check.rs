//! `memoflow check NETWORK SOLUTION`

use super::arguments::{usage, Arguments};
use super::progress::Progress;
use super::solve::FlowSoFar;
use super::{print, source, unproved, Failure};
use crate::check::{judge, verify};
use crate::input::{read_solution, Solution};
use crate::model::{solve, Outcome};
use crate::problem::{show_amount, Amount, EdgeList, Problem};
use crate::solve::{Request, Want};

pub fn run(mut arguments: Arguments) -> Result<(), Failure> {
    let settings = source::settings(&mut arguments)?;
    let files = arguments.finish("check", 2)?;
    if files.len() < 2 || files.iter().all(|file| file == "-") {
        return Err(usage("check needs a network and a solution; one of them may be \"-\""));
    }
    let mut progress = Progress::new();
    let problem = source::read_problem(files.first(), &settings, &mut progress)?;
    let Solution { value, flows, infeasible } =
        source::read(files.get(1), "a solution", &mut progress, |text| {
            read_solution(text, &problem)
        })?;
    let verdict = match flows {
        Some(flows) => {
            drop(progress);
            judge_flows(problem, flows, value)?
        }
        None if infeasible => judge_value(&problem, "infeasible", progress)?,
        None => {
            let theirs = value.map(|value| show_amount(value.digits, value.places));
            judge_value(&problem, &theirs.unwrap_or_default(), progress)?
        }
    };
    print(&format!("ok: {verdict}\n"))
}

fn judge_flows(
    mut problem: Problem,
    mut flows: EdgeList,
    value: Option<Amount>,
) -> Result<String, Failure> {
    let too_wide = || {
        Failure::Refused(
            "the solution's numbers and the capacities span a range of more than 128 bits".into(),
        )
    };
    let places = problem.edges.places.max(flows.places).max(value.map_or(0, |value| value.places));
    problem.refine(places).and(flows.refine(places)).ok_or_else(too_wide)?;
    let claimed = value.map(|value| value.in_places(places).ok_or_else(too_wide)).transpose()?;
    let value = judge(&problem, &flows, claimed).map_err(Failure::Refused)?;
    Ok(format!("the maximum flow is {value}"))
}

/// Compares a value, or `infeasible`, with our own proved answer. Equal amounts are written alike.
fn judge_value(problem: &Problem, theirs: &str, progress: Progress) -> Result<String, Failure> {
    let places = problem.edges.places;
    let request = Request { want: Want { flows: true, ..Want::default() }, ..Request::default() };
    let answer = solve(problem, request, &mut FlowSoFar { progress, places })?;
    verify(problem, &answer).map_err(unproved)?;
    let ours = answer.headline(places);
    let verdict = match answer.outcome {
        Outcome::Infeasible(_) => "no flow meets the lower bounds".into(),
        _ => format!("the maximum flow is {ours}"),
    };
    if ours == theirs {
        Ok(verdict)
    } else {
        Err(Failure::Refused(format!("wrong total: the value is given as {theirs}, but {verdict}")))
    }
}
