//! Measures h03bbf's tours, time and memory, and prints Markdown. `--help` lists the arguments.

#[allow(dead_code)] // Each benchmark uses a part of it.
#[path = "../common/mod.rs"]
mod common;
mod library;
mod options;
mod plain;
mod scale;
mod solver;

use std::env;
use std::process::ExitCode;

use options::{Options, USAGE};

fn main() -> ExitCode {
    common::start(USAGE, run)
}

fn run() -> common::Result<()> {
    let options = Options::parse(env::args().skip(1))?;
    let mut instances = 0;
    for folder in &options.folders {
        instances += library::report(&options, folder)?;
    }
    if options.scale {
        instances += scale::report(&options)?;
    }
    if instances == 0 { Err("the arguments select no instance".into()) } else { Ok(()) }
}
