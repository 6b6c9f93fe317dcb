//! The searches find cuts that are there, and nothing that a tour breaks.

use rand::{Rng, SeedableRng};

use super::solutions::Solution;
use super::validity::count_of_each;
use crate::exact::cuts::{Coefficients, Found, Separation, Support};
use crate::exact::meter::{Meter, Step};
use crate::exact::tests::cases::shuffled;
use crate::exact::tests::oracle::all_tours;
use crate::exact::tests::random_cuts::{cut_of, valid_sets};
use crate::search::Random;
use crate::watch::{Signals, Watch};

/// What one search finds on its own. Each cut is checked to be broken by as much as the search says.
fn found_by(support: &Support, search: impl FnOnce(&mut Separation, &mut Meter) -> Step<()>) -> Vec<Found> {
    let signals = Signals::default();
    let meter = &mut Meter::new(Watch::unlimited(&signals), u64::MAX, None);
    let mut separation = Separation::new(support, meter).ok().unwrap();
    assert!(search(&mut separation, meter).is_ok());
    for Found { cut, violation } in &separation.found {
        let slack = Coefficients::new(&support.graph).unwrap().slack(cut, support);
        assert!(slack < 0.0 && (slack + violation).abs() < 1e-9, "{cut:?} has a slack of {slack}");
    }
    separation.found
}

#[test]
fn every_tour_keeps_every_cut_that_is_found() {
    let (random, mut totals) = (&mut Random::seed_from_u64(0), [0; 6]);
    for cities in 6..=9 {
        let tours = all_tours(cities);
        for _ in 0..250 {
            let support = Solution::random(cities, random).support();
            let known = Vec::from_iter((0..20).map(|_| cut_of(&valid_sets(cities, random))));
            let found = [
                found_by(&support, |separation, meter| separation.find_subtours(meter)),
                found_by(&support, |separation, meter| separation.find_simple_blossoms(meter)),
                found_by(&support, |separation, meter| separation.find_all_blossoms(meter)),
                found_by(&support, |separation, meter| separation.tighten(known.iter(), meter)),
                found_by(&support, |separation, meter| separation.find_combs(&Vec::from_iter(&known), random, meter)),
                found_by(&support, |separation, meter| {
                    separation.find_simple_blossoms(meter)?;
                    let blossoms = std::mem::take(&mut separation.found);
                    separation.find_stars(&Vec::from_iter(blossoms.iter().map(|found| &found.cut).chain(&known)), meter)
                }),
            ];
            for Found { cut, .. } in found.iter().flatten() {
                assert!(count_of_each(&tours, cut).iter().all(|&count| count >= cut.least()), "{cut:?}");
            }
            totals.iter_mut().zip(found).for_each(|(total, found)| *total += found.len());
        }
    }
    assert!(totals.iter().all(|&total| total > 20), "{totals:?}");
}

#[test]
fn a_broken_subtour_cut_is_found_whenever_there_is_one() {
    let (random, mut connected_and_broken) = (&mut Random::seed_from_u64(0), 0);
    for trial in 0..3000 {
        let cities = random.random_range(6..=13);
        let support = Solution::random(cities, random).support();
        let boundary = |set: u32| {
            let edges = support.graph.ends.iter().zip(&support.values);
            edges.filter(|([a, b], _)| (set >> a ^ set >> b) & 1 == 1).map(|(_, value)| value).sum::<f64>()
        };
        // The values are multiples of 1/64, so these sums are exact.
        let least = (1..1 << (cities - 1)).map(boundary).fold(2.0, f64::min);
        let found = found_by(&support, |separation, meter| separation.find_subtours(meter));
        assert_eq!(!found.is_empty(), least < 2.0, "trial {trial}: the least boundary is {least}");
        connected_and_broken += usize::from(0.0 < least && least < 2.0);
    }
    assert!(connected_and_broken > 500, "{connected_and_broken}");
}

#[test]
fn the_simple_search_finds_the_blossom_of_an_odd_prism() {
    let random = &mut Random::seed_from_u64(0);
    for (teeth, cities) in [(3, 6), (3, 9), (3, 20), (5, 10), (5, 23), (7, 30)] {
        let support = Solution::prism(teeth, cities, random).support();
        assert!(found_by(&support, |separation, meter| separation.find_subtours(meter)).is_empty());
        let found = found_by(&support, |separation, meter| separation.find_simple_blossoms(meter));
        assert!(found.iter().any(|found| found.violation > 0.999), "{teeth} teeth on {cities} cities");
    }
}

/// A little of a tour joins the two rings by fractional edges, so that neither is a component or a block of those.
#[test]
fn the_cut_tree_finds_blossoms_that_the_simple_search_misses() {
    let (random, mut missed) = (&mut Random::seed_from_u64(0), 0);
    for (teeth, cities) in [(3, 6), (3, 9), (5, 10), (5, 16), (7, 20)].repeat(20) {
        let mut solution = Solution::prism(teeth, cities, random);
        // No edge counts more than 3 in the blossom, so this leaves it broken by more than a half.
        solution.blend(&shuffled(cities, random), 0.15 / cities as f64);
        let support = solution.support();
        let found = found_by(&support, |separation, meter| separation.find_all_blossoms(meter));
        assert!(found.iter().any(|found| found.violation > 0.5), "{teeth} teeth on {cities} cities");
        missed +=
            usize::from(found_by(&support, |separation, meter| separation.find_simple_blossoms(meter)).is_empty());
    }
    assert!(missed > 10, "{missed}");
}
