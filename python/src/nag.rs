//! NAG's routines. The package has checked the shapes of the arrays, and stores the new states.

use numpy::{IntoPyArray, PyArray1, PyReadonlyArray1, PyReadonlyArrayDyn, PyUntypedArrayMethods};
use pyo3::exceptions::{PyMemoryError, PyRuntimeError};
use pyo3::prelude::*;
use tourkit::for_fronts::nag::{self, Failure, TourRequest};

use crate::costs::order_of;
use crate::errors::detached;
use crate::solve::Stop;

pyo3::import_exception!(tourkit.nag.utils, NagValueError);

type Integers<'py> = Bound<'py, PyArray1<i64>>;
type Reals<'py> = Bound<'py, PyArray1<f64>>;

fn exception(Failure { ifail, message, .. }: Failure) -> PyErr {
    match ifail {
        -999 => PyMemoryError::new_err(message),
        -99 => PyRuntimeError::new_err(message),
        _ => NagValueError::new_err((message, ifail)),
    }
}

#[pyfunction]
pub fn tsp_simann<'py>(
    dm: PyReadonlyArrayDyn<'py, f64>,
    bound: f64,
    targc: f64,
    state: PyReadonlyArray1<i64>,
    effort: &str,
    stop: &Stop,
) -> PyResult<(Integers<'py>, f64, i32, Reals<'py>, Integers<'py>)> {
    let (py, nc, order) = (dm.py(), dm.shape().first().copied().unwrap_or(0), order_of(&dm));
    let request = TourRequest { dm: dm.as_slice()?, nc, order, bound, targc, state: state.as_slice()?, effort };
    let ((path, cost, tmode, alg_stats), state) = detached(py, || request.solve(&stop.0).map_err(exception))?;
    Ok((path.into_pyarray(py), cost, tmode, PyArray1::from_slice(py, &alg_stats), state.into_pyarray(py)))
}

#[pyfunction]
pub fn shortest_path<'py>(
    n_ns_ne: [i64; 3],
    direct: bool,
    d: PyReadonlyArray1<'py, f64>,
    irow: PyReadonlyArray1<i64>,
    icol: PyReadonlyArray1<i64>,
) -> PyResult<(f64, Integers<'py>)> {
    let (py, d, irow, icol) = (d.py(), d.as_slice()?, irow.as_slice()?, icol.as_slice()?);
    let (splen, path) = detached(py, || nag::shortest_path(n_ns_ne, direct, d, irow, icol).map_err(exception))?;
    Ok((splen, path.into_pyarray(py)))
}

#[pyfunction]
pub fn start_generator(py: Python<'_>, genid: i64, subid: i64, seeds: Option<Vec<i64>>) -> PyResult<Integers<'_>> {
    Ok(detached(py, || nag::start_generator(genid, subid, seeds.as_deref()).map_err(exception))?.into_pyarray(py))
}

#[pyfunction]
pub fn uniform<'py>(n: i64, state: PyReadonlyArray1<'py, i64>) -> PyResult<(Reals<'py>, Integers<'py>)> {
    let (py, state) = (state.py(), state.as_slice()?);
    let (x, state) = detached(py, || nag::uniform(n, state).map_err(exception))?;
    Ok((x.into_pyarray(py), state.into_pyarray(py)))
}
