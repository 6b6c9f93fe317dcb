//! Proofs on more cities than a dynamic programme can take, against HiGHS. It works to a tolerance, so the distances
//! here are small whole numbers.

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Random;
use tourkit::{Layout, Method, Options, Problem, Status, solve};

use crate::case::{route_along, shuffled};
use crate::families::pick;
use crate::route::Route;
use crate::support::highs::Highs;

const CASES: u64 = 40;

/// In turn a map, independent distances, the same with many ties, and a sparse graph that may hold no tour.
fn problem(seed: u64) -> (Problem<'static>, Route) {
    let random = &mut Random::seed_from_u64(seed);
    // HiGHS is slowest on maps, which have the most subtours, and quickest on few edges.
    let cities = random.random_range(20..=[40, 60, 40, 80][seed as usize % 4]);
    let planted = shuffled(cities, random);
    let (route, kept) = (route_along(&planted, random), pick(&[1.0, 1.0, 0.9], random));
    let points = Vec::from_iter((0..cities).map(|_| random.random::<[f64; 2]>()));
    let mut matrix = vec![0.0; cities * cities];
    for (a, b) in (0..cities).flat_map(|b| (0..b).map(move |a| (a, b))) {
        let links = if b - a == 1 || b - a == cities - 1 { kept } else { 2.5 / cities as f64 };
        let distance = match seed % 4 {
            0 => (1000.0 * (points[a][0] - points[b][0]).hypot(points[a][1] - points[b][1])).round(),
            1 => random.random_range(0..1000).into(),
            2 => random.random_range(1..20).into(),
            _ if random.random_bool(links) => random.random_range(0..100).into(),
            _ => f64::INFINITY,
        };
        (matrix[planted[a] * cities + planted[b]], matrix[planted[b] * cities + planted[a]]) = (distance, distance);
    }
    let mut problem = Problem::from_matrix(matrix, cities, Layout::Full).unwrap();
    problem.set_fixed_edges(&route.fixed_edges).unwrap();
    (problem, route)
}

/// The problem as `highs.py` reads it. A path is a round trip through one more city, which is fixed to its ends.
fn line(problem: &Problem, route: &Route) -> String {
    let (depot, cities) = (problem.cities(), problem.cities() + usize::from(route.open));
    let ends = [route.start, route.end].into_iter().flatten().map(|end| (end, depot));
    let fixed = Vec::from_iter(route.fixed_edges.iter().copied().chain(ends));
    let mut line = cities.to_string();
    for (a, b) in (0..cities).flat_map(|b| (0..b).map(move |a| (a, b))) {
        let length = if b == depot { 0.0 } else { problem.distance(a, b) };
        let is_fixed = fixed.contains(&(a, b)) || fixed.contains(&(b, a));
        if length.is_finite() {
            line += &format!(" {a} {b} {length} {}", u8::from(is_fixed));
        } else if is_fixed {
            // A fixed edge that is missing leaves no tour, as three cities with one edge have none.
            return "3 0 1 0 0\n".into();
        }
    }
    line + "\n"
}

#[test]
fn exact_proves_what_highs_finds_and_auto_bounds_no_higher() {
    let Some(highs) = Highs::find() else { return };
    let problems = Vec::from_iter((0..CASES).map(problem));
    let questions = String::from_iter(problems.iter().map(|(problem, route)| line(problem, route)));
    let answers = highs.answers("tests/differential/highs.py", &questions);
    for (seed, ((problem, route), answer)) in problems.iter().zip(&answers).enumerate() {
        let (status, optimum) = match answer.as_str() {
            "infeasible" => (Status::Infeasible, f64::INFINITY),
            length => (Status::Optimal, length.parse().unwrap()),
        };
        let mut options = Options::default();
        (options.open, options.start, options.end) = (route.open, route.start, route.end);
        let auto = solve(problem, &options).unwrap();
        assert!(auto.lower_bound <= Some(optimum) && optimum <= auto.cost, "seed {seed}: {auto:?} for {optimum}");
        options.method = Method::Exact;
        let exact = solve(problem, &options).unwrap();
        assert_eq!((exact.status, exact.cost, exact.lower_bound), (status, optimum, Some(optimum)), "seed {seed}");
        assert!(route.allows(&exact.tour), "seed {seed}");
    }
    assert!(answers.iter().any(|answer| answer == "infeasible"));
}
