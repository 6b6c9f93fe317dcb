//! How late tourkit returns from a time limit.

use std::iter;

use crate::Bench;
use crate::case::Case;
use crate::common::targets::Targets;
use crate::common::{Result, print_row, print_table_head};

const LIMITS: [f64; 4] = [0.01, 0.1, 0.5, 2.0];
const MATRIX_CITIES: usize = 5000;

pub fn report(bench: &Bench) -> Result<()> {
    println!("## Overshoot of a time limit\n");
    println!("Uniform points, auto. Milliseconds past the limit, building the `Problem` included.");
    println!(
        "A run that ended by itself before the limit shows as \"early\". A first tour is a run with a limit of 0."
    );
    println!("Allowed: 5% of the limit, 50 ms or the time to a first tour, whichever is longest. Bold is more.\n");
    let mut columns = vec!["Input".to_string(), "Threads".into(), "First tour, ms".into()];
    columns.extend(LIMITS.map(|limit| format!("{limit} s")));
    print_table_head(&columns);

    let most = bench.settings.points;
    let sizes = iter::successors(Some(100), |cities| Some(10 * cities)).take_while(|&cities| cities < most);
    let inputs = sizes.chain([most]).map(|cities| (cities, false)).chain([(MATRIX_CITIES.min(most), true)]);
    let mut worst_share: f64 = 0.0;
    for (cities, as_matrix) in inputs {
        let case = Case::uniform(cities, bench.settings.seeds[0]);
        let matrix = as_matrix.then(|| case.matrix());
        let form = if as_matrix { "matrix" } else { "points" };
        for threads in [1, 2] {
            let overshoot = |limit: f64| -> Result<f64> {
                let run = case.solve(matrix.as_deref(), case.options(threads, Some(limit)))?;
                bench.record.add("overshoot", &case, &format!("tourkit {form} on {threads}"), Some(limit), &run)?;
                Ok(run.seconds - limit)
            };
            let first_tour = overshoot(0.0)?;
            let mut row = vec![format!("{cities} cities, {form}"), threads.to_string(), milliseconds(first_tour)];
            for limit in LIMITS {
                let late = overshoot(limit)?;
                let share = late / (0.05 * limit).max(0.05).max(first_tour);
                worst_share = worst_share.max(share);
                row.push(if share > 1.0 { format!("**{}**", milliseconds(late)) } else { milliseconds(late) });
            }
            print_row(&row);
        }
    }
    println!();
    let mut targets = Targets::default();
    targets.at_most("Worst overshoot, as a share of what is allowed", worst_share, 1.0);
    targets.print();
    Ok(())
}

fn milliseconds(seconds: f64) -> String {
    if seconds < 0.0 { "early".into() } else { format!("{:.1}", 1000.0 * seconds) }
}
