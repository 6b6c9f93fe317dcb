//! LKH and fast-tsp, each call in a Python process of its own.

use std::io::Write;
use std::os::unix::process::ExitStatusExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs, io};

use crate::case::{Case, Run};
use crate::common::Result;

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
}

pub struct Peers {
    python: PathBuf,
    output: PathBuf,
}

fn source(file: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/engine").join(file)
}

/// Runs a command whose output is no part of the tables.
fn run_aside(command: &mut Command) -> Result<()> {
    let status = command.stdout(io::stderr()).status().map_err(|error| format!("cannot start {command:?}: {error}"))?;
    if status.success() { Ok(()) } else { Err(format!("{command:?} ended with {status}").into()) }
}

impl Peers {
    pub fn install(venv: &Path, output: &Path) -> Result<Self> {
        let python = match env::var_os("TOURKIT_BENCH_PYTHON") {
            Some(python) => python.into(),
            None => {
                let pip = venv.join("bin/pip");
                if !pip.exists() {
                    run_aside(Command::new("python3").args(["-m", "venv"]).arg(venv))?;
                }
                let install = ["install", "--quiet", "--disable-pip-version-check", "--requirement"];
                run_aside(Command::new(pip).args(install).arg(source("requirements.txt")))?;
                venv.join("bin/python")
            }
        };
        run_aside(Command::new(&python).args(["-c", "import elkai, fast_tsp, matplotlib, numpy"]))?;
        Ok(Self { python, output: output.into() })
    }

    /// LKH's best tour within `limit` seconds, or its first that reaches `target`.
    ///
    /// One of LKH's runs may end early without the optimum, and with `RUNS` above 1 this build goes on after finding
    /// it. So runs are repeated from here, and the later ones read the first one's preprocessing from files.
    pub fn lkh(&self, lkh: Lkh, case: &Case, limit: f64, target: Option<f64>, grace: f64) -> Result<Run> {
        let scratch = tempfile::tempdir_in(&self.output)?;
        let problem = case.tsplib_text()?;
        let optimum = target.map_or(String::new(), |target| format!("OPTIMUM = {target}\n"));
        let mut best = Run::without_tour(0.0);
        let mut seed = case.seed;
        while best.seconds < limit && target.is_none_or(|target| best.length > target) {
            let left = limit - best.seconds;
            let parameters = format!(
                "PROBLEM_FILE = :stdin:\nPI_FILE = penalties\nCANDIDATE_FILE = candidates\nRUNS = 1\nSEED = {seed}\n\
                 TOTAL_TIME_LIMIT = {left}\n{optimum}{}",
                lkh.parameters
            );
            let run = self.call(case, ["lkh", &parameters], problem.as_bytes(), left + grace, scratch.path())?;
            let (seconds, out_of_time) = (best.seconds + run.seconds, run.tour.is_empty());
            best = Run { seconds, ..if run.length < best.length { run } else { best } };
            if out_of_time {
                break;
            }
            seed = seed.wrapping_add(1_000_003);
        }
        Ok(best)
    }

    pub fn fast_tsp(&self, case: &Case, matrix: &[f64], limit: f64) -> Result<Run> {
        let bytes: Vec<u8> = matrix.iter().flat_map(|&distance| (distance as i32).to_ne_bytes()).collect();
        self.call(case, ["fast-tsp", &limit.to_string()], &bytes, limit + 60.0, &self.output)
    }

    fn call(&self, case: &Case, arguments: [&str; 2], input: &[u8], kill_after: f64, scratch: &Path) -> Result<Run> {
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
            return Err(format!("{solver} on {}, seed {}: {}", case.name, case.seed, output.status).into());
        }
        sent?;
        let answer = String::from_utf8(output.stdout)?;
        let mut words = answer.split_whitespace();
        let seconds = words.next().ok_or_else(|| format!("{solver} gave no answer"))?.parse()?;
        let tour: Vec<usize> = words.map(str::parse).collect::<std::result::Result<_, _>>()?;
        if tour.is_empty() { Ok(Run::without_tour(seconds)) } else { case.measure(solver, tour, None, seconds) }
    }

    pub fn plot(&self, runs: &Path) -> Result<()> {
        let picture = self.output.join("time-gap.svg");
        // A plot of earlier results must not outlive a failure.
        fs::remove_file(&picture).ok();
        run_aside(Command::new(&self.python).arg(source("plot.py")).arg(runs).arg(picture))
    }
}
