//! Small problems of every kind, and slow, plain answers to them.

use proptest::prelude::*;
use tourkit::{Layout, Method, Options, Problem, Solution};

/// Stands for a missing link in the plain answers. It outweighs any tour of the other distances, and sums stay exact.
const HEAVY: f64 = 1e6;

#[derive(Clone, Debug)]
pub struct Case {
    pub cities: usize,
    matrix: Vec<f64>,
    no_link: f64,
    fixed: Vec<(usize, usize)>,
    /// A tour or path that keeps the fixed edges and the ends.
    pub valid: Vec<usize>,
    options: Options,
}

/// Ties, fractions and missing links; round trips and paths with any ends; none, some or all edges fixed.
pub fn cases(most_cities: usize) -> impl Strategy<Value = Case> {
    (1..=most_cities).prop_flat_map(|n| {
        let whole = |limit| (0..limit).prop_map(f64::from);
        let values = prop_oneof![
            prop::collection::vec(whole(3), n * n),
            prop::collection::vec(whole(1 << 20).prop_map(|value| value / f64::from(1 << 20)), n * n),
            prop::collection::vec(prop_oneof![whole(100), Just(HEAVY)], n * n),
        ];
        let no_link = prop::sample::select(vec![HEAVY, 1e30, 1e300]);
        let is_fixed = prop::sample::select(vec![0.0, 0.0, 0.3, 0.7])
            .prop_flat_map(move |share| prop::collection::vec(prop::bool::weighted(share), n));
        let valid = Just(Vec::from_iter(0..n)).prop_shuffle();
        (values, no_link, is_fixed, valid, any::<[bool; 3]>(), any::<u64>()).prop_map(
            move |(values, no_link, is_fixed, valid, [open, start, end], seed)| {
                let mut options = Options::default();
                (options.open, options.seed) = (open && n > 1, seed);
                options.start = start.then_some(valid[0]);
                options.end = (end && options.open).then_some(valid[n - 1]);
                let legs = legs(&valid, options.open || n < 3);
                let fixed = legs.zip(is_fixed).filter_map(|(leg, is_fixed)| is_fixed.then_some(leg)).collect();
                let entry = |a: usize, b: usize| if a == b { 0.0 } else { values[a.min(b) * n + a.max(b)] };
                let matrix = (0..n * n).map(|place| entry(place / n, place % n)).collect();
                Case { cities: n, matrix, no_link, fixed, valid, options }
            },
        )
    })
}

fn legs(tour: &[usize], open: bool) -> impl Iterator<Item = (usize, usize)> {
    (0..tour.len() - usize::from(open)).map(|place| (tour[place], tour[(place + 1) % tour.len()]))
}

/// Calls `visit` with every order of the cities in `places`.
fn each_order(tour: &mut [usize], places: std::ops::Range<usize>, visit: &mut impl FnMut(&[usize])) {
    if places.is_empty() {
        return visit(tour);
    }
    for choice in places.clone() {
        tour.swap(places.start, choice);
        each_order(tour, places.start + 1..places.end, visit);
        tour.swap(places.start, choice);
    }
}

impl Case {
    pub fn is_open(&self) -> bool {
        self.options.open
    }

    /// Solves, and checks that the result is a tour that keeps the fixed edges and ends.
    pub fn solve(&self, method: Method, adjust: impl FnOnce(&mut Options)) -> Solution {
        let written =
            Vec::from_iter(self.matrix.iter().map(|&value| if value == HEAVY { self.no_link } else { value }));
        let mut problem = Problem::from_matrix(written, self.cities, Layout::Full).unwrap();
        problem.set_fixed_edges(&self.fixed).unwrap();
        let mut options = self.options.clone();
        options.method = method;
        adjust(&mut options);
        let solution = tourkit::solve(&problem, &options).unwrap();
        let measured =
            if options.open { problem.path_length(&solution.tour) } else { problem.tour_length(&solution.tour) };
        assert_eq!(measured, Ok(solution.cost));
        assert!(self.cost(&solution.tour).is_finite(), "{:?} breaks a fixed edge or an end", solution.tour);
        assert!(options.start.is_none_or(|start| solution.tour[0] == start));
        solution
    }

    /// Infinite for a tour that is not allowed.
    pub fn cost(&self, tour: &[usize]) -> f64 {
        let Options { open, start, end, .. } = self.options;
        let has = |&(a, b): &(usize, usize)| legs(tour, open).any(|leg| leg == (a, b) || leg == (b, a));
        let has_ends = start.is_none_or(|city| city == tour[0]) && end.is_none_or(|city| city == tour[tour.len() - 1]);
        if (open && !has_ends) || !self.fixed.iter().all(has) {
            return f64::INFINITY;
        }
        legs(tour, open).map(|(a, b)| self.matrix[a * self.cities + b]).sum()
    }

    /// The least cost of all orders of the cities in `places`.
    pub fn least(&self, tour: &[usize], places: std::ops::Range<usize>) -> f64 {
        let mut least = f64::INFINITY;
        each_order(&mut tour.to_vec(), places, &mut |order| least = least.min(self.cost(order)));
        least
    }
}
