//! One-way and negative costs, made from the families' distances, and the ways in which a caller may write them.

use rand::Rng;
use rand::seq::SliceRandom;
use rand_xoshiro::Xoshiro256PlusPlus as Random;
use tourkit::{CostRules, Layout, MatrixOrder, Problem};

use crate::families::{self, NO_LINK, pick};

const INFINITY: f64 = f64::INFINITY;

/// The cost from each city to each. The oracles read this, and not the problem that is made of it.
#[derive(Clone)]
pub struct Costs(pub Vec<Vec<f64>>);

type Change = fn(&mut Costs, &[usize], &mut Random);

const DIRECTIONS: [(&str, Change); 10] = [
    ("symmetric", |_, _, _| {}),
    ("rounding", rounding),
    ("two halves", two_halves),
    ("two halves", two_halves),
    ("detours", detours),
    ("one pair", one_pair),
    ("one-way streets", one_way_streets),
    ("one-way ring", one_way_ring),
    ("hills", hills),
    ("one-way copies", copies),
];

const SIGNS: [(&str, Change); 5] = [
    ("less a cost", less_a_cost),
    ("less a cost", less_a_cost),
    ("negated", |costs, _, _| costs.change(|_, _, cost| if cost.is_finite() { -cost } else { cost })),
    ("some negated", some_negated),
    ("negative fractions", negative_fractions),
];

impl Costs {
    pub fn new(cities: usize, mut cost: impl FnMut(usize, usize) -> f64) -> Self {
        Self(Vec::from_iter((0..cities).map(|a| (0..cities).map(|b| if a == b { 0.0 } else { cost(a, b) }).collect())))
    }

    pub fn from_rows(values: &[f64]) -> Self {
        let cities = values.len().isqrt();
        Self::new(cities, |a, b| values[a * cities + b])
    }

    pub fn cities(&self) -> usize {
        self.0.len()
    }

    pub fn finite(&self) -> impl Iterator<Item = f64> {
        self.0.iter().flatten().copied().filter(|cost| cost.is_finite())
    }

    fn change(&mut self, mut change: impl FnMut(usize, usize, f64) -> f64) {
        *self = Self::new(self.cities(), |a, b| change(a, b, self.0[a][b]));
    }

