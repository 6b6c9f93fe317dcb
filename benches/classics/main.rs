//! Repeats the experiments of Lin (1965) and Moler (2018), and prints Markdown.

// Each benchmark uses its own part of this module.
#[allow(dead_code)]
#[path = "../common/mod.rs"]
mod common;

use std::fs;
use std::path::Path;
use std::process::ExitCode;

use common::{Result, instances, mean, print_row, print_table_head};
use tourkit::formats::tsplib;
use tourkit::{Method, Metric, Options, Problem, Solution};

fn main() -> ExitCode {
    // `cargo test --all-targets` also starts benchmarks, in a build whose times mean nothing.
    if !cfg!(debug_assertions)
        && let Err(error) = [dynamic, one_run, three_opt, traveler].iter().try_for_each(|report| report())
    {
        eprintln!("error: {error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

fn read(file: &str) -> Result<String> {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/data").join(file);
    Ok(fs::read_to_string(&path).map_err(|error| format!("cannot read {}: {error}", path.display()))?)
}

/// One run for each of the seeds from 1.
fn runs(problem: &Problem, method: Method, seeds: u64, adjust: impl Fn(&mut Options)) -> Result<Vec<Solution>> {
    let run = |seed| {
        let mut options = Options::default();
        (options.method, options.seed) = (method, seed);
        adjust(&mut options);
        Ok(tourkit::solve(problem, &options)?)
    };
    (1..=seeds).map(run).collect()
}

fn milliseconds(runs: &[Solution]) -> f64 {
    1e3 * mean(runs.iter().map(|run| run.seconds))
}

fn dynamic() -> Result<()> {
    println!("## dynamic on uniform random cities\n");
    print_table_head(&["Cities", "Runs", "Mean ms"]);
    for (cities, seeds) in [(9, 1000), (13, 1000), (17, 20), (21, 3), (24, 1)] {
        let runs = runs(&instances::uniform(cities)?.problem, Method::Dynamic, seeds, |_| {})?;
        print_row(&[cities.to_string(), seeds.to_string(), format!("{:.3}", milliseconds(&runs))]);
    }
    Ok(())
}

fn one_run() -> Result<()> {
    println!("\n## Four rounds of three-opt on dantzig42\n");
    print_table_head(&["cities", "tours", "distinct", "worst", "best", "mean", "times_best"]);
    let problem = tsplib::parse(&read("tsplib/dantzig42.tsp")?)?.problem;
    for round in &runs(&problem, Method::ThreeOpt, 1, |options| options.rounds = 4)?[0].rounds {
        let [cities, tours, distinct, times] =
            [round.cities, round.tours, round.distinct, round.times_best].map(|count| count.to_string());
        let (worst, best) = (round.worst.to_string(), round.best.to_string());
        print_row(&[cities, tours, distinct, worst, best, format!("{:.1}", round.mean), times]);
    }
    Ok(())
}

fn three_opt() -> Result<()> {
    const SEEDS: u64 = 20;
    println!("\n## three-opt, 10 rounds of 10 tours, {SEEDS} seeds\n");
    print_table_head(&["Setting", "Tours", "Optimal tours", "Share", "Runs with the optimum", "ms a run", "Saved"]);
    for (name, file, optimum) in [("hk48", "tsplib/hk48.tsp", 11461.0), ("kn57", "kn57.tsp", 12955.0)] {
        let problem = tsplib::parse(&read(file)?)?.problem;
        let mut previous: Option<f64> = None;
        for (setting, switches) in
            [("plain", (false, false)), ("almost 3-opt", (true, false)), ("and reduction", (true, true))]
        {
            let adjust = |options: &mut Options| (options.almost_three_opt, options.reduction) = switches;
            let runs = runs(&problem, Method::ThreeOpt, SEEDS, adjust)?;
            let rounds = runs.iter().flat_map(|run| &run.rounds);
            let tours: usize = rounds.clone().map(|round| round.tours).sum();
            let optimal: usize = rounds.filter(|round| round.best == optimum).map(|round| round.times_best).sum();
            let time = milliseconds(&runs);
            print_row(&[
                format!("{name}, {setting}"),
                tours.to_string(),
                optimal.to_string(),
                format!("{:.3}", optimal as f64 / tours as f64),
                runs.iter().filter(|run| run.cost == optimum).count().to_string(),
                format!("{time:.1}"),
                previous
                    .replace(time)
                    .map_or_else(String::new, |before| format!("{:.0}%", 100.0 * (1.0 - time / before))),
            ]);
        }
    }
    Ok(())
}

fn traveler() -> Result<()> {
    println!("\n## traveler on the 48 capitals\n");
    let table = read("capitals48.csv")?;
    let degrees = table.lines().skip(1).flat_map(|line| line.split(',').skip(1)).map(|field| Ok(field.parse()?));
    let problem =
        Problem::from_points(&degrees.collect::<Result<Vec<f64>>>()?, 2, Metric::GreatCircle { radius: 3959.0 })?;
    let runs = runs(&problem, Method::Traveler, 5000, |_| {})?;
    print_table_head(&["Seeds", "10818 miles", "10821 miles", "Mean miles", "ms a run"]);
    for runs in [&runs[..1000], &runs] {
        let count = |miles: f64| runs.iter().filter(|run| run.cost.round() == miles).count().to_string();
        let miles = format!("{:.0}", mean(runs.iter().map(|run| run.cost)));
        print_row(&[
            runs.len().to_string(),
            count(10818.0),
            count(10821.0),
            miles,
            format!("{:.2}", milliseconds(runs)),
        ]);
    }
    Ok(())
}
