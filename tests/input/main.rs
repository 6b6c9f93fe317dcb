//! The command's readers of tables, on small files whose answers are worked out on paper.

#![cfg(feature = "cli")]

#[allow(dead_code, unused_imports)]
#[path = "../../src/bin/tourkit/input/mod.rs"]
mod input;
#[path = "../support/mod.rs"]
mod support;

mod costs;
mod edges;
mod limits;
mod matrices;
mod points;
mod saved_forms;
mod tours;

use clap::{Args, Command, FromArgMatches};
use input::{Input, ReadFlags};

fn try_read(file: impl AsRef<[u8]>, flags: &str) -> Result<Input, String> {
    let command = ReadFlags::augment_args(Command::new("test").no_binary_name(true));
    let matches = command.try_get_matches_from(flags.split_whitespace()).map_err(|error| error.to_string())?;
    input::parse(file.as_ref().into(), &ReadFlags::from_arg_matches(&matches).unwrap())
        .map_err(|fault| fault.to_string())
}

#[track_caller]
fn read(file: impl AsRef<[u8]>, flags: &str) -> Input {
    try_read(&file, flags).unwrap_or_else(|error| panic!("{error}\nfor\n{}", String::from_utf8_lossy(file.as_ref())))
}

/// The lower triangle, row after row.
fn distances(input: &Input) -> Vec<f64> {
    (0..input.problem.cities()).flat_map(|a| (0..a).map(move |b| input.problem.distance(a, b))).collect()
}

fn names(input: &Input) -> String {
    input.names.as_ref().map_or(String::new(), |names| names.join("|"))
}

/// Each case is a file, flags, and the message, in which `*` stands for any text.
fn assert_refused(cases: &[(&str, &str, &str)]) {
    let is_like = |message: &str, pattern: &str| {
        pattern.split('*').try_fold(message, |rest, part| Some(rest.split_once(part)?.1)).is_some()
    };
    let surprises: Vec<_> = (cases.iter().map(|&(file, flags, pattern)| (file, pattern, try_read(file, flags))))
        .filter(|(_, pattern, outcome)| !outcome.as_ref().is_err_and(|message| is_like(message, pattern)))
        .map(|(file, pattern, outcome)| {
            format!("{file:.200}\nwanted {pattern}\ngot {:?}", outcome.map(|input| input.how_read))
        })
        .collect();
    assert!(surprises.is_empty(), "{}", surprises.join("\n\n"));
}
