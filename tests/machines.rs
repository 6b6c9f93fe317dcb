//! The tests pass on any machine with Rust and a C compiler, and say what they skip there.

mod support;

#[test]
#[cfg(not(target_os = "linux"))]
fn other_systems_run_the_portable_tests() {
    support::skip("tests that build programs or install the library need Linux, and those of the command need Unix");
}

#[cfg(target_os = "linux")]
mod tools {
    use std::os::unix::fs::PermissionsExt;
    use std::process::Command;
    use std::{env, fs};

    use tempfile::TempDir;

    use crate::support::caller::Outcome;
    use crate::support::has_tool;
    use crate::support::tools::TRIALS;

    #[test]
    #[ignore = "run among broken tools by the tests below"]
    fn none_is_usable() {
        for tool in TRIALS.map(|(tool, ..)| tool).into_iter().chain(["pkg-config"]) {
            assert!(!has_tool(tool), "{tool}");
        }
    }

    /// Runs the test above where each tool answers `--version` and fails at anything else, and pkg-config is missing.
    fn among_broken_tools(ci: &str) -> (Outcome, String) {
        let folder = TempDir::new().unwrap();
        for tool in
            "c++ cc cmake gfortran mpicc mpirun mkoctfile octave octave-cli python3 xvfb-run valgrind".split(' ')
        {
            let script = folder.path().join(tool);
            fs::write(&script, "#!/bin/sh\necho 'Open MPI'\ntest \"$1\" = --version\n").unwrap();
            fs::set_permissions(&script, fs::Permissions::from_mode(0o755)).unwrap();
        }
        let list = folder.path().join("skipped.txt");
        let mut test = Command::new(env::current_exe().unwrap());
        test.args(["--ignored", "none_is_usable"]).env("PATH", folder.path()).env("CI", ci);
        (Outcome::of(test.env("TOURKIT_SKIPPED_LIST", &list)), fs::read_to_string(list).unwrap_or_default())
    }

    #[test]
    fn a_tool_that_is_installed_but_does_not_work_is_skipped_by_name() {
        let (outcome, list) = among_broken_tools("");
        assert_eq!((outcome.exit_code, &outcome.stderr), (Some(0), &list), "{outcome:#?}");
        assert_eq!(list.lines().count(), TRIALS.len() + 1, "{list}");
        assert!(list.contains("none_is_usable: Open MPI is not installed with its headers"), "{list}");
    }

    #[test]
    fn in_ci_a_skip_is_a_failure() {
        let (outcome, _) = among_broken_tools("true");
        assert!(outcome.exit_code != Some(0) && outcome.stdout.contains("no test may be skipped"), "{outcome:#?}");
    }
}
