//! The MATLAB interface, built by its own script and run in Octave. The checks are the scripts in `tests/octave`.
#![cfg(target_os = "linux")]

mod support;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;
use std::{env, fs, slice};

use support::caller::{Linkage, Outcome, provide_library};
use support::{has_tool, project};
use tempfile::TempDir;

/// Runs `code` in an empty folder, with `folders` on Octave's path.
fn evaluate(mut octave: Command, folders: &[PathBuf], code: &str) -> Outcome {
    let home = TempDir::new().unwrap();
    octave.current_dir(&home).env("HOME", home.path()).env_remove("LD_LIBRARY_PATH").env_remove("TOURKIT_EFFORT");
    octave.args(["--quiet", "--norc", "--no-history"]);
    for folder in folders {
        octave.arg("--path").arg(folder);
    }
    Outcome::of(octave.args(["--eval", code]))
}

/// A fresh copy of `matlab/`, with the headers beside it. A space in its path must do no harm.
fn checkout(name: &str) -> PathBuf {
    let copy = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{name} checkout"));
    if copy.exists() {
        fs::remove_dir_all(&copy).unwrap();
    }
    fs::create_dir(&copy).unwrap();
    Outcome::of(Command::new("cp").arg("-R").args([project("matlab"), project("include")]).arg(&copy)).succeeded();
    copy.join("matlab")
}

/// Code that puts folders of `tests/octave` before Octave's own functions, the last one first.
fn pretending(folders: &[&str]) -> String {
    let add = |folder: &&str| format!("addpath('{}');", project("tests/octave").join(folder).display());
    format!("warning('off', 'Octave:shadowed-function'); {}", String::from_iter(folders.iter().map(add)))
}

/// A copy of `matlab/` with its MEX file built, after `preamble` has run.
fn built(name: &str, preamble: &str) -> PathBuf {
    let toolbox = checkout(name);
    let folder = toolbox.parent().unwrap();
    provide_library(folder, Linkage::Static);
    let library = folder.join(if cfg!(feature = "integer64") { "libtourkit64.a" } else { "libtourkit.a" });
    fs::rename(folder.join("libtourkit.a"), &library).unwrap();

    let mut octave = Command::new("octave-cli");
    octave.env("LIBRARY", &library).env("CFLAGS", "-O1 -Wall -Wextra -Werror");
    evaluate(octave, slice::from_ref(&toolbox), &format!("{preamble} build_mex(getenv('LIBRARY'))")).succeeded();
    fs::remove_file(library).unwrap();
    toolbox
}

/// Built once for all the tests.
fn toolbox() -> Option<&'static Path> {
    static BUILT: OnceLock<PathBuf> = OnceLock::new();
    has_tool("mkoctfile").then(|| BUILT.get_or_init(|| built("octave", "")).as_path())
}

fn run_with(toolbox: &Path, octave: Command, script: &str) -> Outcome {
    evaluate(octave, &[toolbox.into(), toolbox.join("examples"), project("tests/octave")], script)
}

fn run(octave: Command, script: &str) -> Option<Outcome> {
    Some(run_with(toolbox()?, octave, script))
}

/// Runs a script of assertions. The library must print nothing meanwhile.
fn check(script: &str) {
    let Some(outcome) = run(Command::new("octave-cli"), &format!("{script}; disp passed")) else { return };
    assert_eq!(outcome.succeeded(), "passed\n");
}

#[test]
fn the_toolbox_example_prints_the_published_bound_and_cost() {
    let Some(outcome) = run(Command::new("octave-cli"), "uk21_toolbox") else { return };
    let printed = outcome.succeeded();
    assert!(printed.contains("Lower bound     :  106350.00\n"), "{printed}");
    assert!(printed.contains("Final cost      :  131580.00\n\nOxford --> Cambridge --> Birmingham"), "{printed}");
}

#[test]
fn every_wrapper_gives_the_published_results() {
    check("toolbox_results");
}

#[test]
fn wrong_arguments_and_failures_are_errors_or_warnings() {
    check("toolbox_errors");
}

