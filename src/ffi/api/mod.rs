//! The `tourkit_*` functions: the Rust API behind opaque handles.
//!
//! Counts and cities are C's `int` whatever NAG's `Integer` is, and enumerations are plain numbers, since a Rust enum
//! that a caller fills with an unknown value is undefined behaviour.

#![allow(non_camel_case_types)]

mod arguments;
mod fault;
mod options;
mod problem;
mod rules;
mod solution;
