//! Solves instances side by side within the benchmark's time, and checks every claim against the known optimum.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::thread;
use std::time::{Duration, Instant};

use tourkit::{Method, Options, Solution, Status};

use crate::common::Result;
use crate::common::instances::{self, Instance};

/// Published optima are rounded to three decimals at most.
const ROUNDING: f64 = 0.0005;

pub struct Runner {
    pub jobs: usize,
    pub seconds: f64,
    pub most_cities: usize,
    began: Instant,
}

impl Default for Runner {
    fn default() -> Self {
        Self { jobs: 2, seconds: 510.0, most_cities: usize::MAX, began: Instant::now() }
    }
}

impl Runner {
    pub fn tsplib(&self, least: usize, most: usize) -> Result<Vec<Instance>> {
        let mut instances = instances::tsplib(|_, cities| (least..=most.min(self.most_cities)).contains(&cities))?;
        for instance in instances.iter_mut().filter(|instance| instance.name == "linhp318") {
            // TSPLIB lists the length of the path, without the fixed edge that closes it.
            instance.optimum = Some(45214.0);
        }
        Ok(instances)
    }

    /// A solution for each instance that there was time to start. `limit` gives the seconds for a number of cities.
    pub fn solve_all(
        &self,
        instances: &[Instance],
        method: Method,
        limit: impl Fn(usize) -> Option<f64> + Sync,
    ) -> Result<Vec<Option<Solution>>> {
        let (next, results) = (AtomicUsize::new(0), vec![OnceLock::new(); instances.len()]);
        let work = || {
            while let Some((Instance { problem, .. }, result)) =
                instances.iter().zip(&results).nth(next.fetch_add(1, Relaxed))
            {
                let limit = limit(problem.cities());
                if self.began.elapsed().as_secs_f64() + limit.unwrap_or(0.0) <= self.seconds {
                    let mut options = Options::default();
                    (options.method, options.time_limit) = (method, limit.map(Duration::from_secs_f64));
                    result.get_or_init(|| tourkit::solve(problem, &options));
                }
            }
        };
        thread::scope(|scope| (0..self.jobs.min(instances.len())).for_each(|_| drop(scope.spawn(work))));
        let results = instances.iter().zip(results);
        results
            .map(|(instance, result)| result.into_inner().map(|result| checked(instance, result?)).transpose())
            .collect()
    }
}

fn checked(instance: &Instance, solution: Solution) -> Result<Solution> {
    let Instance { name, problem, optimum } = instance;
    let (optimum, length) = (optimum.ok_or("no known optimum")?, problem.tour_length(&solution.tour)?);
    if let Some(bound) = solution.lower_bound.filter(|&bound| bound > optimum + ROUNDING) {
        return Err(format!("{name}: the bound {bound} exceeds the optimum {optimum}").into());
    }
    if solution.status == Status::Optimal && (length - optimum).abs() > ROUNDING {
        return Err(format!("{name}: {length} is called optimal, but the optimum is {optimum}").into());
    }
    Ok(solution)
}
