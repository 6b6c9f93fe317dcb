//! The methods of Lin and Moler: `dynamic`, `three-opt` and `traveler`.

mod cases;
mod properties;
#[path = "../support/mod.rs"]
mod support;

use std::collections::HashSet;
use std::ops::ControlFlow;
use std::time::Duration;

use rand::{Rng, SeedableRng};
use tourkit::formats::tsplib;
use tourkit::{Method, Metric, Options, Problem, Solution, Status};

fn scattered(cities: usize) -> Problem<'static> {
    let mut random = rand_xoshiro::Xoshiro256PlusPlus::seed_from_u64(1);
    let coordinates = Vec::from_iter((0..2 * cities).map(|_| random.random_range(0.0..1e4)));
    Problem::from_points(&coordinates, 2, Metric::TsplibEuclidean).unwrap()
}

fn published(name: &str) -> Option<Problem<'static>> {
    let text = std::fs::read_to_string(support::shared(&format!("data/{name}.tsp"))?).unwrap();
    Some(tsplib::parse(&text).unwrap().problem)
}

fn options(method: Method, adjust: impl FnOnce(&mut Options)) -> Options {
    let mut options = Options::default();
    options.method = method;
    adjust(&mut options);
    options
}

fn solve(problem: &Problem, method: Method, adjust: impl FnOnce(&mut Options)) -> Solution {
    tourkit::solve(problem, &options(method, adjust)).unwrap()
}

