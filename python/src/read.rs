//! A file as the arrays and labels of the package's `Problem`.

use std::path::{Path, PathBuf};

use numpy::IntoPyArray;
use pyo3::exceptions::{PyMemoryError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyDict;
use tourkit::for_fronts::{StoredCosts, omits_parallel_links, system_error};
use tourkit::formats::{self, Input, InputError, Map, ReadOptions};

use crate::costs::name_and_radius;
use crate::errors::{detached, exception, file_exception};

/// The name and value of each of the command's flags that was given.
type Flags = Vec<(String, String)>;

#[pyfunction]
pub fn read(py: Python<'_>, path: PathBuf, flags: Flags) -> PyResult<Bound<'_, PyDict>> {
    load(py, &flags, &path, |options| formats::read(&path, options))
}

#[pyfunction]
pub fn parse<'py>(py: Python<'py>, file: &[u8], flags: Flags) -> PyResult<Bound<'py, PyDict>> {
    let mut copy = Vec::new();
    copy.try_reserve_exact(file.len()).map_err(|error| exception(error.into()))?;
    copy.extend_from_slice(file);
    load(py, &flags, Path::new(""), |options| formats::parse(copy, options))
}

fn load<'py>(
    py: Python<'py>,
    flags: &Flags,
    path: &Path,
    reader: impl Send + FnOnce(&ReadOptions) -> Result<Input, InputError>,
) -> PyResult<Bound<'py, PyDict>> {
    let refuse = |error: InputError| match system_error(&error) {
        Some(cause) => file_exception(&cause, path),
        None if error.is_out_of_memory() => PyMemoryError::new_err(error.to_string()),
        None => PyValueError::new_err(error.to_string()),
    };
    let (stored, input) = detached(py, || {
        let mut options = ReadOptions::default();
        flags.iter().try_for_each(|(name, value)| options.set(name, value).map(drop)).map_err(refuse)?;
        let input = reader(&options).map_err(refuse)?;
        Ok((StoredCosts::of(&input.problem).map_err(exception)?, input))
    })?;

    let (form, values, (metric, radius)) = match stored {
        StoredCosts::Directed(values) => ("square", values, (None, None)),
        StoredCosts::Condensed(values) => ("condensed", values, (None, None)),
        StoredCosts::Positions(values, metric) => ("positions", values, name_and_radius(metric)),
    };
    let file = PyDict::new(py);
    file.set_item("omits_parallel_links", omits_parallel_links(&input))?;
    let (places, is_on_globe) = match input.map {
        Some(Map::Plane(places)) => (Some(places), false),
        Some(Map::Globe(places)) => (Some(places), true),
        _ => (None, false),
    };
    file.set_item("form", form)?;
    file.set_item("values", values.into_pyarray(py))?;
    file.set_item("cities", input.problem.cities())?;
    file.set_item("metric", metric)?;
    file.set_item("radius", radius)?;
    file.set_item("fixed_edges", input.problem.fixed_edges())?;
    file.set_item("places", places.map(|places| places.into_flattened().into_pyarray(py)))?;
    file.set_item("is_on_globe", is_on_globe)?;
    file.set_item("names", input.names)?;
    file.set_item("title", input.title)?;
    file.set_item("unit", input.unit)?;
    file.set_item("how_read", input.how_read)?;
    file.set_item("warnings", input.warnings)?;
    Ok(file)
}
