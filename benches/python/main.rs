//! Measures the Python package, and prints Markdown. `--help` lists the arguments.

#[allow(dead_code)] // Each benchmark uses a part of it.
#[path = "../common/mod.rs"]
mod common;

use std::hint::black_box;
use std::path::Path;
use std::process::ExitCode;
use std::time::Instant;

use common::Result;
use common::peers::Peers;
use rand::Rng;
use tourkit::{Layout, Options, Problem};

const USAGE: &str = "usage: cargo bench --bench python -- [SECTION...]

Installs the package beside the peers. Sections, all by default:
  overhead   a call on 10 cities, from Rust and from Python
  interrupt  the time from Ctrl-C to KeyboardInterrupt
  peers      tourkit, elkai, fast-tsp and python-tsp on 100 and 1,000 cities; about 10 minutes";

const SECTIONS: [&str; 3] = ["overhead", "interrupt", "peers"];
const CITIES: usize = 10;
/// The fastest batch counts, here and in measure.py.
const BATCHES: usize = 25;
const CALLS_IN_A_BATCH: u32 = 1000;

fn main() -> ExitCode {
    common::start(USAGE, run)
}

fn run() -> Result<()> {
    // Cargo passes `--bench` to every benchmark.
    let chosen = Vec::from_iter(std::env::args().skip(1).filter(|argument| argument != "--bench"));
    if let Some(unknown) = chosen.iter().find(|name| !SECTIONS.contains(&name.as_str())) {
        return Err(format!("no section {unknown:?}; see --help").into());
    }
    let project = Path::new(env!("CARGO_MANIFEST_DIR"));
    let target = project.join("target");
    let peers = Peers::install(&target.join("peers-venv"), &target, "elkai, fast_tsp, python_tsp")?;
    peers.install_package(project)?;

    for section in SECTIONS.into_iter().filter(|section| chosen.is_empty() || chosen.iter().any(|name| name == section))
    {
        let mut measure = peers.python();
        measure.arg(project.join("benches/python/measure.py")).arg(section);
        if section == "overhead" {
            let mut generator = common::generator(1);
            let pairs = Vec::from_iter((0..CITIES * CITIES).map(|_| f64::from(generator.random_range(1..1000))));
            let cost = |at: usize| pairs[at.min(at % CITIES * CITIES + at / CITIES)];
            let matrix = Vec::from_iter((0..CITIES * CITIES).map(cost));
            measure.arg(seconds_from_rust(&matrix)?.to_string()).args(matrix.iter().map(f64::to_string));
        }
        if !measure.status()?.success() {
            return Err(format!("the section {section} failed").into());
        }
    }
    Ok(())
}

fn seconds_from_rust(matrix: &[f64]) -> Result<f64> {
    let mut fastest = f64::INFINITY;
    for _ in 0..BATCHES {
        let began = Instant::now();
        for _ in 0..CALLS_IN_A_BATCH {
            let problem = Problem::from_matrix(black_box(matrix), CITIES, Layout::Full)?;
            black_box(tourkit::solve(&problem, &Options::default())?);
        }
        fastest = fastest.min((began.elapsed() / CALLS_IN_A_BATCH).as_secs_f64());
    }
    Ok(fastest)
}
