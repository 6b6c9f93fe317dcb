//! Measures proofs and lower bounds, and prints Markdown. `--help` lists the arguments.

mod case;
#[allow(dead_code)]
#[path = "../common/mod.rs"]
mod common;
mod concorde;
mod runner;
mod sections;
mod threads;

use std::env;
use std::process::ExitCode;

use common::arguments::{list, parsed, seconds, within};
use common::instances;
use common::targets::Targets;
use runner::Runner;

const USAGE: &str = "\
cargo bench --bench proofs -- [SECTION...] [FLAG...]

Sections (all by default, which takes hours):
  classic   auto on uk21; exact on dantzig42, hk48, kn57 and the 48 capitals
  small     exact on TSPLIB below 200 cities, shuffled, 5 s each
  bounds    auto's bound on all of TSPLIB, without a time limit
  survey    auto's bound on the survey instances, shuffled, 10 s each
  large     auto's bound on TSPLIB up to 20,000 cities, shuffled, 60 s each
  concorde  exact beside Concorde on TSPLIB from 200 to 1,100 cities, shuffled, 120 s each
  threads   exact on one thread and on two, TSPLIB and survey from 800 to 1,500 cities, shuffled, 120 s each

  --cap SECONDS     the time for each run of small, survey, large, concorde and threads
  --only NAME,NAME  run only these instances, except in classic
  --max-cities N    leave out larger instances, except in classic
  --jobs N          instances solved at a time in bounds, survey and large, each on one thread (default 1)
  --minutes M       start no run whose time limit would end after this; it is listed as not run

Concorde, which is for research use, is installed in target/peers-venv, unless TOURKIT_BENCH_PYTHON names
a Python that has the packages of benches/common/requirements-concorde.txt.

Fails if a bound exceeds a known optimum, or if a longer tour is called optimal.";

type Section = fn(&Runner, &mut Targets) -> common::Result<()>;
const SECTIONS: [(&str, Section); 7] = [
    ("classic", sections::classic),
    ("small", sections::small),
    ("bounds", sections::bounds),
    ("survey", sections::survey),
    ("large", sections::large),
    ("concorde", concorde::compare),
    ("threads", threads::compare),
];

fn main() -> ExitCode {
    common::start(USAGE, run)
}

fn run() -> common::Result<()> {
    let (mut runner, mut chosen) = (Runner::default(), Vec::new());
    let mut arguments = env::args().skip(1).filter(|argument| argument != "--bench");
    while let Some(argument) = arguments.next() {
        let mut value = || arguments.next().ok_or(format!("{argument} needs a value"));
        match argument.as_str() {
            "--cap" => runner.cap = Some(seconds(&value()?)?),
            "--only" => runner.only = list(&value()?, known_name)?,
            "--max-cities" => runner.most_cities = parsed(&value()?)?,
            "--jobs" => runner.jobs = within(&value()?, 1, 1024)?,
            "--minutes" => runner.seconds = 60.0 * within(&value()?, 0.001, 1e6)?,
            name => chosen.push(
                *SECTIONS.iter().find(|section| section.0 == name).ok_or(format!("what is {name:?}? Try --help"))?,
            ),
        }
    }
    for (_, section) in if chosen.is_empty() { &SECTIONS[..] } else { &chosen } {
        let mut targets = Targets::default();
        section(&runner, &mut targets)?;
        targets.print();
    }
    Ok(())
}

fn known_name(name: &str) -> common::Result<String> {
    for folder in ["tsplib", "survey"] {
        if instances::optima_in(folder)?.iter().any(|(known, _)| known == name) {
            return Ok(name.into());
        }
    }
    Err(format!("there is no instance {name:?}").into())
}
