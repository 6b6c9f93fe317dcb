//! Distances that trip solvers up. The prover's unit tests compile this file too.

use rand::Rng;
use rand::seq::IndexedRandom;
use rand_xoshiro::Xoshiro256PlusPlus as Random;

use super::Metric;

const INFINITY: f64 = f64::INFINITY;
/// The smallest subnormal number.
const LEAST: f64 = f64::from_bits(1);
const TINY: [f64; 5] = [1e-9, 1e-15, 1e-30, 1e-300, LEAST];
const BIG_M: [f64; 3] = [1e6, 1e10, 1e30];
/// The ways in which callers write "no link".
pub const NO_LINK: [f64; 6] = [1e6, 1e10, 1e30, f64::MAX, INFINITY, INFINITY];

/// A change to a matrix. Each family is one change to ordinary distances, and a mixture is several.
type Change = fn(&mut Matrix, &mut Random);

const CHANGES: [(&str, Change); 15] = [
    ("ordinary", |_, _| {}),
    ("tiny", tiny),
    ("huge", huge),
    ("infinite", |matrix, random| matrix.change_some(random, |_, _| INFINITY)),
    ("subnormal", subnormal),
    ("tied", tied),
    ("duplicates", |matrix, random| duplicates(matrix, random, &[0.0, 0.0, 1e-9, LEAST, INFINITY])),
    ("duplicates, not metric", unlike_duplicates),
    ("big M", one_big_m),
    ("several big M", |matrix, random| matrix.change_some(random, |_, random| pick(&NO_LINK, random))),
    ("M + d", big_m_plus_distance),
    ("zeros written 1e-9", |matrix, random| duplicates(matrix, random, &[1e-9])),
    ("every exponent", every_exponent),
    ("service times", service_times),
    ("sparse", sparse),
];

pub struct Matrix {
    /// All n x n distances.
    pub values: Vec<f64>,
    /// A tour that a sparse graph may be built round.
    planted: Vec<usize>,
}

impl Matrix {
    fn cities(&self) -> usize {
        self.planted.len()
    }

    pub fn set(&mut self, a: usize, b: usize, distance: f64) {
        let cities = self.cities();
        (self.values[a * cities + b], self.values[b * cities + a]) = (distance, distance);
    }

    fn change_all(&mut self, mut change: impl FnMut(usize, usize, f64) -> f64) {
        for b in 0..self.cities() {
            for a in 0..b {
                self.set(a, b, change(a, b, self.values[a * self.cities() + b]));
            }
        }
    }

    /// Changes anything from a few distances to nearly all.
    fn change_some(&mut self, random: &mut Random, change: impl Fn(f64, &mut Random) -> f64) {
        let share = pick(&[0.03, 0.1, 0.3, 0.5, 0.7, 0.9], random);
        self.change_all(|_, _, distance| if random.random_bool(share) { change(distance, random) } else { distance });
    }
}

pub fn pick<T: Copy>(choices: &[T], random: &mut Random) -> T {
    *choices.choose(random).unwrap()
}

/// A matrix on the cities of `planted`, and the name of its family.
pub fn matrix(planted: &[usize], random: &mut Random) -> (Matrix, String) {
    let mut matrix = Matrix { values: vec![0.0; planted.len().pow(2)], planted: planted.into() };
    ordinary(&mut matrix, random);
    let changes = Vec::from_iter((0..pick(&[1, 1, 1, 1, 2, 3], random)).map(|_| pick(&CHANGES, random)));
    changes.iter().for_each(|(_, change)| change(&mut matrix, random));
    (matrix, Vec::from_iter(changes.iter().map(|(name, _)| *name)).join(" + "))
}

/// A map or independent distances, whole or not.
fn ordinary(matrix: &mut Matrix, random: &mut Random) {
    let side = pick(&[10.0, 100.0, 1000.0, 1e6, 1e11], random);
    let (is_map, is_whole) = (random.random_bool(0.6), random.random_bool(0.7));
    let points = Vec::from_iter((0..matrix.cities()).map(|_| random.random::<[f64; 2]>()));
    matrix.change_all(|a, b, _| {
        let on_map = (points[a][0] - points[b][0]).hypot(points[a][1] - points[b][1]);
        let distance = side * if is_map { on_map } else { random.random() };
        if is_whole { distance.round() } else { distance }
    });
}

fn tiny(matrix: &mut Matrix, random: &mut Random) {
    let factor = pick(&TINY, random);
    if random.random_bool(0.25) {
        matrix.change_all(|_, _, distance| distance * factor);
    } else {
        matrix.change_some(random, |distance, _| distance * factor);
    }
}

/// Up to the largest double, so that some sums or all of them overflow.
fn huge(matrix: &mut Matrix, random: &mut Random) {
    let longest = matrix.values.iter().copied().filter(|distance| distance.is_finite()).fold(1.0, f64::max);
    let top = pick(&[1e18, 1e150, 1e300, f64::MAX / 16.0, f64::MAX / 4.0, f64::MAX], random);
    match random.random_range(0..3) {
        0 => matrix.change_all(|_, _, distance| distance / longest * top),
        1 => matrix.change_some(random, |distance, _| distance / longest * top),
        _ => matrix.change_some(random, |_, _| top),
    }
}

fn subnormal(matrix: &mut Matrix, random: &mut Random) {
    let most = pick(&[4, 1000, 1 << 52], random);
    let draw = |random: &mut Random| f64::from_bits(random.random_range(0..most));
    if random.random() {
        matrix.change_all(|_, _, _| draw(random));
    } else {
        matrix.change_some(random, |_, random| draw(random));
    }
}

