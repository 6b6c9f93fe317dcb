//! What the `tourkit` binary and the Python package need beyond the API. Both are built from this same source, so
//! nothing here is promised to anyone else, and it may change in any release.

mod costs;
pub mod nag;
mod search;

pub use costs::{Costs, Reading, StoredCosts};
pub use search::{Stop, blank_round, blank_solution, gap, solve};

pub use crate::command::run_command;
pub use crate::ffi::catch_panic;
use crate::formats::{Input, InputError};

/// Why the operating system could not open or read the file, if that was the fault.
pub fn system_error(error: &InputError) -> Option<std::io::Error> {
    error.system_error()
}

/// Whether the file also has dearer parallel links, which its longest tour might use.
pub fn omits_parallel_links(input: &Input) -> bool {
    input.omits_parallel_links
}
