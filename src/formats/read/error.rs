//! Why a file could not be read.

use std::collections::TryReserveError;
use std::fmt::{self, Display};
use std::{io, result};

use crate::formats::error::ReadError;
pub(super) use crate::formats::error::quoted;

pub(super) type Result<T, E = Fault> = result::Result<T, E>;

/// What is wrong with some text.
#[derive(Clone, Debug)]
pub(super) enum Fault {
    Invalid {
        line: Option<usize>,
        cause: String,
    },
    /// The operating system's number for why the file cannot be opened or read.
    System(i32),
    /// Holds no message, since there may be no room for one until the reader has let go of its buffers.
    OutOfMemory,
}

/// Why a file could not be read, or an option not set. The message names the file, the place, the cause and any remedy.
#[derive(Clone, Debug)]
pub struct InputError {
    file: Option<String>,
    fault: Fault,
}

impl InputError {
    /// Whether memory ran out, in which case the file may be sound.
    pub fn is_out_of_memory(&self) -> bool {
        matches!(self.fault, Fault::OutOfMemory)
    }

    #[cfg(feature = "cli")]
    pub(crate) fn system_error(&self) -> Option<io::Error> {
        if let Fault::System(number) = self.fault { Some(io::Error::from_raw_os_error(number)) } else { None }
    }
}

impl Display for InputError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.file.iter().try_for_each(|file| write!(out, "{file}: "))?;
        match &self.fault {
            Fault::Invalid { line: Some(line), cause } => write!(out, "line {line}: {cause}"),
            Fault::Invalid { line: None, cause } => out.write_str(cause),
            Fault::System(number) => io::Error::from_raw_os_error(*number).fmt(out),
            Fault::OutOfMemory => out.write_str("out of memory"),
        }
    }
}

impl std::error::Error for InputError {}

impl Fault {
    pub(super) fn new(cause: impl Display) -> Self {
        Self::Invalid { line: None, cause: cause.to_string() }
    }

    pub(super) fn at(line: usize, cause: impl Display) -> Self {
        Self::Invalid { line: Some(line), cause: cause.to_string() }
    }

    pub(super) fn reworded(self, reword: impl FnOnce(String) -> String) -> Self {
        match self {
            Self::Invalid { line, cause } => Self::Invalid { line, cause: reword(cause) },
            Self::System(_) | Self::OutOfMemory => self,
        }
    }

    pub(super) fn advising(self, advice: &str) -> Self {
        self.reworded(|cause| format!("{cause}; {advice}"))
    }

    /// For a format that has no lines: `place` says where the line, or the whole table, stands in the file.
    pub(super) fn located(self, place: impl FnOnce(Option<usize>) -> String) -> Self {
        match self {
            Self::Invalid { line, cause } => Self::new(format_args!("{}: {cause}", place(line))),
            Self::System(_) | Self::OutOfMemory => self,
        }
    }

    pub(super) fn in_file(self, name: String) -> InputError {
        InputError { file: Some(name), fault: self }
    }
}

impl From<Fault> for InputError {
    fn from(fault: Fault) -> Self {
        Self { file: None, fault }
    }
}

impl From<TryReserveError> for Fault {
    fn from(_: TryReserveError) -> Self {
        Self::OutOfMemory
    }
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Self {
        match error.raw_os_error() {
            _ if error.kind() == io::ErrorKind::OutOfMemory => Self::OutOfMemory,
            Some(number) => Self::System(number),
            None => Self::new(error),
        }
    }
}

impl From<ReadError> for Fault {
    fn from(error: ReadError) -> Self {
        if error.is_out_of_memory() { Self::OutOfMemory } else { Self::at(error.line, error.cause) }
    }
}

impl From<crate::Error> for Fault {
    fn from(error: crate::Error) -> Self {
        if error == crate::Error::OutOfMemory { Self::OutOfMemory } else { Self::new(error.counting_from_one()) }
    }
}

pub(super) fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}
