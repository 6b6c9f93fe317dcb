//! The tables of tourkit alone.

use std::fs;
use std::path::Path;

use tourkit::formats::tsplib;
use tourkit::{Method, Metric, Problem, Solution, Status};

use crate::case::Case;
use crate::common::instances::{self, Instance};
use crate::common::targets::Targets;
use crate::common::{Result, gap, mean, print_row, print_table_head, worst};
use crate::runner::{Runner, solve};

/// The mean bound is taken up to this many cities.
const MEAN_CITIES: usize = 2392;
/// Above this, `auto` gives no bound by itself, and runs for a few seconds only.
const BOUNDED_CITIES: usize = 16_000;

pub fn classic(_: &Runner, _: &mut Targets) -> Result<()> {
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
        let Solution { status, cost, seconds, .. } = solve(&instance, method, None)?;
        let (cost, time) = (((cost * 1e3).round() / 1e3).to_string(), format!("{:.1}", 1e3 * seconds));
        print_row(&[name, method.name(), status.name(), &cost, &time]);
    }
    println!();
    Ok(())
}

pub fn small(runner: &Runner, targets: &mut Targets) -> Result<()> {
    let seconds = runner.limit(5.0);
    println!("## `exact` on TSPLIB below 200 cities, shuffled, {seconds} s each\n");
    let instances = shuffled("tsplib", runner.tsplib(1, 199)?)?;
    let solutions = tabulate(runner, &instances, Method::Exact, 1, |_| Some(seconds))?;
    targets.at_least("Instances proved", count_proved(&solutions) as f64, instances.len() as f64);
    Ok(())
}

pub fn survey(runner: &Runner, targets: &mut Targets) -> Result<()> {
    let seconds = runner.limit(10.0);
    println!("## The bound of `auto` on the survey instances, shuffled, {seconds} s each\n");
    let instances = shuffled("survey", instances::all_in("survey", |name, cities| runner.wants(name, cities))?)?;
    let shortfalls = timed_shortfalls(runner, &instances, seconds)?;
    if !shortfalls.is_empty() {
        targets.at_most("Mean shortfall of the bound, %", mean(shortfalls), 0.25);
    }
    Ok(())
}

pub fn large(runner: &Runner, targets: &mut Targets) -> Result<()> {
    let seconds = runner.limit(60.0);
    println!("## The bound of `auto` on TSPLIB up to 20,000 cities, shuffled, {seconds} s each\n");
    let shortfalls = timed_shortfalls(runner, &shuffled("tsplib", runner.tsplib(1, 20_000)?)?, seconds)?;
    if !shortfalls.is_empty() {
        targets.at_most("Worst shortfall of the bound, %", worst(shortfalls), 1.0);
    }
    Ok(())
}

pub fn bounds(runner: &Runner, _: &mut Targets) -> Result<()> {
    println!("## The bound of `auto` on TSPLIB\n");
    let instances = runner.tsplib(1, usize::MAX)?;
    let limit = |cities| (cities > BOUNDED_CITIES).then_some(5.0);
    let solutions = tabulate(runner, &instances, Method::Auto, runner.jobs, limit)?;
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

fn shuffled(folder: &str, instances: Vec<Instance>) -> Result<Vec<Instance>> {
    instances.into_iter().map(|instance| Ok(Case::new(folder, instance)?.shuffled)).collect()
}

/// Tabulates `auto` with a time limit, and gives the shortfall of each run. No bound counts as a bound of zero.
fn timed_shortfalls(runner: &Runner, instances: &[Instance], seconds: f64) -> Result<Vec<f64>> {
    let solutions = tabulate(runner, instances, Method::Auto, runner.jobs, |_| Some(seconds))?;
    let runs = instances.iter().zip(&solutions).filter_map(|(instance, run)| Some((instance, run.as_ref()?)));
    let shortfalls: Vec<_> = runs.map(|(instance, run)| shortfall(instance, run).unwrap_or(100.0)).collect();
    let (run, proved) = (shortfalls.len(), count_proved(&solutions));
    println!("{run} of {} instances were run, and {proved} proved. No bound counts as 100% below.\n", instances.len());
    Ok(shortfalls)
}

/// Solves the instances, and prints a row as each ends.
fn tabulate(
    runner: &Runner,
    instances: &[Instance],
    method: Method,
    jobs: usize,
    limit: impl Fn(usize) -> Option<f64> + Sync,
) -> Result<Vec<Option<Solution>>> {
    print_table_head(&["Instance", "Status", "Cost", "Bound", "Below the optimum", "Seconds"]);
    let solutions = runner.solve_all(instances, method, jobs, limit, print_solution)?;
    println!();
    Ok(solutions)
}

fn print_solution(instance: &Instance, solution: Option<&Solution>) {
    let Some(solution) = solution else { return print_row(&[&instance.name, "not run", "", "", "", ""]) };
    print_row(&[
        instance.name.clone(),
        solution.status.name().into(),
        solution.cost.to_string(),
        solution.lower_bound.map_or("none".into(), |bound| bound.to_string()),
        shortfall(instance, solution).map_or(String::new(), |percent| format!("{percent:.2}%")),
        format!("{:.2}", solution.seconds),
    ]);
}
