//! `exact` beside Concorde, instance by instance.

use std::fs;
use std::path::Path;

use tourkit::{Method, Status};

use crate::case::Case;
use crate::common::peers::{Peers, Task};
use crate::common::targets::Targets;
use crate::common::{Result, mean, print_row, print_table_head};
use crate::runner::{Runner, solve};

pub fn compare(runner: &Runner, targets: &mut Targets) -> Result<()> {
    let cap = runner.limit(120.0);
    let output = Path::new(env!("CARGO_MANIFEST_DIR")).join("target");
    fs::create_dir_all(&output)?;
    let peers = Peers::install_concorde(&output.join("peers-venv"), &output)?;
    let (instances, with_fixed_edges): (Vec<_>, Vec<_>) =
        runner.tsplib(200, 1100)?.into_iter().partition(|instance| instance.problem.fixed_edges().is_empty());

    println!("## `exact` beside Concorde on TSPLIB, 200 to 1,100 cities, shuffled, one thread, {cap} s each\n");
    for instance in with_fixed_edges {
        println!("{} is left out: Concorde's reader does not take fixed edges.\n", instance.name);
    }
    print_table_head(&["Instance", "tourkit, seconds", "Concorde, seconds", "Ratio"]);
    let (mut proved, mut ratios) = ([0, 0], Vec::new());
    for instance in instances {
        if !runner.has_time_for(2.0 * cap) {
            print_row(&[&instance.name, "not run", "", ""]);
            continue;
        }
        let case = Case::new("tsplib", instance)?;
        let times = [tourkit_proof(&case, cap)?, concorde_proof(&case, cap, &peers)?];
        let [ours, theirs] = times.map(|time| time.unwrap_or(cap));
        ratios.push(ours / theirs);
        proved = [0, 1].map(|solver| proved[solver] + u32::from(times[solver].is_some()));
        let cells = times.map(|time| time.map_or("miss".into(), |seconds| format!("{seconds:.2}")));
        print_row(&[case.name(), &cells[0], &cells[1], &format!("{:.2}", ours / theirs)]);
    }
    let [ours, theirs] = proved;
    println!(
        "\nOf {} instances, tourkit proved {ours} and Concorde {theirs}. A miss counts as the cap.\n",
        ratios.len()
    );
    if !ratios.is_empty() {
        targets.at_least("Instances proved, beside Concorde's count", ours.into(), theirs.into());
        let ratio = mean(ratios.into_iter().map(f64::ln)).exp();
        targets.at_most("Time over Concorde's, geometric mean", ratio, 1.0);
    }
    Ok(())
}

/// The seconds that the proof took, if it came within the cap. Neither solver's time includes reading the text.
fn tourkit_proof(case: &Case, cap: f64) -> Result<Option<f64>> {
    let solution = solve(&case.shuffled, Method::Exact, Some(cap))?;
    let run = case.measure("tourkit", solution.tour, Some(solution.cost), solution.seconds)?;
    Ok((solution.status == Status::Optimal && run.seconds <= cap).then_some(run.seconds))
}

fn concorde_proof(case: &Case, cap: f64, peers: &Peers) -> Result<Option<f64>> {
    let run = peers.concorde(case, cap)?;
    if run.tour.is_empty() {
        Ok(None)
    } else if Some(run.length) == case.shuffled.optimum {
        Ok(Some(run.seconds))
    } else {
        Err(format!("{}: Concorde calls {} optimal, which is not the optimum", case.name(), run.length).into())
    }
}
