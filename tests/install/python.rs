//! tourkit as a Python package: each way to install it, and the tests in tests/python on the wheel.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::{LazyLock, Mutex, PoisonError};

use tempfile::TempDir;

use crate::source::{cargo, output_of, scratch, snapshot, with_quick_builds};
use crate::support::caller::{Caller, Linkage, Outcome};
use crate::support::{has_tool, project, skip};

/// A virtual environment.
struct Environment(PathBuf);

impl Environment {
    fn new(path: PathBuf) -> Self {
        output_of(Command::new("python3").args(["-m", "venv"]).arg(&path));
        Self(path)
    }

    /// One of its programs, to be run inside it.
    fn run(&self, program: &str) -> Command {
        let mut command = with_quick_builds(Command::new(self.0.join("bin").join(program)));
        for variable in ["PYTHONPATH", "LD_LIBRARY_PATH", "TOURKIT_EFFORT"] {
            command.env_remove(variable);
        }
        command.current_dir(&self.0);
        command
    }

    fn pip_install(&self) -> Command {
        let mut pip = self.run("pip");
        pip.args(["install", "--no-compile"]);
        pip
    }
}

/// Runs a command that builds the package. All such builds share their dependencies, and so must take turns.
fn build(command: &mut Command) {
    static TURN: Mutex<()> = Mutex::new(());
    let _turn = TURN.lock().unwrap_or_else(PoisonError::into_inner);
    // Cargo must not take what it built from one copy of the source for that of another.
    output_of(cargo(&project("python")).args(["clean", "--profile", "dev", "-p", "tourkit", "-p", "tourkit-python"]));
    output_of(command);
}

/// An environment with maturin, pytest and the packages whose objects tourkit takes. Without one, the test is reported
/// as skipped and should return.
fn tools() -> Option<&'static Environment> {
    static TOOLS: LazyLock<Result<Environment, String>> = LazyLock::new(|| {
        let tools = Environment::new(scratch("python/tools"));
        let installed = Outcome::of(tools.pip_install().arg("-r").arg(project("tests/python/requirements.txt")));
        if installed.exit_code == Some(0) { Ok(tools) } else { Err(installed.stderr) }
    });
    if !has_tool("python3") {
        return None;
    }
    let last_line = |text: &'static String| text.lines().last().unwrap_or_default();
    TOOLS.as_ref().inspect_err(|why| skip(&format!("pip cannot get the tests' packages: {}", last_line(why)))).ok()
}

/// The one file that `make` puts in a new folder.
fn made_in(folder: &str, make: impl FnOnce(&Path)) -> PathBuf {
    let folder = scratch(folder);
    if folder.exists() {
        fs::remove_dir_all(&folder).unwrap();
    }
    make(&folder);
    let mut files = Vec::from_iter(fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()));
    assert_eq!(files.len(), 1, "{files:?}");
    files.remove(0)
}

/// Built as `pip install .` builds it, and installed beside the tools.
fn wheel() -> Option<(&'static Path, &'static Environment)> {
    static WHEEL: LazyLock<PathBuf> = LazyLock::new(|| {
        let tools = tools().unwrap();
        let wheel = made_in("python/wheel", |folder| {
            build(tools.run("pip").args(["wheel", "--no-deps", "--wheel-dir"]).arg(folder).arg(project("")));
        });
        output_of(tools.pip_install().args(["--force-reinstall", "--no-deps"]).arg(&wheel));
        wheel
    });
    tools().map(|tools| (WHEEL.as_path(), tools))
}

/// Installs into a new environment outside the checkout, and there uses both fronts and the command.
fn install_and_solve_the_21_cities(source: impl AsRef<OsStr>) {
    let folder = TempDir::new().unwrap();
    let environment = Environment::new(folder.path().into());
    build(environment.pip_install().arg(source));

    fs::copy(project("tests/install/programs/uk21.py"), folder.path().join("uk21.py")).unwrap();
    let printed = output_of(environment.run("python").arg("uk21.py").arg(project("c_examples/uk21.h")));
    assert_eq!(printed, "solve: 131580 optimal\ntsp_simann: 131580 106350\n");
    let report = output_of(environment.run("tourkit").args(["solve", "uk21.csv", "--json"]));
    assert!(report.contains(r#""cost":131580,"#), "{report}");

    let listed = output_of(environment.run("pip").arg("freeze"));
    let packages = Vec::from_iter(listed.lines().filter_map(|line| line.split([' ', '=']).next()));
    assert_eq!(packages, ["numpy", "tourkit"]);
}

#[test]
fn the_wheel_installs() {
    let Some((wheel, _)) = wheel() else { return };
    let stable_abi = format!("tourkit-{}-cp310-abi3-", env!("CARGO_PKG_VERSION"));
    assert!(wheel.file_name().unwrap().to_str().unwrap().starts_with(&stable_abi), "{}", wheel.display());
    install_and_solve_the_21_cities(wheel);
}

#[test]
fn the_source_archive_installs() {
    let Some(tools) = tools() else { return };
    let archive = made_in("python/archive", |folder| {
        output_of(tools.run("maturin").args(["sdist", "--out"]).arg(folder).current_dir(project("")));
    });
    install_and_solve_the_21_cities(archive);
}

#[test]
fn a_git_url_installs() {
    if has_tool("git") && tools().is_some() {
        install_and_solve_the_21_cities(format!("git+file://{}", snapshot().display()));
    }
}

#[test]
fn pytest_passes_on_the_wheel() {
    let Some((_, tools)) = wheel() else { return };
    let printed = output_of(tools.run("pytest").args(["-q", "-p", "no:cacheprovider"]).arg(project("tests/python")));
    let summary = printed.lines().last().unwrap();
    assert!(summary.contains(" passed in ") && !summary.contains("skipped"), "{printed}");
}

#[test]
fn the_same_seeds_give_the_same_tours_as_from_fortran() {
    let Some((_, tools)) = wheel().filter(|_| has_tool("gfortran")) else { return };
    let fortran = Caller::fortran(&["tests/install/programs/seeded.f90"], Linkage::Shared).run(&[]).succeeded();
    assert_eq!(fortran.lines().count(), 12);
    for order in ["C", "F"] {
        let python = output_of(tools.run("python").arg(project("tests/install/programs/seeded.py")).arg(order));
        assert_eq!(python, fortran);
    }
}

#[test]
fn the_module_exports_none_of_nags_names() {
    let Some((_, tools)) = wheel() else { return };
    let module = output_of(tools.run("python").args(["-c", "import tourkit; print(tourkit._core.__file__, end='')"]));
    let exports = output_of(Command::new("nm").args(["-D", "-P", "--defined-only", &module]));
    assert_eq!(Vec::from_iter(exports.lines().filter_map(|line| line.split(' ').next())), ["PyInit__core"]);
}
