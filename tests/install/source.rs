//! What the installs by Cargo and by pip share: a build directory, and the project as a git repository.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use crate::support::caller::Outcome;
use crate::support::project;

pub fn scratch(name: &str) -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join(name)
}

/// Makes whatever Rust the command builds unoptimised, for speed, and puts it where it cannot replace the library that
/// other tests are linking. The dependencies are then built once for all such commands.
pub fn with_quick_builds(mut command: Command) -> Command {
    command.env_remove("MAKEFLAGS").env("CARGO_TARGET_DIR", scratch("crate")).env("CARGO_INCREMENTAL", "0");
    command.env("CARGO_PROFILE_DEV_OPT_LEVEL", "0").env("CARGO_PROFILE_DEV_DEBUG", "false");
    command.env("MATURIN_PEP517_ARGS", "--profile dev");
    command
}

pub fn cargo(directory: &Path) -> Command {
    let mut cargo = with_quick_builds(Command::new(env!("CARGO")));
    cargo.current_dir(directory);
    cargo
}

/// Cargo, git and pip report progress on standard error, so only the exit status counts.
#[track_caller]
pub fn output_of(command: &mut Command) -> String {
    let outcome = Outcome::of(command);
    assert_eq!(outcome.exit_code, Some(0), "{}\n{}\n{}", outcome.command, outcome.stdout, outcome.stderr);
    outcome.stdout
}

/// A repository of the files as they are now, committed or not. The same files give the same commit.
pub fn snapshot() -> &'static Path {
    static SNAPSHOT: LazyLock<PathBuf> = LazyLock::new(commit_everything);
    &SNAPSHOT
}

fn commit_everything() -> PathBuf {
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
