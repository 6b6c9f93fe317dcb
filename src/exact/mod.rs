//! Optimal tours and lower bounds.

mod all_edges;
mod ascent;
mod branching;
pub(crate) mod dynamic;
mod elimination;
mod meter;
pub(crate) mod one_tree;
mod prover;
mod relaxation;
pub(crate) mod small;
mod subproblem;
#[cfg(test)]
mod tests;
pub(crate) mod tolerance;

pub(crate) use meter::{Meter, WORK_PER_SECOND};
pub(crate) use prover::{Verdict, prove};
