//! The package's `Solution` as a file or a picture. Both functions also return the writer's notes for the user.

use std::io;
use std::path::{Path, PathBuf};

use numpy::PyReadonlyArrayDyn;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyDict;
use tourkit::for_fronts::{Reading, blank_round, blank_solution};
use tourkit::formats::{Destination, Format, Map, Route};
use tourkit::{Round, Solution, Status};

use crate::arguments;
use crate::costs::Arrays;
use crate::errors::{exception, file_exception};
use crate::solve::RoundFields;

const STATUSES: [Status; 6] = [
    Status::Optimal,
    Status::TargetReached,
    Status::Finished,
    Status::TimeLimit,
    Status::Cancelled,
    Status::Infeasible,
];

/// The package's `Labels`.
#[derive(FromPyObject)]
pub struct Labels<'py> {
    names: Option<Vec<String>>,
    title: String,
    unit: Option<String>,
    places: Option<PyReadonlyArrayDyn<'py, f64>>,
    is_on_globe: bool,
}

#[pyfunction]
pub fn save(
    solution: &Bound<PyAny>,
    costs: &Bound<PyAny>,
    options: &Bound<PyDict>,
    labels: Labels,
    path: PathBuf,
) -> PyResult<Vec<String>> {
    with_route(solution, costs, options, labels, &path, |route, format| Destination::new(&path, format)?.save(route))
}

/// The bytes that `save` would write to a file of this name.
#[pyfunction]
pub fn render(
    solution: &Bound<PyAny>,
    costs: &Bound<PyAny>,
    options: &Bound<PyDict>,
    labels: Labels,
    name: PathBuf,
) -> PyResult<(Vec<u8>, Vec<String>)> {
    with_route(solution, costs, options, labels, &name, |route, format| {
        let mut file = Vec::new();
        route.write(format, &mut file).map(|notes| (file, notes))
    })
}

fn with_route<T: Send>(
    solution: &Bound<PyAny>,
    costs: &Bound<PyAny>,
    options: &Bound<PyDict>,
    labels: Labels,
    path: &Path,
    write: impl Send + FnOnce(&Route, Format) -> io::Result<T>,
) -> PyResult<T> {
    let format = Format::of_path(path).map_err(exception)?;
    let (solution, options) = (solution_from(solution)?, arguments::options(options)?);
    let Labels { names, title, unit, places, is_on_globe } = labels;
    let places = places.map(|places| places.as_slice().map(|places| places.as_chunks().0.to_vec())).transpose()?;
    let map = places.map(if is_on_globe { Map::Globe } else { Map::Plane });
    Arrays::of(costs)?.with_problem(|Reading { problem, .. }| {
        format.check(&problem, map.as_ref()).map_err(exception)?;
        let mut route = Route::of_problem(&problem, &solution, &options).map_err(exception)?.with_title(&title);
        if let Some(names) = &names {
            route = route.with_names(names).map_err(exception)?;
        }
        if let Some(map) = &map {
            route = route.with_map(map).map_err(exception)?;
        }
        if let Some(unit) = &unit {
            route = route.with_unit(unit);
        }
        write(&route, format).map_err(|error| file_exception(&error, path))
    })
}

fn solution_from(given: &Bound<PyAny>) -> PyResult<Solution> {
    let mut solution = blank_solution();
    solution.tour = arguments::tour(&given.getattr("tour")?)?;
    solution.walk = arguments::tour(&given.getattr("walk")?)?;
    solution.cost = given.getattr("cost")?.extract()?;
    solution.lower_bound = given.getattr("lower_bound")?.extract()?;
    solution.upper_bound = given.getattr("upper_bound")?.extract()?;
    solution.seconds = given.getattr("seconds")?.extract()?;
    solution.estimated_tours = given.getattr("estimated_tours")?.extract()?;
    solution.rounds = given.getattr("rounds")?.extract::<Vec<RoundFields>>()?.into_iter().map(round_from).collect();
    let name: String = given.getattr("status")?.extract()?;
    let status = STATUSES.into_iter().find(|status| status.name() == name);
    solution.status = status.ok_or_else(|| PyValueError::new_err(format!("there is no status {name:?}")))?;
    Ok(solution)
}

fn round_from(fields: RoundFields) -> Round {
    let mut round = blank_round();
    (round.cities, round.tours, round.distinct, round.worst, round.best, round.mean, round.times_best) = fields;
    round
}
