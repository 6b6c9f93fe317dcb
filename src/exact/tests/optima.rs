//! A search that runs to its end proves the optimum.

use rand::SeedableRng;

use super::cases::{Case, pairs, random_tour};
use super::oracle::optimum;
use super::search::{Search, few_candidates};
use crate::exact::Meter;
use crate::problem::legs_of;
use crate::search::Random;
use crate::search::rounding::Rounding;
use crate::tour::Tour;
use crate::watch::{Signals, Watch};

#[test]
fn proves_the_optimum_of_a_few_cities_from_any_tour() {
    for seed in 0..1500 {
        let case = Case::hard(seed, 4..=12);
        let instance = case.instance();
        Search::new(&instance, random_tour(&instance, seed)).finished().assert_proves(optimum(&instance), &case.name);
    }
}

/// Edges are ruled out against the best tour, so a start that is only just too long rules out the most.
#[test]
fn finds_the_optimum_from_a_tour_that_is_nearly_as_short() {
    let mut improved = 0;
    for seed in 2000..2600 {
        let case = Case::hard(seed, 6..=12);
        let instance = case.instance();
        let shortest = Search::new(&instance, random_tour(&instance, seed)).finished().best;
        let reversals = pairs(instance.cities()).map(|[first, last]| {
            let mut order = shortest.order.clone();
            order[first as usize..=last as usize].reverse();
            Tour::new(&instance, instance.with_fixed_edges(&order).unwrap())
        });
        if let Some(start) = reversals.filter(|tour| tour.weight > shortest.weight).min_by_key(|tour| tour.weight) {
            Search::new(&instance, start).finished().assert_proves(optimum(&instance), &case.name);
            improved += 1;
        }
    }
    assert!(improved > 400, "{improved}");
}

#[test]
fn proves_by_branching_that_a_petersen_graph_has_no_tour() {
    for (ring, link, apart) in
        [(11, 1.0, 2.0), (11, 0.1, 0.7), (11, 3.0, f64::INFINITY), (17, 1e-200, 1e30), (17, 0.0, 1.0)]
    {
        let case = Case::petersen(ring, || link, apart);
        let instance = case.instance();
        let optimum = (2 * ring as i64 - 1) * instance.scale.weight(link) + instance.scale.weight(apart);
        let search = Search::new(&instance, random_tour(&instance, 0)).finished();
        search.assert_proves(optimum, &case.name);
        assert!(search.proof.subproblems > 5, "{}: {} subproblems", case.name, search.proof.subproblems);
    }
}

/// The searches share no numbering, core or cut. A fault would have to lose the optimum in all of them to go unseen.
#[test]
fn searches_from_different_tours_prove_the_same_optimum() {
    let hard = (0..120).map(|seed| Case::hard(seed, 20..=50));
    let maps = (0..8).map(|seed| Case::map(seed, 80));
    let (mut branched, mut unproved) = (0, 0);
    for case in hard.chain(maps).chain((0..8).map(|seed| Case::branching(seed, 11))) {
        let instance = case.instance();
        let mut searches = [0, 1, 2].map(|seed| Search::new(&instance, random_tour(&instance, seed)));
        // Many copies of a place make every split ambiguous, and a few such searches would run for minutes.
        searches.iter_mut().for_each(|search| search.advance(20_000_000));
        let lightest = searches.iter().map(|search| search.best.weight).min().unwrap();
        searches.iter().for_each(|search| search.assert_sound(lightest, &case.name));
        branched += usize::from(searches.iter().any(|search| search.proof.subproblems > 5));
        unproved += searches.iter().filter(|search| !search.is_proved()).count();
    }
    assert!(branched >= 10 && unproved <= 8, "{branched} and {unproved}");
}

#[test]
fn rounding_finds_tours_before_any_branching_and_changes_no_optimum() {
    let (mut sooner, streets) = (0, [Case::streets(3, 3), Case::streets(3, 4)]);
    for case in (0..8).map(|seed| Case::map(seed, 200)).chain(streets) {
        let instance = case.instance();
        let mut searches = [None, Some(few_candidates(&instance))].map(|candidates| {
            let mut search = Search::new(&instance, random_tour(&instance, 0));
            (search.candidates, search.may_branch) = (candidates, false);
            search.finished()
        });
        sooner += usize::from(searches[1].best.weight < searches[0].best.weight);
        searches.iter_mut().for_each(|search| search.may_branch = true);
        let [plain, rounding] = searches.map(Search::finished);
        rounding.assert_proves(plain.best.weight, &case.name);
    }
    assert!(sooner >= 3, "{sooner}");
}

#[test]
fn rounding_a_solution_that_is_mostly_the_best_tour_keeps_the_fixed_edges_and_mostly_gives_that_tour() {
    let (signals, mut found) = (Signals::default(), 0);
    for seed in 0..300 {
        let case = Case::hard(seed, 8..=20);
        let instance = case.instance();
        let (shortest, poor) =
            (Search::new(&instance, random_tour(&instance, 0)).finished().best, random_tour(&instance, 1));
        let blend = [(&shortest, 0.6), (&poor, 0.4)];
        let solution = blend.iter().flat_map(|&(tour, value)| legs_of(&tour.order).map(move |(a, b)| ([a, b], value)));
        let (random, watch) = (&mut Random::seed_from_u64(seed), Watch::unlimited(&signals));
        let better = Rounding::Symmetric(&few_candidates(&instance)).improve(
            &instance,
            &Vec::from_iter(solution),
            &poor,
            random,
            &watch,
        );
        let search = Search::new(&instance, better.unwrap().unwrap_or(poor));
        search.assert_sound(shortest.weight, &case.name);
        found += usize::from(search.best.weight <= shortest.weight);
    }
    assert!(found > 280, "{found}");
}

/// Without stars this takes hundreds of subproblems.
#[test]
fn stars_prove_a_grid_of_streets_with_little_branching() {
    let case = Case::streets(3, 6);
    let instance = case.instance();
    let mut search = Search::new(&instance, random_tour(&instance, 0));
    search.candidates = Some(few_candidates(&instance));
    let search = search.finished();
    assert!(search.is_proved() && search.proof.subproblems < 40, "{} subproblems", search.proof.subproblems);
}

#[test]
fn the_number_of_threads_changes_nothing() {
    for case in [Case::branching(0, 17), Case::branching(1, 17), Case::petersen(17, || 1.0, 2.0)] {
        let instance = case.instance();
        // The first turn ends in the middle of the search, where the threads share what is left of the budget.
        let turns = |threads| {
            let (mut search, signals) = (Search::new(&instance, random_tour(&instance, 0)), Signals::default());
            [300_000, u64::MAX].map(|work| {
                search.advance_with(Meter::new(Watch::new(&signals, None, None, threads), work, None)).unwrap();
                (search.proof.subproblems, search.bound, search.best.order.clone())
            })
        };
        let alone = turns(1);
        assert!(alone[0].0 > 2 && alone[1].0 > alone[0].0 + 10, "{}: {alone:?}", case.name);
        assert_eq!([turns(2), turns(4)], [alone.clone(), alone], "{}", case.name);
    }
}
