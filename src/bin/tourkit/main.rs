//! The `tourkit` command. It lives in the library, so that the Python package can run it too.

use std::process::ExitCode;

fn main() -> ExitCode {
    ExitCode::from(tourkit::for_fronts::run_command(std::env::args_os()))
}
