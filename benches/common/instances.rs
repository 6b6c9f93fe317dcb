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

/// The text of a file in a folder of the shared data.
pub fn read_in(folder: &str, file: &str) -> Result<String> {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/data").join(folder).join(file);
    Ok(fs::read_to_string(&path).map_err(|error| format!("cannot read {}: {error}", path.display()))?)
}

/// The folder of an instance, and its optimum or best known length.
pub fn locate(name: &str) -> Result<(&'static str, f64)> {
    for folder in ["tsplib", "survey", "large", "tnm"] {
        if let Some((_, optimum)) = optima_in(folder)?.into_iter().find(|(known, _)| known == name) {
            return Ok((folder, optimum));
        }
    }
    Err(format!("the shared data has no instance {name:?}").into())
}

/// The name of every instance in a folder, and its optimum or best known length.
pub fn optima_in(folder: &str) -> Result<Vec<(String, f64)>> {
    let list = if ["large", "tnm"].contains(&folder) { "best-known.txt" } else { "optima.txt" };
    let entry = |line: &str| {
        let (name, optimum) = line.split_once(' ').ok_or_else(|| format!("{folder}/{list} has the line {line:?}"))?;
        Ok((name.into(), optimum.trim().parse()?))
    };
    read_in(folder, list)?.lines().map(entry).collect()
}

/// The TSPLIB instances that are `wanted` by name and number of cities, smallest first.
pub fn tsplib(wanted: impl Fn(&str, usize) -> bool) -> Result<Vec<Instance>> {
    all_in("tsplib", wanted)
}

pub fn all_in(folder: &str, wanted: impl Fn(&str, usize) -> bool) -> Result<Vec<Instance>> {
    let mut instances = Vec::new();
    for (name, optimum) in optima_in(folder)? {
        let file = format!("{name}.tsp");
        let problem = tsplib::parse(&read_in(folder, &file)?).map_err(|error| format!("{file}, {error}"))?.problem;
        if wanted(&name, problem.cities()) {
            instances.push(Instance { name, problem, optimum: Some(optimum) });
        }
    }
    instances.sort_by_key(|instance| instance.problem.cities());
    Ok(instances)
}

/// The side of the square that holds uniform random cities.
pub const SIDE: f64 = 1e6;

/// The x and y of each of so many uniform random cities.
pub fn uniform_coordinates(cities: usize) -> Vec<f64> {
    let mut random = generator(cities as u64);
    (0..2 * cities).map(|_| random.random_range(0.0..SIDE)).collect()
}

/// Uniform random cities, with distances rounded as in TSPLIB.
pub fn uniform(cities: usize) -> Result<Instance> {
    let problem = Problem::from_points(&uniform_coordinates(cities), 2, Metric::TsplibEuclidean)?;
    Ok(Instance { name: format!("uniform{cities}"), problem, optimum: None })
}

pub fn shuffle<T>(cities: &mut [T], seed: u64) {
    // Complemented, so that a solver given the same seed does not draw the same numbers.
    cities.shuffle(&mut generator(!seed));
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
        shuffle(&mut original, seed);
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
        let distance = |from: usize, to: usize| problem.distance(self.original[from], self.original[to]);
        measure(tour, self.cities(), distance, Some(claimed), *optimum).map_err(|why| format!("{name}: {why}").into())
    }
}

/// The length of a solver's tour. It is a fault if that is not what the solver `claimed`, or is below the optimum.
pub fn measure(
    tour: &[usize],
    cities: usize,
    distance: impl Fn(usize, usize) -> f64,
    claimed: Option<f64>,
    optimum: Option<f64>,
) -> Result<f64> {
    let mut sorted = tour.to_vec();
    sorted.sort_unstable();
    if !sorted.into_iter().eq(0..cities) {
        return Err("the tour does not visit every city once".into());
    }
    let length: f64 = tour.iter().zip(tour.iter().cycle().skip(1)).map(|(&from, &to)| distance(from, to)).sum();
    match (claimed, optimum) {
        (Some(claimed), _) if length != claimed => {
            Err(format!("the tour measures {length}, but {claimed} was reported").into())
        }
        (_, Some(optimum)) if length < optimum => Err(format!("{length} is below the optimum {optimum}").into()),
        _ => Ok(length),
    }
}