/// Runs that would go on for far longer than a test.
fn long_runs() -> [(Problem<'static>, Options); 4] {
    [
        (scattered(22), options(Method::Dynamic, |_| {})),
        (scattered(5000), options(Method::Dynamic, |options| options.string_length = Some(20))),
        (scattered(5000), options(Method::ThreeOpt, |_| {})),
        (scattered(50), options(Method::Traveler, |options| options.iterations = u64::MAX)),
    ]
}

#[test]
fn dynamic_proves_published_optima() {
    for (name, optimum) in [("tsplib/burma14", 3323.0), ("tsplib/gr17", 2085.0), ("uk21", 131_580.0)] {
        let Some(problem) = published(name) else { return };
        let solution = solve(&problem, Method::Dynamic, |_| {});
        assert_eq!((solution.cost, solution.status), (optimum, Status::Optimal), "{name}");
    }
}

#[test]
fn optimal_strings_are_no_proof() {
    let solution = solve(&scattered(40), Method::Dynamic, |options| options.string_length = Some(8));
    assert_eq!((solution.status, solution.lower_bound), (Status::Finished, None));
}

#[test]
fn bad_options_are_refused_by_name() {
    let refusal = |adjust: fn(&mut Options)| {
        tourkit::solve(&scattered(25), &options(Method::Dynamic, adjust)).unwrap_err().to_string()
    };
    assert!(refusal(|_| {}).starts_with("25 cities are more than dynamic's limit of 24"));
    assert_eq!(refusal(|options| options.string_length = Some(3)), "the string length is 3; it must be from 4 to 24");
    assert!(refusal(|options| options.string_length = Some(25)).starts_with("the string length is 25"));
    assert!(refusal(|options| (options.method, options.rounds) = (Method::ThreeOpt, 0)).contains("rounds is 0"));
    assert!(
        refusal(|options| (options.method, options.tours_per_round) = (Method::ThreeOpt, 0)).contains("round is 0")
    );
    for probability in [0.0, 1.0, f64::NAN] {
        let options = options(Method::ThreeOpt, |options| options.probability = probability);
        assert!(tourkit::solve(&scattered(5), &options).unwrap_err().to_string().starts_with("the probability is"));
    }
}

#[test]
fn reduction_shrinks_the_problem_and_keeps_the_optimum_of_dantzig42() {
    let Some(problem) = published("tsplib/dantzig42") else { return };
    let solution = solve(&problem, Method::ThreeOpt, |options| options.rounds = 3);
    assert_eq!((solution.cost, solution.rounds[0].cities, solution.rounds[0].tours), (699.0, 42, 10));
    assert!(solution.rounds[1].cities < 42);
    assert_eq!(solution.rounds.iter().map(|round| round.best).reduce(f64::min), Some(699.0));
    let unreduced = solve(&problem, Method::ThreeOpt, |options| (options.rounds, options.reduction) = (3, false));
    assert_eq!(Vec::from_iter(unreduced.rounds.iter().map(|round| round.cities)), [42; 3]);
}

#[test]
fn a_round_of_known_tours_has_their_statistics() {
    let problem = scattered(80);
    let one_tour = |seed| {
        solve(&problem, Method::ThreeOpt, |options| {
            (options.seed, options.rounds, options.tours_per_round) = (seed, 1, 1)
        })
    };
    let mut pair = [one_tour(1), one_tour(2)];
    pair.sort_by(|a, b| a.cost.total_cmp(&b.cost));
    let [good, bad] = pair;
    assert!(good.cost < bad.cost);
    let backwards = Vec::from_iter(good.tour.iter().rev().copied());
    let solution = solve(&problem, Method::ThreeOpt, |options| {
        (options.rounds, options.tours_per_round) = (2, 3);
        options.initial_tours = vec![bad.tour.clone(), good.tour.clone(), backwards];
    });
    let round = solution.rounds[0];
    assert_eq!((round.cities, round.tours, round.distinct, round.times_best), (80, 3, 2, 2));
    assert_eq!((round.best, round.worst, round.mean), (good.cost, bad.cost, (2.0 * good.cost + bad.cost) / 3.0));
    let links = links(&good.tour).intersection(&links(&bad.tour)).copied().collect::<Vec<_>>();
    let removed = (0..80).filter(|city| links.iter().filter(|link| link.contains(city)).count() == 2).count();
    assert_eq!(solution.rounds[1].cities, 80 - removed);
}

fn links(tour: &[usize]) -> HashSet<[usize; 2]> {
    tour.iter().zip(tour.iter().cycle().skip(1)).map(|(&a, &b)| [a.min(b), a.max(b)]).collect()
}

#[test]
fn the_estimate_follows_the_examples_of_appendix_c() {
    let estimate = |cities, method, probability| {
        let adjust = |options: &mut Options| (options.probability, options.target) = (probability, Some(f64::MAX));
        solve(&scattered(cities), method, adjust).estimated_tours
    };
    assert_eq!(estimate(20, Method::ThreeOpt, 0.99), Some(17.0));
    assert_eq!(estimate(40, Method::ThreeOpt, 0.99), Some(72.0));
    // Lin rounds these two to 300 and 800.
    assert_eq!(estimate(60, Method::ThreeOpt, 0.99), Some(293.0));
    assert_eq!(estimate(100, Method::ThreeOpt, 0.54), Some(795.0));
    assert_eq!(estimate(11_000, Method::ThreeOpt, 0.99), Some(f64::INFINITY));
    assert_eq!(estimate(20, Method::Traveler, 0.99), None);
}

#[test]
fn traveler_takes_one_step_at_a_time() {
    let problem = scattered(30);
    let mut current = solve(&problem, Method::Traveler, |options| options.improvements = Some(0));
    for seed in 0..20 {
        let next = solve(&problem, Method::Traveler, |options| {
            (options.seed, options.improvements, options.initial_tours) = (seed, Some(1), vec![current.tour.clone()]);
        });
        assert!(next.cost < current.cost);
        assert!(matches!(links(&next.tour).difference(&links(&current.tour)).count(), 2 | 3));
        current = next;
    }
}

#[test]
fn a_time_limit_ends_every_method() {
    for (problem, mut options) in long_runs() {
        options.time_limit = Some(Duration::from_millis(5));
        let solution = tourkit::solve(&problem, &options).unwrap();
        assert_eq!((solution.status, problem.tour_length(&solution.tour)), (Status::TimeLimit, Ok(solution.cost)));
    }
}

#[test]
fn the_callback_cancels_every_method() {
    for (problem, options) in long_runs() {
        let mut calls = 0;
        let second_call = |_: &_| {
            calls += 1;
            if calls < 2 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        };
        let solution = tourkit::solve_with_progress(&problem, &options, second_call).unwrap();
        assert_eq!((solution.status, problem.tour_length(&solution.tour)), (Status::Cancelled, Ok(solution.cost)));
    }
}

#[test]
fn the_searches_stop_at_the_target() {
    let problem = scattered(60);
    for method in [Method::Dynamic, Method::ThreeOpt, Method::Traveler] {
        let run =
            |target| solve(&problem, method, |options| (options.string_length, options.target) = (Some(8), target));
        let unlimited = run(None).cost;
        let solution = run(Some(1.3 * unlimited));
        assert_eq!(solution.status, Status::TargetReached, "{method}");
        assert!(solution.cost > unlimited, "{method}");
    }
}

#[test]
fn progress_never_promises_a_shorter_tour_than_the_result() {
    for method in [Method::Dynamic, Method::ThreeOpt, Method::Traveler] {
        let mut reported = None;
        let first_call = |progress: &tourkit::Progress| {
            reported = Some(progress.cost);
            ControlFlow::Break(())
        };
        let options = options(method, |options| options.string_length = (method == Method::Dynamic).then_some(4));
        let solution = tourkit::solve_with_progress(&scattered(100), &options, first_call).unwrap();
        assert_eq!(reported, Some(solution.cost), "{method}");
    }
}
