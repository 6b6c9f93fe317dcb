//! A routine's failure, before any spelling's convention has reported it.

use std::borrow::Cow;

use crate::error::Error;

/// The class of a failure, which NAG's C interface reports in place of the `ifail` number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    BadParameter,
    Integer,
    IntegerArray,
    RealArray,
    InvalidState,
    Allocation,
    Internal,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Failure {
    pub ifail: i32,
    pub(crate) cause: Cause,
    pub message: Cow<'static, str>,
}

pub(crate) type Outcome<T = ()> = Result<T, Failure>;

impl Failure {
    pub(crate) const OUT_OF_MEMORY: Self =
        Self { ifail: -999, cause: Cause::Allocation, message: Cow::Borrowed("Memory could not be allocated.") };

    /// A fault in the caller's arguments.
    pub(crate) fn on_entry(ifail: i32, cause: Cause, fault: impl std::fmt::Display) -> Self {
        Self { ifail, cause, message: format!("On entry, {fault}.").into() }
    }

    pub(crate) fn internal(detail: impl std::fmt::Display) -> Self {
        Self { ifail: -99, cause: Cause::Internal, message: format!("Internal error in tourkit: {detail}.").into() }
    }
}

/// Arguments are checked before the solver runs, so any other error from it is our fault.
impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::OutOfMemory => Self::OUT_OF_MEMORY,
            other => Self::internal(other.counting_from_one()),
        }
    }
}
