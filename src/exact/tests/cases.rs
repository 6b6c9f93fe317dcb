//! Instances to prove, each made from one seed.

use std::ops::RangeInclusive;

use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};

use super::families;
use crate::candidates::two_matching;
use crate::problem::{City, Fragments, Instance, Layout, Metric, Problem, Scale, legs_of};
use crate::search::Random;
use crate::tour::Tour;
use crate::watch::{Signals, Watch};

pub(crate) struct Case {
    pub(crate) name: String,
    problem: Problem<'static>,
    is_open: bool,
    /// The depot of an open path is the last city.
    fixed: Vec<(City, City)>,
    has_penalties: bool,
}

impl Case {
    /// Any of the distances that trip solvers up, with or without an open path, fixed edges and penalties.
    pub(crate) fn hard(seed: u64, cities: RangeInclusive<usize>) -> Self {
        let random = &mut Random::seed_from_u64(seed);
        let mut planted = shuffled(random.random_range(cities), random);
        let (cities, is_matrix) = (planted.len(), random.random_bool(0.75));
        let (problem, family) = if is_matrix {
            let (matrix, family) = families::matrix(&Vec::from_iter(planted.iter().map(|&city| city as usize)), random);
            (Problem::from_matrix(matrix.values, cities, Layout::Full), family)
        } else {
            let points = families::points(cities, random);
            (
                Problem::from_points(&points.coordinates, points.dimensions, points.metric),
                format!("{:?}", points.metric),
            )
        };
        let (is_open, share) = (random.random_bool(0.3), families::pick(&[0.0, 0.0, 0.1, 0.4], random));
        planted.extend(is_open.then_some(cities as City));
        let fixed = legs_of(&planted).filter(|_| random.random_bool(share)).collect();
        let name = format!("seed {seed}, {cities} cities, {family}");
        Self { name, problem: problem.unwrap(), is_open, fixed, has_penalties: is_matrix && random.random() }
    }

    /// A round trip through points in a square.
    pub(crate) fn map(seed: u64, cities: usize) -> Self {
        let mut random = Random::seed_from_u64(seed);
        let coordinates = Vec::from_iter((0..2 * cities).map(|_| random.random_range(0.0..1e4)));
        let problem = Problem::from_points(&coordinates, 2, Metric::TsplibEuclidean).unwrap();
        Self::plain(format!("seed {seed}, a map of {cities} cities"), problem)
    }

    /// The generalised Petersen graph: a ring, each of whose cities has a spoke to a second ring that skips every other
    /// city. Each of those edges has the length that `link` gives, and any other has the length `apart`.
    ///
    /// If `ring` is 5 modulo 6, the graph has a path through every city but no tour.
    /// The subtour cuts do not show that, so the search has to branch.
    pub(crate) fn petersen(ring: usize, mut link: impl FnMut() -> f64, apart: f64) -> Self {
        let (cities, mut matrix) = (2 * ring, vec![apart; 4 * ring * ring]);
        for at in 0..ring {
            for (a, b) in [(at, (at + 1) % ring), (at, ring + at), (ring + at, ring + (at + 2) % ring)] {
                let length = link();
                (matrix[a * cities + b], matrix[b * cities + a]) = (length, length);
            }
        }
        let name = format!("Petersen's graph on {cities} cities, others {apart:e} apart");
        Self::plain(name, Problem::from_matrix(matrix, cities, Layout::Full).unwrap())
    }

    /// Petersen's graph with uneven lengths, so that the bound rises in many steps.
    pub(crate) fn branching(seed: u64, ring: usize) -> Self {
        let mut random = Random::seed_from_u64(seed);
        let case = Self::petersen(ring, || random.random_range(100..120).into(), 300.0);
        Self { name: format!("seed {seed}, {}", case.name), ..case }
    }

    /// A square grid of streets, with cities at even steps along them. Combs leave a wide gap here.
    pub(crate) fn streets(blocks: usize, steps: usize) -> Self {
        let cells = (0..=blocks * steps).flat_map(|x| (0..=blocks * steps).map(move |y| [x, y]));
        let on_streets = cells.filter(|cell| cell.iter().any(|at| at % steps == 0));
        let coordinates = Vec::from_iter(on_streets.flatten().map(|at| 100.0 * at as f64));
        let problem = Problem::from_points(&coordinates, 2, Metric::TsplibEuclidean).unwrap();
        Self::plain(format!("{blocks} by {blocks} blocks of {steps} steps"), problem)
    }

    fn plain(name: String, problem: Problem<'static>) -> Self {
        Self { name, problem, is_open: false, fixed: Vec::new(), has_penalties: false }
    }

    pub(crate) fn instance(&self) -> Instance<'_> {
        let (problem, cities) = (&self.problem, self.problem.cities());
        let scale = Scale::new(problem.sizes, cities + 1);
        let mut instance = Instance::new(problem, scale, (0..cities as City).collect(), self.is_open).unwrap();
        let fixed = self.fixed.iter().map(|&(a, b)| (a as usize, b as usize));
        instance.set_fixed(Fragments::from_fixed_edges(instance.cities(), fixed).unwrap());
        if self.has_penalties {
            let matching = two_matching(&instance, None, &Watch::unlimited(&Signals::default()));
            instance.set_penalties(matching.unwrap().unwrap().penalties).unwrap();
        }
        instance
    }
}

pub(crate) fn shuffled(cities: usize, random: &mut Random) -> Vec<City> {
    let mut order = Vec::from_iter(0..cities as City);
    order.shuffle(random);
    order
}

/// It has the fixed edges. The prover numbers the cities along its first tour, so each seed also renumbers them.
pub(crate) fn random_tour(instance: &Instance, seed: u64) -> Tour {
    // Not the order that a case of the same seed has planted.
    let order = shuffled(instance.cities(), &mut Random::seed_from_u64(!seed));
    Tour::new(instance, instance.with_fixed_edges(&order).unwrap())
}

/// From each city to the nearest that is left, whatever is fixed.
pub(crate) fn nearest_neighbour_order(instance: &Instance) -> Vec<City> {
    let mut order = Vec::from_iter(0..instance.cities() as City);
    for at in 1..order.len() {
        let nearest = (at..order.len()).min_by_key(|&next| instance.weight(order[at - 1], order[next]));
        order.swap(at, nearest.unwrap());
    }
    order
}

/// Each pair of cities once, the lower first.
pub(crate) fn pairs(cities: usize) -> impl Iterator<Item = [City; 2]> + Clone {
    (0..cities as City).flat_map(|b| (0..b).map(move |a| [a, b]))
}
