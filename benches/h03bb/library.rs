//! Tour quality and time over TSPLIB, beside the plain annealer.

use crate::common::instances::{self, Shuffled};
use crate::common::targets::Targets;
use crate::common::{Result, gap, mean, print_row, print_table_head, worst};
use crate::options::Options;
use crate::solver::Solver;

const MOST_CITIES: usize = 2392;
/// Up to this size nearly every run should find the optimum.
const FEW_CITIES: usize = 100;
/// Its optimum needs a fixed edge, which h03bb cannot be given.
const LEFT_OUT: &str = "linhp318";

struct Outcome {
    cities: usize,
    gap: f64,
    seconds: f64,
}

struct Summary {
    mean_gap: f64,
    worst_gap: f64,
    seconds: f64,
    /// The percentage of runs on few cities that found the optimum, if there were any.
    optimal: Option<f64>,
}

impl Summary {
    fn of(runs: &[Outcome]) -> Self {
        let small = runs.iter().filter(|run| run.cities <= FEW_CITIES);
        Self {
            mean_gap: mean(runs.iter().map(|run| run.gap)),
            worst_gap: worst(runs.iter().map(|run| run.gap)),
            seconds: runs.iter().map(|run| run.seconds).sum(),
            optimal: Some(100.0 * mean(small.map(|run| f64::from(run.gap == 0.0)))).filter(|share| !share.is_nan()),
        }
    }
}

/// Prints the section, and returns how many instances it covers.
pub fn report(options: &Options) -> Result<usize> {
    let instances =
        instances::tsplib(|name, cities| name != LEFT_OUT && options.selects(name, cities, cities <= MOST_CITIES))?;
    if instances.is_empty() {
        return Ok(0);
    }
    let solvers: Vec<Solver> = options.efforts.iter().copied().chain(options.plain.then_some(Solver::Plain)).collect();
    let (first, last, seeds) = (options.seeds.start(), options.seeds.end(), options.seeds.len());
    println!("## TSPLIB\n\n{} instances as shuffled matrices, seeds {first} to {last}.", instances.len());
    println!("Cells: mean gap to the optimum in % / worst gap in % / mean seconds.\n");
    print_table_head(&[vec!["Instance"], solvers.iter().map(|solver| solver.name()).collect()].concat());

    let mut outcomes: Vec<Vec<Outcome>> = solvers.iter().map(|_| Vec::new()).collect();
    for instance in &instances {
        let optimum = instance.optimum.ok_or("a TSPLIB instance has no optimum")?;
        // The solvers take turns, so that a drift in the machine's speed touches all alike.
        for seed in options.seeds.clone() {
            let shuffled = Shuffled::new(instance, seed.into());
            for (solver, runs) in solvers.iter().zip(&mut outcomes) {
                let run = solver.run(&shuffled, seed)?;
                runs.push(Outcome { cities: shuffled.cities(), gap: gap(run.length, optimum), seconds: run.seconds });
            }
        }
        let cells = outcomes.iter().map(|runs| {
            let Summary { mean_gap, worst_gap, seconds, .. } = Summary::of(&runs[runs.len() - seeds..]);
            format!("{mean_gap:.3} / {worst_gap:.3} / {:.4}", seconds / seeds as f64)
        });
        print_row(&[vec![instance.name.clone()], cells.collect()].concat());
    }

    let summaries: Vec<_> = solvers.into_iter().zip(outcomes.iter().map(|runs| Summary::of(runs))).collect();
    print_summaries(&summaries);
    targets(&summaries).print();
    Ok(instances.len())
}

fn print_summaries(summaries: &[(Solver, Summary)]) {
    println!("\n### Summary\n");
    let optimal = format!("Optimal up to {FEW_CITIES} cities, %");
    print_table_head(&["Solver", "Mean gap, %", "Worst gap, %", &optimal, "Total seconds"]);
    for (solver, Summary { mean_gap, worst_gap, seconds, optimal }) in summaries {
        let optimal = optimal.map_or("-".into(), |share| format!("{share:.1}"));
        println!("| {} | {mean_gap:.3} | {worst_gap:.3} | {optimal} | {seconds:.2} |", solver.name());
    }
    println!();
}

fn targets(summaries: &[(Solver, Summary)]) -> Targets {
    let find = |wanted| summaries.iter().find(|(solver, _)| *solver == wanted).map(|(_, summary)| summary);
    let mut targets = Targets::default();
    if let Some(default) = find(Solver::Default) {
        targets.at_most("default: mean gap, %", default.mean_gap, 0.1);
        targets.at_most("default: worst gap of any run, %", default.worst_gap, 1.5);
        if let Some(share) = default.optimal {
            targets.at_least(&format!("default: optimal runs up to {FEW_CITIES} cities, %"), share, 95.0);
        }
        if let Some(plain) = find(Solver::Plain) {
            targets.at_most("default: time over the plain annealer's", default.seconds / plain.seconds, 3.0);
        }
    }
    if let (Some(classic), Some(plain)) = (find(Solver::Classic), find(Solver::Plain)) {
        targets.at_most("classic: time over the plain annealer's", classic.seconds / plain.seconds, 1.0);
        if plain.mean_gap > 0.0 {
            targets.at_most("classic: mean gap over the plain annealer's", classic.mean_gap / plain.mean_gap, 0.5);
        }
    }
    targets
}
