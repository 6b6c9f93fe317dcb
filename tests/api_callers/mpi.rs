//! The MPI example, on two ranks that talk through shared memory and the loopback interface.

use std::fs::{self, Permissions};
use std::os::unix::fs::PermissionsExt;
use std::os::unix::process::CommandExt;
use std::process::Command;

use tempfile::TempDir;
use tourkit::formats::tsplib;

use crate::support::caller::{Linkage, Outcome, provide_library};
use crate::support::{has_tool, project};
use crate::{file, scattered};

const NOBODY: u32 = 65534;

#[test]
fn two_ranks_recombine_to_a_tour_no_longer_than_either() {
    if !has_tool("mpicc") {
        return;
    }
    let folder = TempDir::new().unwrap();
    provide_library(folder.path(), Linkage::Static);
    let mut compiler = Command::new("mpicc");
    compiler.current_dir(&folder).args(["-std=c99", "-Wall", "-Wextra", "-Werror", "-o", "recombine", "-I"]);
    compiler.args([project("include"), project("c_examples/mpi/recombine.c")]);
    Outcome::of(compiler.args(["-L.", "-ltourkit", "-lpthread", "-ldl", "-lm"])).succeeded();

    let text = scattered(1000);
    let mut mpirun = Command::new("mpirun");
    mpirun.current_dir(&folder).env("HOME", folder.path()).env("TMPDIR", folder.path());
    for (name, value) in [("pml", "ob1"), ("btl", "self,vader"), ("oob_tcp_if_include", "lo"), ("plm", "isolated")] {
        mpirun.env(format!("OMPI_MCA_{name}"), value);
    }
    mpirun.args(["--host", "localhost:2", "--bind-to", "none", "--timeout", "120", "-n", "2", "./recombine"]);
    mpirun.args([&file(&folder, "points.tsp", &text), "0.3"]);
    // Open MPI is not to be run as root, which a container's only user often is.
    if unsafe { libc::geteuid() } == 0 {
        std::os::unix::fs::chown(&folder, Some(NOBODY), Some(NOBODY)).unwrap();
        for name in ["recombine", "points.tsp"] {
            fs::set_permissions(folder.path().join(name), Permissions::from_mode(0o755)).unwrap();
        }
        mpirun.uid(NOBODY).gid(NOBODY);
    }
    // Open MPI may remark on the machine, on standard error.
    let outcome = Outcome::of(&mut mpirun);
    assert_eq!(outcome.exit_code, Some(0), "{outcome:#?}");

    let mut lines = outcome.stdout.lines();
    let [first, second, recombined]: [f64; 3] = ["rank 0 alone: ", "rank 1 alone: ", "recombined: "]
        .map(|label| lines.next().unwrap().strip_prefix(label).unwrap().parse().unwrap());
    let tour = Vec::from_iter(lines.map(|city| city.parse::<usize>().unwrap() - 1));
    assert_eq!(tsplib::parse(&text).unwrap().problem.tour_length(&tour), Ok(recombined));
    assert!(recombined <= first.min(second), "{first} and {second} gave {recombined}");
}
