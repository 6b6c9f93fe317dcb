//! The `tourkit` command.

mod arguments;
mod failure;
mod length;
mod output;
mod progress;
mod read_flags;
mod solve;
mod streams;

use std::ffi::OsString;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use clap::Parser;

use arguments::Command;

/// Runs the command with these arguments, the first of which is its own name, and returns its exit status.
/// It prints and takes over signals, so it is for a process that does nothing else.
pub fn run_command(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    end_gracefully_at_limits();
    let command = match Command::try_parse_from(arguments) {
        Ok(command) => command,
        // This is also how clap answers `--help` and `--version`.
        Err(answer) => {
            let _ = answer.print();
            return if answer.use_stderr() { 2 } else { 0 };
        }
    };
    let outcome = std::panic::catch_unwind(|| match command {
        Command::Solve(arguments) => solve::run(&arguments),
        Command::Length(arguments) => length::run(&arguments),
    });
    match outcome {
        Ok(Ok(())) => 0,
        Ok(Err(failure)) => {
            streams::tell_failure(&failure);
            failure.status
        }
        Err(_) => 1,
    }
}

/// Turns the signals that a `ulimit` leads to into failures with status 1.
fn end_gracefully_at_limits() {
    let always = Arc::new(AtomicBool::new(true));
    // Once this is caught, a write past the limit on file size is an ordinary error.
    #[cfg(unix)]
    let _ = signal_hook::flag::register(signal_hook::consts::SIGXFSZ, Arc::clone(&always));
    // A failed allocation outside the large buffers prints its own message and then aborts.
    let _ = signal_hook::flag::register_conditional_shutdown(signal_hook::consts::SIGABRT, 1, always);
}
