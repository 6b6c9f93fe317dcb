//! Where h03bb's seed comes from.

use super::integer::Integer;
use super::pointers::{load_state, save_state};
use super::width;
use crate::nag::Outcome;
use crate::nag::h03bb::BAD_STATE;

/// Which of NAG's interfaces a routine belongs to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Spelling {
    Fortran,
    NagC,
}

/// The random stream in a caller's `state`.
pub(super) trait Stream {
    /// Refuses a state which shows that the caller's integers have the other width.
    unsafe fn check_width(&self) -> Outcome;

    /// Runs `solve` with a seed made of the stream's next two numbers.
    unsafe fn with_seed<T>(&self, solve: impl FnOnce(u64) -> Outcome<T>) -> Outcome<T>;
}

/// A `state` from our own g05kf or g05kg. It advances only if the solver succeeds.
pub(super) struct OwnStream(pub(super) *mut Integer);

impl Stream for OwnStream {
    unsafe fn check_width(&self) -> Outcome {
        unsafe { width::check_state(self.0, BAD_STATE) }
    }

    unsafe fn with_seed<T>(&self, solve: impl FnOnce(u64) -> Outcome<T>) -> Outcome<T> {
        let mut generator = unsafe { load_state(self.0, BAD_STATE) }?;
        let solved = solve(generator.next_seed())?;
        unsafe { save_state(self.0, &generator) };
        Ok(solved)
    }
}
