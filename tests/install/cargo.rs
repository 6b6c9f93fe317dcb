//! tourkit as a crate.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::TempDir;

use crate::support::caller::Outcome;
use crate::support::{has_tool, project};

fn scratch(name: &str) -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join(name)
}

/// Unoptimised, for speed, and in a directory where it cannot replace the library that other tests are linking.
fn cargo(directory: &Path) -> Command {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(directory).env_remove("MAKEFLAGS").env("CARGO_TARGET_DIR", scratch("crate"));
    cargo.env("CARGO_PROFILE_DEV_OPT_LEVEL", "0").env("CARGO_PROFILE_DEV_DEBUG", "false").env("CARGO_INCREMENTAL", "0");
    cargo
}

/// Cargo and git report progress on standard error, so only the exit status counts.
#[track_caller]
fn output_of(command: &mut Command) -> String {
    let outcome = Outcome::of(command);
    assert_eq!(outcome.exit_code, Some(0), "{}\n{}", outcome.command, outcome.stderr);
    outcome.stdout
}

#[test]
fn the_package_builds() {
    output_of(cargo(&project("")).args(["package", "--locked", "--allow-dirty"]));
}

/// A repository of the files as they are now, committed or not. The same files give the same commit.
fn snapshot() -> PathBuf {
    let repository = scratch("snapshot.git");
    if repository.exists() {
        fs::remove_dir_all(&repository).unwrap();
    }
    output_of(Command::new("git").args(["init", "--bare"]).arg(&repository));
    for arguments in [&["add", "--all"][..], &["-c", "commit.gpgsign=false", "commit", "--no-verify", "-m", "Snapshot"]]
    {
        let mut git = Command::new("git");
        git.current_dir(project("")).env("GIT_DIR", &repository).env("GIT_WORK_TREE", project(""));
        for role in ["AUTHOR", "COMMITTER"] {
            let identity = [("NAME", "test"), ("EMAIL", "test@example.invalid"), ("DATE", "2000-01-01T00:00:00Z")];
            git.envs(identity.map(|(field, value)| (format!("GIT_{role}_{field}"), value)));
        }
        output_of(git.env_remove("GIT_INDEX_FILE").args(arguments));
    }
    repository
}

#[test]
fn a_crate_that_depends_on_it_by_git_url_solves_the_21_cities() {
    if !has_tool("git") {
        return;
    }
    let folder = TempDir::new().unwrap();
    let manifest = format!(
        r#"package = {{ name = "dependent", edition = "2024" }}
           bin = [{{ name = "dependent", path = "main.rs" }}]
           dependencies.tourkit = {{ git = "file://{}", default-features = false }}"#,
        snapshot().display()
    );
    fs::write(folder.path().join("Cargo.toml"), manifest).unwrap();
    fs::copy(project("tests/install/programs/dependent.rs"), folder.path().join("main.rs")).unwrap();
    // Keeps the dependencies at versions that are already downloaded and built.
    fs::copy(project("Cargo.lock"), folder.path().join("Cargo.lock")).unwrap();

    let example = fs::read_to_string(project("c_examples/uk21.h")).unwrap();
    let distances = example.split_once("/ 2] = {").unwrap().1.split(',').map(str::trim).take(21 * 20 / 2);
    assert_eq!(output_of(cargo(folder.path()).args(["run", "--"]).args(distances)), "131580\n");
}
