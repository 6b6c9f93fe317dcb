//! Wherever a search stops, its bound is true, and it can go on to the optimum.

use std::cell::Cell;
use std::time::Instant;

use super::cases::{Case, random_tour};
use super::search::Search;
use crate::exact::Meter;
use crate::problem::{Instance, Weight};
use crate::watch::{Signals, Watch};

/// Each takes many times the work that passes between two looks at the meter.
fn long_cases() -> [Case; 4] {
    [Case::map(0, 80), Case::map(1, 80), Case::branching(0, 17), Case::branching(1, 11)]
}

/// `optima.rs` checks the search that is never stopped. This one starts from another tour than those under test.
fn optimum(instance: &Instance) -> Weight {
    Search::new(instance, random_tour(instance, 1)).finished().best.weight
}

#[test]
fn turns_with_small_budgets_add_up_to_a_proof() {
    let mut stops = 0;
    for case in long_cases().into_iter().chain((200..260).map(|seed| Case::hard(seed, 20..=50))) {
        let instance = case.instance();
        let (mut search, optimum) = (Search::new(&instance, random_tour(&instance, 0)), optimum(&instance));
        for work in (0..60).map(|turn| 10 * turn * turn * turn).chain([u64::MAX]) {
            search.advance(work);
            search.assert_sound(optimum, &case.name);
            stops += usize::from(!search.is_proved());
        }
        search.assert_proves(optimum, &case.name);
    }
    assert!(stops > 200, "{stops}");
}

#[test]
fn a_cancel_at_any_tick_stops_the_search_and_loses_nothing() {
    for (case, threads) in long_cases().into_iter().zip([1, 2, 1, 2]) {
        let instance = case.instance();
        let (mut search, optimum) = (Search::new(&instance, random_tour(&instance, 0)), optimum(&instance));
        let mut cancels = 0;
        while !search.is_proved() {
            let (signals, ticks) = (Signals::default(), Cell::new(0));
            let listener = |_| ticks.replace(ticks.get() + 1) == cancels;
            let watch = Watch::new(&signals, Some(&listener), None, threads);
            search.advance_with(Meter::new(watch, u64::MAX, None)).unwrap();
            search.assert_sound(optimum, &case.name);
            assert!(watch.was_cancelled() || search.is_proved(), "{}", case.name);
            cancels += 1;
        }
        assert!(cancels > 3, "{}: {cancels} turns", case.name);
    }
}

#[test]
fn a_deadline_that_has_passed_leaves_the_search_for_later() {
    for case in long_cases() {
        let instance = case.instance();
        let (mut search, optimum) = (Search::new(&instance, random_tour(&instance, 0)), optimum(&instance));
        // The run's deadline and then the turn's, before the search and in the middle of it.
        for work in [0, 30_000] {
            search.advance(work);
            for (of_run, of_turn) in [(Some(Instant::now()), None), (None, Some(Instant::now()))] {
                let (signals, weight) = (Signals::default(), search.best.weight);
                search.advance_with(Meter::new(Watch::new(&signals, None, of_run, 1), u64::MAX, of_turn)).unwrap();
                search.assert_sound(optimum, &case.name);
                assert!(!search.is_proved() && search.best.weight == weight, "{}", case.name);
            }
        }
        search.finished().assert_proves(optimum, &case.name);
    }
}

#[test]
fn a_search_that_may_not_branch_gives_a_bound_and_can_branch_later() {
    let case = Case::branching(0, 17);
    let instance = case.instance();
    let (mut search, optimum) = (Search::new(&instance, random_tour(&instance, 0)), optimum(&instance));
    search.may_branch = false;
    search.advance(u64::MAX);
    search.assert_sound(optimum, &case.name);
    assert!(!search.is_proved() && search.bound > optimum / 10 * 9, "{} for {optimum}", search.bound);
    search.may_branch = true;
    search.finished().assert_proves(optimum, &case.name);
}

#[test]
fn a_search_stops_at_a_bound_that_is_enough_and_can_go_on_to_a_higher_one() {
    let case = Case::branching(0, 17);
    let instance = case.instance();
    let (mut search, optimum) = (Search::new(&instance, random_tour(&instance, 0)), optimum(&instance));
    for enough in [50, 95, 97].map(|percent| optimum / 100 * percent) {
        search.enough = Some(enough);
        search.advance(u64::MAX);
        search.assert_sound(optimum, &case.name);
        assert!(search.bound >= enough && !search.is_proved(), "{} for {enough}", search.bound);
    }
    search.enough = None;
    search.finished().assert_proves(optimum, &case.name);
}

/// Between turns a population may find a better tour. What was ruled out against the old one must stay true, although
/// the new one may have other edges, and a weight with other divisors.
#[test]
fn a_better_tour_from_elsewhere_may_come_between_turns() {
    let mut replaced = 0;
    for case in long_cases().into_iter().chain((300..340).map(|seed| Case::hard(seed, 20..=40))) {
        let instance = case.instance();
        let optimum = optimum(&instance);
        let [mut search, mut rival] = [0, 2].map(|seed| Search::new(&instance, random_tour(&instance, seed)));
        for work in (0..24).map(|turn| 1000 << turn) {
            search.advance(work);
            search.assert_sound(optimum, &case.name);
            rival.advance(3 * work);
            replaced += usize::from(rival.best.weight < search.best.weight);
            search.best.keep_shorter(rival.best.try_clone().unwrap());
        }
        search.assert_proves(optimum, &case.name);
    }
    assert!(replaced > 20, "{replaced}");
}
