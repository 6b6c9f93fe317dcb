//! Stopping at a gap, and the bound that progress carries.

use std::ops::ControlFlow;
use std::time::Duration;

use tourkit::{Error, Layout, Method, Metric, Options, Problem, Solution, Status, solve, solve_with_progress};

use crate::{random_points, using};

fn with_gap(method: Method, gap: f64) -> Options {
    let mut options = using(method);
    options.gap = Some(gap);
    options
}

fn assert_within(solution: &Solution, gap: f64) {
    let Solution { status, cost, lower_bound, .. } = *solution;
    assert!(matches!(status, Status::TargetReached | Status::Optimal), "{status}");
    assert!(cost.is_finite() && cost <= (1.0 + gap) * lower_bound.unwrap(), "{cost} beside {lower_bound:?}");
}

fn matrix(cities: usize, leg: impl Fn(usize, usize) -> f64) -> Problem<'static> {
    let cells = Vec::from_iter((0..cities * cities).map(|cell| leg(cell / cities, cell % cities)));
    Problem::from_matrix(cells, cities, Layout::Full).unwrap()
}

/// Each of 20 places five times. A visit to the first place shortens any leg, so its copies are best kept apart.
fn copies_of_a_hub() -> Problem<'static> {
    let places = random_points(20, Metric::TsplibEuclidean);
    matrix(100, |a, b| match (a % 20, b % 20) {
        (a, b) if a == b => 0.0,
        (0, _) | (_, 0) => 300.0,
        (a, b) => places.distance(a, b),
    })
}

#[test]
fn a_proved_gap_ends_the_run_before_its_time_limit() {
    let points = random_points(600, Metric::Euclidean);
    let some_missing = matrix(600, |a, b| if (a + b) % 7 == 0 { f64::INFINITY } else { points.distance(a, b) });
    for (problem, open) in [(points, true), (random_points(600, Metric::TsplibEuclidean), false), (some_missing, false)]
    {
        let mut options = with_gap(Method::Auto, 0.05);
        (options.open, options.time_limit) = (open, Some(Duration::from_secs(30)));
        let solution = solve(&problem, &options).unwrap();
        assert_within(&solution, 0.05);
        // The status alone would be the same for a run that took all its time.
        assert!(solution.status == Status::TargetReached && solution.seconds < 25.0, "{} s", solution.seconds);
    }
}

#[test]
fn a_gap_of_zero_asks_for_the_optimum() {
    for metric in [Metric::Euclidean, Metric::TsplibEuclidean] {
        for (method, cities) in [(Method::Auto, 40), (Method::Exact, 40), (Method::Dynamic, 12)] {
            let solution = solve(&random_points(cities, metric), &with_gap(method, 0.0)).unwrap();
            assert_eq!(solution.status, Status::Optimal, "{method}");
        }
    }
}

#[test]
fn the_gap_allows_for_visiting_copies_apart() {
    let problem = copies_of_a_hub();
    let merged = solve(&matrix(20, |a, b| problem.distance(a, b)), &using(Method::Exact)).unwrap().cost;
    let solution = solve(&problem, &with_gap(Method::Exact, 0.1)).unwrap();
    assert_within(&solution, 0.1);
    assert!(1.1 * solution.cost < merged, "{} beside {merged}", solution.cost);
}

#[test]
fn an_infinite_cost_is_within_no_gap() {
    // The first city has only one link.
    let points = random_points(40, Metric::Euclidean);
    let problem = matrix(40, |a, b| if a.min(b) == 0 && a.max(b) > 1 { f64::INFINITY } else { points.distance(a, b) });
    assert_eq!(solve(&problem, &with_gap(Method::Auto, f64::MAX)).unwrap().status, Status::Infeasible);
}

#[test]
fn a_gap_without_a_bound_is_not_reached() {
    let mut options = with_gap(Method::Auto, 1e6);
    options.time_limit = Some(Duration::ZERO);
    let solution = solve(&random_points(600, Metric::Euclidean), &options).unwrap();
    assert_eq!((solution.status, solution.lower_bound), (Status::TimeLimit, None));
}

#[test]
fn a_gap_that_cannot_be_proved_is_refused() {
    let assert_refused = |cities, options: Options, words: &str| {
        let error = solve(&random_points(cities, Metric::Euclidean), &options).unwrap_err();
        assert!(matches!(&error, Error::BadOption(why) if why.contains(words)), "{error}");
    };
    for gap in [-0.01, f64::NAN, f64::INFINITY] {
        assert_refused(10, with_gap(Method::Auto, gap), "it must be finite, and zero or more");
    }
    for method in [Method::Anneal, Method::LinKernighan, Method::Eax, Method::ThreeOpt, Method::Traveler] {
        assert_refused(10, with_gap(method, 0.01), &format!("{method} proves none"));
    }
    let mut strings = with_gap(Method::Dynamic, 0.01);
    strings.string_length = Some(6);
    assert_refused(10, strings, "with a string length");
    assert_refused(20_001, with_gap(Method::Auto, 0.01), "above 20000 cities");
}

/// The solution, and the cost and bound of each report.
fn watched(problem: &Problem, options: &Options) -> (Solution, Vec<(f64, Option<f64>)>) {
    let mut heard = Vec::new();
    let solution = solve_with_progress(problem, options, |progress| {
        heard.push((progress.cost, progress.lower_bound));
        ControlFlow::Continue(())
    });
    (solution.unwrap(), heard)
}

#[test]
fn progress_carries_a_true_bound_that_never_falls() {
    let cases = [
        (random_points(12, Metric::Euclidean), Method::Dynamic),
        (random_points(80, Metric::Euclidean), Method::Exact),
        (random_points(600, Metric::TsplibEuclidean), Method::Auto),
        (copies_of_a_hub(), Method::Auto),
    ];
    for (problem, method) in cases {
        for threads in [1, 2] {
            let mut options = using(method);
            options.threads = threads;
            let (solution, heard) = watched(&problem, &options);
            assert!(heard.is_sorted_by_key(|&(_, bound)| bound), "{heard:?}");
            assert!(
                heard.iter().all(|&(cost, bound)| bound <= Some(cost) && bound <= solution.lower_bound),
                "{heard:?}"
            );
            assert!(heard.last().unwrap().1.is_some(), "{method} on {} cities", problem.cities());
        }
    }
}

#[test]
fn progress_has_no_bound_from_a_method_that_proves_none() {
    let (_, heard) = watched(&random_points(80, Metric::Euclidean), &using(Method::LinKernighan));
    assert!(!heard.is_empty() && heard.iter().all(|(_, bound)| bound.is_none()), "{heard:?}");
}
