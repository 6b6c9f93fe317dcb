//! One matrix with one-way costs, and the ways to solve it.

use std::fmt::Write;
use std::time::{Duration, Instant};

use rand::seq::SliceRandom;
use tourkit::formats::tsplib;
use tourkit::{CostRules, Layout, MatrixOrder, Options, Problem, Solution};

use crate::common::instances::{self, read_in};
use crate::common::peers::{Run, Task};
use crate::common::{Result, generator};
use crate::families::Family;

pub struct Case {
    pub name: String,
    pub stops: usize,
    seed: u32,
    costs: Vec<f64>,
}

impl Case {
    pub fn generated(family: Family, stops: usize, seed: u32) -> Self {
        let costs = (family.generate)(stops, &mut generator(u64::from(seed) << 32 | stops as u64));
        Self { name: family.name.into(), stops, seed, costs }
    }

    /// A TSPLIB instance with its cities shuffled.
    pub fn shuffled(name: &str, seed: u32) -> Result<Self> {
        let problem = tsplib::parse_directed(read_in("atsp", &format!("{name}.atsp"))?, CostRules::default())?.problem;
        let mut cities = Vec::from_iter(0..problem.cities());
        cities.shuffle(&mut generator(seed.into()));
        let costs = cities.iter().flat_map(|&from| cities.iter().map(move |&to| (from, to)));
        let costs = costs.map(|(from, to)| problem.distance(from, to)).collect();
        Ok(Self { name: name.into(), stops: cities.len(), seed, costs })
    }

    pub fn options(&self, target: Option<f64>, limit: Option<f64>) -> Options {
        let mut options = Options::default();
        (options.seed, options.target, options.time_limit) =
            (self.seed.into(), target, limit.map(Duration::from_secs_f64));
        options
    }

    /// The time includes checking the matrix.
    pub fn solve(&self, options: &Options) -> Result<(Run, Solution)> {
        let began = Instant::now();
        let problem =
            Problem::from_directed_matrix(&self.costs[..], self.stops, MatrixOrder::RowMajor, CostRules::default())?;
        let solution = tourkit::solve(&problem, options)?;
        let run = self.measure("tourkit", solution.tour.clone(), Some(solution.cost), began.elapsed().as_secs_f64())?;
        Ok((run, solution))
    }

    /// The symmetric engine on each city twice, with a fixed edge between. Building that matrix is not timed.
    pub fn solve_doubled(&self, options: &Options) -> Result<Run> {
        let n = self.stops;
        let distance = |a: usize, b: usize| if a >= n && b < n { self.costs[(a - n) * n + b] } else { f64::INFINITY };
        let lower = Vec::from_iter((0..2 * n).flat_map(|a| (0..a).map(move |b| distance(a, b))));
        let began = Instant::now();
        let mut problem = Problem::from_matrix(lower, 2 * n, Layout::Lower)?;
        problem.set_fixed_edges(&Vec::from_iter((0..n).map(|city| (city, city + n))))?;
        let solution = tourkit::solve(&problem, options)?;
        Ok(Run { seconds: began.elapsed().as_secs_f64(), length: solution.cost, tour: solution.tour })
    }
}

impl Task for Case {
    fn name(&self) -> &str {
        &self.name
    }

    fn seed(&self) -> u32 {
        self.seed
    }

    fn tsplib_text(&self) -> Result<String> {
        let mut text = format!("TYPE: ATSP\nDIMENSION: {}\n", self.stops);
        text += "EDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n";
        for row in self.costs.chunks(self.stops) {
            row.iter().try_for_each(|cost| write!(text, "{cost} "))?;
            text.push('\n');
        }
        Ok(text + "EOF\n")
    }

    fn lkh_precision(&self) -> u32 {
        // Within this, LKH's integers hold a cost with its penalties.
        if self.costs.iter().all(|&cost| cost < 1e7) { 100 } else { 1 }
    }

    fn measure(&self, solver: &str, tour: Vec<usize>, claimed: Option<f64>, seconds: f64) -> Result<Run> {
        let cost = |from: usize, to: usize| self.costs[from * self.stops + to];
        let length = instances::measure(&tour, self.stops, cost, claimed, None)
            .map_err(|why| format!("{solver} on {}, seed {}: {why}", self.name, self.seed))?;
        Ok(Run { seconds, length, tour })
    }
}
