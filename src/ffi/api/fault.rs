//! Error codes, and the message that each thread keeps of its last one.

use std::cell::RefCell;
use std::ffi::{c_char, c_int};
use std::fmt::{self, Write};
use std::io;
use std::path::Path;

use crate::error::Error;
use crate::ffi::panic;
use crate::formats::ReadError;

/// Success. Every tourkit_ function that can fail returns this or a TOURKIT_ERROR_ code.
pub const TOURKIT_OK: c_int = 0;
/// An argument, a distance, a tour or an option is wrong.
pub const TOURKIT_ERROR_INPUT: c_int = 1;
/// The problem has more cities than the limit.
pub const TOURKIT_ERROR_TOO_LARGE: c_int = 2;
/// A file cannot be opened, or its contents are wrong.
pub const TOURKIT_ERROR_FILE: c_int = 3;
/// A fault in tourkit.
pub const TOURKIT_ERROR_INTERNAL: c_int = -99;
/// Memory could not be allocated.
pub const TOURKIT_ERROR_MEMORY: c_int = -999;

/// Why a call failed. It is described without allocating, since there may be no memory left.
pub(super) enum Fault<'a> {
    Solver(Error),
    Null(&'static str),
    Argument { name: &'static str, value: f64, rule: &'static str },
    NegativeCity { what: &'static str, city: c_int },
    Unreadable(&'a Path, io::Error),
    Malformed(&'a Path, ReadError),
    Internal(&'a str),
}

pub(super) type Outcome<'a, T = ()> = Result<T, Fault<'a>>;

impl From<Error> for Fault<'_> {
    fn from(error: Error) -> Self {
        Self::Solver(error)
    }
}

impl Fault<'_> {
    fn code(&self) -> c_int {
        match self {
            Self::Solver(Error::OutOfMemory) => TOURKIT_ERROR_MEMORY,
            Self::Unreadable(_, error) if error.kind() == io::ErrorKind::OutOfMemory => TOURKIT_ERROR_MEMORY,
            Self::Malformed(_, error) if error.is_out_of_memory() => TOURKIT_ERROR_MEMORY,
            Self::Solver(Error::TooManyCities { .. }) => TOURKIT_ERROR_TOO_LARGE,
            Self::Solver(_) | Self::Null(_) | Self::Argument { .. } | Self::NegativeCity { .. } => TOURKIT_ERROR_INPUT,
            Self::Unreadable(..) | Self::Malformed(..) => TOURKIT_ERROR_FILE,
            Self::Internal(_) => TOURKIT_ERROR_INTERNAL,
        }
    }

    fn describe(&self, first_city: c_int, message: &mut Message) -> fmt::Result {
        match self {
            // It names no city, and its copy would allocate.
            Self::Solver(Error::BadOption(why)) => message.write_str(why),
            Self::Solver(error) if first_city == 1 => write!(message, "{}", error.clone().counting_from_one()),
            Self::Solver(error) => write!(message, "{error}"),
            Self::Null(name) => write!(message, "{name} is a null pointer"),
            Self::Argument { name, value, rule } => write!(message, "{name} is {value}; it must be {rule}"),
            Self::NegativeCity { what, city } => {
                write!(message, "{what} names city {}, but cities are numbered from {first_city}", city + first_city)
            }
            Self::Unreadable(path, error) => message.about_file(path, error),
            Self::Malformed(path, error) => message.about_file(path, error),
            Self::Internal(text) => write!(message, "internal error in tourkit: {text}"),
        }
    }

    fn record(&self) -> c_int {
        MESSAGES.with_borrow_mut(|messages| {
            for (first_city, message) in (0..).zip(messages) {
                *message = Message::EMPTY;
                // The only failure is a message cut short.
                let _ = self.describe(first_city, message);
            }
        });
        self.code()
    }
}

/// Runs the body of an export behind the panic guard, and turns its outcome into a code and a message.
pub(super) fn report<'a>(body: impl FnOnce() -> Outcome<'a>) -> c_int {
    panic::catch(|| body().map_or_else(|fault| fault.record(), |()| TOURKIT_OK), |text| Fault::Internal(text).record())
}

/// A C string in UTF-8.
struct Message {
    bytes: [u8; 1024],
    len: usize,
}

impl Message {
    const EMPTY: Self = Self { bytes: [0; 1024], len: 0 };

    /// Keeps only the end of a long path, to leave room for the cause.
    fn about_file(&mut self, path: &Path, cause: impl fmt::Display) -> fmt::Result {
        const LONGEST_PATH: usize = 400;
        let path = path.as_os_str().as_encoded_bytes();
        let cut = path.len().saturating_sub(LONGEST_PATH);
        self.write_str(if cut > 0 { "..." } else { "" })?;
        for chunk in path[cut..].utf8_chunks() {
            write!(self, "{}{}", chunk.valid(), if chunk.invalid().is_empty() { "" } else { "?" })?;
        }
        write!(self, ": {cause}")
    }
}

impl Write for Message {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for character in text.chars() {
            let end = self.len + character.len_utf8();
            if end >= self.bytes.len() {
                return Err(fmt::Error);
            }
            character.encode_utf8(&mut self.bytes[self.len..end]);
            self.len = end;
        }
        Ok(())
    }
}

thread_local! {
    /// With cities numbered from 0 and from 1. There is no destructor, so the library can be unloaded.
    static MESSAGES: RefCell<[Message; 2]> = const { RefCell::new([Message::EMPTY; 2]) };
}

/// The cause of the last error that a tourkit_ function returned on this thread, in UTF-8; "" before the first.
/// The text is the library's, and lasts until this thread's next error.
#[unsafe(no_mangle)]
pub extern "C" fn tourkit_last_error() -> *const c_char {
    MESSAGES.with_borrow(|messages| messages[0].bytes.as_ptr().cast())
}

/// tourkit_last_error with cities, rows and columns numbered from 1, for Fortran, MATLAB and people.
#[unsafe(no_mangle)]
pub extern "C" fn tourkit_last_error_from_one() -> *const c_char {
    MESSAGES.with_borrow(|messages| messages[1].bytes.as_ptr().cast())
}

#[cfg(test)]
mod tests {
    use std::ffi::CStr;

    use super::*;

    #[test]
    fn a_panic_is_an_error_whose_long_text_is_cut_between_characters() {
        assert_eq!(report(|| std::panic::resume_unwind(Box::new("€".repeat(1000)))), TOURKIT_ERROR_INTERNAL);
        let message = unsafe { CStr::from_ptr(tourkit_last_error()) }.to_str().unwrap();
        assert_eq!(message, format!("internal error in tourkit: {}", "€".repeat(332)));
    }
}
