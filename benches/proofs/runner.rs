//! Chooses and solves instances within the benchmark's time, and checks every claim against the known optimum.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc;
use std::thread;
use std::time::{Duration, Instant};

use tourkit::{Method, Options, Solution, Status};

use crate::common::Result;
use crate::common::instances::{self, Instance};

/// Published optima are rounded to three decimals at most.
const ROUNDING: f64 = 0.0005;

/// Where TSPLIB's figure is not the optimum of the file.
const CORRECTED_OPTIMA: [(&str, f64); 2] = [
    // TSPLIB lists the length of the path, without the fixed edge that closes it.
    ("linhp318", 45214.0),
    // TSPLIB lists 48912. But 408 distances end in exactly a half, and the arithmetic decides how they round. In double
    // precision Concorde, too, proves this.
    ("d657", 48913.0),
];

pub struct Runner {
    pub jobs: usize,
    pub seconds: f64,
    pub most_cities: usize,
    pub cap: Option<f64>,
    /// The names of the instances to run; all if empty.
    pub only: Vec<String>,
    began: Instant,
}

impl Default for Runner {
    fn default() -> Self {
        let began = Instant::now();
        Self { jobs: 1, seconds: f64::INFINITY, most_cities: usize::MAX, cap: None, only: Vec::new(), began }
    }
}

impl Runner {
    pub fn wants(&self, name: &str, cities: usize) -> bool {
        cities <= self.most_cities && (self.only.is_empty() || self.only.iter().any(|wanted| wanted == name))
    }

    pub fn tsplib(&self, least: usize, most: usize) -> Result<Vec<Instance>> {
        let mut instances =
            instances::tsplib(|name, cities| (least..=most).contains(&cities) && self.wants(name, cities))?;
        for instance in &mut instances {
            let corrected = CORRECTED_OPTIMA.iter().find(|corrected| corrected.0 == instance.name);
            instance.optimum = corrected.map(|corrected| corrected.1).or(instance.optimum);
        }
        Ok(instances)
    }

    /// The time limit of a section whose own is `seconds`.
    pub fn limit(&self, seconds: f64) -> f64 {
        self.cap.unwrap_or(seconds)
    }

    pub fn has_time_for(&self, seconds: f64) -> bool {
        self.began.elapsed().as_secs_f64() + seconds <= self.seconds
    }

    /// A solution for each instance that there was time to start, `jobs` at a time. `limit` gives the seconds for a
    /// number of cities, and `report` hears of each instance as soon as it ends.
    pub fn solve_all(
        &self,
        instances: &[Instance],
        method: Method,
        jobs: usize,
        limit: impl Fn(usize) -> Option<f64> + Sync,
        report: impl Fn(&Instance, Option<&Solution>),
    ) -> Result<Vec<Option<Solution>>> {
        let next = AtomicUsize::new(0);
        let work = |sender: mpsc::Sender<_>| {
            while let Some((index, instance)) = instances.iter().enumerate().nth(next.fetch_add(1, Relaxed)) {
                let limit = limit(instance.problem.cities());
                let result = self.has_time_for(limit.unwrap_or(0.0)).then(|| solve(instance, method, limit));
                if sender.send((index, result.transpose().map_err(|error| error.to_string()))).is_err() {
                    break;
                }
            }
        };
        thread::scope(|scope| {
            let (sender, results) = mpsc::channel();
            for sender in vec![sender; jobs.min(instances.len())] {
                scope.spawn(|| work(sender));
            }
            let mut solutions = vec![None; instances.len()];
            for (index, result) in results {
                solutions[index] = result?;
                report(&instances[index], solutions[index].as_ref());
            }
            Ok(solutions)
        })
    }
}

/// One run on one thread.
pub fn solve(instance: &Instance, method: Method, limit: Option<f64>) -> Result<Solution> {
    solve_on(1, instance, method, limit)
}

pub fn solve_on(threads: usize, instance: &Instance, method: Method, limit: Option<f64>) -> Result<Solution> {
    let Instance { name, problem, optimum } = instance;
    let mut options = Options::default();
    (options.method, options.time_limit, options.threads) = (method, limit.map(Duration::from_secs_f64), threads);
    let solution = tourkit::solve(problem, &options)?;
    let (optimum, length) = (optimum.ok_or("no known optimum")?, problem.tour_length(&solution.tour)?);
    if length < optimum - ROUNDING {
        return Err(format!("{name}: {length} is below the optimum {optimum}").into());
    }
    if let Some(bound) = solution.lower_bound.filter(|&bound| bound > optimum + ROUNDING) {
        return Err(format!("{name}: the bound {bound} exceeds the optimum {optimum}").into());
    }
    if solution.status == Status::Optimal && length > optimum + ROUNDING {
        return Err(format!("{name}: {length} is called optimal, but the optimum is {optimum}").into());
    }
    Ok(solution)
}