/// A few values, which may differ only in their last bits.
fn tied(matrix: &mut Matrix, random: &mut Random) {
    let (least, step) =
        pick(&[(0.0, 1.0), (1.0, 1.0), (0.1, 0.1), (1e12, 1.0), (1.0, f64::EPSILON), (1.0, 1e-8)], random);
    let values = random.random_range(1..=4);
    matrix.change_all(|_, _, _| least + step * f64::from(random.random_range(0..values)));
}

/// Each city's place: anything from one pair of copies to a single place for all.
pub fn places(cities: usize, random: &mut Random) -> Vec<usize> {
    let count = random.random_range(1..cities);
    (0..cities).map(|city| if city < count { city } else { random.random_range(0..count) }).collect()
}

fn duplicates(matrix: &mut Matrix, random: &mut Random, between_copies: &[f64]) {
    let (cities, old) = (matrix.cities(), matrix.values.clone());
    let (places, apart) = (places(cities, random), pick(between_copies, random));
    matrix.change_all(|a, b, _| if places[a] == places[b] { apart } else { old[places[a] * cities + places[b]] });
}

/// Copies that are best visited apart, since their place is a short cut, or that differ in a few distances.
fn unlike_duplicates(matrix: &mut Matrix, random: &mut Random) {
    matrix.change_all(|a, _, distance| if a == 0 { (distance / 16.0).floor() } else { distance });
    duplicates(matrix, random, &[0.0, 0.0, 1e-9, 1.0, INFINITY]);
    let share = pick(&[0.0, 0.05], random);
    matrix.change_all(|_, _, distance| if random.random_bool(share) { (distance / 2.0).floor() } else { distance });
}

fn one_big_m(matrix: &mut Matrix, random: &mut Random) {
    let big = pick(&BIG_M, random);
    matrix.change_some(random, |_, _| big);
}

fn big_m_plus_distance(matrix: &mut Matrix, random: &mut Random) {
    let big = pick(&[1e6, 1e10, 1e12, 1e15], random);
    if random.random() {
        matrix.change_some(random, |distance, _| big + distance);
    } else {
        // Between groups, so that every tour must pay M.
        let groups = places(matrix.cities(), random);
        matrix.change_all(|a, b, distance| if groups[a] == groups[b] { distance } else { big + distance });
    }
}

fn every_exponent(matrix: &mut Matrix, random: &mut Random) {
    // Doubles are ordered as their bits are, so uniform bits give uniform exponents.
    let (low, high): (f64, f64) = pick(&[(0.0, f64::MAX), (1e-30, 1e30), (1e-6, 1e6)], random);
    matrix.change_all(|_, _, _| f64::from_bits(random.random_range(low.to_bits()..=high.to_bits())));
}

fn service_times(matrix: &mut Matrix, random: &mut Random) {
    let longest = pick(&[100.0, 1e4, 1e9, 1e13], random);
    let times = Vec::from_iter((0..matrix.cities()).map(|_| (longest * random.random::<f64>()).round()));
    matrix.change_all(|a, b, distance| distance + times[a] + times[b]);
}

/// Most of these graphs hold the planted tour; the others may hold none.
fn sparse(matrix: &mut Matrix, random: &mut Random) {
    let (cities, old) = (matrix.cities(), matrix.values.clone());
    let (no_link, chords) = (pick(&NO_LINK, random), random.random_range(0.0..3.0) / cities.max(3) as f64);
    matrix.change_all(|_, _, distance| if random.random_bool(chords) { distance } else { no_link });
    let kept = pick(&[1.0, 1.0, 0.85], random);
    for at in 0..cities {
        let (a, b) = (matrix.planted[at], matrix.planted[(at + 1) % cities]);
        if random.random_bool(kept) {
            matrix.set(a, b, old[a * cities + b]);
        }
    }
}

#[derive(Debug)]
pub struct Points {
    pub coordinates: Vec<f64>,
    pub dimensions: usize,
    pub metric: Metric,
}

/// Points in any metric, most often with copies. Small sides make rounding break the triangle inequality.
pub fn points(cities: usize, random: &mut Random) -> Points {
    let metrics = [
        Metric::Euclidean,
        Metric::GreatCircle { radius: 6371.0 },
        Metric::TsplibEuclidean,
        Metric::TsplibCeiling,
        Metric::TsplibManhattan,
        Metric::TsplibMaximum,
        Metric::TsplibAtt,
        Metric::TsplibGeo,
    ];
    let metric = pick(&metrics, random);
    let (dimensions, side) = match metric {
        Metric::GreatCircle { .. } | Metric::TsplibGeo => (2, pick(&[1e-7, 0.05, 3.0, 89.0], random)),
        _ => (random.random_range(2..=3), pick(&[1e-150, 1.0, 2.0, 5.0, 1000.0, 1e9, 1e150], random)),
    };
    let on_grid = random.random_bool(0.3);
    let coordinate =
        |_| side * if on_grid { f64::from(random.random_range(-2..=2)) / 2.0 } else { random.random_range(-1.0..1.0) };
    let all = Vec::from_iter((0..cities * dimensions).map(coordinate));
    let places = if random.random_bool(0.75) { places(cities, random) } else { Vec::from_iter(0..cities) };
    let coordinates = places.iter().flat_map(|place| &all[place * dimensions..][..dimensions]).copied().collect();
    Points { coordinates, dimensions, metric }
}