    fn apply(&mut self, changes: &[(&'static str, Change)], planted: &[usize], random: &mut Random) -> &'static str {
        let (name, change) = pick(changes, random);
        change(self, planted, random);
        name
    }

    /// Returns the name of the change. A sparse network is likely to keep the planted tour.
    pub fn give_directions(&mut self, planted: &[usize], random: &mut Random) -> &'static str {
        self.apply(&DIRECTIONS, planted, random)
    }

    /// Returns the name of the change. A symmetric matrix stays so.
    pub fn give_signs(&mut self, random: &mut Random) -> &'static str {
        self.apply(&SIGNS, &[], random)
    }

    /// Where sums of either sign overflow, no tour is the best.
    pub fn keep_sums_finite(&mut self) {
        self.change(|_, _, cost| if cost.is_finite() { cost.min(f64::MAX / 256.0) } else { cost });
    }

    /// Floyd and Warshall's three loops. A path that overflows is still a path.
    pub fn shortest_paths(&self) -> Self {
        let mut paths = self.clone();
        for via in 0..self.cities() {
            let old = paths.0.clone();
            let through =
                |a: usize, b: usize| (old[a][via] + old[via][b]).min(old[a][via].max(old[via][b]).max(f64::MAX));
            paths.change(|a, b, length| length.min(through(a, b)));
        }
        paths
    }

    /// The problem in any form that can hold these costs, and the name of that form.
    pub fn written(&self, is_directed: bool, random: &mut Random) -> (Problem<'static>, String) {
        let n = self.cities();
        let mut rules = CostRules::default();
        rules.allow_negative = self.finite().any(|cost| cost < 0.0) || random.random();
        let is_unused = |marker: &f64| (0..n).all(|a| (0..n).all(|b| a == b || self.0[a][b] != *marker));
        rules.no_link =
            pick(&[None, None, Some(-1.0), Some(0.0), Some(9999.0), Some(f64::NAN)], random).filter(is_unused);
        let (marker, diagonal) = (rules.no_link.unwrap_or(INFINITY), pick(&[0.0, -7.5, 1e30, INFINITY], random));
        let value = |a: usize, b: usize| match self.0[a][b] {
            _ if a == b => diagonal,
            INFINITY => marker,
            cost => cost,
        };
        let pairs = (0..n).flat_map(|a| (0..n).map(move |b| (a, b)));
        let values = |keeps: fn(usize, usize) -> bool| {
            Vec::from_iter(pairs.clone().filter(|&(a, b)| keeps(a, b)).map(|(a, b)| value(a, b)))
        };
        let (problem, form) = match (is_directed, random.random_range(0..3)) {
            (false, 0) => (Problem::from_matrix_with(values(|_, _| true), n, Layout::Full, rules), "full"),
            (false, 1) => (Problem::from_matrix_with(values(|a, b| a < b), n, Layout::Upper, rules), "upper"),
            (false, _) => (Problem::from_matrix_with(values(|a, b| a >= b), n, Layout::LowerDiagonal, rules), "lower"),
            (true, 0) => (Problem::from_directed_matrix(values(|_, _| true), n, MatrixOrder::RowMajor, rules), "rows"),
            (true, 1) => {
                let columns = Vec::from_iter(pairs.map(|(b, a)| value(a, b)));
                (Problem::from_directed_matrix(columns, n, MatrixOrder::ColumnMajor, rules), "columns")
            }
            (true, _) => {
                let listed = pairs.filter(|&(a, b)| self.0[a][b].is_finite() || random.random_bool(0.2));
                let mut edges = Vec::from_iter(listed.map(|(a, b)| (a, b, value(a, b))));
                edges.shuffle(random);
                (Problem::from_directed_edges(n, &edges, rules), "edges")
            }
        };
        (problem.unwrap(), format!("{form}, {rules:?}"))
    }
}

/// From the last bit to a little more than single precision leaves.
fn rounding(costs: &mut Costs, _: &[usize], random: &mut Random) {
    let share = pick(&[f64::EPSILON, f64::EPSILON, 1e-12, 1e-9, 1e-7, 2e-6], random);
    costs.change(|_, _, cost| cost * (1.0 - share * random.random::<f64>()));
}

/// The two directions come from different families.
fn two_halves(costs: &mut Costs, planted: &[usize], random: &mut Random) {
    let other = Costs::from_rows(&families::matrix(planted, random).0.values);
    let is_other = Costs::new(costs.cities(), |_, _| random.random());
    costs.change(|a, b, cost| if is_other.0[a][b] < is_other.0[b][a] { other.0[a][b] } else { cost });
}

/// As on roads, where one direction is a little longer. Whole numbers stay whole.
fn detours(costs: &mut Costs, _: &[usize], random: &mut Random) {
    let most = pick(&[0.02, 0.3, 1.0], random);
    costs.change(|_, _, cost| {
        let shorter = cost / (1.0 + most * random.random::<f64>());
        if cost.floor() == cost { shorter.floor() } else { shorter }
    });
}

fn one_pair(costs: &mut Costs, planted: &[usize], random: &mut Random) {
    let cost = &mut costs.0[planted[0]][planted[1]];
    *cost = pick(&[0.0, *cost + 1.0, cost.next_up(), INFINITY], random);
}

fn is_leg(tour: &[usize], a: usize, b: usize) -> bool {
    (0..tour.len()).any(|at| (tour[at], tour[(at + 1) % tour.len()]) == (a, b))
}

fn one_way_streets(costs: &mut Costs, planted: &[usize], random: &mut Random) {
    let (no_link, share, keeps) = (pick(&NO_LINK, random), pick(&[0.05, 0.3, 0.6, 0.8], random), random.random());
    costs.change(
        |a, b, cost| if random.random_bool(share) && !(keeps && is_leg(planted, a, b)) { no_link } else { cost },
    );
}

/// A few chords, and now and then a break, which may leave a path or nothing.
fn one_way_ring(costs: &mut Costs, planted: &[usize], random: &mut Random) {
    let (no_link, chords) = (pick(&NO_LINK, random), random.random_range(0.0..2.0) / costs.cities() as f64);
    let kept = pick(&[1.0, 1.0, 0.9], random);
    costs.change(
        |a, b, cost| if random.random_bool(if is_leg(planted, a, b) { kept } else { chords }) { cost } else { no_link },
    );
}

/// A climb costs extra. Every round trip is as long as its reverse, but no path is.
fn hills(costs: &mut Costs, _: &[usize], random: &mut Random) {
    let highest = pick(&[3.0, 1000.0, 1e9], random);
    let heights = Vec::from_iter((0..costs.cities()).map(|_| (highest * random.random::<f64>()).round()));
    costs.change(|a, b, cost| cost + (heights[b] - heights[a]).max(0.0));
}

/// Cities with the same costs in and out, or only one of those. Between themselves they may have a direction.
fn copies(costs: &mut Costs, planted: &[usize], random: &mut Random) {
    pick(&[detours, two_halves, one_way_streets], random)(costs, planted, random);
    let (old, places) = (costs.clone(), families::places(costs.cities(), random));
    let apart = pick(&[[0.0; 2], [0.0; 2], [1.0; 2], [1e-9; 2], [0.0, 1.0], [0.0, INFINITY], [INFINITY; 2]], random);
    let (same_out, same_in) = pick(&[(true, true), (true, true), (true, true), (true, false), (false, true)], random);
    costs.change(|a, b, _| match places[a] == places[b] {
        true => apart[usize::from(a < b)],
        false => old.0[if same_out { places[a] } else { a }][if same_in { places[b] } else { b }],
    });
}

/// One of the costs becomes zero, so that the legs of a tour may cancel.
fn less_a_cost(costs: &mut Costs, _: &[usize], random: &mut Random) {
    let amount = pick(&Vec::from_iter(costs.finite()), random);
    costs.change(|_, _, cost| cost - amount);
}

fn change_some_pairs(costs: &mut Costs, random: &mut Random, change: impl Fn(f64, f64) -> f64) {
    let (share, draws) = (pick(&[0.03, 0.2, 0.5], random), Costs::new(costs.cities(), |_, _| random.random()));
    costs.change(|a, b, cost| match draws.0[a.min(b)][a.max(b)] / share {
        draw if draw < 1.0 && cost.is_finite() => change(cost, draw),
        _ => cost,
    });
}

fn some_negated(costs: &mut Costs, _: &[usize], random: &mut Random) {
    change_some_pairs(costs, random, |cost, _| -cost);
}

/// Only the negative costs keep the problem from being one of whole numbers.
fn negative_fractions(costs: &mut Costs, _: &[usize], random: &mut Random) {
    let step = pick(&[0.5, 0.5, 0.25, 0.1], random);
    change_some_pairs(costs, random, |_, draw| -step * (6.0 * draw).ceil());
}
