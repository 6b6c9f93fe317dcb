//! Standard output and standard error.

use std::fmt::Display;
use std::io::{self, BufWriter, ErrorKind, Write};

use crate::formats::for_command::printable;

use super::failure::{Failure, Result};

/// Writes the command's result. A reader who has left, as `head` does, is not a failure.
pub fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let mut out = BufWriter::new(io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure::mishap(format_args!("cannot write to standard output: {error}")))
        }
        _ => Ok(()),
    }
}

/// Writes a remark to standard error, which may be closed.
pub fn tell(remark: impl Display) {
    for line in remark.to_string().lines() {
        let _ = writeln!(io::stderr(), "{}", printable(line));
    }
}

pub fn tell_failure(failure: &Failure) {
    tell(format_args!("error: {}", failure.message));
}
