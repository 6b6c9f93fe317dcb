//! A run that another thread can stop, and solutions that a front puts together again in order to write them.

use std::time::Instant;

use crate::error::Result;
use crate::problem::Problem;
use crate::solve::{Callback, Options, Round, Solution, Status, solve_watched};
use crate::watch::Signals;

/// Cancels one run, from any thread. Unlike the progress callback, it is heard before there is a first tour.
#[derive(Default)]
pub struct Stop(pub(super) Signals);

impl Stop {
    pub fn set(&self) {
        self.0.cancel();
    }
}

/// [`solve_with_progress`](crate::solve_with_progress), with the time counted from `began`.
pub fn solve(
    problem: &Problem,
    options: &Options,
    progress: Option<Callback>,
    began: Instant,
    stop: &Stop,
) -> Result<Solution> {
    solve_watched(problem, options, progress, began, &stop.0)
}

/// The gap that the command reports.
pub fn gap(solution: &Solution) -> Option<f64> {
    solution.gap()
}

/// Other crates cannot write a `Solution` field by field, so they fill in this one.
pub fn blank_solution() -> Solution {
    Solution {
        tour: Vec::new(),
        walk: Vec::new(),
        cost: 0.0,
        lower_bound: None,
        upper_bound: None,
        status: Status::Finished,
        seconds: 0.0,
        rounds: Vec::new(),
        estimated_tours: None,
    }
}

/// Likewise for a `Round`.
pub fn blank_round() -> Round {
    Round { cities: 0, tours: 0, distinct: 0, worst: 0.0, best: 0.0, mean: 0.0, times_best: 0 }
}
