//! `exact` on one thread and on two.

use tourkit::{Method, Status};

use crate::case::Case;
use crate::common::targets::Targets;
use crate::common::{Result, instances, mean, print_row, print_table_head};
use crate::runner::{Runner, solve_on};

/// Smaller instances are proved with little branching, which is all that threads share.
const LEAST: usize = 800;
const MOST: usize = 1500;

pub fn compare(runner: &Runner, _: &mut Targets) -> Result<()> {
    let cap = runner.limit(120.0);
    println!("## `exact` on one thread and on two, TSPLIB and survey, {LEAST} to {MOST} cities, {cap} s each\n");
    print_table_head(&["Instance", "One thread, seconds", "Two threads, seconds", "Speed-up"]);
    let tsplib = runner.tsplib(LEAST, MOST)?.into_iter().map(|instance| Case::new("tsplib", instance));
    let is_wanted = |name: &str, cities| (LEAST..=MOST).contains(&cities) && runner.wants(name, cities);
    let survey = instances::all_in("survey", is_wanted)?.into_iter().map(|instance| Case::new("survey", instance));
    let mut speed_ups = Vec::new();
    for case in tsplib.chain(survey) {
        let instance = case?.shuffled;
        if !runner.has_time_for(2.0 * cap) {
            print_row(&[&instance.name, "not run", "", ""]);
            continue;
        }
        let seconds_to_prove = |threads| -> Result<Option<f64>> {
            let solution = solve_on(threads, &instance, Method::Exact, Some(cap))?;
            Ok((solution.status == Status::Optimal).then_some(solution.seconds))
        };
        let times = [seconds_to_prove(1)?, seconds_to_prove(2)?];
        let speed_up = times[0].zip(times[1]).map(|(one, two)| one / two);
        speed_ups.extend(speed_up);
        let cells = [times[0], times[1], speed_up].map(|cell| cell.map_or("miss".into(), |cell| format!("{cell:.2}")));
        print_row(&[&instance.name, &cells[0], &cells[1], &cells[2]]);
    }
    let (count, speed_up) = (speed_ups.len(), mean(speed_ups.into_iter().map(f64::ln)).exp());
    println!("\nOver the {count} instances that both proved, the geometric mean of the speed-up is {speed_up:.2}.\n");
    Ok(())
}
