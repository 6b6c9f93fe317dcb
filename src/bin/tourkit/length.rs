//! `tourkit length`.

use std::collections::BTreeSet;

use tourkit::Problem;

use crate::arguments::{Length, check_one_standard_input};
use crate::failure::{Failure, Result};
use crate::{input, report, text};

pub fn run(arguments: &Length) -> Result<()> {
    check_one_standard_input([&arguments.file, &arguments.tour])?;
    let input = crate::read_aloud(&arguments.file, &arguments.read)?;
    let tour = input::read_tour(&arguments.tour, &input)?;
    let cost = if arguments.open { input.problem.path_length(&tour) } else { input.problem.tour_length(&tour) };
    let cost = cost
        .map_err(Failure::from)
        .and_then(|cost| check_fixed_edges(&input.problem, &tour, arguments.open).map(|()| cost))
        .map_err(|failure| failure.about(arguments.tour.display()))?;
    text::print(|out| match arguments.json {
        true => report::json::length(out, &input, cost),
        false => writeln!(out, "{}", text::exact(cost)),
    })
}

fn check_fixed_edges(problem: &Problem, tour: &[usize], open: bool) -> Result<()> {
    let edge = |a: usize, b: usize| (a.min(b) + 1, a.max(b) + 1);
    let mut missing: BTreeSet<_> = problem.fixed_edges().iter().map(|&(from, to)| edge(from, to)).collect();
    for stop in 0..tour.len() - usize::from(open) {
        missing.remove(&edge(tour[stop], tour[(stop + 1) % tour.len()]));
    }
    missing.first().map_or(Ok(()), |(from, to)| {
        Err(Failure::refusal(format_args!("the tour leaves out the fixed edge between cities {from} and {to}")))
    })
}
