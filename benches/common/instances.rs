//! Instances to measure on, and the shuffled matrices that solvers see.

use std::fs;
use std::path::Path;

use rand::Rng;
use rand::seq::SliceRandom;
use tourkit::formats::tsplib;
use tourkit::{Metric, Problem};

use super::{Result, generator};

pub struct Instance {
    pub name: String,
    pub problem: Problem<'static>,
    pub optimum: Option<f64>,
}

fn read(file: &str) -> Result<String> {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/data/tsplib").join(file);
    Ok(fs::read_to_string(&path).map_err(|error| format!("cannot read {}: {error}", path.display()))?)
}

/// The TSPLIB instances that are `wanted` by name and number of cities, smallest first.
pub fn tsplib(wanted: impl Fn(&str, usize) -> bool) -> Result<Vec<Instance>> {
    let mut instances = Vec::new();
    for line in read("optima.txt")?.lines() {
        let (name, optimum) = line.split_once(' ').ok_or_else(|| format!("optima.txt has the line {line:?}"))?;
        let file = format!("{name}.tsp");
        let problem = tsplib::parse(&read(&file)?).map_err(|error| format!("{file}, {error}"))?.problem;
        if wanted(name, problem.cities()) {
            instances.push(Instance { name: name.into(), problem, optimum: Some(optimum.trim().parse()?) });
        }
    }
    instances.sort_by_key(|instance| instance.problem.cities());
    Ok(instances)
}

/// Uniform random cities in a square of side one million, with distances rounded as in TSPLIB.
pub fn uniform(cities: usize) -> Result<Instance> {
    let mut random = generator(cities as u64);
    let coordinates: Vec<f64> = (0..2 * cities).map(|_| random.random_range(0.0..1e6)).collect();
    let problem = Problem::from_points(&coordinates, 2, Metric::TsplibEuclidean)?;
    Ok(Instance { name: format!("uniform{cities}"), problem, optimum: None })
}

/// An instance with its cities renumbered at random, since some files list them in optimal order.
pub struct Shuffled<'a> {
    instance: &'a Instance,
    original: Vec<usize>,
    /// All n x n distances.
    pub matrix: Vec<f64>,
}

impl<'a> Shuffled<'a> {
    pub fn new(instance: &'a Instance, seed: u64) -> Self {
        let mut original: Vec<usize> = (0..instance.problem.cities()).collect();
        // Complemented, so that a solver given the same seed does not draw the same numbers.
        original.shuffle(&mut generator(!seed));
        let mut matrix = Vec::with_capacity(original.len().pow(2));
        for &from in &original {
            matrix.extend(original.iter().map(|&to| instance.problem.distance(from, to)));
        }
        Self { instance, original, matrix }
    }

    pub fn cities(&self) -> usize {
        self.original.len()
    }

    /// Measures a solver's tour on the original instance, and checks it against the cost that the solver `claimed`.
    pub fn measure(&self, tour: &[usize], claimed: f64) -> Result<f64> {
        let Instance { name, problem, optimum } = self.instance;
        let mut sorted = tour.to_vec();
        sorted.sort_unstable();
        if !sorted.into_iter().eq(0..self.cities()) {
            return Err(format!("{name}: the tour does not visit every city once").into());
        }
        let legs = tour.iter().zip(tour.iter().cycle().skip(1));
        let length: f64 = legs.map(|(&from, &to)| problem.distance(self.original[from], self.original[to])).sum();
        if length != claimed {
            return Err(format!("{name}: the tour measures {length}, but {claimed} was reported").into());
        }
        match optimum {
            Some(optimum) if length < *optimum => {
                Err(format!("{name}: {length} is below the optimum {optimum}").into())
            }
            _ => Ok(length),
        }
    }
}
