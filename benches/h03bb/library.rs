//! Tour quality and time over TSPLIB and the survey, beside the plain annealer.

use std::ops::RangeInclusive;

use crate::common::instances::{self, Shuffled};
use crate::common::targets::Targets;
use crate::common::{Result, gap, mean, print_row, print_table_head, worst};
use crate::options::Options;
use crate::solver::Solver;

const MOST_CITIES: usize = 2392;
/// Up to this size every run should find the optimum.
const FEW_CITIES: usize = 100;
/// From this size the mean gap has a target, and up to the next most runs should find the optimum.
const MIDDLE_CITIES: RangeInclusive<usize> = 200..=1000;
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
    /// The percentage of runs on few cities, and on a middle number, that found the optimum, if there were any.
    optimal: [Option<f64>; 2],
    /// From the middle sizes up.
    larger_gap: Option<f64>,
}

impl Summary {
    fn of(runs: &[Outcome]) -> Self {
        let mean_over = |sizes: RangeInclusive<usize>, figure: fn(&Outcome) -> f64| {
            Some(mean(runs.iter().filter(|run| sizes.contains(&run.cities)).map(figure))).filter(|mean| !mean.is_nan())
        };
        Self {
            mean_gap: mean(runs.iter().map(|run| run.gap)),
            worst_gap: worst(runs.iter().map(|run| run.gap)),
            seconds: runs.iter().map(|run| run.seconds).sum(),
            optimal: [0..=FEW_CITIES, MIDDLE_CITIES]
                .map(|sizes| mean_over(sizes, |run| 100.0 * f64::from(run.gap == 0.0))),
            larger_gap: mean_over(*MIDDLE_CITIES.start()..=usize::MAX, |run| run.gap),
        }
    }
}

/// Prints the section for a folder of the shared data, and returns how many instances it covers.
pub fn report(options: &Options, folder: &str) -> Result<usize> {
    let is_usual = |cities| folder == "survey" || cities <= MOST_CITIES;
    let instances =
        instances::all_in(folder, |name, cities| name != LEFT_OUT && options.selects(name, cities, is_usual(cities)))?;
    if instances.is_empty() {
        return Ok(0);
    }
    let solvers: Vec<Solver> = options.efforts.iter().copied().chain(options.plain.then_some(Solver::Plain)).collect();
    let (first, last, seeds) = (options.seeds.start(), options.seeds.end(), options.seeds.len());
    println!("## {folder}\n\n{} instances as shuffled matrices, seeds {first} to {last}.", instances.len());
    println!("Cells: mean gap to the optimum in % / worst gap in % / mean seconds.\n");
    print_table_head(&[vec!["Instance"], solvers.iter().map(|solver| solver.name()).collect()].concat());

    let mut outcomes: Vec<Vec<Outcome>> = solvers.iter().map(|_| Vec::new()).collect();
    for instance in &instances {
        let optimum = instance.optimum.ok_or("an instance has no optimum")?;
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
    let (from, to) = MIDDLE_CITIES.into_inner();
    let optimal = [format!("Optimal up to {FEW_CITIES} cities, %"), format!("Optimal from {from} to {to}, %")];
    let larger = format!("Mean gap from {from}, %");
    print_table_head(&["Solver", "Mean gap, %", &larger, "Worst gap, %", &optimal[0], &optimal[1], "Total seconds"]);
    for (solver, Summary { mean_gap, worst_gap, seconds, optimal, larger_gap }) in summaries {
        let [few, middle] = optimal.map(|share| share.map_or("-".into(), |share| format!("{share:.1}")));
        let (name, larger) = (solver.name(), larger_gap.map_or("-".into(), |gap| format!("{gap:.4}")));
        println!("| {name} | {mean_gap:.4} | {larger} | {worst_gap:.3} | {few} | {middle} | {seconds:.2} |");
    }
    println!();
}

fn targets(summaries: &[(Solver, Summary)]) -> Targets {
    let find = |wanted| summaries.iter().find(|(solver, _)| *solver == wanted).map(|(_, summary)| summary);
    let mut targets = Targets::default();
    if let Some(default) = find(Solver::Default) {
        let (from, to) = MIDDLE_CITIES.into_inner();
        if let Some(gap) = default.larger_gap {
            targets.at_most(&format!("default: mean gap from {from} cities, %"), gap, 0.01);
        }
        targets.at_most("default: worst gap of any run, %", default.worst_gap, 1.5);
        let goals = [(format!("up to {FEW_CITIES}"), 100.0), (format!("from {from} to {to}"), 70.0)];
        for ((sizes, goal), share) in goals.into_iter().zip(default.optimal) {
            if let Some(share) = share {
                targets.at_least(&format!("default: optimal runs {sizes} cities, %"), share, goal);
            }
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
