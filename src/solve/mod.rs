//! The one route from a problem to a result: `plan` chooses stages, `pipeline` runs them, and `outcome` keeps the best
//! tour by true cost. `api` and `h03bb` are the two ways in.

mod api;
mod bound_rule;
mod h03bb;
mod numbering;
mod options;
mod outcome;
mod pipeline;
mod plan;
mod reporter;
mod revisit;
mod run;
mod solution;
mod stages;
mod terms;

pub use api::{solve, solve_with_progress};
pub(crate) use h03bb::{Ending, anneal_and_finish};
pub use options::{Method, Options};
pub(crate) use plan::Effort;
pub use solution::{Progress, Round, Solution, Status};
#[cfg(feature = "cli")]
pub(crate) use {api::solve_watched, reporter::Callback};
