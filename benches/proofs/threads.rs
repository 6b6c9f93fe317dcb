//! `exact` on one thread and on two.

use tourkit::{Method, Status};

use crate::case::Case;
use crate::common::targets::Targets;
use crate::common::{Result, mean, print_row, print_table_head};
use crate::runner::{Runner, solve_on};

pub fn compare(runner: &Runner, _: &mut Targets) -> Result<()> {
    let cap = runner.limit(120.0);
    println!("## `exact` on one thread and on two, TSPLIB from 200 to 1,100 cities, shuffled, {cap} s each\n");
    print_table_head(&["Instance", "One thread, seconds", "Two threads, seconds", "Speed-up"]);
    let mut speed_ups = Vec::new();
    for instance in runner.tsplib(200, 1100)? {
        if !runner.has_time_for(2.0 * cap) {
            print_row(&[&instance.name, "not run", "", ""]);
            continue;
        }
        let instance = Case::new("tsplib", instance)?.shuffled;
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
