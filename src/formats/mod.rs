//! Reading and writing files. [`tsplib`] is always there, and the rest is behind Cargo features.
//!
//! | Feature | Gives |
//! |---|---|
//! | `readers` | `read` and `parse`, which return an `Input`; `read_tour` and `parse_tour` |
//! | `writers` | the readers, and a `Route` to write in some `Format` or to save at a `Destination` |
//! | `pictures` | the writers, and the formats `Svg` and `Png` |

mod error;
#[cfg(feature = "readers")]
mod read;
mod text;
pub mod tsplib;
#[cfg(feature = "writers")]
mod write;

pub use error::ReadError;
#[cfg(feature = "readers")]
pub use read::{Input, InputError, Map, ReadOptions, parse, parse_tour, read, read_tour};
#[cfg(feature = "cli")]
pub(crate) use read::{first_visits, half_of, suspect_zero};
#[cfg(feature = "writers")]
pub use write::{Destination, Format, Route, for_command};
