//! The time to reach a known optimum, against LKH.

use crate::Bench;
use crate::case::Case;
use crate::common::peers::{GRACE, Lkh, Run};
use crate::common::targets::Targets;
use crate::common::{Result, mean, print_row, print_table_head, worst};

/// `--lead` leaves LKH at least this many seconds on an instance, since stopping it sooner saves nothing.
const LEAST_BUDGET: f64 = 10.0;

/// One solver's runs on one instance.
#[derive(Default)]
struct Series {
    hits: usize,
    runs: usize,
    /// A miss counts as the time that it was allowed.
    seconds: f64,
    /// The budget ran out, so that `seconds` is a lower bound.
    cut_short: bool,
}

impl Series {
    /// Runs a solver on each case, for `budget` seconds in all at most.
    fn new(
        bench: &Bench,
        cases: &[Case],
        solver: &str,
        budget: f64,
        solve: impl Fn(&Case, f64) -> Result<Run>,
    ) -> Result<Self> {
        let cap = bench.settings.race_cap;
        let mut series = Self::default();
        for case in cases {
            let left = budget - series.seconds;
            // Rounding in the sum of the caps must not pass for a budget that has run out.
            let allowed = if left < cap * (1.0 - 1e-9) { left.max(0.0) } else { cap };
            let run = solve(case, allowed)?;
            bench.record.add("optimum", case, solver, Some(allowed), &run)?;
            let hit = Some(run.length) == case.optimum && run.seconds <= allowed;
            series.seconds += if hit { run.seconds } else { allowed };
            if !hit && allowed < cap {
                series.cut_short = true;
                break;
            }
            series.hits += usize::from(hit);
            series.runs += 1;
        }
        Ok(series)
    }

    fn cells(&self, seeds: usize) -> [String; 2] {
        let hits = if self.runs == 0 { "-".into() } else { format!("{}/{}", self.hits, self.runs) };
        [hits, format!("{}{:.3}", if self.cut_short { "> " } else { "" }, self.seconds / seeds as f64)]
    }
}

fn print_head(bench: &Bench) {
    let settings = &bench.settings;
    println!("## To the optimum\n");
    println!("One thread, seeds {:?}, from points. Every solver is told the optimum.", settings.seeds);
    println!("Times are means, in which a miss counts as the cap of {} s.", settings.race_cap);
    let mut columns = vec!["Instance", "tourkit, hits", "tourkit, s"];
    if bench.peers.is_some() {
        println!("LKH starts run after run until the cap, and preprocesses once. The ratio is to the faster LKH.");
        println!("Default LKH is given up once its total over the seeds exceeds that of tuned LKH.");
        if let Some(lead) = settings.lead {
            println!("Either is given up at {lead} times tourkit's total, or at {LEAST_BUDGET} s if that is more.");
        }
        println!("A time after > is where it was given up; the hits are then out of the seeds that it completed.");
        columns.extend(["Tuned LKH, hits", "Tuned LKH, s", "Default LKH, hits", "Default LKH, s", "Ratio"]);
    }
    println!();
    print_table_head(&columns);
}

pub fn report(bench: &Bench) -> Result<()> {
    let settings = &bench.settings;
    let seeds = settings.seeds.len();
    print_head(bench);
    let (mut hits, mut ratios, mut bounded) = (0, Vec::new(), false);
    for name in &settings.race {
        let cases = settings.seeds.iter().map(|&seed| Case::named(name, seed)).collect::<Result<Vec<_>>>()?;
        let ours = Series::new(bench, &cases, "tourkit points", f64::INFINITY, |case, limit| {
            let mut options = case.options(1, Some(limit));
            options.target = case.optimum;
            case.solve(None, options)
        })?;
        hits += ours.hits;
        let mut row = vec![name.clone()];
        row.extend(ours.cells(seeds));
        if let Some(peers) = &bench.peers {
            let series = |lkh: Lkh, budget| {
                let solve = |case: &Case, limit| peers.lkh(lkh, case, limit, case.optimum, GRACE);
                Series::new(bench, &cases, lkh.name, budget, solve)
            };
            let budget = settings.lead.map_or(f64::INFINITY, |lead| (lead * ours.seconds).max(LEAST_BUDGET));
            let tuned = series(Lkh::TUNED, budget)?;
            let default = series(Lkh::DEFAULT, tuned.seconds)?;
            let ratio = ours.seconds / tuned.seconds.min(default.seconds);
            let is_bound = tuned.cut_short && default.cut_short;
            row.extend([tuned.cells(seeds), default.cells(seeds)].concat());
            row.push(format!("{}{ratio:.3}", if is_bound { "< " } else { "" }));
            ratios.push(ratio);
            bounded |= is_bound;
        }
        print_row(&row);
    }
    println!();
    let mut targets = Targets::default();
    let share = 100.0 * hits as f64 / (seeds * settings.race.len()) as f64;
    targets.at_least("tourkit's runs that reach the optimum, %", share, 95.0);
    if !ratios.is_empty() {
        let figure =
            format!("tourkit's time over LKH's, geometric mean{}", if bounded { " (upper bound)" } else { "" });
        targets.at_most(&figure, mean(ratios.iter().map(|ratio| ratio.ln())).exp(), 0.2);
        targets.at_most("The highest ratio", worst(ratios), 1.5);
    }
    targets.print();
    Ok(())
}
