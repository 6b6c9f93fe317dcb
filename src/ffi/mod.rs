//! The C ABI: pointers, the panic guard and the ways errors are reported. cbindgen reads this tree alone,
//! and the doc comments of its public items become `include/tourkit.h`.
//!
//! With `cfg(h03bb_only)`, which `build.rs` sets on request, the only exports are those of `tsp_simann`.
//!
//! One safety rule covers every `unsafe fn` here: each pointer is null, or points to as many aligned
//! elements as the routine documents, and no output overlaps another argument.

// Conversions of `Integer` are needed in one width and idle in the other.
#![allow(clippy::useless_conversion, clippy::unnecessary_cast)]

#[cfg(not(h03bb_only))]
mod api;
/// cbindgen:ignore
#[cfg(h03bb_only)]
mod beside_nag;
#[cfg(not(h03bb_only))]
mod fortran;
mod integer;
mod long_names;
#[cfg(not(h03bb_only))]
mod nag_c;
mod nag_error;
mod panic;
#[cfg(not(h03bb_only))]
mod plain;
mod pointers;
mod report;
mod routines;
mod stream;
mod tsp_simann;
mod width;

/// cbindgen:ignore
#[cfg(feature = "cli")]
pub use panic::catch as catch_panic;
