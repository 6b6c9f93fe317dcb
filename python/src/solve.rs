//! The search, and measuring a tour.

use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use pyo3::prelude::*;
use pyo3::types::PyDict;
use tourkit::for_fronts::{self, Reading};
use tourkit::{Progress, Round, Solution};

use crate::arguments::{self, about};
use crate::costs::Arrays;
use crate::errors::exception;

/// Cancels one search, from any thread.
#[pyclass(frozen, module = "tourkit._core")]
#[derive(Default)]
pub struct Stop(pub for_fronts::Stop);

#[pymethods]
impl Stop {
    #[new]
    fn new() -> Self {
        Self::default()
    }

    fn set(&self) {
        self.0.set();
    }
}

/// The fields of the package's `Round`, in their order.
pub type RoundFields = (usize, usize, usize, f64, f64, f64, usize);
/// Those of its `Solution`, likewise.
type SolutionFields =
    (Vec<usize>, f64, Option<f64>, Option<f64>, Option<f64>, &'static str, f64, Vec<usize>, Option<f64>);

#[pyfunction]
pub fn solve(
    costs: &Bound<PyAny>,
    options: &Bound<PyDict>,
    seconds_spent: f64,
    stop: &Stop,
    on_warning: Py<PyAny>,
    on_step: Option<Py<PyAny>>,
) -> PyResult<(SolutionFields, Vec<RoundFields>)> {
    let (now, spent) = (Instant::now(), Duration::try_from_secs_f64(seconds_spent).unwrap_or_default());
    let began = now.checked_sub(spent).unwrap_or(now);
    let options = arguments::options(options)?;
    let solution = Arrays::of(costs)?.with_problem(|Reading { problem, warnings }| {
        for warning in warnings {
            Python::attach(|py| on_warning.call1(py, (warning,)).map(drop))?;
        }
        let mut raised = None;
        let mut report = on_step.as_ref().map(|on_step| {
            |progress: &Progress| {
                let goes_on = tell(on_step, progress).map_err(|error| raised = Some(error)) == Ok(false);
                if goes_on { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
            }
        });
        let solved = for_fronts::solve(&problem, &options, report.as_mut().map(|report| report as _), began, &stop.0);
        raised.map_or_else(|| solved.map_err(exception), Err)
    })?;

    let gap = for_fronts::gap(&solution);
    let Solution { tour, cost, lower_bound, upper_bound, status, seconds, walk, rounds, estimated_tours, .. } =
        solution;
    let fields = |Round { cities, tours, distinct, worst, best, mean, times_best, .. }| {
        (cities, tours, distinct, worst, best, mean, times_best)
    };
    let rounds = rounds.into_iter().map(fields).collect();
    Ok(((tour, cost, lower_bound, upper_bound, gap, status.name(), seconds, walk, estimated_tours), rounds))
}

/// Returns true to cancel.
fn tell(on_step: &Py<PyAny>, progress: &Progress) -> PyResult<bool> {
    let Progress { cost, lower_bound, upper_bound, seconds, local_optimum, .. } = *progress;
    Python::attach(|py| on_step.call1(py, (cost, lower_bound, upper_bound, seconds, local_optimum))?.is_truthy(py))
}

#[pyfunction]
pub fn tour_length(costs: &Bound<PyAny>, tour: &Bound<PyAny>, open: bool) -> PyResult<f64> {
    let tour = arguments::tour(tour).map_err(|error| about(costs.py(), "tour", error))?;
    Arrays::of(costs)?.with_problem(|Reading { problem, .. }| {
        if open { problem.path_length(&tour) } else { problem.tour_length(&tour) }.map_err(exception)
    })
}
