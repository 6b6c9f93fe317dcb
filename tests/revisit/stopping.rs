//! Walks that a time limit, a cancel, a target or a gap cuts short.

use std::ops::ControlFlow;
use std::time::Duration;

use rand::Rng;
use tourkit::{Method, Problem, Status, solve, solve_with_progress};

use crate::networks::*;

/// Sparse and dense, two-way and one-way.
fn networks(cities: usize) -> impl Iterator<Item = Problem<'static>> {
    (0..8).map(move |seed| connected(cities, cities * [1, 30][seed / 2 % 2], seed % 2 == 1, &mut random(seed as u64)))
}

#[test]
fn with_no_time_there_is_a_walk_without_a_bound() {
    for (index, problem) in networks(300).enumerate() {
        let mut options = revisiting();
        (options.start, options.end) = (Some(5), (index >= 4).then_some(7));
        options.time_limit = Some(Duration::ZERO);
        let solution = solve(&problem, &options).unwrap();
        check_walk(&problem, &options, &solution);
        assert_eq!((solution.status, solution.lower_bound), (Status::TimeLimit, None));
    }
}

/// The hurried walk must not be drawn into the next group by a short link before it has seen all of this one.
#[test]
fn with_no_time_or_a_poor_method_a_chain_of_groups_is_walked_in_order() {
    for (seed, links_each) in (0..).zip([0, 1, 40, 40]) {
        let random = &mut random(seed);
        let (order, mut links) = (shuffled(200, random), Vec::new());
        for at in 0..200 {
            let group = at / 50 * 50;
            links.push((order[at], order[group + (at + 1) % 50], 5.0));
            links.extend((0..links_each).map(|_| (order[at], order[group + random.random_range(0..50)], 9.0)));
            links.extend((at < 150).then(|| (order[at], order[at + 50], 1.0)));
        }
        let (problem, mut options) = (from_links(200, &links, true), revisiting());
        (options.open, options.end) = (true, (seed % 2 == 1).then_some(order[170]));
        for (method, time_limit) in [(Method::Auto, Some(Duration::ZERO)), (Method::LinKernighan, None)] {
            (options.method, options.time_limit) = (method, time_limit);
            check_walk(&problem, &options, &solve(&problem, &options).unwrap());
        }
    }
}

#[test]
fn a_good_starting_tour_is_kept_even_with_no_time() {
    for problem in networks(100) {
        let mut options = revisiting();
        options.method = Method::LinKernighan;
        let good = solve(&problem, &options).unwrap();
        (options.initial_tours, options.time_limit) = (vec![good.tour], Some(Duration::ZERO));
        let solution = solve(&problem, &options).unwrap();
        check_walk(&problem, &options, &solution);
        assert!(solution.cost <= good.cost * (1.0 + 1e-12), "{} after {}", solution.cost, good.cost);
    }
}

#[test]
fn a_cancel_is_heard_before_the_shortest_paths_are_known() {
    for problem in networks(300) {
        let mut reports = Vec::new();
        let solution = solve_with_progress(&problem, &revisiting(), |progress| {
            reports.push(progress.cost);
            ControlFlow::Break(())
        })
        .unwrap();
        check_walk(&problem, &revisiting(), &solution);
        assert_eq!((solution.status, solution.lower_bound, reports.len()), (Status::Cancelled, None, 1));
        assert!(solution.cost <= reports[0] && reports[0].is_finite());
    }
}

#[test]
fn progress_targets_and_gaps_are_those_of_walks() {
    for problem in networks(40) {
        let (mut options, mut reports) = (revisiting(), Vec::new());
        let best = solve_with_progress(&problem, &options, |progress| {
            reports.push(*progress);
            ControlFlow::Continue(())
        })
        .unwrap();
        assert_eq!(best.walk, solve(&problem, &options).unwrap().walk);
        let (low, high) = (best.cost * (1.0 - 1e-9), best.cost * (1.0 + 1e-9));
        assert!(!reports.is_empty() && reports.iter().all(|seen| seen.cost >= low && seen.lower_bound <= Some(high)));

        for (target, gap) in [(Some(1.3 * best.cost), None), (None, Some(0.3))] {
            (options.target, options.gap) = (target, gap);
            let solution = solve(&problem, &options).unwrap();
            check_shortest_paths(&problem, &options, &solution);
            assert!(matches!(solution.status, Status::TargetReached | Status::Optimal), "{solution:?}");
            assert!(solution.cost <= target.unwrap_or_else(|| 1.3 * solution.lower_bound.unwrap()));
        }
    }
}
