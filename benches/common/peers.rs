//! LKH, fast-tsp and Concorde, each call in a Python process of its own.

use std::io::Write;
use std::os::unix::process::ExitStatusExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, io};

use super::Result;

/// LKH looks at the clock seldom, and never in parts of its preprocessing. It is killed this many seconds late.
pub const GRACE: f64 = 1.0;

#[derive(Clone, Copy)]
pub struct Lkh {
    pub name: &'static str,
    parameters: &'static str,
}

impl Lkh {
    pub const DEFAULT: Self = Self { name: "LKH default", parameters: "" };
    pub const TUNED: Self =
        Self { name: "LKH tuned", parameters: "CANDIDATE_SET_TYPE = POPMUSIC\nINITIAL_PERIOD = 100\n" };
    /// POPMUSIC is for symmetric problems only.
    pub const TUNED_DIRECTED: Self = Self { name: "LKH tuned", parameters: "INITIAL_PERIOD = 100\n" };
}

/// What a solver made of a case.
pub struct Run {
    pub seconds: f64,
    /// Infinite if there is no tour.
    pub length: f64,
    pub tour: Vec<usize>,
}

impl Run {
    pub fn without_tour(seconds: f64) -> Self {
        Self { seconds, length: f64::INFINITY, tour: Vec::new() }
    }
}

/// A problem that a peer can be given.
pub trait Task {
    fn name(&self) -> &str;
    fn seed(&self) -> u32;
    fn tsplib_text(&self) -> Result<String>;
    /// Checks and measures a solver's tour.
    fn measure(&self, solver: &str, tour: Vec<usize>, claimed: Option<f64>, seconds: f64) -> Result<Run>;
    /// LKH multiplies distances by this, and the products must fit its integers. 100 is its default.
    fn lkh_precision(&self) -> u32 {
        100
    }
}

/// When LKH is to stop, in seconds.
#[derive(Clone, Copy)]
pub struct Stop {
    /// The limit on the first run, which includes the preprocessing.
    pub first_run: f64,
    /// More runs follow until all have taken this long.
    pub total: f64,
    /// A run that is this much over its limit is killed.
    pub grace: f64,
    pub target: Option<f64>,
}

pub struct Peers {
    python: PathBuf,
    pub output: PathBuf,
}

fn source(file: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/common").join(file)
}

/// Runs a command whose output is no part of the tables.
fn run_aside(command: &mut Command) -> Result<()> {
    let status = command.stdout(io::stderr()).status().map_err(|error| format!("cannot start {command:?}: {error}"))?;
    if status.success() { Ok(()) } else { Err(format!("{command:?} ended with {status}").into()) }
}

impl Peers {
    /// Fails at once if Python cannot import the `modules`, a list with commas.
    pub fn install(venv: &Path, output: &Path, modules: &str) -> Result<Self> {
        Self::install_from("requirements.txt", &[], venv, output, modules)
    }

    pub fn install_concorde(venv: &Path, output: &Path) -> Result<Self> {
        // The package that holds Concorde cannot be imported without its dependencies.
        Self::install_from("requirements-concorde.txt", &["--no-deps"], venv, output, "numpy")
    }

    fn install_from(requirements: &str, flags: &[&str], venv: &Path, output: &Path, modules: &str) -> Result<Self> {
        let python = match env::var_os("TOURKIT_BENCH_PYTHON") {
            Some(python) => python.into(),
            None => {
                let pip = venv.join("bin/pip");
                if !pip.exists() {
                    run_aside(Command::new("python3").args(["-m", "venv"]).arg(venv))?;
                }
                let install = ["install", "--quiet", "--disable-pip-version-check", "--requirement"];
                run_aside(Command::new(pip).args(install).arg(source(requirements)).args(flags))?;
                venv.join("bin/python")
            }
        };
        run_aside(Command::new(&python).args(["-c", &format!("import {modules}")]))?;
        Ok(Self { python, output: output.into() })
    }

    /// LKH's best tour within `limit` seconds, or its first that reaches `target`.
    pub fn lkh(&self, lkh: Lkh, case: &impl Task, limit: f64, target: Option<f64>, grace: f64) -> Result<Run> {
        self.lkh_until(lkh, case, Stop { first_run: limit, total: limit, grace, target })
    }

