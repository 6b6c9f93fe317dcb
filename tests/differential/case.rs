//! A problem, a route and options, all made from one seed.

use std::fmt;
use std::time::Duration;

use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Random;
use tourkit::{Layout, Options, Problem};

use crate::families::{self, NO_LINK, pick};
use crate::oracle::Truth;
use crate::route::Route;

/// Up to this size a dynamic programme finishes what branch and cut leaves open, and would hide a proof that fails.
pub const MOST_CITIES_WITH_FALLBACK: usize = 17;

/// Whether the seed's case is larger than that. The oracle takes too long for all of them to be.
pub fn is_large(seed: u64) -> bool {
    seed % 12 == 11
}

pub struct Case {
    pub seed: u64,
    family: String,
    pub problem: Problem<'static>,
    pub route: Route,
    pub truth: Truth,
    pub options: Options,
}

impl Case {
    /// Without `has_options`, which h03bb lacks, the case is a plain round trip on the same distances.
    pub fn new(seed: u64, has_options: bool) -> Self {
        let random = &mut Random::seed_from_u64(seed);
        // Up to 13 cities the solver has a dynamic programme of its own, so its searches and bounds only show above.
        let cities = if random.random_bool(0.36) { random.random_range(14..=16) } else { random.random_range(4..=13) };
        let cities = if is_large(seed) { MOST_CITIES_WITH_FALLBACK + pick(&[1, 1, 1, 2], random) } else { cities };
        let planted = shuffled(cities, random);
        let route = route_along(&planted, random);
        let (mut problem, family) = problem(&planted, &route, random);
        let route = if has_options { route } else { Route::default() };
        problem.set_fixed_edges(&route.fixed_edges).unwrap();
        let truth = Truth::of(&problem, &route);
        let options = if has_options { options(&planted, &route, &truth, random) } else { Options::default() };
        Self { seed, family, problem, route, truth, options }
    }

    pub fn length(&self, tour: &[usize]) -> f64 {
        self.route.legs(tour).iter().fold(0.0, |sum, &(a, b)| sum + self.problem.distance(a, b))
    }

    pub fn has_missing_link(&self, tour: &[usize]) -> bool {
        self.route.legs(tour).iter().any(|&(a, b)| self.problem.distance(a, b).is_infinite())
    }
}

pub fn shuffled(cities: usize, random: &mut Random) -> Vec<usize> {
    let mut tour = Vec::from_iter(0..cities);
    tour.shuffle(random);
    tour
}

/// Taken from a tour, so that at least that one keeps it.
pub fn route_along(tour: &[usize], random: &mut Random) -> Route {
    let open = random.random_bool(0.35);
    let start = random.random_bool(0.35).then_some(tour[0]);
    let end = (open && random.random()).then_some(tour[tour.len() - 1]);
    let mut route = Route { fixed_edges: Vec::new(), open, start, end };
    if random.random_bool(0.35) {
        let share = pick(&[0.1, 0.1, 0.2, 0.3, 0.6, 0.95], random);
        route.fixed_edges = route.legs(tour).into_iter().filter(|_| random.random_bool(share)).collect();
    }
    route
}

fn problem(planted: &[usize], route: &Route, random: &mut Random) -> (Problem<'static>, String) {
    if random.random_bool(0.15) {
        let points = families::points(planted.len(), random);
        let problem = Problem::from_points(&points.coordinates, points.dimensions, points.metric);
        return (problem.unwrap(), format!("{points:?}"));
    }
    let (mut matrix, family) = families::matrix(planted, random);
    if let Some(&(a, b)) = route.fixed_edges.first().filter(|_| random.random_bool(0.3)) {
        matrix.set(a, b, pick(&NO_LINK, random));
    }
    (Problem::from_matrix(matrix.values, planted.len(), Layout::Full).unwrap(), family)
}

fn options(planted: &[usize], route: &Route, truth: &Truth, random: &mut Random) -> Options {
    let mut options = Options::default();
    (options.seed, options.threads) = (random.random(), if random.random_bool(0.05) { 2 } else { 1 });
    (options.open, options.start, options.end) = (route.open, route.start, route.end);
    if random.random_bool(0.3) {
        // The other spellings: an end alone makes a path, and an end at the start makes a round trip.
        (options.open, options.end) = if route.open { (route.end.is_none(), route.end) } else { (false, route.start) };
    }
    if random.random_bool(0.3) {
        // An optimal start shows the least loss. A shuffled one most often breaks the route.
        let tours = [truth.tour.clone(), Some(planted.into()), Some(shuffled(planted.len(), random))];
        options.initial_tours = tours.into_iter().flatten().filter(|_| random.random_bool(0.6)).collect();
        options.initial_tours.shuffle(random);
    }
    if random.random_bool(0.2) {
        let best = truth.optimum;
        let targets = [0.0, best * 0.9, best.next_down(), best, best * 1.05, best * 2.0, f64::MAX, f64::INFINITY];
        options.target = Some(pick(&targets, random));
    }
    if random.random_bool(0.2) {
        options.time_limit = Some(Duration::from_micros(pick(&[0, 10, 50, 200, 1000, 3000], random)));
    }
    let longest_string = pick(&[6, 8, 10, planted.len()], random);
    options.string_length = Some(random.random_range(4..=longest_string));
    options
}

impl fmt::Display for Case {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let Self { family, problem, route, truth, options, .. } = self;
        let Options { seed, threads, time_limit, target, initial_tours, string_length, .. } = options;
        writeln!(formatter, "{family}\n{route:?}\noptimum {:?} by {:?}", truth.optimum, truth.tour)?;
        writeln!(formatter, "solver's seed {seed}, {threads} threads, time limit {time_limit:?}, target {target:?}")?;
        writeln!(formatter, "starting tours {initial_tours:?}, length of strings if any {string_length:?}")?;
        (0..problem.cities()).try_for_each(|a| {
            let row = Vec::from_iter((0..problem.cities()).map(|b| format!("{:?}", problem.distance(a, b))));
            writeln!(formatter, "{}", row.join(","))
        })
    }
}
