//! The gap at short time limits, against fast-tsp.

use crate::Bench;
use crate::case::Case;
use crate::common::peers::{GRACE, Lkh, Run};
use crate::common::targets::Targets;
use crate::common::{Result, mean, print_row, print_table_head};

const SOLVERS: [&str; 3] = ["tourkit matrix", "tourkit points", "fast-tsp"];

/// The gap and the seconds of each of a solver's runs.
#[derive(Clone, Default)]
struct Figures(Vec<(f64, f64)>);

impl Figures {
    fn gap(&self) -> f64 {
        mean(self.0.iter().map(|run| run.0))
    }

    fn cells(&self) -> [String; 2] {
        [format!("{:.4}", self.gap()), format!("{:.3}", mean(self.0.iter().map(|run| run.1)))]
    }
}

pub fn report(bench: &Bench) -> Result<()> {
    println!("## At short time limits\n");
    println!("One thread; means over seeds {:?}. No solver is told the optimum.", bench.settings.seeds);
    println!("fast-tsp takes a full matrix and no seed. tourkit takes the same matrix, or else the points.");
    println!("Building tourkit's `Problem`, which checks the matrix, comes out of its time.\n");
    let mut targets = Targets::default();
    for &limit in &bench.settings.limits {
        let totals = report_limit(bench, limit)?;
        if let [matrix, points, rival] = &totals[..] {
            for (input, ours) in [("the matrix", matrix), ("points", points)] {
                let ratio = if ours.gap() == 0.0 { 0.0 } else { ours.gap() / rival.gap() };
                targets.at_most(&format!("{limit} s, from {input}: tourkit's mean gap over fast-tsp's"), ratio, 0.5);
            }
        }
    }
    targets.print();
    Ok(())
}

/// Prints a table, and returns the figures of each solver over all instances.
fn report_limit(bench: &Bench, limit: f64) -> Result<Vec<Figures>> {
    let solvers = &SOLVERS[..if bench.peers.is_some() { 3 } else { 2 }];
    let mut columns = vec![format!("Instance, {limit} s")];
    columns.extend(solvers.iter().flat_map(|solver| [format!("{solver}, gap %"), "s".into()]));
    print_table_head(&columns);
    let print = |label: &str, figures: &[Figures]| {
        print_row(&[label.into()].into_iter().chain(figures.iter().flat_map(Figures::cells)).collect::<Vec<_>>());
    };
    let mut totals = vec![Figures::default(); solvers.len()];
    for name in &bench.settings.instances {
        let mut figures = vec![Figures::default(); solvers.len()];
        for &seed in &bench.settings.seeds {
            let case = Case::named(name, seed)?;
            for (place, run) in run_all(bench, &case, limit)?.iter().enumerate() {
                bench.record.add("limits", &case, solvers[place], Some(limit), run)?;
                figures[place].0.push((case.gap(run), run.seconds));
                totals[place].0.push((case.gap(run), run.seconds));
            }
        }
        print(name, &figures);
        if let Some(peers) = &bench.peers {
            // For the plot alone, and so on one seed.
            let case = Case::named(name, bench.settings.seeds[0])?;
            let run = peers.lkh(Lkh::TUNED, &case, limit, None, GRACE.min(limit))?;
            bench.record.add("limits", &case, Lkh::TUNED.name, Some(limit), &run)?;
        }
    }
    print("**Mean**", &totals);
    println!();
    Ok(totals)
}

/// In the order of `SOLVERS`.
fn run_all(bench: &Bench, case: &Case, limit: f64) -> Result<Vec<Run>> {
    let (matrix, options) = (case.matrix(), case.options(1, Some(limit)));
    let mut runs = vec![case.solve(Some(&matrix), options.clone())?, case.solve(None, options)?];
    if let Some(peers) = &bench.peers {
        runs.push(peers.fast_tsp(case, &matrix, limit)?);
    }
    Ok(runs)
}
