//! The searches, assembled.

mod annealing;

pub(crate) use annealing::{Annealed, Effort, Ending, anneal_and_finish};
