//! Optimal tours and lower bounds. `certificate.rs` is the only source of the statuses `optimal` and `infeasible`.

mod branch_and_cut;
mod certificate;
mod cuts;
pub(crate) mod dynamic;
mod links;
mod meter;
pub(crate) mod one_tree;
#[cfg(test)]
mod tests;

pub(crate) use branch_and_cut::{Goal, Proof};
pub(crate) use certificate::{Bound, Verdict};
pub(crate) use links::needs_missing_link;
pub(crate) use meter::Meter;
