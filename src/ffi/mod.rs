//! The C ABI: pointers, the panic guard and the ways errors are reported. cbindgen reads this tree alone,
//! and the doc comments of its public items become `include/tourkit.h`.
//!
//! One safety rule covers every `unsafe fn` here: each pointer is null, or points to as many aligned
//! elements as the routine documents, and no output overlaps another argument.

// Conversions of `Integer` are needed in one width and idle in the other.
#![allow(clippy::useless_conversion, clippy::unnecessary_cast)]

mod api;
mod fortran;
mod nag_c;
mod nag_error;
mod panic;
mod plain;
mod pointers;
mod report;
mod routines;
mod width;

/// The integer type of NAG's interfaces: Fortran's default INTEGER.
#[cfg(not(feature = "integer64"))]
pub type Integer = libc::c_int;
/// The same in libtourkit64. Define TOURKIT_INTEGER64 to compile for that library.
#[cfg(feature = "integer64")]
pub type Integer = i64;

/// Exports a function under further names. The header maps them with `#define`, in cbindgen.toml.
macro_rules! long_names {
    ($short:ident $arguments:tt as $($long:ident),+) => {
        $(long_names!(@one $short $arguments $long);)+
    };
    (@one $short:ident ($($argument:ident: $type:ty),+) $long:ident) => {
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $long($($argument: $type),+) {
            unsafe { $short($($argument),+) }
        }
    };
}
use long_names;
