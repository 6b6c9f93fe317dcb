//! Shuffled points in the forms that solvers take, and tourkit's runs on them.
//! Distances are worked out here, so that no solver measures its own tour.

use std::fmt::Write;
use std::time::{Duration, Instant};

use tourkit::formats::tsplib;
use tourkit::{Layout, Metric, Options, Problem, Solution};

use crate::common::peers::{Run, Task};
use crate::common::{Result, gap, instances};

/// A kind of TSPLIB distance.
struct Rule {
    keyword: &'static str,
    metric: Metric,
    from_square: fn(f64) -> f64,
}

const ROUNDED: Rule = Rule { keyword: "EUC_2D", metric: Metric::TsplibEuclidean, from_square: |s| s.sqrt().round() };
const RULES: [Rule; 3] = [
    ROUNDED,
    Rule { keyword: "CEIL_2D", metric: Metric::TsplibCeiling, from_square: |s| s.sqrt().ceil() },
    Rule { keyword: "ATT", metric: Metric::TsplibAtt, from_square: |s| (s / 10.0).sqrt().ceil() },
];

/// An instance, shuffled by a seed.
pub struct Case {
    pub name: String,
    pub seed: u32,
    pub optimum: Option<f64>,
    points: Vec<[f64; 2]>,
    rule: Rule,
}

impl Case {
    pub fn named(name: &str, seed: u32) -> Result<Self> {
        let (folder, optimum) = instances::locate(name)?;
        let text = instances::read_in(folder, &format!("{name}.tsp"))?;
        let line = text.lines().find(|line| line.starts_with("EDGE_WEIGHT_TYPE")).unwrap_or_default();
        let rule = RULES.into_iter().find(|rule| line.trim_end().ends_with(rule.keyword));
        let (Some(rule), Some(mut points), false) =
            (rule, tsplib::parse(&text)?.coordinates, text.contains("FIXED_EDGES_SECTION"))
        else {
            return Err(format!("{name} is not plain points of type EUC_2D, CEIL_2D or ATT").into());
        };
        instances::shuffle(&mut points, seed.into());
        Ok(Self { name: name.into(), seed, optimum: Some(optimum), points, rule })
    }

    pub fn uniform(cities: usize, seed: u32) -> Self {
        let mut points = instances::uniform_coordinates(cities).as_chunks().0.to_vec();
        instances::shuffle(&mut points, seed.into());
        Self { name: format!("uniform{cities}"), seed, optimum: None, points, rule: ROUNDED }
    }

    pub fn cities(&self) -> usize {
        self.points.len()
    }

    fn distance(&self, from: usize, to: usize) -> f64 {
        let [x, y] = [0, 1].map(|axis| self.points[from][axis] - self.points[to][axis]);
        (self.rule.from_square)(x * x + y * y)
    }

    /// All n x n distances.
    pub fn matrix(&self) -> Vec<f64> {
        let cities = self.cities();
        (0..cities * cities).map(|entry| self.distance(entry / cities, entry % cities)).collect()
    }

    /// In percent; not a number if the optimum is unknown.
    pub fn gap(&self, run: &Run) -> f64 {
        gap(run.length, self.optimum.unwrap_or(f64::NAN))
    }

    /// tourkit's defaults, with this case's seed.
    pub fn options(&self, threads: usize, limit: Option<f64>) -> Options {
        let mut options = Options::default();
        (options.seed, options.threads) = (self.seed.into(), threads);
        options.time_limit = limit.map(Duration::from_secs_f64);
        options
    }

    /// Runs tourkit on `matrix`, or else on the points.
    pub fn solve(&self, matrix: Option<&[f64]>, options: Options) -> Result<Run> {
        self.solve_by(matrix, options, tourkit::solve)
    }

    /// Building the `Problem` counts in the time, and comes out of the time limit.
    pub fn solve_by(
        &self,
        matrix: Option<&[f64]>,
        mut options: Options,
        solve: impl FnOnce(&Problem, &Options) -> std::result::Result<Solution, tourkit::Error>,
    ) -> Result<Run> {
        let began = Instant::now();
        let problem = match matrix {
            Some(matrix) => Problem::from_matrix(matrix, self.cities(), Layout::Full),
            None => Problem::from_points(self.points.as_flattened(), 2, self.rule.metric),
        }?;
        options.time_limit = options.time_limit.map(|limit| limit.saturating_sub(began.elapsed()));
        let solution = solve(&problem, &options)?;
        self.measure("tourkit", solution.tour, Some(solution.cost), began.elapsed().as_secs_f64())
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
        let (cities, keyword) = (self.cities(), self.rule.keyword);
        let mut text = format!("TYPE : TSP\nDIMENSION : {cities}\nEDGE_WEIGHT_TYPE : {keyword}\nNODE_COORD_SECTION\n");
        for (city, [x, y]) in self.points.iter().enumerate() {
            writeln!(text, "{} {x} {y}", city + 1)?;
        }
        Ok(text + "EOF\n")
    }

    fn measure(&self, solver: &str, tour: Vec<usize>, claimed: Option<f64>, seconds: f64) -> Result<Run> {
        let length = instances::measure(&tour, self.cities(), |a, b| self.distance(a, b), claimed, self.optimum)
            .map_err(|why| format!("{solver} on {}, seed {}: {why}", self.name, self.seed))?;
        Ok(Run { seconds, length, tour })
    }
}
