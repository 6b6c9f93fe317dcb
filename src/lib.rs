//! A solver for the travelling salesman problem, symmetric or directed.
//!
//! Build a [`Problem`] from a matrix or from points, and pass it to [`solve`] with some [`Options`].

// libtourkit-h03bb leaves out most of the exports, and with them the uses of much else.
#![cfg_attr(h03bb_only, allow(dead_code, unused_imports))]

mod candidates;
#[cfg(feature = "cli")]
mod command;
mod error;
mod exact;
mod ffi;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod for_fronts;
pub mod formats;
mod lists;
mod lp;
mod memory;
mod nag;
mod network;
mod problem;
mod rng;
mod search;
mod solve;
mod tour;
mod vectorised;
mod watch;

pub use error::Error;
pub use problem::{Asymmetry, CostRules, Layout, MatrixOrder, Metric, Problem};
pub use solve::{Method, Options, Progress, Round, Solution, Status, solve, solve_with_progress};
