//! A problem, a route and options, all made from one seed.

use std::fmt;
use std::time::Duration;

use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Random;
use tourkit::{Layout, Options, Problem};

use crate::costs::Costs;
use crate::families::{self, NO_LINK, pick};
use crate::oracle::Truth;
use crate::route::Route;

/// Up to this size a dynamic programme finishes what branch and cut leaves open, and would hide a proof that fails.
pub const MOST_CITIES_WITH_FALLBACK: usize = 17;

/// Whether the seed's case is larger than that. The oracle takes too long for all of them to be.
pub fn is_large(seed: u64) -> bool {
    seed % 12 == 11
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Variant {
    /// A round trip without options, for h03bb, on the distances of the symmetric case.
    Bare,
    Symmetric,
    Directed,
    /// Symmetric or directed, with negative costs, `maximize` or both.
    Signed,
    /// Symmetric or directed.
    Revisit,
}

impl Variant {
    fn has_plain_distances(self) -> bool {
        matches!(self, Self::Bare | Self::Symmetric)
    }
}

pub struct Case {
    pub seed: u64,
    family: String,
    pub problem: Problem<'static>,
    pub costs: Costs,
    /// What each leg of a tour adds to the sum that is to be small: its cost, the negative of that, or its shortest path.
    pub losses: Costs,
    pub route: Route,
    pub truth: Truth,
    pub options: Options,
}

impl Case {
    pub fn new(seed: u64, variant: Variant) -> Self {
        let stream = if variant.has_plain_distances() { 0 } else { variant as u64 };
        let random = &mut Random::seed_from_u64(seed ^ stream << 60);
        // Up to 13 cities the solver has a dynamic programme of its own, so its searches and bounds only show above.
        let small = if variant.has_plain_distances() { 4..=13 } else { 2..=13 };
        let cities = if random.random_bool(0.36) { random.random_range(14..=16) } else { random.random_range(small) };
        let cities = if is_large(seed) { MOST_CITIES_WITH_FALLBACK + pick(&[1, 1, 1, 2], random) } else { cities };
        let planted = shuffled(cities, random);
        let mut route = route_along(&planted, random);
        route.is_directed = variant == Variant::Directed || (!variant.has_plain_distances() && random.random());
        if variant == Variant::Revisit || (cities == 2 && !route.is_directed) {
            route.fixed_edges.clear();
        }
        let maximize = variant == Variant::Signed && random.random_bool(0.6);
        let (mut problem, costs, family) = problem(variant, maximize, &planted, &route, random);
        let route = if variant == Variant::Bare { Route::default() } else { route };
        problem.set_fixed_edges(&route.fixed_edges).unwrap();
        let losses = match variant {
            Variant::Revisit => costs.shortest_paths(),
            _ => Costs::new(cities, |a, b| loss_of(costs.0[a][b], maximize)),
        };
        let truth = Truth::of(&losses, &route);
        let mut options = Options::default();
        (options.maximize, options.revisit) = (maximize, variant == Variant::Revisit);
        if variant != Variant::Bare {
            choose_options(&mut options, &planted, &route, &truth, random);
        }
        Self { seed, family, problem, costs, losses, route, truth, options }
    }

    /// The losses of the tour's legs, in order.
    pub fn legs(&self, tour: &[usize]) -> impl Iterator<Item = f64> {
        self.route.legs(tour).into_iter().map(|(a, b)| self.losses.0[a][b])
    }

    pub fn loss(&self, tour: &[usize]) -> f64 {
        self.legs(tour).fold(0.0, |sum, leg| sum + leg)
    }

    pub fn has_missing_link(&self, tour: &[usize]) -> bool {
        self.legs(tour).any(f64::is_infinite)
    }
}

/// A missing link is the worst in either sense.
pub fn loss_of(cost: f64, maximize: bool) -> f64 {
    if maximize && cost != f64::INFINITY { -cost } else { cost }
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
    let mut route = Route { open, start, end, ..Route::default() };
    if random.random_bool(0.35) {
        let share = pick(&[0.1, 0.1, 0.2, 0.3, 0.6, 0.95], random);
        route.fixed_edges = route.legs(tour).into_iter().filter(|_| random.random_bool(share)).collect();
    }
    route
}

fn problem(
    variant: Variant,
    maximize: bool,
    planted: &[usize],
    route: &Route,
    random: &mut Random,
) -> (Problem<'static>, Costs, String) {
    let takes_points = !route.is_directed && (variant != Variant::Signed || maximize);
    if takes_points && random.random_bool(if maximize { 0.3 } else { 0.15 }) {
        let points = families::points(planted.len(), random);
        let problem = Problem::from_points(&points.coordinates, points.dimensions, points.metric).unwrap();
        let costs = Costs::new(planted.len(), |a, b| problem.distance(a, b));
        return (problem, costs, format!("{points:?}"));
    }
    let (mut matrix, mut family) = families::matrix(planted, random);
    if let Some(&(a, b)) = route.fixed_edges.first().filter(|_| random.random_bool(0.3)) {
        matrix.set(a, b, pick(&NO_LINK, random));
    }
    let mut costs = Costs::from_rows(&matrix.values);
    if variant.has_plain_distances() {
        return (Problem::from_matrix(matrix.values, planted.len(), Layout::Full).unwrap(), costs, family);
    }
    if route.is_directed {
        family = family + " + " + costs.give_directions(planted, random);
    }
    if variant == Variant::Signed {
        costs.keep_sums_finite();
        if !maximize || random.random_bool(0.4) {
            family = family + " + " + costs.give_signs(random);
        }
    }
    let (problem, form) = costs.written(route.is_directed, random);
    (problem, costs, format!("{family}; {form}"))
}

fn choose_options(options: &mut Options, planted: &[usize], route: &Route, truth: &Truth, random: &mut Random) {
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
        options.target = Some(if options.maximize { -1.0 } else { 1.0 } * pick(&targets, random));
    }
    if random.random_bool(0.2) {
        options.time_limit = Some(Duration::from_micros(pick(&[0, 10, 50, 200, 1000, 3000], random)));
    }
    let longest_string = pick(&[6, 8, 10, planted.len().max(4)], random);
    options.string_length = Some(random.random_range(4..=longest_string));
    options.gap = random.random_bool(0.12).then(|| pick(&[0.0, 1e-6, 0.01, 0.1, 0.5, 3.0], random));
}

impl fmt::Display for Case {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let Self { family, costs, route, truth, options, .. } = self;
        let Options { seed, threads, time_limit, target, gap, maximize, initial_tours, string_length, .. } = options;
        writeln!(
            formatter,
            "{family}\n{route:?}\nmaximize {maximize}, gap {gap:?}, least loss {:?} by {:?}",
            truth.optimum, truth.tour
        )?;
        writeln!(formatter, "solver's seed {seed}, {threads} threads, time limit {time_limit:?}, target {target:?}")?;
        writeln!(formatter, "starting tours {initial_tours:?}, length of strings if any {string_length:?}")?;
        costs.0.iter().try_for_each(|row| {
            writeln!(formatter, "{}", Vec::from_iter(row.iter().map(|cost| format!("{cost:?}"))).join(","))
        })
    }
}
