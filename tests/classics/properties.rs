//! The three methods against brute force.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use tourkit::{Method, Options, Status};

use crate::cases::{Case, cases};

/// Every way to cut the tour in three places, or a path in two or three, and join the pieces again.
fn three_exchanges(tour: &[usize]) -> Vec<Vec<usize>> {
    let mut tours = Vec::new();
    let turned = |piece: &[usize]| [piece.to_vec(), piece.iter().rev().copied().collect()];
    for k in 0..=tour.len() {
        for j in 0..=k {
            for i in 0..=j {
                for b in turned(&tour[i..j]) {
                    for c in turned(&tour[j..k]) {
                        tours.extend([[&b, &c], [&c, &b]].map(|[x, y]| [&tour[..i], x, y, &tour[k..]].concat()));
                    }
                }
            }
        }
    }
    tours
}

fn is_shortest_of(case: &Case, tour: &[usize], others: &[Vec<usize>]) -> bool {
    let cost = case.cost(tour);
    others.iter().all(|other| case.cost(other) >= cost)
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(5),
        failure_persistence: None,
        ..ProptestConfig::with_cases(400)
    })]

    #[test]
    fn dynamic_proves_the_optimum(case in cases(8)) {
        let solution = case.solve(Method::Dynamic, |_| {});
        prop_assert_eq!(case.cost(&solution.tour), case.least(&case.valid, 0..case.cities));
        prop_assert_eq!((solution.status, solution.lower_bound), (Status::Optimal, Some(solution.cost)));
    }

    #[test]
    fn every_string_ends_up_optimal(case in cases(20), length in 4..=7_usize) {
        let mut tour = case.solve(Method::Dynamic, |options| options.string_length = Some(length)).tour;
        let cost = case.cost(&tour);
        for _ in 0..if case.is_open() { 1 } else { case.cities } {
            let strings = (case.cities + 1).saturating_sub(length);
            for first in 0..if case.is_open() { strings } else { strings.min(1) } {
                prop_assert_eq!(case.least(&tour, first + 1..first + length - 1), cost);
            }
            tour.rotate_left(1);
        }
    }

    #[test]
    fn no_three_exchange_improves_a_three_opt_tour(case in cases(20), tours in 1..4_usize, almost: bool) {
        let solution = case.solve(Method::ThreeOpt, |options| {
            (options.rounds, options.tours_per_round, options.almost_three_opt) = (1, tours, almost);
        });
        prop_assert!(is_shortest_of(&case, &solution.tour, &three_exchanges(&solution.tour)));
    }

    #[test]
    fn rounds_describe_the_tours(case in cases(30), tours in 1..5_usize) {
        let solution = case.solve(Method::ThreeOpt, |options| options.tours_per_round = tours);
        let mut cities = case.cities;
        for round in &solution.rounds {
            prop_assert!(round.cities <= cities && round.tours <= tours);
            prop_assert!(round.best <= round.mean && round.mean <= round.worst);
            prop_assert!((1..=round.tours).contains(&round.distinct) && (1..=round.tours).contains(&round.times_best));
            prop_assert_eq!(round.times_best == round.tours, round.best == round.worst);
            prop_assert!(round.distinct > 1 || round.best == round.worst);
            prop_assert!(solution.cost <= round.best * (1.0 + 1e-12));
            cities = round.cities;
        }
    }

    #[test]
    fn no_reversal_or_insertion_improves_a_long_run_of_traveler(case in cases(12)) {
        let tour = case.solve(Method::Traveler, |_| {}).tour;
        let mut moves = Vec::new();
        for from in 0..tour.len() {
            for to in 0..tour.len() {
                let (mut reversed, mut moved) = (tour.clone(), tour.clone());
                reversed[from.min(to)..=from.max(to)].reverse();
                let city = moved.remove(from);
                moved.insert(to, city);
                moves.extend([reversed, moved]);
            }
        }
        prop_assert!(is_shortest_of(&case, &tour, &moves));
    }

    #[test]
    fn a_starting_tour_is_never_made_longer(case in cases(20), which in 0..3_usize) {
        let start_from = |tour: &[usize]| {
            let tour = tour.to_vec();
            move |options: &mut Options| {
                (options.initial_tours, options.string_length, options.iterations) = (vec![tour], Some(4), 3);
                (options.rounds, options.tours_per_round) = (1, 1);
            }
        };
        let good = case.solve(Method::ThreeOpt, |_| {}).tour;
        let method = [Method::Dynamic, Method::ThreeOpt, Method::Traveler][which];
        for start in [&good, &case.valid] {
            prop_assert!(case.cost(&case.solve(method, start_from(start)).tour) <= case.cost(start));
        }
    }
}
