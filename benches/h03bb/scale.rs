//! Time, tour quality and the call's own memory on large matrices.

use crate::common::instances::{self, Instance, Shuffled};
use crate::common::targets::Targets;
use crate::common::{Result, gap, mean, print_table_head, worst};
use crate::options::Options;
use crate::solver::{Run, Solver};

/// The targets are set for this many cities.
const LARGE: usize = 10_000;
const MEGABYTE: f64 = 1e6;

/// Prints the section, and returns how many instances it covers.
pub fn report(options: &Options) -> Result<usize> {
    let mut instances = vec![instances::uniform(1000)?, instances::uniform(LARGE)?];
    instances.extend(instances::tsplib(|name, _| name == "rl11849")?);
    instances.retain(|instance| options.selects(&instance.name, instance.problem.cities(), true));
    if instances.is_empty() {
        return Ok(0);
    }
    println!("## Large matrices\n\nSeeds {} to {}.", options.seeds.start(), options.seeds.end());
    println!("Gaps are to the optimum or, for uniform random cities, to the first run at effort best.");
    println!("Memory is the most heap that the call itself held; the matrix is the caller's.\n");
    print_table_head(&[
        "Instance",
        "Effort",
        "Runs",
        "Mean length",
        "Mean gap, %",
        "Mean seconds",
        "Memory, MB",
        "Matrix, MB",
    ]);
    let mut targets = Targets::default();
    for instance in &instances {
        report_instance(instance, options, &mut targets)?;
    }
    println!();
    targets.print();
    Ok(instances.len())
}

fn report_instance(instance: &Instance, options: &Options, targets: &mut Targets) -> Result<()> {
    let mut results: Vec<(Solver, Vec<Run>)> = options.efforts.iter().map(|&effort| (effort, Vec::new())).collect();
    if instance.optimum.is_none() && options.reference && !options.efforts.contains(&Solver::Best) {
        results.push((Solver::Best, Vec::new()));
    }
    for seed in options.seeds.clone() {
        let shuffled = Shuffled::new(instance, seed.into());
        for (effort, runs) in &mut results {
            if runs.is_empty() || options.efforts.contains(effort) {
                runs.push(effort.run(&shuffled, seed)?);
            }
        }
    }
    let best = results.iter().find(|(effort, _)| *effort == Solver::Best).map(|(_, runs)| runs[0].length);
    let reference = instance.optimum.or(best);

    let (name, cities) = (&instance.name, instance.problem.cities());
    let matrix = (cities * cities * size_of::<f64>()) as f64 / MEGABYTE;
    for (effort, runs) in &results {
        let (length, seconds) = (mean(runs.iter().map(|run| run.length)), mean(runs.iter().map(|run| run.seconds)));
        let memory = worst(runs.iter().map(|run| run.peak_bytes as f64 / MEGABYTE));
        let mean_gap = reference.map_or("-".into(), |reference| format!("{:.3}", gap(length, reference)));
        let (label, count) = (effort.name(), runs.len());
        println!(
            "| {name} | {label} | {count} | {length:.0} | {mean_gap} | {seconds:.2} | {memory:.2} | {matrix:.0} |"
        );
        if *effort == Solver::Default && cities >= LARGE {
            if let Some(reference) = reference {
                let longest = worst(runs.iter().map(|run| run.length));
                targets.at_most(&format!("{name}, default: worst gap, %"), gap(longest, reference), 0.5);
            }
            targets.at_most(&format!("{name}, default: mean seconds"), seconds, 15.0);
            // The limit allows O(n) on top of 64 MB of cache; this is the stricter reading.
            targets.at_most(&format!("{name}, default: memory, MB"), memory, 64.0);
        }
    }
    Ok(())
}
