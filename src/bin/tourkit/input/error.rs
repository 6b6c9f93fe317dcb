//! Why a file could not be read.

use std::collections::TryReserveError;
use std::fmt::Display;
use std::path::Path;
use std::{io, result};

use tourkit::formats::ReadError;

use super::source;

pub type Result<T, E = Fault> = result::Result<T, E>;

/// What is wrong with some text.
#[derive(Debug, thiserror::Error)]
pub enum Fault {
    #[error("{0}")]
    Invalid(String),
    /// Holds no message, since there may be no room for one until the reader has let go of its buffers.
    #[error("out of memory")]
    OutOfMemory,
}

/// Why a file could not be read. The message begins with the file's name.
#[derive(Debug, thiserror::Error)]
#[error("{file}: {fault}")]
pub struct InputError {
    file: String,
    fault: Fault,
}

impl InputError {
    pub fn is_out_of_memory(&self) -> bool {
        matches!(self.fault, Fault::OutOfMemory)
    }
}

impl Fault {
    pub(super) fn new(cause: impl Display) -> Self {
        Self::Invalid(cause.to_string())
    }

    pub(super) fn at(line: usize, cause: impl Display) -> Self {
        Self::Invalid(format!("line {line}: {cause}"))
    }

    pub(super) fn advising(self, advice: &str) -> Self {
        match self {
            Self::Invalid(message) => Self::Invalid(format!("{message}; {advice}")),
            Self::OutOfMemory => self,
        }
    }

    pub(super) fn in_file(self, path: &Path) -> InputError {
        let file = if source::is_standard_input(path) { "standard input".into() } else { path.display().to_string() };
        InputError { file, fault: self }
    }
}

impl From<TryReserveError> for Fault {
    fn from(_: TryReserveError) -> Self {
        Self::OutOfMemory
    }
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Self {
        if error.kind() == io::ErrorKind::OutOfMemory { Self::OutOfMemory } else { Self::new(error) }
    }
}

impl From<ReadError> for Fault {
    fn from(error: ReadError) -> Self {
        if error.is_out_of_memory() { Self::OutOfMemory } else { Self::new(error) }
    }
}

impl From<tourkit::Error> for Fault {
    fn from(error: tourkit::Error) -> Self {
        if error == tourkit::Error::OutOfMemory { Self::OutOfMemory } else { Self::new(error.counting_from_one()) }
    }
}

/// A cell, made short and printable for a message.
pub(super) fn quoted(cell: &str) -> String {
    let shown: String = cell.chars().take(40).collect();
    format!("{shown:?}{}", if shown.len() < cell.len() { "..." } else { "" })
}

pub(super) fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}
