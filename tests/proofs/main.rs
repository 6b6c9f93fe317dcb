//! Bounds and proofs, against brute force and published optima.

mod gap;
mod infeasible;
mod oracle;
mod properties;
#[path = "../support/mod.rs"]
mod support;

use std::fs;
use std::ops::ControlFlow;
use std::time::Duration;

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use tourkit::formats::tsplib;
use tourkit::{Error, Layout, Method, Metric, Options, Problem, Status, solve, solve_with_progress};

fn using(method: Method) -> Options {
    let mut options = Options::default();
    options.method = method;
    options
}

fn read(file: &str) -> Option<Problem<'static>> {
    let text = fs::read_to_string(support::shared(&format!("data/{file}.tsp"))?).unwrap();
    Some(tsplib::parse(&text).unwrap().problem)
}

fn random_points(cities: usize, metric: Metric) -> Problem<'static> {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(cities as u64);
    let coordinates: Vec<f64> = (0..2 * cities).map(|_| random.random_range(0.0..1e4)).collect();
    Problem::from_points(&coordinates, 2, metric).unwrap()
}

fn assert_proves(problem: &Problem, method: Method, optimum: f64) {
    let solution = solve(problem, &using(method)).unwrap();
    assert_eq!((solution.status, solution.cost, solution.lower_bound), (Status::Optimal, optimum, Some(optimum)));
}

#[test]
fn auto_proves_small_instances() {
    for (file, optimum) in [("uk21", 131580), ("tsplib/dantzig42", 699), ("tsplib/hk48", 11461), ("kn57", 12955)] {
        let Some(problem) = read(file) else { return };
        assert_proves(&problem, Method::Auto, optimum.into());
    }
}

#[test]
fn exact_proves_instances_that_need_branching_or_have_clusters() {
    for (name, optimum) in [("gr48", 5046), ("kroA100", 21282), ("pr107", 44303), ("pr144", 58537)] {
        let Some(problem) = read(&format!("tsplib/{name}")) else { return };
        assert_proves(&problem, Method::Exact, optimum.into());
    }
}

#[test]
fn bounds_are_whole_and_just_below_published_optima() {
    let optima = [("pr76", 108159), ("brg180", 1950), ("ts225", 126643), ("linhp318", 45214), ("fl417", 11861)];
    for (name, optimum) in optima.map(|(name, optimum)| (name, f64::from(optimum))) {
        let Some(problem) = read(&format!("tsplib/{name}")) else { return };
        let bound = solve(&problem, &using(Method::Auto)).unwrap().lower_bound.unwrap();
        assert!(0.9 * optimum < bound && bound <= optimum && bound.fract() == 0.0, "{name}: {bound}");
    }
}

#[test]
fn no_bound_is_below_the_spanning_tree() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    for cities in [40, 300, 900] {
        // On a line the tree runs from end to end. Service times put penalties on the cities.
        let places = Vec::from_iter((0..cities).map(|_| random.random_range(0.0..1e3_f64).powi(3)));
        let service = Vec::from_iter((0..cities).map(|_| random.random_range(0.0..1e7)));
        let span = places.iter().copied().fold(0.0, f64::max) - places.iter().copied().fold(1e9, f64::min);
        for share in [0.0, 1.0] {
            let leg = |a: usize, b: usize| (places[a] - places[b]).abs() + share * (service[a] + service[b]);
            let matrix = Vec::from_iter((0..cities * cities).map(|cell| leg(cell / cities, cell % cities)));
            let problem = Problem::from_matrix(matrix, cities, Layout::Full).unwrap();
            let bound = solve(&problem, &using(Method::Auto)).unwrap().lower_bound.unwrap();
            assert!(bound >= span + share * service.iter().sum::<f64>(), "{cities} cities: {bound}");
        }
    }
}

