//! Branch and cut (Padberg and Rinaldi 1991; Applegate, Bixby, Chvátal and Cook 2006).
//!
//! A subproblem's tours are relaxed to a linear program, with a variable from 0 to 1 for each edge of a small *core*.
//! Cuts are added while they lift its optimum, and edges while they lower it. If that optimum stays below the best
//! tour, the subproblem is split in two.
//!
//! The program is solved in floating point, and only suggests. Whatever is concluded comes from `safe_bound.rs`.

mod all_pairs;
mod branching;
mod cities;
mod cutting;
mod fine;
mod new_cuts;
mod pricing;
mod relaxation;
mod safe_bound;
mod schedule;
mod sparsify;
mod subproblem;
mod task;
#[cfg(test)]
mod tests;
mod tree;

pub(crate) use tree::{Goal, Proof};
