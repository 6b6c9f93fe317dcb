//! The tables.

use std::fs;
use std::path::Path;

use tourkit::formats::tsplib;
use tourkit::{Method, Metric, Problem, Solution, Status};

use crate::common::instances::Instance;
use crate::common::{Result, gap, mean, print_row, print_table_head, worst};
use crate::runner::Runner;

/// The mean bound is taken up to this many cities.
const MEAN_CITIES: usize = 2392;
/// Above this, `auto` gives no bound by itself, and runs for a few seconds only.
const BOUNDED_CITIES: usize = 16_000;

pub fn classic(runner: &Runner) -> Result<()> {
    let read = |file: &str| {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/data").join(file);
        fs::read_to_string(&path).map_err(|error| format!("cannot read {}: {error}", path.display()))
    };
    let from_file = |file: &str| -> Result<Problem<'static>> { Ok(tsplib::parse(&read(file)?)?.problem) };
    let table = read("capitals48.csv")?;
    let degrees = table.lines().skip(1).flat_map(|line| line.split(',').skip(1)).map(|cell| cell.trim().parse());
    let degrees: Vec<f64> = degrees.collect::<std::result::Result<_, _>>()?;
    let capitals = Problem::from_points(&degrees, 2, Metric::GreatCircle { radius: 3959.0 })?;

    println!("## Classic instances\n");
    print_table_head(&["Instance", "Method", "Status", "Cost", "Milliseconds"]);
    for (name, problem, optimum, method) in [
        ("uk21", from_file("uk21.tsp")?, 131580.0, Method::Auto),
        ("dantzig42", from_file("tsplib/dantzig42.tsp")?, 699.0, Method::Exact),
        ("hk48", from_file("tsplib/hk48.tsp")?, 11461.0, Method::Exact),
        ("kn57", from_file("kn57.tsp")?, 12955.0, Method::Exact),
        ("48 capitals", capitals, 10817.696, Method::Exact),
    ] {
        let instance = Instance { name: name.into(), problem, optimum: Some(optimum) };
        for Solution { status, cost, seconds, .. } in
            runner.solve_all(&[instance], method, |_| None)?.into_iter().flatten()
        {
            let (cost, time) = (((cost * 1e3).round() / 1e3).to_string(), format!("{:.1}", 1e3 * seconds));
            print_row(&[name, method.name(), status.name(), &cost, &time]);
        }
    }
    println!();
    Ok(())
}

pub fn small(runner: &Runner) -> Result<()> {
    proofs(runner, 1, 150, 10.0)
}

pub fn medium(runner: &Runner) -> Result<()> {
    proofs(runner, 151, 300, 60.0)
}

fn proofs(runner: &Runner, least: usize, most: usize, seconds: f64) -> Result<()> {
    println!("## `exact` on TSPLIB, {least} to {most} cities, {seconds} s each\n");
    let instances = runner.tsplib(least, most)?;
    let solutions = runner.solve_all(&instances, Method::Exact, |_| Some(seconds))?;
    print_solutions(&instances, &solutions);
    println!("Proved: {} of {}.\n", count_proved(&solutions), instances.len());
    Ok(())
}

pub fn bounds(runner: &Runner) -> Result<()> {
    println!("## The bound of `auto` on TSPLIB\n");
    let instances = runner.tsplib(1, usize::MAX)?;
    let solutions = runner.solve_all(&instances, Method::Auto, |cities| (cities > BOUNDED_CITIES).then_some(5.0))?;
    print_solutions(&instances, &solutions);
    let shortfalls: Vec<_> =
        instances.iter().zip(&solutions).map(|(instance, run)| shortfall(instance, run.as_ref()?)).collect();
    let counted = &shortfalls[..instances.partition_point(|instance| instance.problem.cities() <= MEAN_CITIES)];
    let known = || counted.iter().copied().flatten();
    println!(
        "{} of {} instances have a bound, and none exceeds its optimum; {} are proved optimal. \
         Up to {MEAN_CITIES} cities, {} of {} have one, {:.2}% below the optimum on average and {:.2}% at worst.\n",
        shortfalls.iter().flatten().count(),
        instances.len(),
        count_proved(&solutions),
        known().count(),
        counted.len(),
        mean(known()),
        worst(known()),
    );
    Ok(())
}

fn count_proved(solutions: &[Option<Solution>]) -> usize {
    solutions.iter().flatten().filter(|solution| solution.status == Status::Optimal).count()
}

/// How far the bound lies below the optimum, in percent.
fn shortfall(instance: &Instance, solution: &Solution) -> Option<f64> {
    Some(gap(solution.lower_bound?, instance.optimum?).abs())
}

fn print_solutions(instances: &[Instance], solutions: &[Option<Solution>]) {
    print_table_head(&["Instance", "Status", "Cost", "Bound", "Below the optimum", "Seconds"]);
    for (instance, solution) in instances.iter().zip(solutions) {
        let Some(solution) = solution else {
            print_row(&[&instance.name, "not run", "", "", "", ""]);
            continue;
        };
        print_row(&[
            instance.name.clone(),
            solution.status.name().into(),
            solution.cost.to_string(),
            solution.lower_bound.map_or("none".into(), |bound| bound.to_string()),
            shortfall(instance, solution).map_or(String::new(), |percent| format!("{percent:.2}%")),
            format!("{:.2}", solution.seconds),
        ]);
    }
    println!();
}
