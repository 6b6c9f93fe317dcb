//! Problems that the seeded cases meet seldom or never.

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Random;
use tourkit::{Method, Options, Status, solve};

use crate::costs::Costs;
use crate::oracle::Truth;
use crate::route::Route;

fn symmetric(cities: usize, random: &mut Random, cost: impl Fn(&mut Random) -> f64) -> Costs {
    let drawn = Costs::new(cities, |_, _| cost(random));
    Costs::new(cities, |a, b| drawn.0[a.min(b)][a.max(b)])
}

/// A bound that is rounded up, as for whole numbers, would pass a tour that is a half too long.
#[test]
fn negative_halves_are_not_whole_numbers() {
    for seed in 0..60 {
        let random = &mut Random::seed_from_u64(seed);
        let costs = symmetric(14, random, |random| match random.random_range(-3..12) {
            negative @ ..0 => f64::from(negative) / 2.0,
            whole => whole.into(),
        });
        let solution = solve(&costs.written(false, random).0, &Options::default()).unwrap();
        assert_eq!((solution.status, solution.cost), (Status::Optimal, Truth::of(&costs, &Route::default()).optimum));
    }
}

#[test]
fn a_gap_that_a_fixed_edge_alone_proves_comes_with_its_bound() {
    let random = &mut Random::seed_from_u64(1);
    let mut costs = symmetric(30, random, |random| random.random_range(1..100).into());
    (costs.0[0][1], costs.0[1][0]) = (1e5, 1e5);
    let (mut problem, mut options) = (costs.written(false, random).0, Options::default());
    problem.set_fixed_edges(&[(0, 1)]).unwrap();
    for method in [Method::Auto, Method::Exact] {
        (options.method, options.gap) = (method, Some(0.1));
        let solution = solve(&problem, &options).unwrap();
        assert!(matches!(solution.status, Status::TargetReached | Status::Optimal), "{solution:?}");
        assert!(solution.cost <= 1.1 * solution.lower_bound.unwrap());
    }
}

/// The oracles cannot rank such tours, but a missing link is still a missing link.
#[test]
fn sums_of_either_sign_that_overflow_give_no_false_verdict() {
    for seed in 0..200 {
        let random = &mut Random::seed_from_u64(seed);
        let values = [f64::MAX, -f64::MAX, -f64::MAX, 1.0, f64::INFINITY, f64::INFINITY];
        let costs = Costs::new(random.random_range(5..16), |_, _| values[random.random_range(0..values.len())]);
        let links = Costs::new(costs.cities(), |a, b| if costs.0[a][b].is_finite() { 0.0 } else { f64::INFINITY });
        let route = Route { is_directed: true, ..Route::default() };
        let mut options = Options::default();
        options.maximize = random.random();
        let solution = solve(&costs.written(true, random).0, &options).unwrap();
        assert_eq!(solution.status == Status::Infeasible, !Truth::of(&links, &route).is_feasible, "seed {seed}");
        assert!(
            !solution.cost.is_nan() && (solution.cost.is_finite() || solution.status != Status::Optimal),
            "seed {seed}"
        );
    }
}
