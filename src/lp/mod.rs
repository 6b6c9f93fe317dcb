//! Linear programs, solved by the bounded dual simplex method. Nothing here knows of tours.
//!
//! A program minimises `c·x`, with finite bounds on every column `x[j]` and on every row `a[i]·x`. So any basis can be
//! made dual feasible by moving variables to their other bounds: there is no first phase, and after any change the
//! method goes on from the basis that it had. Tolerances are absolute, and suit costs and entries of about 1.

mod factor;
mod markowitz;
mod pivot;
mod program;
mod ratio_test;
mod simplex;
mod vector;

pub(crate) use program::{Entry, State, Variable};
pub(crate) use simplex::{Ending, Limits, Simplex, Snapshot};
