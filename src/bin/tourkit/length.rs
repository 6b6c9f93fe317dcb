//! `tourkit length`.

use crate::arguments::{Length, check_one_standard_input};
use crate::failure::{Failure, Result};
use crate::{input, report, text};

pub fn run(arguments: &Length) -> Result<()> {
    check_one_standard_input([&arguments.file, &arguments.tour])?;
    let input = crate::read_aloud(&arguments.file, &arguments.read)?;
    let tour = input::read_tour(&arguments.tour, &input)?;
    let cost = if arguments.open { input.problem.path_length(&tour) } else { input.problem.tour_length(&tour) };
    let cost = cost.map_err(|error| Failure::from(error).about(arguments.tour.display()))?;
    text::print(|out| match arguments.json {
        true => report::json::length(out, &input, cost),
        false => writeln!(out, "{}", text::exact(cost)),
    })
}
