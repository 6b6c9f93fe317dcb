//! A temporary installation, and a folder outside the checkout in which to build programs against it.

use std::collections::BTreeSet;
use std::fs;
use std::path::PathBuf;
use std::process::Command;
use std::sync::LazyLock;

use tempfile::TempDir;

use crate::source::scratch;
use crate::support::caller::Outcome;
use crate::support::project;

pub const MAJOR: &str = env!("CARGO_PKG_VERSION_MAJOR");

/// The package for an integer width, and the options that give C and Fortran that width.
#[derive(Clone, Copy)]
pub struct Width {
    pub name: &'static str,
    pub c: &'static str,
    pub fortran: &'static str,
}

pub const NARROW: Width = Width { name: "tourkit", c: "", fortran: "" };
pub const WIDE: Width = Width { name: "tourkit64", c: "-DTOURKIT_INTEGER64", fortran: "-fdefault-integer-8" };

/// Where `make` builds for these tests. That is five builds of the library, so they are not optimised, and are kept
/// apart from those that a user might install.
pub fn make_directory() -> PathBuf {
    scratch("make")
}

/// Runs make in the checkout, unaffected by any make that is running the tests.
pub fn make(arguments: &[&str]) -> Outcome {
    let mut make = Command::new("make");
    for variable in ["MAKEFLAGS", "MFLAGS", "DESTDIR", "PREFIX", "BINDIR", "LIBDIR", "INCLUDEDIR", "DATADIR"] {
        make.env_remove(variable);
    }
    make.env("CARGO_TARGET_DIR", make_directory()).env("CARGO_PROFILE_RELEASE_OPT_LEVEL", "0");
    Outcome::of(make.current_dir(project("")).args(arguments))
}

/// `make install`, once the one build that all tests share has ended.
pub fn make_install(settings: &[&str]) -> Outcome {
    static STAGED: LazyLock<Outcome> = LazyLock::new(|| make(&["stage"]));
    assert_eq!(STAGED.exit_code, Some(0), "{}", STAGED.stderr);
    // As under sudo, where there may be no Rust.
    make(&[&["install", "CARGO=false", "RUSTC=false"], settings].concat())
}

pub fn assert_solves_uk21(printed: &str) {
    for line in ["Lower bound            :    106350.00", "Final cost             :    131580.00"] {
        assert!(printed.contains(line), "{printed}");
    }
}

pub struct Prefix {
    pub path: PathBuf,
    folder: TempDir,
}

impl Prefix {
    pub fn install() -> Self {
        let folder = TempDir::new().unwrap();
        let path = folder.path().join("a prefix");
        make_install(&[&format!("PREFIX={}", path.display())]).succeeded();
        Self { path, folder }
    }

    pub fn copy_in(&self, files: &[&str]) {
        for file in files.iter().map(|file| project(file)) {
            fs::copy(&file, self.folder.path().join(file.file_name().unwrap())).unwrap();
        }
    }

    /// Runs a script in the folder, with `$PREFIX` set and the installation on the search paths.
    pub fn shell(&self, script: &str) -> Outcome {
        let mut shell = Command::new("sh");
        shell.args(["-ec", script]).current_dir(&self.folder).env_remove("MAKEFLAGS").env_remove("TOURKIT_EFFORT");
        shell.env("PREFIX", &self.path).env("LD_LIBRARY_PATH", self.path.join("lib"));
        Outcome::of(shell.env("PKG_CONFIG_PATH", self.path.join("lib/pkgconfig")))
    }

    /// The symbols that an installed shared library defines.
    pub fn exports(&self, name: &str) -> BTreeSet<String> {
        let table = self.shell(&format!(r#"nm -D -P --defined-only "$PREFIX/lib/lib{name}.so""#)).succeeded();
        table.lines().filter_map(|line| line.split(' ').next()).map(String::from).collect()
    }

    /// Builds `./program` from copies of the project's `sources`, with the flags that pkg-config gives for `package`.
    pub fn build(&self, compiler: &str, sources: &[&str], package: &str) -> Outcome {
        self.copy_in(&[sources, &["c_examples/uk21.h"]].concat());
        let names: Vec<_> = sources.iter().filter_map(|source| source.rsplit('/').next()).collect();
        let names = names.join(" ");
        // `eval` undoes the backslash that pkg-config puts before the space in the prefix.
        self.shell(&format!(
            "eval {compiler} -Wall -Werror {names} $(pkg-config --cflags --libs {package}) -s -o program"
        ))
    }

    pub fn build_and_run(&self, compiler: &str, sources: &[&str], package: &str) -> String {
        self.build(compiler, sources, package).succeeded();
        self.shell("./program").succeeded()
    }
}
