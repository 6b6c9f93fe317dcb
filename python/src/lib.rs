//! `tourkit._core`: Python's values to the library's, and back. The package in `../tourkit` is its only caller, and
//! `_core.pyi` there describes it. Whatever takes time runs without the GIL.

mod arguments;
mod costs;
mod errors;
mod nag;
mod read;
mod solve;
mod write;

use pyo3::prelude::*;

#[pymodule]
mod _core {
    use std::ffi::OsString;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::nag::{shortest_path, start_generator, tsp_simann, uniform};
    #[pymodule_export]
    use crate::read::{parse, read};
    #[pymodule_export]
    use crate::solve::{Stop, solve, tour_length};
    #[pymodule_export]
    use crate::write::{render, save};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pyfunction]
    fn run_command(py: Python, arguments: Vec<OsString>) -> u8 {
        py.detach(|| tourkit::for_fronts::run_command(arguments))
    }
}