    /// One of LKH's runs may end early without the optimum, and with `RUNS` above 1 this build goes on after finding
    /// it. So runs are repeated from here, and the later ones read the first one's preprocessing from files.
    pub fn lkh_until(&self, lkh: Lkh, case: &impl Task, stop: Stop) -> Result<Run> {
        let Stop { first_run, total, grace, target } = stop;
        let scratch = tempfile::tempdir_in(&self.output)?;
        let problem = case.tsplib_text()?;
        let optimum = target.map_or(String::new(), |target| format!("OPTIMUM = {target}\n"));
        let mut best = Run::without_tour(0.0);
        let mut seed = case.seed();
        let mut left = first_run;
        while left > 0.0 && target.is_none_or(|target| best.length > target) {
            let parameters = format!(
                "PROBLEM_FILE = :stdin:\nPI_FILE = penalties\nCANDIDATE_FILE = candidates\nRUNS = 1\nSEED = {seed}\n\
                 TOTAL_TIME_LIMIT = {left}\nPRECISION = {}\n{optimum}{}",
                case.lkh_precision(),
                lkh.parameters
            );
            let run = self.call(case, ["lkh", &parameters], problem.as_bytes(), left + grace, scratch.path())?;
            let (seconds, out_of_time) = (best.seconds + run.seconds, run.tour.is_empty());
            best = Run { seconds, ..if run.length < best.length { run } else { best } };
            if out_of_time {
                break;
            }
            left = total - best.seconds;
            seed = seed.wrapping_add(1_000_003);
        }
        Ok(best)
    }

    pub fn fast_tsp(&self, case: &impl Task, matrix: &[f64], limit: f64) -> Result<Run> {
        let bytes: Vec<u8> = matrix.iter().flat_map(|&distance| (distance as i32).to_ne_bytes()).collect();
        self.call(case, ["fast-tsp", &limit.to_string()], &bytes, limit + 60.0, &self.output)
    }

    /// The tour that Concorde proves optimal, or none if that takes more than `limit` seconds.
    pub fn concorde(&self, case: &impl Task, limit: f64) -> Result<Run> {
        // It leaves files behind.
        let scratch = tempfile::tempdir_in(&self.output)?;
        self.call(case, ["concorde", &case.seed().to_string()], case.tsplib_text()?.as_bytes(), limit, scratch.path())
    }

    fn call(
        &self,
        case: &impl Task,
        arguments: [&str; 2],
        input: &[u8],
        kill_after: f64,
        scratch: &Path,
    ) -> Result<Run> {
        let solver = arguments[0];
        let mut child = Command::new(&self.python)
            .arg(source("peer.py"))
            .args(arguments)
            .arg(kill_after.to_string())
            .arg(scratch)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()?;
        // If the script fails before it has read its input, its status says more than the broken pipe.
        let sent = child.stdin.take().ok_or("Python has no input")?.write_all(input);
        let output = child.wait_with_output()?;
        if output.status.signal() == Some(libc::SIGALRM) {
            return Ok(Run::without_tour(kill_after));
        } else if !output.status.success() {
            return Err(format!("{solver} on {}, seed {}: {}", case.name(), case.seed(), output.status).into());
        }
        sent?;
        let answer = String::from_utf8(output.stdout)?;
        let mut words = answer.split_whitespace();
        let seconds = words.next().ok_or_else(|| format!("{solver} gave no answer"))?.parse()?;
        let tour: Vec<usize> = words.map(str::parse).collect::<std::result::Result<_, _>>()?;
        if tour.is_empty() { Ok(Run::without_tour(seconds)) } else { case.measure(solver, tour, None, seconds) }
    }

    /// Runs another script with the peers' Python.
    pub fn run_script(&self, script: &Path, arguments: &[&Path]) -> Result<()> {
        run_aside(self.python().arg(script).args(arguments))
    }

    /// Builds the Python package in a folder, and puts it beside the peers.
    pub fn install_package(&self, folder: &Path) -> Result<()> {
        run_aside(self.python().args(["-m", "pip", "install", "--quiet", "--force-reinstall", "--no-deps"]).arg(folder))
    }

    pub fn python(&self) -> Command {
        Command::new(&self.python)
    }
}
