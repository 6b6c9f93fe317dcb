//! The library's errors as Python's exceptions.

use std::io;
use std::path::Path;

use pyo3::exceptions::{PyMemoryError, PyOSError, PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use tourkit::Error;
use tourkit::for_fronts::catch_panic;

pub fn exception(error: Error) -> PyErr {
    match error {
        Error::OutOfMemory => PyMemoryError::new_err(error.to_string()),
        Error::BadCost { value, .. } if value.is_finite() => {
            PyValueError::new_err(format!("{error} (allow_negative=True, or no_link={value})"))
        }
        Error::BadCost { value, .. } => {
            let marker = if value.is_nan() { "math.nan" } else { "-math.inf" };
            PyValueError::new_err(format!("{error} (no_link={marker})"))
        }
        _ => PyValueError::new_err(error.to_string()),
    }
}

/// As Python's own `open` would raise it: `OSError` picks the subclass that belongs to the number.
pub fn file_exception(error: &io::Error, path: &Path) -> PyErr {
    let (message, name) = (error.to_string(), path.as_os_str().to_owned());
    match (error.kind(), error.raw_os_error()) {
        (io::ErrorKind::OutOfMemory, _) => exception(Error::OutOfMemory),
        (_, Some(number)) if cfg!(unix) => {
            let cause = message.trim_end_matches(&format!(" (os error {number})")).to_owned();
            PyOSError::new_err((number, cause, name))
        }
        (kind, _) => io::Error::new(kind, format!("{}: {message}", path.display())).into(),
    }
}

/// Runs `work` without the GIL. A panic prints nothing, and becomes an ordinary exception.
pub fn detached<T: Send>(py: Python, work: impl Send + FnOnce() -> PyResult<T>) -> PyResult<T> {
    py.detach(|| catch_panic(work, |text| Err(PyRuntimeError::new_err(format!("internal error in tourkit: {text}")))))
}
