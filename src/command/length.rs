//! `tourkit length`.

use std::collections::BTreeSet;

use crate::Problem;
use crate::formats::{self, for_command};

use super::arguments::{Length, check_one_standard_input};
use super::failure::{Failure, Result};
use super::streams;

pub fn run(arguments: &Length) -> Result<()> {
    check_one_standard_input([&arguments.file, &arguments.tour])?;
    let input = arguments.read.read_aloud(&arguments.file, false)?;
    let mut stops = formats::read_tour(&arguments.tour, &input, arguments.revisit)?;
    if !arguments.open {
        stops.try_reserve_exact(1)?;
        stops.push(stops[0]);
    }
    if arguments.revisit {
        stops = input.problem.shortest_walk(&stops).map_err(|error| Failure::of_problem(error, &input))?;
    }
    check_fixed_edges(&input.problem, &stops).map_err(|failure| failure.about(arguments.tour.display()))?;
    let cost = stops.windows(2).fold(0.0, |sum, leg| sum + input.problem.distance(leg[0], leg[1]));
    streams::print(|out| match arguments.json {
        true => for_command::length_as_json(out, input.problem.cities(), cost, input.unit),
        false => writeln!(out, "{}", for_command::exact(cost)),
    })
}

fn check_fixed_edges(problem: &Problem, stops: &[usize]) -> Result<()> {
    let edge = |from: usize, to: usize| if problem.is_directed() || from < to { (from, to) } else { (to, from) };
    let mut missing: BTreeSet<_> = problem.fixed_edges().iter().map(|&(from, to)| edge(from, to)).collect();
    for leg in stops.windows(2) {
        missing.remove(&edge(leg[0], leg[1]));
    }
    let Some((from, to)) = missing.first().map(|(from, to)| (from + 1, to + 1)) else { return Ok(()) };
    let edge = match problem.is_directed() {
        true => format!("from city {from} to city {to}"),
        false => format!("between cities {from} and {to}"),
    };
    Err(Failure::refusal(format_args!("the tour leaves out the fixed edge {edge}")))
}
