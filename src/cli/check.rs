//! `memoflow check NETWORK SOLUTION`

use super::arguments::{usage, Arguments};
use super::progress::Progress;
use super::solve::FlowSoFar;
use super::{print, source, Failure};
use crate::check::judge;
use crate::input::{read_solution, Solution};
use crate::model::solve;
use crate::problem::show_amount;
use crate::solve::Request;

pub fn run(mut arguments: Arguments) -> Result<(), Failure> {
    let settings = source::settings(&mut arguments)?;
    let files = arguments.finish("check", 2)?;
    if files.len() < 2 || files.iter().all(|file| file == "-") {
        return Err(usage("check needs a network and a solution; one of them may be \"-\""));
    }
    let mut progress = Progress::new();
    let mut problem = source::read_problem(files.first(), &settings, &mut progress)?;
    let Solution { value, flows } =
        source::read(files.get(1), "a solution", &mut progress, |text| {
            read_solution(text, &problem)
        })?;
    let too_wide = || {
        Failure::Refused(
            "the solution's numbers and the capacities span a range of more than 128 bits".into(),
        )
    };

    let value = if let Some(mut flows) = flows {
        let places =
            problem.edges.places.max(flows.places).max(value.map_or(0, |value| value.places));
        problem.edges.refine(places).and(flows.refine(places)).ok_or_else(too_wide)?;
        let claimed =
            value.map(|value| value.in_places(places).ok_or_else(too_wide)).transpose()?;
        drop(progress);
        judge(&problem, &flows, claimed).map_err(Failure::Refused)?
    } else {
        let places = problem.edges.places;
        let ours = solve(&problem, Request::default(), &mut FlowSoFar { progress, places })?;
        // Equal amounts are written alike.
        let ours = show_amount(ours.value, places);
        let theirs = value.map(|value| show_amount(value.digits, value.places)).unwrap_or_default();
        if ours != theirs {
            return Err(Failure::Refused(format!(
                "wrong total: the value is given as {theirs}, but the maximum flow is {ours}"
            )));
        }
        ours
    };
    print(&format!("ok: the maximum flow is {value}\n"))
}
