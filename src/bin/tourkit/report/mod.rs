//! What goes to standard output: `plain` for people, `json` for programs.

pub mod json;
pub mod plain;