#[test]
fn the_unit_of_length_makes_no_difference() {
    let points = random_points(40, Metric::Euclidean);
    let optimum = solve(&points, &using(Method::Exact)).unwrap().cost;
    for factor in [-900, -30, 0, 30, 900].map(|power| 2f64.powi(power)) {
        let matrix: Vec<f64> = (0..40 * 40).map(|cell| factor * points.distance(cell / 40, cell % 40)).collect();
        assert_proves(&Problem::from_matrix(matrix, 40, Layout::Full).unwrap(), Method::Exact, factor * optimum);
    }
}

#[test]
fn large_whole_distances_beside_a_missing_link_are_proved_exactly() {
    let points = random_points(40, Metric::TsplibEuclidean);
    let plain = solve(&points, &using(Method::Exact)).unwrap();
    let (far, near) = (plain.tour[20], plain.tour[0]);
    for no_link in [1e30, f64::INFINITY] {
        // Every tour gains the same from these service times, and the missing link is not on the best one.
        let service = |city: usize| (city as f64 + 1.0) * 123_456_789_011.0;
        let leg = |a: usize, b: usize| {
            if (a.min(b), a.max(b)) == (near, far) { no_link } else { points.distance(a, b) + service(a) + service(b) }
        };
        let matrix = Vec::from_iter((0..40 * 40).map(|cell: usize| leg(cell / 40, cell % 40)));
        let optimum = plain.cost + 2.0 * (0..40).map(service).sum::<f64>();
        assert_proves(&Problem::from_matrix(matrix, 40, Layout::Full).unwrap(), Method::Exact, optimum);
    }
}

#[test]
fn ties_do_not_keep_a_proof_from_ending() {
    let grid = |side: i32| (0..side * side).flat_map(move |city| [city / side, city % side]).map(f64::from).collect();
    let line = (0..60).flat_map(|city| [f64::from(city), 0.0]).collect();
    let cases: [(Vec<f64>, f64); 4] =
        [(grid(8), 64.0), (grid(5), 24.0 + 2f64.sqrt()), (line, 118.0), (vec![0.3; 80], 0.0)];
    for (coordinates, optimum) in cases {
        let problem = Problem::from_points(&coordinates, 2, Metric::Euclidean).unwrap();
        let solution = solve(&problem, &using(Method::Exact)).unwrap();
        assert_eq!(solution.status, Status::Optimal);
        assert!((solution.cost - optimum).abs() < 1e-9, "{} is not {optimum}", solution.cost);
    }
}

#[test]
fn a_cancelled_search_keeps_its_bound() {
    let Some(problem) = read("tsplib/ts225") else { return };
    // A proof is out of reach. However slow the machine, some run gets as far as a bound.
    let bound = (2..12).find_map(|power| {
        let mut calls = 0..1 << power;
        let progress = |_: &_| calls.next().map_or(ControlFlow::Break(()), |_| ControlFlow::Continue(()));
        let solution = solve_with_progress(&problem, &using(Method::Exact), progress).unwrap();
        assert_eq!((solution.status, problem.tour_length(&solution.tour)), (Status::Cancelled, Ok(solution.cost)));
        solution.lower_bound
    });
    assert!(bound.is_some_and(|bound| bound <= 126643.0));
}

#[test]
fn a_time_limit_or_a_target_is_not_a_proof() {
    let problem = random_points(700, Metric::TsplibEuclidean);
    let mut options = using(Method::Exact);
    options.time_limit = Some(Duration::from_millis(50));
    assert_eq!(solve(&problem, &options).unwrap().status, Status::TimeLimit);
    (options.time_limit, options.target) = (None, Some(3e5));
    assert_eq!(solve(&problem, &options).unwrap().status, Status::TargetReached);
}

#[test]
fn exact_names_its_limit() {
    let error = solve(&random_points(10_001, Metric::Euclidean), &using(Method::Exact)).unwrap_err();
    assert!(matches!(error, Error::TooManyCities { cities: 10_001, limit: 10_000, .. }), "{error}");
}
