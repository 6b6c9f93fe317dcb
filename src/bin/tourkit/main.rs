//! The `tourkit` command.

mod arguments;
mod failure;
mod input;
mod length;
mod output;
mod picture;
mod progress;
mod report;
mod route;
mod solve;
mod text;

use std::path::Path;
use std::process::ExitCode;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use clap::Parser;

use arguments::Command;

fn main() -> ExitCode {
    // A failed allocation outside the large buffers prints its own message and then aborts. End with status 1 instead.
    let always = Arc::new(AtomicBool::new(true));
    let _ = signal_hook::flag::register_conditional_shutdown(signal_hook::consts::SIGABRT, 1, always);

    let outcome = std::panic::catch_unwind(|| match Command::parse() {
        Command::Solve(arguments) => solve::run(&arguments),
        Command::Length(arguments) => length::run(&arguments),
    });
    match outcome {
        Ok(Ok(())) => ExitCode::SUCCESS,
        Ok(Err(failure)) => failure.report(),
        Err(_) => ExitCode::FAILURE,
    }
}

/// Reads a problem and says how, so that a wrong guess about the file is seen before the search.
fn read_aloud(path: &Path, flags: &input::ReadFlags) -> failure::Result<input::Input> {
    let input = input::read(path, flags)?;
    text::tell(format_args!("read {}", input.how_read));
    Ok(input)
}
