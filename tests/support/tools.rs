//! Whether an optional tool is there, and works.

use std::collections::BTreeMap;
use std::process::{Command, Stdio};
use std::sync::Mutex;

use tempfile::TempDir;

/// Tools that may answer `--version` and still be of no use, each with a script that tries it and what that needs.
/// For example, installing Octave's headers can leave an `mpicc` that has no mpi.h.
pub const TRIALS: [(&str, &str, &str); 9] = [
    ("c++", "echo 'int main() {}' >a.cpp && c++ a.cpp", "c++ cannot link a program"),
    ("cc -static", "echo 'int main(void) { return 0; }' >a.c && cc -static a.c -lm", "there is no static C library"),
    ("cmake", "echo 'cmake_minimum_required(VERSION 3.21)' >a && cmake -P a", "CMake 3.21 is not installed"),
    ("gfortran", "echo end >a.f90 && gfortran a.f90", "gfortran cannot link a program"),
    (
        "mpicc",
        "printf '#include <mpi.h>\\nint main(void) { return MPI_Finalize(); }\\n' >a.c && mpicc a.c && \
         mpirun --version | grep 'Open MPI'",
        "Open MPI is not installed with its headers and mpirun",
    ),
    (
        "mkoctfile",
        "printf '#include <mex.h>\\nvoid mexFunction(int a, mxArray **b, int c, const mxArray **d) {}\\n' >a.c && \
         mkoctfile --mex a.c && octave-cli --norc --no-history --eval a",
        "Octave cannot build and run a MEX file",
    ),
    (
        "octave windows",
        "xvfb-run --auto-servernum timeout --signal=KILL 60 octave --no-gui --norc --no-history \
         --eval 'graphics_toolkit qt; figure; uicontrol; title a; drawnow'",
        "Octave cannot open a window under xvfb-run",
    ),
    (
        "python3",
        "python3 -c 'import sys, ensurepip, venv; sys.exit(sys.version_info < (3, 10))'",
        "Python 3.10 is not installed with its venv module",
    ),
    (
        "valgrind",
        "echo 'int main(void) { return 0; }' >a.c && cc a.c && valgrind --vgdb=no --error-exitcode=1 ./a.out",
        "Valgrind cannot run a program",
    ),
];

/// Why `tool` cannot be used, if it cannot.
pub fn obstacle(tool: &str) -> Option<String> {
    static TRIED: Mutex<BTreeMap<String, Option<String>>> = Mutex::new(BTreeMap::new());
    let try_it = || {
        let trial = TRIALS.iter().find(|(name, ..)| *name == tool);
        let (script, lack) = match trial {
            Some(&(_, script, lack)) => (script.into(), lack.into()),
            None => (format!("{tool} --version"), format!("{tool} is not installed")),
        };
        let folder = TempDir::new().unwrap();
        let mut shell = Command::new("/bin/sh");
        shell.args(["-c", &script]).current_dir(&folder).env("HOME", folder.path()).env_remove("LD_LIBRARY_PATH");
        let works = shell.stdin(Stdio::null()).output().is_ok_and(|output| output.status.success());
        (!works).then_some(lack)
    };
    TRIED.lock().unwrap().entry(tool.into()).or_insert_with(try_it).clone()
}
