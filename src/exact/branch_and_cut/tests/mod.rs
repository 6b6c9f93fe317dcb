//! The parts of the search that a whole proof cannot test, since a sound program never gives them anything wrong.

mod corruption;
mod duals;
mod interruption;

pub(super) use corruption::{corrupt_cut, corrupt_duals};
