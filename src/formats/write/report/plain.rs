//! The result for people. The summary comes last, where a long tour cannot scroll it away.

use std::io::{Result, Write};

use crate::formats::write::display::{self, Precision};
use crate::formats::write::route::Route;
use crate::{Round, Status};

const LINE_WIDTH: usize = 80;
const MOST_MISSING_LEGS_NAMED: usize = 10;

pub(crate) fn solution(out: &mut dyn Write, route: &Route, list_tour: bool) -> Result<()> {
    if list_tour {
        cities(out, route)?;
    }
    if !route.solution.rounds.is_empty() {
        rounds(out, &route.solution.rounds)?;
    }
    if let Some(tours) = route.solution.estimated_tours.filter(|tours| tours.is_finite()) {
        let (tours, probability) = (display::amount(tours, None), route.options.probability);
        writeln!(out, "Lin's estimate of the tours needed for the optimum with probability {probability}: {tours}\n")?;
    }
    summary(out, route)
}

fn cities(out: &mut dyn Write, route: &Route) -> Result<()> {
    let (solution, has_names) = (route.solution, route.names.is_some());
    if route.is_walk() {
        writeln!(out, "order of first visits")?;
        match has_names {
            true => solution.tour.iter().try_for_each(|&city| writeln!(out, "  {}", route.label(city))),
            false => city_numbers(out, route, &solution.tour),
        }?;
        writeln!(out, "\nwalk")?;
    }
    let listed = if route.is_walk() { &solution.walk } else { &solution.tour };
    if has_names { itinerary(out, route) } else { city_numbers(out, route, listed) }?;
    writeln!(out)
}

/// Names come last in a row, so that wide letters do not push the numbers out of line.
fn itinerary(out: &mut dyn Write, route: &Route) -> Result<()> {
    let cost = route.solution.cost;
    let mut precision = Precision::of(cost);
    if route.stops().any(|stop| stop.leg.fract().abs() > 0.0) {
        precision = precision.finest(Precision::decimals(3));
    }
    let widths = route.stops().flat_map(|stop| [stop.leg, stop.total]).map(|distance| precision.show(distance).len());
    let width = widths.fold("total".len(), usize::max);
    let stop_width = route.cities().count().to_string().len().max("stop".len());
    writeln!(out, "{:>stop_width$}  {:>width$}  {:>width$}  name", "stop", "leg", "total")?;
    for (number, stop) in (1..).zip(route.stops()) {
        let [leg, total] = [stop.leg, stop.total].map(|distance| precision.show(distance));
        writeln!(out, "{number:>stop_width$}  {leg:>width$}  {total:>width$}  {}", route.label(stop.city))?;
    }
    Ok(())
}

fn city_numbers(out: &mut dyn Write, route: &Route, cities: &[usize]) -> Result<()> {
    let width = route.solution.tour.len().to_string().len();
    for line in cities.chunks(LINE_WIDTH / (width + 1)) {
        let numbers: Vec<_> = line.iter().map(|city| format!("{:>width$}", city + 1)).collect();
        writeln!(out, "{}", numbers.join(" "))?;
    }
    Ok(())
}

fn rounds(out: &mut dyn Write, rounds: &[Round]) -> Result<()> {
    let mut rows = vec![["round", "n", "r", "distinct", "worst", "best", "mean", "times best"].map(String::from)];
    for (number, round) in (1..).zip(rounds) {
        let precision = Precision::of(round.best).finest(Precision::of(round.worst));
        let [worst, best] = [round.worst, round.best].map(|cost| precision.show(cost));
        let mean = precision.finest(Precision::decimals(1)).show(round.mean);
        let [number, cities, tours, distinct, times_best] =
            [number, round.cities, round.tours, round.distinct, round.times_best].map(|count| count.to_string());
        rows.push([number, cities, tours, distinct, worst, best, mean, times_best]);
    }
    let widths: [usize; 8] = std::array::from_fn(|column| rows.iter().map(|row| row[column].len()).fold(0, usize::max));
    for row in &rows {
        let cells: Vec<_> = row.iter().zip(widths).map(|(cell, width)| format!("{cell:>width$}")).collect();
        writeln!(out, "{}", cells.join("  "))?;
    }
    writeln!(out)
}

fn summary(out: &mut dyn Write, route: &Route) -> Result<()> {
    let (solution, unit) = (route.solution, route.unit);
    writeln!(out, "cities       {} ({})", solution.tour.len(), if route.open { "open path" } else { "round trip" })?;
    if route.is_walk() {
        writeln!(out, "legs         {}", solution.walk.len() - 1)?;
    }
    writeln!(out, "cost         {}", display::amount(solution.cost, unit))?;
    let (limit, side) = if solution.upper_bound.is_some() { ("upper", "below") } else { ("lower", "above") };
    if let Some(bound) = route.bound() {
        writeln!(out, "{limit} bound  {}", display::amount(bound, unit))?;
    }
    if let Some((gap, bound)) = route.solution.gap().filter(|&gap| gap > 0.0).zip(route.bound()) {
        // Rounded up, so that "at most" stays true. An optimum that may be zero has no per cent.
        let size = match bound * solution.cost < 0.0 {
            true => display::amount((solution.cost - bound).abs(), unit),
            false => format!("{:.3}%", (gap * 1e5).ceil() / 1e3),
        };
        writeln!(out, "gap          at most {size} {side} the optimum")?;
    }
    writeln!(out, "status       {}", solution.status)?;
    missing_legs(out, route)?;
    writeln!(out, "time         {:.3} s", solution.seconds)
}

fn missing_legs(out: &mut dyn Write, route: &Route) -> Result<()> {
    let count = route.missing_legs().count();
    if count == 0 {
        return Ok(());
    }
    writeln!(out, "missing      {count} {} no link", if count == 1 { "leg has" } else { "legs have" })?;
    for [from, to] in route.missing_legs().take(MOST_MISSING_LEGS_NAMED) {
        writeln!(out, "             {} -> {}", route.label(from), route.label(to))?;
    }
    if count > MOST_MISSING_LEGS_NAMED {
        writeln!(out, "             and {} more", count - MOST_MISSING_LEGS_NAMED)?;
    }
    let kind = if route.open { "path" } else { "tour" };
    // The proof is that some missing link is needed, not that these are.
    match route.solution.status {
        Status::Infeasible => writeln!(out, "             proved: every {kind} needs at least one missing link"),
        _ => writeln!(out, "             not proved unavoidable: there may be a {kind} with no missing link"),
    }
}
