//! Measures proofs and lower bounds, and prints Markdown. `--help` lists the arguments.

#[allow(dead_code)]
#[path = "../common/mod.rs"]
mod common;
mod runner;
mod sections;

use std::env;
use std::process::ExitCode;

use runner::Runner;

const USAGE: &str = "\
cargo bench --bench proofs -- [SECTION...] [--jobs N] [--minutes M] [--max-cities N]

Sections (all by default):
  classic   auto on uk21; exact on dantzig42, hk48, kn57 and the 48 capitals
  small     exact on TSPLIB up to 150 cities, 10 s each
  bounds    auto's bound on all of TSPLIB
  medium    exact on TSPLIB from 151 to 300 cities, 60 s each

  --jobs N        instances solved at a time, each on one thread (default 2)
  --minutes M     start no run whose time limit would end after this; it is listed as not run (default 8.5)
  --max-cities N  leave out larger TSPLIB instances

Fails if a bound exceeds a known optimum, or if a longer tour is called optimal.";

type Section = fn(&Runner) -> common::Result<()>;
const SECTIONS: [(&str, Section); 4] = [
    ("classic", sections::classic),
    ("small", sections::small),
    ("bounds", sections::bounds),
    ("medium", sections::medium),
];

fn main() -> ExitCode {
    // Times from the debug build that `cargo test --all-targets` starts would mean nothing.
    let is_wanted = !cfg!(debug_assertions) && env::args().all(|argument| argument != "--help");
    match is_wanted.then(run) {
        None => println!("{USAGE}"),
        Some(Ok(())) => {}
        Some(Err(error)) => {
            eprintln!("error: {error}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

fn run() -> common::Result<()> {
    let (mut runner, mut chosen) = (Runner::default(), Vec::new());
    let mut arguments = env::args().skip(1).filter(|argument| argument != "--bench");
    while let Some(argument) = arguments.next() {
        let mut number = || {
            let value = arguments.next().and_then(|value| value.parse::<f64>().ok());
            value.filter(|&value| value > 0.0).ok_or(format!("{argument} needs a positive number"))
        };
        match argument.as_str() {
            "--jobs" => runner.jobs = number()?.ceil() as usize,
            "--minutes" => runner.seconds = 60.0 * number()?,
            "--max-cities" => runner.most_cities = number()? as usize,
            name => chosen.push(
                *SECTIONS.iter().find(|section| section.0 == name).ok_or(format!("what is {name:?}? Try --help"))?,
            ),
        }
    }
    let sections = if chosen.is_empty() { &SECTIONS[..] } else { &chosen };
    sections.iter().try_for_each(|section| section.1(&runner))
}
