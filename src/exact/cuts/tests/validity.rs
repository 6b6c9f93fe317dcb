//! Every tour keeps every cut that passes for valid.

use rand::{Rng, SeedableRng};

use crate::exact::cuts::{Coefficients, Cut, Graph};
use crate::exact::tests::cases::pairs;
use crate::exact::tests::oracle::all_tours;
use crate::exact::tests::random_cuts::{
    Sets, cut_of, invalid_decks, invalid_sets, malformed_sets, star_of, valid_decks, valid_sets,
};
use crate::problem::{City, legs_of};
use crate::search::Random;

/// What the cut counts each edge, in the order of `pairs`.
fn counts(cut: &Cut, cities: usize) -> Vec<u32> {
    let graph = Graph::new(cities, pairs(cities)).unwrap();
    let mut counts = vec![0; graph.ends.len()];
    Coefficients::new(&graph).unwrap().visit(cut, |edge, count| counts[edge] += count);
    counts
}

pub(super) fn count_of_each(tours: &[Vec<City>], cut: &Cut) -> Vec<u32> {
    let counts = counts(cut, tours[0].len());
    let count = |(a, b): (City, City)| counts[(a.max(b) * (a.max(b) - 1) / 2 + a.min(b)) as usize];
    tours.iter().map(|tour| legs_of(tour).map(count).sum()).collect()
}

/// The definition in `cut.rs`, word for word.
fn count_by_definition(sets: &Sets, ends: [City; 2]) -> u32 {
    let holds = |set: &[u32], city: City| set.iter().filter(|&&change| change <= city).count() % 2;
    let (mut count, mut parity) = (0, holds(&sets[0], ends[0]) + holds(&sets[0], ends[1]));
    for halves in sets[1..].chunks(2) {
        let [a, b] = ends.map(|city| holds(&halves[0], city) + 2 * holds(&halves[1], city));
        count += usize::from(a != b);
        parity += usize::from(a + b == 3);
    }
    (count + parity % 2) as u32
}

#[test]
fn edges_count_as_the_definition_says() {
    let random = &mut Random::seed_from_u64(0);
    for _ in 0..500 {
        let cities = random.random_range(4..30);
        let sets = valid_sets(cities, random);
        let expected = Vec::from_iter(pairs(cities).map(|ends| count_by_definition(&sets, ends)));
        assert_eq!(counts(&cut_of(&sets), cities), expected, "{sets:?}");
    }
}

#[test]
fn every_tour_keeps_a_random_valid_cut() {
    let (random, mut tight) = (&mut Random::seed_from_u64(0), 0);
    for cities in 4..=9 {
        let tours = all_tours(cities);
        for _ in 0..200 {
            let cut = cut_of(&valid_sets(cities, random));
            let least = count_of_each(&tours, &cut).into_iter().min().unwrap();
            assert!(cut.is_valid(cities) && least >= cut.least(), "a tour counts {least} in {cut:?}");
            tight += usize::from(least == cut.least() && cut.dominoes().len() > 1);
        }
    }
    assert!(tight > 50, "{tight}");
}

#[test]
fn every_tour_keeps_a_random_star_and_no_edge_counts_more_than_the_sets_it_leaves() {
    let (random, mut tight_and_stronger) = (&mut Random::seed_from_u64(0), 0);
    for cities in 4..=9 {
        let tours = all_tours(cities);
        for _ in 0..150 {
            let decks = valid_decks(cities, random);
            let star = star_of(&decks);
            let least = count_of_each(&tours, &star).into_iter().min().unwrap();
            assert!(star.is_valid(cities) && least >= star.least(), "a tour counts {least} in {star:?}");
            let of_decks: u32 = decks.iter().map(|deck| cut_of(deck).least()).sum();
            tight_and_stronger += usize::from(least == star.least() && least < of_decks);
            for (count, ends) in counts(&star, cities).into_iter().zip(pairs(cities)) {
                let inside = |city| move |interval: std::ops::Range<usize>| interval.contains(&(city as usize));
                let left = star
                    .sets()
                    .filter(|set| set.intervals().any(inside(ends[0])) != set.intervals().any(inside(ends[1])));
                assert!(count as usize <= left.count(), "{ends:?} in {star:?}");
            }
        }
    }
    assert!(tight_and_stronger > 30, "{tight_and_stronger}");
}

#[test]
fn making_the_sets_smaller_changes_the_count_of_no_edge() {
    let (random, mut changed) = (&mut Random::seed_from_u64(0), 0);
    for _ in 0..500 {
        let cities = random.random_range(4..30);
        let sets = valid_sets(cities, random);
        let dominoes = sets[1..].chunks(2).map(|halves| [halves[0].clone(), halves[1].clone()]).collect();
        let (cut, smaller) = (cut_of(&sets), Cut::domino_parity(sets[0].clone(), dominoes, cities).unwrap().unwrap());
        assert_eq!((counts(&smaller, cities), smaller.least()), (counts(&cut, cities), cut.least()), "{sets:?}");
        let size = |cut: &Cut| cut.sets().map(|set| set.len()).sum::<usize>();
        changed += usize::from(size(&smaller) < size(&cut));
    }
    assert!(changed > 100, "{changed}");
}

#[test]
fn sets_that_break_a_condition_are_not_valid() {
    let random = &mut Random::seed_from_u64(0);
    for _ in 0..500 {
        let cities = random.random_range(4..30);
        for sets in [invalid_sets(cities, random), malformed_sets(cities, random), Vec::new()] {
            assert!(!cut_of(&sets).is_valid(cities), "{sets:?} on {cities} cities");
        }
        let decks = invalid_decks(cities, random);
        assert!(
            decks.iter().all(|deck| cut_of(deck).is_valid(cities)) && !star_of(&decks).is_valid(cities),
            "{decks:?}"
        );
    }
}
