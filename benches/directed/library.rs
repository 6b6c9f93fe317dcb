//! TSPLIB's asymmetric instances.

use tourkit::{Method, Status};

use crate::case::Case;
use crate::common::instances::optima_in;
use crate::common::peers::{GRACE, Lkh, Peers, Run};
use crate::common::targets::Targets;
use crate::common::{Result, mean, print_row, print_table_head, worst};
use crate::settings::Settings;

/// LKH is given up at so many times our time, or at a second if that is more, and counts as done then.
/// That can only favour it.
const PATIENCE: f64 = 100.0;

/// One solver's runs on one instance.
#[derive(Default)]
struct Series {
    hits: usize,
    seconds: Vec<f64>,
}

impl Series {
    fn add(&mut self, run: &Run, is_hit: bool) {
        self.hits += usize::from(is_hit);
        self.seconds.push(run.seconds);
    }

    fn mean(&self) -> f64 {
        mean(self.seconds.iter().copied())
    }

    fn cell(&self) -> String {
        format!("{}, {:.4}", self.hits, self.mean())
    }
}

pub fn report(settings: &Settings, peers: &Peers) -> Result<()> {
    let (seeds, instances) = (settings.seeds_or(&[1, 2, 3]), optima_in("atsp")?);
    println!(
        "## TSPLIB\n\nOne thread, shuffled, seeds {seeds:?}. Cells: runs that reach the optimum (for exact, that prove"
    );
    println!("it), mean seconds. The ratio is of auto, told the optimum, to the faster LKH, also told.\n");
    print_table_head(&[
        "Instance",
        "auto",
        "auto, told",
        Lkh::DEFAULT.name,
        Lkh::TUNED_DIRECTED.name,
        "Ratio",
        "exact",
    ]);
    let (mut hits, mut told_hits, mut ratios, mut proved, mut longest) = (0, 0, Vec::new(), 0, 0.0);
    for &(ref name, optimum) in &instances {
        let [mut auto, mut told, mut default, mut tuned, mut exact] = <[Series; 5]>::default();
        for &seed in &seeds {
            let case = Case::shuffled(name, seed)?;
            let solve = |options| {
                let (run, solution) = case.solve(&options)?;
                if run.length < optimum || solution.lower_bound.is_some_and(|bound| bound > optimum) {
                    return Err(format!("{name}, seed {seed}: the tour or the bound is past the optimum").into());
                }
                Result::Ok((run, solution.status))
            };
            let run = solve(case.options(None, None))?.0;
            auto.add(&run, run.length == optimum);
            let run = solve(case.options(Some(optimum), Some(settings.cap)))?.0;
            told.add(&run, run.length == optimum);
            let cap = (PATIENCE * run.seconds).max(1.0).min(settings.cap);
            for (lkh, series) in [(Lkh::DEFAULT, &mut default), (Lkh::TUNED_DIRECTED, &mut tuned)] {
                let run = peers.lkh(lkh, &case, cap, Some(optimum), GRACE)?;
                series.add(&Run::without_tour(run.seconds.min(cap)), run.length == optimum);
            }
            let mut options = case.options(None, Some(settings.cap));
            options.method = Method::Exact;
            let (run, status) = solve(options)?;
            exact.add(&run, status == Status::Optimal);
        }
        let ratio = told.mean() / default.mean().min(tuned.mean());
        print_row(&[
            name.clone(),
            auto.cell(),
            told.cell(),
            default.cell(),
            tuned.cell(),
            format!("{ratio:.3}"),
            exact.cell(),
        ]);
        (hits, told_hits) = (hits + auto.hits, told_hits + told.hits);
        ratios.push(ratio);
        proved += usize::from(exact.hits == seeds.len());
        longest = worst(exact.seconds.into_iter().chain([longest]));
    }
    let runs = (instances.len() * seeds.len()) as f64;
    println!(
        "\nTold the optimum, auto reached it in {told_hits} of {runs} runs. The longest run of exact took {longest:.2} s.\n"
    );
    let mut targets = Targets::default();
    targets.at_least("share of default runs that are optimal", hits as f64 / runs, 0.95);
    targets.at_most("geometric mean of the ratios", mean(ratios.iter().map(|ratio| ratio.ln())).exp(), 0.33);
    targets.at_least("instances proved with every seed", proved as f64, 25.0);
    targets.print();
    Ok(())
}
