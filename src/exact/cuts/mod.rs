//! Inequalities that every tour keeps, and the searches for those that a fractional solution breaks.
//!
//! `cut.rs` and `set.rs` are all that a proof relies on. A fault in the rest can only miss a cut.
//! Cities are numbered along a good tour here, so that a set of them is a few intervals.
//!
//! The constants here and in `branch_and_cut/` were chosen by the time to prove generated instances of 150 to 1,100
//! cities: uniform, clustered, towns, jittered grids, grids of streets and drilled boards.
//! Unless a comment says more, the time changes little near the value chosen.

mod blossoms;
mod cut;
mod dominoes;
mod fingerprints;
mod flow;
mod forest;
mod graph;
mod handles;
mod parity;
mod pool;
mod separation;
mod set;
mod shrinking;
mod stars;
mod subtours;
mod teething;
#[cfg(test)]
mod tests;
mod tightening;
mod windows;

pub(super) use cut::{Coefficients, Cut};
pub(super) use fingerprints::Fingerprints;
pub(super) use graph::{Graph, Support};
pub(super) use pool::Pool;
pub(super) use separation::{Found, Separation};
pub(super) use set::Set;
