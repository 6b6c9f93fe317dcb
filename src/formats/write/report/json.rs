//! One object on one line. Its keys are a promise to scripts.

use std::io::{Result, Write};

use serde_json::{Value, json};

use crate::Round;
use crate::formats::write::route::Route;

pub(crate) fn solution(out: &mut dyn Write, route: &Route) -> Result<()> {
    let solution = route.solution;
    begin(out, solution.tour.len(), solution.cost, route.unit)?;
    field(out, "lower_bound", &solution.lower_bound.map(number).into())?;
    if route.options.maximize {
        field(out, "upper_bound", &solution.upper_bound.map(number).into())?;
    }
    field(out, "gap", &route.solution.gap().map(number).into())?;
    field(out, "status", &solution.status.name().into())?;
    field(out, "seconds", &solution.seconds.into())?;
    if let Some(tours) = solution.estimated_tours {
        field(out, "estimated_tours", &number(tours))?;
        list(out, "rounds", solution.rounds.iter().map(round))?;
    }
    list(out, "tour", solution.tour.iter().map(|city| (city + 1).into()))?;
    if route.is_walk() {
        list(out, "walk", solution.walk.iter().map(|city| (city + 1).into()))?;
    }
    list(out, "missing_legs", route.missing_legs().map(|[from, to]| json!([from + 1, to + 1])))?;
    if let Some(names) = route.names {
        list(out, "names", solution.tour.iter().map(|&city| names[city].as_str().into()))?;
    }
    writeln!(out, "}}")
}

/// The object for a tour that was only measured.
pub fn length(out: &mut dyn Write, cities: usize, cost: f64, unit: Option<&str>) -> Result<()> {
    begin(out, cities, cost, unit)?;
    writeln!(out, "}}")
}

fn begin(out: &mut dyn Write, cities: usize, cost: f64, unit: Option<&str>) -> Result<()> {
    write!(out, "{{\"cities\":{cities}")?;
    field(out, "cost", &number(cost))?;
    unit.map_or(Ok(()), |unit| field(out, "unit", &unit.into()))
}

fn field(out: &mut dyn Write, key: &str, value: &Value) -> Result<()> {
    write!(out, ",\"{key}\":{value}")
}

/// Written item by item, since a tour may have millions.
fn list(out: &mut dyn Write, key: &str, items: impl Iterator<Item = Value>) -> Result<()> {
    write!(out, ",\"{key}\":[")?;
    for (index, item) in items.enumerate() {
        write!(out, "{}{item}", if index == 0 { "" } else { "," })?;
    }
    write!(out, "]")
}

fn round(round: &Round) -> Value {
    json!({
        "cities": round.cities,
        "tours": round.tours,
        "distinct": round.distinct,
        "worst": number(round.worst),
        "best": number(round.best),
        "mean": number(round.mean),
        "times_best": round.times_best,
    })
}

/// A whole number has no decimal point. JSON has no infinity, so that is null.
pub(crate) fn number(value: f64) -> Value {
    if value.fract() == 0.0 && value.abs() < 1e15 { (value as i64).into() } else { value.into() }
}
