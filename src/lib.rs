//! A solver for the symmetric travelling salesman problem.

mod error;
mod ffi;
pub mod formats;
mod memory;
mod nag;
mod problem;
mod rng;

pub use error::Error;
pub use problem::{Layout, Metric, Problem};
