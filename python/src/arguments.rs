//! Keywords as the library's `Options`. Only what cannot be stored is refused here; the library checks the rest.

use std::time::Duration;

use pyo3::exceptions::{PyOverflowError, PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyDict;
use tourkit::Options;

use crate::errors::exception;

/// A keyword whose value is `None` keeps the library's default.
pub fn options(keywords: &Bound<PyDict>) -> PyResult<Options> {
    let mut options = Options::default();
    for (name, value) in keywords.iter().filter(|(_, value)| !value.is_none()) {
        let name: &str = name.extract()?;
        set(&mut options, name, &value).map_err(|error| about(value.py(), name, error))?;
    }
    Ok(options)
}

fn set(options: &mut Options, name: &str, value: &Bound<PyAny>) -> PyResult<()> {
    match name {
        "method" => options.method = value.extract::<&str>()?.parse().map_err(exception)?,
        "seed" => options.seed = whole(value)?,
        "threads" => options.threads = count(value)?,
        "time_limit" => options.time_limit = time_limit(value.extract()?)?,
        "maximize" => options.maximize = value.extract()?,
        "revisit" => options.revisit = value.extract()?,
        "target" => options.target = Some(value.extract()?),
        "gap" => options.gap = Some(value.extract()?),
        "initial_tours" => options.initial_tours = value.try_iter()?.map(|one| tour(&one?)).collect::<PyResult<_>>()?,
        "open" => options.open = value.extract()?,
        "start" => options.start = Some(count(value)?),
        "end" => options.end = Some(count(value)?),
        "string_length" => options.string_length = Some(count(value)?),
        "rounds" => options.rounds = count(value)?,
        "tours_per_round" => options.tours_per_round = count(value)?,
        "reduction" => options.reduction = value.extract()?,
        "almost_three_opt" => options.almost_three_opt = value.extract()?,
        "probability" => options.probability = value.extract()?,
        "iterations" => options.iterations = whole(value)?,
        "improvements" => options.improvements = Some(whole(value)?),
        _ => return Err(PyTypeError::new_err("there is no such option")),
    }
    Ok(())
}

/// Puts the keyword before the message.
pub fn about(py: Python, name: &str, error: PyErr) -> PyErr {
    let message = format!("{name}: {}", error.value(py));
    if error.is_instance_of::<PyTypeError>(py) {
        PyTypeError::new_err(message)
    } else if error.is_instance_of::<PyValueError>(py) || error.is_instance_of::<PyOverflowError>(py) {
        PyValueError::new_err(message)
    } else {
        error
    }
}

fn whole(value: &Bound<PyAny>) -> PyResult<u64> {
    value.extract().map_err(|error: PyErr| match error.is_instance_of::<PyOverflowError>(value.py()) {
        true => PyValueError::new_err(format!("{value} is not from 0 to 2**64 - 1")),
        false => error,
    })
}

pub fn count(value: &Bound<PyAny>) -> PyResult<usize> {
    Ok(usize::try_from(whole(value)?)?)
}

pub fn tour(cities: &Bound<PyAny>) -> PyResult<Vec<usize>> {
    let mut tour = Vec::new();
    for city in cities.try_iter()? {
        tour.try_reserve(1).map_err(|error| exception(error.into()))?;
        tour.push(count(&city?)?);
    }
    Ok(tour)
}

/// A limit too long for a `Duration`, infinity included, is no limit.
fn time_limit(seconds: f64) -> PyResult<Option<Duration>> {
    if seconds >= 0.0 {
        return Ok(Duration::try_from_secs_f64(seconds).ok());
    }
    Err(PyValueError::new_err(format!("{seconds} is not a number of seconds, zero or more")))
}
