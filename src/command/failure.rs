//! Why the command ends without its result, and the exit status that says so.

use std::collections::TryReserveError;
use std::fmt::Display;

use crate::formats::{Input, InputError};

pub type Result<T> = std::result::Result<T, Failure>;

#[derive(Debug)]
pub struct Failure {
    pub message: String,
    pub status: u8,
}

impl Failure {
    /// The arguments or the input are at fault.
    pub fn refusal(message: impl Display) -> Self {
        Self { message: message.to_string(), status: 2 }
    }

    /// The machine is at fault: memory, a disk.
    pub fn mishap(message: impl Display) -> Self {
        Self { message: message.to_string(), status: 1 }
    }

    /// The library's error, in terms of the command's flags and the file's names.
    pub fn of_problem(error: crate::Error, input: &Input) -> Self {
        match error {
            crate::Error::Unreachable { from, to } => {
                let (from, to) = (input.mention(from), input.mention(to));
                Self::refusal(format_args!("{to} cannot be reached from {from}, even by way of other places"))
            }
            crate::Error::BadOption(why) if why.starts_with("revisit ") => Self::refusal(format_args!("--{why}")),
            crate::Error::BadOption(why) if why.contains("needs a symmetric problem") => {
                Self::refusal(format_args!("--method {why}"))
            }
            crate::Error::TooManyCities { cities, limit, what: "revisit" } => {
                crate::Error::TooManyCities { cities, limit, what: "--revisit" }.into()
            }
            _ => error.into(),
        }
    }

    /// Names the file or flag that the failure is about.
    pub fn about(self, subject: impl Display) -> Self {
        Self { message: format!("{subject}: {}", self.message), ..self }
    }
}

impl From<crate::Error> for Failure {
    fn from(error: crate::Error) -> Self {
        match error {
            crate::Error::OutOfMemory => Self::mishap(error),
            _ => Self::refusal(error.counting_from_one()),
        }
    }
}

impl From<TryReserveError> for Failure {
    fn from(error: TryReserveError) -> Self {
        crate::Error::from(error).into()
    }
}

impl From<InputError> for Failure {
    fn from(error: InputError) -> Self {
        if error.is_out_of_memory() { Self::mishap(error) } else { Self::refusal(error) }
    }
}