#[test]
fn nag_issue_warnings_brings_nags_errors_and_warnings() {
    check("toolbox_settings");
}

#[test]
fn the_branch_for_matlab_builds_a_file_that_runs_and_needs_no_cpp_runtime() {
    if !has_tool("mkoctfile") || !has_tool("objdump") {
        return;
    }
    let toolbox = built("matlab", &pretending(&["as_matlab"]));
    let scripts = "solve_results; solve_progress; toolbox_results; disp passed";
    assert_eq!(run_with(&toolbox, Command::new("octave-cli"), scripts).succeeded(), "passed\n");

    // MATLAB loads its own libstdc++ and libgcc_s, which may be much older than the system's. Its libc is the system's.
    let symbols =
        Outcome::of(Command::new("objdump").arg("-T").arg(toolbox.join("private/tourkit_mex.mex"))).succeeded();
    let words = symbols.lines().filter(|line| line.contains("*UND*")).flat_map(|line| line.split([' ', '(', ')']));
    let is_version = |word: &&str| word.contains('.') && word.starts_with(|letter: char| letter.is_ascii_uppercase());
    let versions = Vec::from_iter(words.filter(is_version).filter(|version| !version.starts_with("GLIBC_")));
    assert!(versions.contains(&"GCC_3.0"), "the unwinder's versions are not being found:\n{symbols}");
    let old_enough = ["GCC_3.0", "GCC_3.3", "GCC_3.3.1", "GCC_4.2.0"];
    assert!(versions.iter().all(|version| old_enough.contains(version)), "{versions:?}");
}

#[test]
fn on_windows_each_compiler_gets_its_own_kind_of_library() {
    if has_tool("octave-cli") {
        let script = format!("{} windows_libraries; disp passed", pretending(&["as_matlab", "as_windows"]));
        assert_eq!(run_with(&checkout("windows"), Command::new("octave-cli"), &script).succeeded(), "passed\n");
    }
}

#[test]
fn the_matrix_is_not_copied() {
    check("matrix_in_place");
}

#[test]
fn tourkit_solve_takes_every_kind_of_problem_and_option() {
    check("solve_results");
}

#[test]
fn tourkit_solve_takes_one_way_costs_rules_and_walks() {
    check("solve_directed");
}

#[test]
fn a_network_with_no_round_trip_is_infeasible() {
    check("solve_infeasible");
}

#[test]
fn tourkit_solve_names_what_is_wrong() {
    check("solve_errors");
}

#[test]
fn a_progress_function_can_watch_cancel_and_fail() {
    check("solve_progress");
}

#[test]
fn ctrl_c_ends_the_call_and_keeps_the_best_tour() {
    let Some(outcome) = run(Command::new("octave-cli"), "solve_interrupted") else { return };
    assert_eq!(outcome.stdout, "cancelled with 200 cities\nthen 1\n", "{outcome:#?}");
    assert!(outcome.exit_code.is_some(), "{outcome:#?}");
}

#[test]
fn a_progress_function_may_end_the_host_while_other_threads_search() {
    let script = "tourkit_solve(rand(20000, 2), 'Threads', 2, 'Progress', @(p) p.seconds > 0.3 && evalc('exit(7)'))";
    let Some(outcome) = run(Command::new("octave-cli"), script) else { return };
    assert_eq!(outcome.exit_code, Some(7), "{outcome:#?}");
}

#[test]
fn molers_functions_keep_his_signatures() {
    check("moler_functions");
}

#[test]
fn the_games_five_buttons_work() {
    if !has_tool("octave windows") {
        return;
    }
    let mut octave = Command::new("xvfb-run");
    // Octave waits for ever on a window that has hung, so it gets a limit.
    octave.args(["--auto-servernum", "--server-args=-screen 0 1280x800x24"]);
    octave.args(["timeout", "--signal=KILL", "120", "octave", "--no-gui"]);
    let Some(outcome) = run(octave, "game_buttons; disp passed") else { return };
    // Qt writes notes about its surroundings to standard error.
    assert!(outcome.exit_code == Some(0) && outcome.stdout == "passed\n", "{outcome:#?}");
}
