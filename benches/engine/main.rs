//! Measures the engine beside LKH and fast-tsp, and prints Markdown. `--help` lists the arguments.

mod case;
#[allow(dead_code)] // Each benchmark uses a part of it.
#[path = "../common/mod.rs"]
mod common;
mod large;
mod limits;
mod optimum;
mod overshoot;
mod record;
mod settings;
mod tnm;

use std::path::Path;
use std::process::ExitCode;
use std::time::Instant;
use std::{env, fs};

use common::Result;
use common::peers::Peers;
use record::Record;
use settings::{Settings, USAGE};

/// What every section has to work with.
struct Bench {
    settings: Settings,
    peers: Option<Peers>,
    record: Record,
}

struct Section {
    name: &'static str,
    report: fn(&Bench) -> Result<()>,
    needs_peers: bool,
    plotted: bool,
}

const SECTIONS: &[Section] = &[
    Section { name: "optimum", report: optimum::report, needs_peers: true, plotted: true },
    Section { name: "limits", report: limits::report, needs_peers: true, plotted: true },
    Section { name: "tnm", report: tnm::report, needs_peers: false, plotted: false },
    Section { name: "large", report: large::report_named, needs_peers: false, plotted: false },
    Section { name: "million", report: large::report_million, needs_peers: false, plotted: false },
    Section { name: "scaling", report: large::report_scaling, needs_peers: false, plotted: false },
    Section { name: "threads", report: large::report_threads, needs_peers: false, plotted: false },
    Section { name: "overshoot", report: overshoot::report, needs_peers: false, plotted: false },
];

fn main() -> ExitCode {
    // Cargo passes `--bench` to every benchmark.
    let arguments: Vec<String> = env::args().skip(1).filter(|argument| argument != "--bench").collect();
    // `cargo test --all-targets` also starts benchmarks, in a build whose times mean nothing.
    if cfg!(debug_assertions) || arguments.iter().any(|argument| argument == "--help") {
        println!("{USAGE}");
        return ExitCode::SUCCESS;
    }
    run(&arguments).inspect_err(|error| eprintln!("error: {error}")).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

fn run(arguments: &[String]) -> Result<()> {
    let settings = Settings::parse(arguments)?;
    let target = Path::new(env!("CARGO_MANIFEST_DIR")).join("target");
    let output = settings.output.clone().unwrap_or_else(|| target.join("engine-bench"));
    let record = Record::create(&output)?;
    let needs_peers = settings.peers && settings.sections.iter().any(|section| section.needs_peers);
    let modules = "elkai, fast_tsp, matplotlib, numpy";
    let peers = needs_peers.then(|| Peers::install(&target.join("peers-venv"), &output, modules)).transpose()?;
    let bench = Bench { settings, peers, record };

    println!("Each seed shuffles the cities, in the same way for every solver. Solvers run one at a time.");
    println!("Times are by the wall clock and include preprocessing. The benchmark measures every tour again.");
    if !arguments.is_empty() {
        println!("Arguments: `{}`.", arguments.join(" "));
    }
    println!();
    for section in &bench.settings.sections {
        let began = Instant::now();
        (section.report)(&bench)?;
        eprintln!("The section {} took {:.0} s.", section.name, began.elapsed().as_secs_f64());
        if let Some(peers) = bench.peers.as_ref().filter(|_| section.plotted) {
            // The tables that are still to come matter more than the plot.
            if let Err(error) = plot(peers, &bench.record.path) {
                eprintln!("warning: no plot: {error}");
            }
        }
    }
    eprintln!("The results are in {}.", output.display());
    Ok(())
}

fn plot(peers: &Peers, runs: &Path) -> Result<()> {
    let picture = peers.output.join("time-gap.svg");
    // A plot of earlier results must not outlive a failure.
    fs::remove_file(&picture).ok();
    peers.run_script(&Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/engine/plot.py"), &[runs, &picture])
}
