use rand::{Rng, SeedableRng};

use super::*;

const EXAMPLE: Sizes = Sizes { longest: 1e30, second_longest: 100.0, any_infinite: false, whole: true };

fn sizes_of(distances: &[f64]) -> Sizes {
    let finite = distances.iter().copied().filter(|distance| distance.is_finite());
    let longest = finite.clone().fold(0.0, f64::max);
    Sizes {
        longest,
        second_longest: finite.clone().filter(|&distance| distance < longest).fold(0.0, f64::max),
        any_infinite: distances.contains(&f64::INFINITY),
        whole: finite.clone().all(|distance| distance.fract() == 0.0),
    }
}

#[test]
fn the_worked_example() {
    let weights = |scale: Scale| [3.0, 20.0, 100.0, 1e30].map(|distance| scale.weight(distance));
    let first = Scale::new(EXAMPLE, 7);
    assert_eq!(weights(first), [3 << 41, 20 << 41, 100 << 41, 1 << 52]);
    assert_eq!(first.split((1 << 52) + (18 << 41)), (1, 18 << 41));
    assert_eq!(weights(Scale::anchored(EXAMPLE, 7, [3.0; 7].into_iter())), [3 << 46, 20 << 46, 1 << 52, 1 << 52]);
}

#[test]
fn tiny_distances_do_not_make_real_ones_missing_links() {
    let scale = Scale::new(sizes_of(&[1e-9, 1e-9, 34.0, 37.0, 70.0]), 6);
    assert_eq!(scale.no_link_weight(), None);
    assert_eq!(scale.cost_at_least(scale.weight(34.0) + scale.weight(70.0)), 104.0);
}

#[test]
fn every_way_to_write_no_link_gives_the_same_weights() {
    let weights = |no_link: f64| {
        let distances = [0.25, 7.0, 900.0, no_link];
        distances.map(|distance| Scale::new(sizes_of(&distances), 50).weight(distance))
    };
    for no_link in [1e10, 1e30, f64::MAX] {
        assert_eq!(weights(no_link), weights(f64::INFINITY));
    }
}

#[test]
fn only_infinity_makes_a_problem_infeasible() {
    for (no_link, is_infinite) in [(f64::MAX, false), (f64::INFINITY, true)] {
        let scale = Scale::new(sizes_of(&[1.0, 9.0, no_link]), 8);
        assert_eq!(scale.implies_infinite_leg(3 * scale.weight(no_link)), is_infinite);
        assert!(!scale.implies_infinite_leg(8 * scale.weight(9.0)));
    }
}

#[test]
fn infinity_outweighs_a_tour_that_needs_finite_missing_links() {
    let legs = [1e30, 1e30, 1e30, 2.0, 5.0];
    let scale = Scale::anchored(sizes_of(&[2.0, 5.0, 1e30, f64::INFINITY]), 5, legs.into_iter());
    assert!(scale.weight(f64::INFINITY) > legs.map(|leg| scale.weight(leg)).iter().sum());
    assert!(scale.whole_unit().is_some());
}

#[test]
fn powers_reach_both_ends_of_the_doubles() {
    assert_eq!([100.0, 128.0, 0.3, f64::MAX, f64::from_bits(1)].map(bits_before_point), [7, 8, -1, 1024, -1073]);
    assert_eq!(bits_before_point(f64::next_down(2f64.powi(600))), 600);
    for longest in [f64::from_bits(3), f64::MAX] {
        let scale = Scale::new(Sizes { longest, ..Sizes::default() }, 8);
        assert_eq!(scale.weight(longest).ilog2(), 51);
    }
}

/// The promise that proofs rest on, and the one that targets do, on scales that suit the tour and on ones that do not.
#[test]
fn weights_never_overstate_a_cost_and_a_target_is_never_met_early() {
    let random = &mut rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(1);
    for _ in 0..20_000 {
        let (cities, centre) = (random.random_range(4..40), random.random_range(-1070.0..1000.0));
        let (width, is_whole) = ([1.0, 8.0, 60.0, 900.0][random.random_range(0..4)], random.random_bool(0.3));
        let mut distances = Vec::from_iter((0..6).map(|_| {
            let distance = f64::exp2(centre + random.random_range(-width..width)).min(f64::MAX);
            if is_whole { distance.round() } else { distance }
        }));
        distances.extend([0.0, 1e30, f64::INFINITY].into_iter().filter(|_| random.random_bool(0.3)));
        let mut tour = || Vec::from_iter((0..cities).map(|_| distances[random.random_range(0..distances.len())]));
        let (sizes, anchor, other) = (sizes_of(&distances), tour(), tour());
        for scale in [Scale::new(sizes, cities), Scale::anchored(sizes, cities, anchor.iter().copied())] {
            let measure =
                |legs: &[f64]| (legs.iter().map(|&leg| scale.weight(leg)).sum::<Weight>(), legs.iter().sum::<f64>());
            let (weight, cost) = measure(&other);
            assert!(weight <= 1 << TOUR_BITS);
            for bound in [weight, weight / 2, weight - weight / 9] {
                assert!(scale.cost_at_least(bound) * (1.0 - 1e-14) <= cost, "{scale:?} {other:?}");
            }
            let (weight, cost) = measure(&anchor);
            assert!(scale.cost_at_most(weight) >= cost * (1.0 - 1e-14), "{scale:?} {anchor:?}");
            let target = cost * (1.0 - 1e-13);
            assert!(target == cost || weight > scale.weight_within(target), "{scale:?} {anchor:?}");
        }
    }
}

#[test]
fn the_least_weight_from_a_distance_holds_for_every_longer_one() {
    let distances = [2.0, 5.0, 1e6, 1e30, f64::INFINITY];
    let sizes = sizes_of(&[2.0, 5.0, 1e30, f64::INFINITY]);
    let with_light_missing_links = Scale::anchored(sizes, 5, [1e30, 1e30, 1e30, 2.0, 5.0].into_iter());
    for scale in [with_light_missing_links, Scale::anchored(sizes, 5, [2.0; 5].into_iter()), Scale::new(sizes, 5)] {
        for (index, &distance) in distances.iter().enumerate() {
            let least = scale.least_weight_from(distance);
            assert!(distances[index..].iter().all(|&longer| least <= scale.weight(longer)), "from {distance}");
            assert!(least >= scale.weight(distance.min(5.0)), "from {distance}");
        }
    }
}

#[test]
fn lane_weights_are_the_same_weights() {
    let distances = [0.0, 1e-300, 0.3, 1.0, 2.5, 99.999, 100.0, 1e9, 1e30, f64::MAX, f64::INFINITY];
    for (longest, any_infinite) in [(100.0, false), (100.0, true), (1e30, false), (1e30, true)] {
        let sizes = Sizes { longest, second_longest: 99.999, any_infinite, whole: false };
        for scale in [Scale::new(sizes, 9), Scale::new(sizes, 5000), Scale::anchored(sizes, 9, [0.3, 2.5].into_iter())]
        {
            assert!(scale.has_lane_weights());
            assert_eq!(
                distances.map(|distance| scale.lane_weight(distance)),
                distances.map(|distance| scale.weight(distance))
            );
        }
    }
}
