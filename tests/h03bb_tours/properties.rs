//! What holds for every small matrix. The module `any_effort` is also run at the other efforts.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::call::Matrix;
use crate::{NO_LINK, assert_close, oracle};

/// Stands for a missing link where sums must stay exact: it outweighs any tour of the small distances here.
const HEAVY: f64 = 1e6;

fn config() -> ProptestConfig {
    ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::with_cases(200) }
}

fn matrices(most_cities: usize, distance: impl Strategy<Value = f64> + Clone) -> impl Strategy<Value = Matrix> {
    (1..=most_cities)
        .prop_flat_map(move |n| (Just(n), prop::collection::vec(distance.clone(), n * (n - 1) / 2)))
        .prop_map(|(n, values)| Matrix::new(n, |low, high| values[high * (high - 1) / 2 + low]))
}

fn with_gaps(most_cities: usize) -> impl Strategy<Value = Matrix> {
    matrices(most_cities, prop_oneof![2 => (0..100).prop_map(f64::from), 3 => Just(HEAVY)])
}

fn gaps_written_as(matrix: &Matrix, no_link: f64) -> Matrix {
    matrix.map(|distance| if distance == HEAVY { no_link } else { distance })
}

/// Fractions, many ties and zeros, sizes far apart, and missing links.
fn any_matrix(most_cities: usize) -> impl Strategy<Value = Matrix> {
    prop_oneof![
        matrices(most_cities, 0.0..1.0),
        matrices(most_cities, (0..4).prop_map(f64::from)),
        matrices(most_cities, (-40..40).prop_map(|power| 3f64.powi(power))),
        (with_gaps(most_cities), prop::sample::select(&NO_LINK[..]))
            .prop_map(|(matrix, no_link)| gaps_written_as(&matrix, no_link)),
    ]
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn the_cost_is_that_of_brute_force(matrix in any_matrix(10), seed in 1..i32::MAX) {
        assert_close(matrix.solve(seed).cost, oracle::optimum(&matrix));
    }

    #[test]
    fn missing_links_are_fewest_and_the_rest_is_shortest(matrix in with_gaps(10), seed in 1..i32::MAX) {
        let optimum = oracle::optimum(&matrix);
        for no_link in NO_LINK {
            let tour = gaps_written_as(&matrix, no_link).solve(seed).tour;
            prop_assert_eq!(matrix.length(&tour), optimum, "no link = {:e}", no_link);
        }
    }
}

mod any_effort {
    use super::*;

    /// Effort best takes long over even a few cities.
    fn cases() -> u32 {
        if std::env::var("TOURKIT_EFFORT").is_ok_and(|effort| effort == "best") { 8 } else { 64 }
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: cases(), ..config() })]

        #[test]
        fn the_bound_is_the_one_tree_and_at_most_the_optimum(matrix in any_matrix(9), seed in 1..i32::MAX) {
            let (bound, optimum) = (matrix.solve(seed).bound, oracle::optimum(&matrix));
            prop_assert!(bound <= optimum * (1.0 + 1e-12), "{bound} > {optimum}");
            if matrix.cities > 3 {
                assert_close(bound, oracle::one_tree(&matrix));
            }
        }

        #[test]
        fn the_bound_passed_back_gives_the_same_answer(matrix in any_matrix(30), seed in 1..i32::MAX) {
            let first = matrix.solve(seed);
            prop_assert_eq!(matrix.solve_towards(seed, first.bound, -1.0), first);
        }

        #[test]
        fn unused_entries_change_nothing(
            matrix in any_matrix(30),
            seed in 1..i32::MAX,
            filler in prop::sample::select(&[0.0, -1.0, f64::NEG_INFINITY][..]),
        ) {
            prop_assert_eq!(matrix.with_unused_entries(filler).solve(seed), matrix.solve(seed));
        }

        #[test]
        fn tmode_says_whether_the_bound_or_target_was_reached(
            matrix in matrices(20, (1..20).prop_map(f64::from)),
            seed in 1..i32::MAX,
            targc in (0..30).prop_map(f64::from),
        ) {
            let answer = matrix.solve_towards(seed, -1.0, targc);
            let at_bound = matrix.cities <= 3 || answer.cost == answer.bound;
            prop_assert_eq!(answer.tmode == 0, at_bound);
            prop_assert_eq!(answer.tmode == 2, !at_bound && answer.cost <= answer.bound + targc);
        }
    }
}
