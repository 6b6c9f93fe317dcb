//! The `ifail` conventions, and the only code that prints or ends the program.

use std::io::Write;

use super::Integer;
use super::pointers::write;
use super::routines::Success;
use crate::nag::{Failure, Outcome};

/// The plain C convention: `ifail` is output only.
pub(super) unsafe fn set_ifail(outcome: Outcome<Success>, ifail: *mut Integer) {
    let number = match outcome {
        Ok(Success::Done) => 0,
        Ok(Success::Query) => -1,
        Err(failure) => failure.ifail,
    };
    unsafe { write(ifail, [number as Integer]) }
}

/// The Fortran convention: `ifail` on entry says what a failure does. Without one, a failure must not pass unseen.
pub(super) unsafe fn obey_ifail(routine: &str, outcome: Outcome<Success>, ifail: *mut Integer) {
    if let Err(failure) = &outcome {
        let mode = if ifail.is_null() { 0 } else { unsafe { ifail.read() } };
        if mode <= 0 {
            print(routine, format_args!("ifail = {}", failure.ifail), failure);
        }
        if mode == 0 {
            stop();
        }
    }
    unsafe { set_ifail(outcome, ifail) }
}

pub(super) fn print(routine: &str, code: impl std::fmt::Display, failure: &Failure) {
    // `eprintln!` would panic if standard error were closed or full.
    let _ = writeln!(std::io::stderr().lock(), " ** {routine} (tourkit) failed with {code}\n ** {}", failure.message);
}

/// Ends the program through C's `exit`, which flushes the host's C and Fortran files.
pub(super) fn stop() -> ! {
    let _ = writeln!(std::io::stderr(), " ** The program stops here, as the caller asked.");
    std::process::exit(libc::EXIT_FAILURE)
}
