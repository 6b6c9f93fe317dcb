//! Runs the cases on every processor, and reports the runs and the faults.

use std::collections::BTreeMap;
use std::fmt::Write as _;
use std::io::{self, Write as _};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};
use std::{env, thread};

use crate::case::{Case, Variant};
use crate::solver::Solver;

const CASES: &str = "TOURKIT_DIFFERENTIAL_CASES";
const FIRST_SEED: &str = "TOURKIT_DIFFERENTIAL_SEED";
const QUICK_CASES: u64 = 1500;
/// A run on 19 cities that lasts this long is taken to hang.
const PATIENCE: Duration = Duration::from_secs(60);

/// One promise as one solver broke it.
struct Fault {
    count: usize,
    /// The cities, the seed and the description of the smallest case.
    smallest: (usize, u64, String),
}

#[derive(Default)]
struct Tally {
    /// Each solver's runs and their total time.
    runs: BTreeMap<String, (usize, Duration)>,
    faults: BTreeMap<(&'static str, String), Fault>,
    /// The solver at work on each seed, and when it began.
    under_way: BTreeMap<u64, (String, Instant)>,
}

fn setting(name: &str, default: u64) -> u64 {
    env::var(name).map_or(default, |text| text.parse().unwrap_or_else(|_| panic!("{name} is not a count: {text:?}")))
}

fn rerun(seed: u64) -> String {
    format!("{FIRST_SEED}={seed} {CASES}=1 cargo test --test differential")
}

/// Panics if a solver breaks a promise.
pub fn run(variant: Variant, solvers: Vec<Solver>) {
    let (first, cases) = (setting(FIRST_SEED, 0), setting(CASES, QUICK_CASES));
    let tally = Arc::new(Mutex::new(Tally::default()));
    let threads = thread::available_parallelism().map_or(1, usize::from);
    // Not scoped, so that a thread that hangs can be left behind.
    let workers = Vec::from_iter((0..threads).map(|worker| {
        let (solvers, tally) = (solvers.clone(), Arc::clone(&tally));
        let seeds = (first..first + cases).skip(worker).step_by(threads);
        thread::spawn(move || seeds.for_each(|seed| run_case(seed, variant, &solvers, &tally)))
    }));
    let mut hung = None;
    while hung.is_none() && !workers.iter().all(|worker| worker.is_finished()) {
        thread::sleep(Duration::from_millis(50));
        let tally = tally.lock().unwrap();
        let late = tally.under_way.iter().find(|(_, (_, began))| began.elapsed() > PATIENCE);
        hung = late.map(|(&seed, (solver, _))| format!("{solver} hangs: {}\n", rerun(seed)));
    }
    if hung.is_none() {
        workers.into_iter().for_each(|worker| worker.join().expect("a case could not be made"));
    }
    let tally = std::mem::take(&mut *tally.lock().unwrap());
    let mut summary = String::new();
    for (solver, (runs, time)) in &tally.runs {
        let seconds = time.as_secs_f64();
        writeln!(
            summary,
            "{solver:>16}: {runs:>6} runs in {seconds:.1} s, of {cases} {variant:?} cases from seed {first}"
        )
        .unwrap();
    }
    // The test harness would swallow `eprint!`.
    io::stderr().write_all(summary.as_bytes()).unwrap();
    let report = hung.unwrap_or_default() + &describe_faults(&tally);
    assert!(report.is_empty(), "\n{report}");
}

fn run_case(seed: u64, variant: Variant, solvers: &[Solver], tally: &Mutex<Tally>) {
    let mut case = None;
    for solver in solvers.iter().filter(|solver| solver.takes(seed)) {
        let case = case.get_or_insert_with(|| Case::new(seed, variant));
        let began = Instant::now();
        tally.lock().unwrap().under_way.insert(seed, (solver.name(), began));
        let (broken, answer) = solver.check(case);
        let mut tally = tally.lock().unwrap();
        tally.under_way.remove(&seed);
        let (runs, time) = tally.runs.entry(solver.name()).or_default();
        (*runs, *time) = (*runs + 1, *time + began.elapsed());
        for promise in broken {
            let example = (case.problem.cities(), seed, format!("{answer}\n{case}"));
            let fault =
                tally.faults.entry((promise, solver.name())).or_insert(Fault { count: 0, smallest: example.clone() });
            fault.count += 1;
            if example < fault.smallest {
                fault.smallest = example;
            }
        }
    }
}

/// One whole case for each broken promise, then a line for each solver that broke it.
fn describe_faults(tally: &Tally) -> String {
    let (mut examples, mut lines, mut previous) = (String::new(), String::new(), "");
    for ((promise, solver), Fault { count, smallest: (cities, seed, description) }) in &tally.faults {
        if std::mem::replace(&mut previous, promise) != *promise {
            writeln!(examples, "{promise}: {solver}, seed {seed}\n{description}").unwrap();
        }
        writeln!(lines, "{promise}: {solver}, {count} times; on {cities} cities: {}", rerun(*seed)).unwrap();
    }
    examples + &lines
}
