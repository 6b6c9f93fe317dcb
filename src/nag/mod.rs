//! NAG's routines in safe Rust: their argument rules, error numbers and 1-based cities.
//!
//! Scalars arrive as `i64` and arrays are generic, so nothing here depends on the width of the caller's integers.

mod failure;
pub(crate) mod g05;
pub(crate) mod h03ad;
pub(crate) mod h03bb;

pub use failure::Failure;
pub(crate) use failure::{Cause, Outcome};
