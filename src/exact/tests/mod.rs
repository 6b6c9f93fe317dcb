//! The search from the worst of starts. Through `solve` it nearly always starts from the optimum, which would hide a
//! cut that goes too deep.

mod allocations;
pub(super) mod cases;
#[path = "../../../tests/differential/families.rs"]
pub(super) mod families;
mod optima;
pub(super) mod oracle;
pub(super) mod random_cuts;
pub(super) mod search;
mod stopping;

use crate::problem::Metric;
