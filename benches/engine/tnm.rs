//! Instances that were built to be hard (Hougardy and Zhong), at a short time limit.

use crate::Bench;
use crate::case::Case;
use crate::common::targets::Targets;
use crate::common::{Result, instances, print_table_head};

const LIMIT: f64 = 2.0;

pub fn report(bench: &Bench) -> Result<()> {
    let seeds = &bench.settings.seeds;
    println!("## Tnm\n\n{LIMIT} s, one thread, seeds {seeds:?}, with no target.\n");
    print_table_head(&["Instance", "Runs that reach the best known tour"]);
    let mut misses = 0;
    for (name, _) in instances::optima_in("tnm")? {
        let mut hits = 0;
        for &seed in seeds {
            let case = Case::named(&name, seed)?;
            let run = case.solve(None, case.options(1, Some(LIMIT)))?;
            bench.record.add("tnm", &case, "tourkit", Some(LIMIT), &run)?;
            hits += usize::from(Some(run.length) == case.optimum);
        }
        println!("| {name} | {hits}/{} |", seeds.len());
        misses += seeds.len() - hits;
    }
    println!();
    let mut targets = Targets::default();
    targets.at_most("Runs that miss it", misses as f64, 0.0);
    targets.print();
    Ok(())
}
