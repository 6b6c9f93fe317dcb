//! Directed problems beyond the reach of brute force. `differential` has the small ones.

mod support;

use std::ops::ControlFlow;
use std::time::Duration;

use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Random;
use tourkit::formats::tsplib;
use tourkit::{CostRules, Layout, MatrixOrder, Method, Options, Problem, Solution, Status};

fn matrix(cities: usize, mut cost: impl FnMut(usize, usize) -> f64) -> Vec<f64> {
    (0..cities * cities).map(|entry| cost(entry / cities, entry % cities)).collect()
}

/// Straight lines between random points.
fn map(cities: usize, random: &mut Random) -> Vec<f64> {
    let points = Vec::from_iter((0..cities).map(|_| [(); 2].map(|()| random.random_range(0.0..1e4_f64))));
    matrix(cities, |a, b| (points[a][0] - points[b][0]).hypot(points[a][1] - points[b][1]))
}

/// Each direction is up to half as long again as the straight line.
fn roads(cities: usize, seed: u64) -> Vec<f64> {
    let random = &mut Random::seed_from_u64(seed);
    map(cities, random).into_iter().map(|line| (line * random.random_range(1.0..1.5)).round()).collect()
}

fn directed(costs: &[f64], order: MatrixOrder) -> Problem<'_> {
    Problem::from_directed_matrix(costs, costs.len().isqrt(), order, CostRules::default()).unwrap()
}

fn options(change: impl FnOnce(&mut Options)) -> Options {
    let mut options = Options::default();
    change(&mut options);
    options
}

/// Solves, and checks the tour and its cost against the matrix, which is stored by rows.
fn solve(costs: &[f64], problem: &Problem, options: &Options) -> Solution {
    let (solution, cities) = (tourkit::solve(problem, options).unwrap(), problem.cities());
    let mut sorted = solution.tour.clone();
    sorted.sort_unstable();
    assert_eq!(sorted, Vec::from_iter(0..cities));
    let legs =
        solution.tour.iter().zip(solution.tour.iter().cycle().skip(1)).take(cities - usize::from(options.is_open()));
    assert_eq!(solution.cost, legs.map(|(from, to)| costs[from * cities + to]).sum::<f64>());
    solution
}

fn solve_rows(costs: &[f64], options: &Options) -> Solution {
    solve(costs, &directed(costs, MatrixOrder::RowMajor), options)
}

fn exact() -> Options {
    options(|options| options.method = Method::Exact)
}

#[test]
fn tsplib_instances_are_proved_at_their_published_optima() {
    let Some(folder) = support::shared("data/atsp") else { return };
    let optima = std::fs::read_to_string(folder.join("optima.txt")).unwrap();
    assert_eq!(optima.lines().count(), 27);
    for (name, optimum) in optima.lines().map(|line| line.split_once(' ').unwrap()) {
        let file = std::fs::read(folder.join(format!("{name}.atsp"))).unwrap();
        let problem = tsplib::parse_directed(file, CostRules::default()).unwrap().problem;
        let solution = tourkit::solve(&problem, &exact()).unwrap();
        assert_eq!((solution.cost, solution.status), (optimum.parse().unwrap(), Status::Optimal), "{name}");
    }
}

#[test]
fn the_optimum_is_that_of_the_symmetric_problem_with_each_city_twice() {
    for seed in 0..6 {
        let (n, costs) = (70, roads(70, seed));
        let doubled = matrix(2 * n, |a, b| match (a.min(b), a.max(b)) {
            (to, from) if to < n && from >= n => costs[(from - n) * n + to] * f64::from(from - n != to),
            _ => f64::INFINITY,
        });
        let mut symmetric = Problem::from_matrix(doubled, 2 * n, Layout::Full).unwrap();
        symmetric.set_fixed_edges(&Vec::from_iter((0..n).map(|city| (city, city + n)))).unwrap();
        let (ours, oracle) = (solve_rows(&costs, &exact()), tourkit::solve(&symmetric, &exact()).unwrap());
        assert_eq!((ours.cost, ours.status, oracle.status), (oracle.cost, Status::Optimal, Status::Optimal));
        // `eax` has no linear program to lean on.
        let bred = solve_rows(&costs, &options(|options| options.method = Method::Eax));
        assert!(bred.cost <= 1.002 * ours.cost && bred.lower_bound.unwrap() <= ours.cost, "seed {seed}");
    }
}

/// Above 1,024 nodes there is no table of weights, and rows are read from the caller's matrix.
#[test]
fn a_large_matrix_keeps_its_directions_in_either_order() {
    let (n, random) = (1100, &mut Random::seed_from_u64(1));
    let mut planted = Vec::from_iter(0..n);
    planted.shuffle(random);
    // The planted path is the only one without a cost, and misleading free arcs lead backwards along it.
    let mut costs = matrix(n, |_, _| random.random_range(1..1000).into());
    for (index, leg) in planted.windows(2).enumerate() {
        costs[leg[0] * n + leg[1]] = 0.0;
        costs[leg[1] * n + planted[random.random_range(0..=index)]] = 0.0;
    }
    let by_columns = matrix(n, |to, from| costs[from * n + to]);
    for mut problem in [directed(&costs, MatrixOrder::RowMajor), directed(&by_columns, MatrixOrder::ColumnMajor)] {
        problem.set_fixed_edges(&[(planted[500], planted[501])]).unwrap();
        let path = options(|options| (options.start, options.end) = (Some(planted[0]), Some(planted[n - 1])));
        let solution = solve(&costs, &problem, &path);
        assert_eq!((solution.tour, solution.status), (planted.clone(), Status::Optimal));
    }
}

#[test]
fn threads_change_nothing() {
    let costs = roads(320, 7);
    let [one, three] = [1, 3].map(|threads| solve_rows(&costs, &options(|options| options.threads = threads)));
    assert_eq!((&one.tour, one.lower_bound), (&three.tour, three.lower_bound));
}

/// Each town's candidates all lie within it, so only the discounts and the pieces can put the towns in order.
#[test]
fn far_towns_are_visited_in_their_best_order() {
    let (towns, stops, random) = (40, 15, &mut Random::seed_from_u64(3));
    let between = roads(towns, 3);
    let best_order = solve_rows(&between, &exact()).cost;
    let costs = matrix(towns * stops, |a, b| match (a % towns, b % towns) {
        (from, to) if from == to => random.random_range(1..10).into(),
        (from, to) => 1000.0 * between[from * towns + to] + f64::from(random.random_range(0..10)),
    });
    let solution = solve_rows(&costs, &options(|options| options.method = Method::Eax));
    assert!(solution.cost <= 1000.0 * best_order + 10.0 * (towns * stops) as f64, "{}", solution.cost);
}

#[test]
fn a_tour_is_found_among_few_one_way_links() {
    let (n, random) = (400, &mut Random::seed_from_u64(5));
    let mut planted = Vec::from_iter(0..n);
    planted.shuffle(random);
    let mut costs = vec![f64::INFINITY; n * n];
    for (index, &from) in planted.iter().enumerate() {
        for to in [planted[(index + 1) % n], random.random_range(0..n), random.random_range(0..n)] {
            costs[from * n + to] = random.random_range(1..100).into();
        }
    }
    assert!(solve_rows(&costs, &Options::default()).cost.is_finite());
}

/// The same seed gives the same tour only if the same search ran.
#[test]
fn a_matrix_that_differs_by_rounding_is_searched_as_a_symmetric_one() {
    let (n, random) = (200, &mut Random::seed_from_u64(2));
    let lines = map(n, random);
    let costs = matrix(n, |a, b| if a > b && random.random() { lines[a * n + b].next_up() } else { lines[a * n + b] });
    let problem = directed(&costs, MatrixOrder::RowMajor);
    assert!(problem.asymmetry().unwrap().is_rounding);
    let symmetric = Problem::from_matrix(&lines[..], n, Layout::FullUpper).unwrap();
    let anneal = options(|options| options.method = Method::Anneal);
    assert_eq!(solve(&costs, &problem, &anneal).tour, tourkit::solve(&symmetric, &anneal).unwrap().tour);
    assert_eq!(solve(&costs, &problem, &exact()).status, Status::Optimal);
}

#[test]
fn a_time_at_each_stop_adds_its_sum_to_the_optimum() {
    let (n, random) = (120, &mut Random::seed_from_u64(4));
    let lines = Vec::from_iter(map(n, random).into_iter().map(f64::round));
    let times = Vec::from_iter((0..n).map(|_| f64::from(random.random_range(0..5000))));
    let costs = matrix(n, |from, to| lines[from * n + to] + times[to]);
    let optimum = solve_rows(&lines, &exact()).cost + times.iter().sum::<f64>();
    let solution = solve_rows(&costs, &exact());
    assert_eq!((solution.cost, solution.status), (optimum, Status::Optimal));
    // A search that overlooked the target would go on for the hour.
    let told =
        options(|options| (options.target, options.time_limit) = (Some(optimum), Some(Duration::from_secs(3600))));
    assert_eq!(solve_rows(&costs, &told).cost, optimum);
    // A path saves the time at its first stop, which the means of the two directions do not show.
    let path = solve_rows(&costs, &options(|options| (options.method, options.open) = (Method::Exact, true)));
    assert!(path.status == Status::Optimal && times[path.tour[0]] > times[path.tour[n - 1]]);
}

#[test]
fn a_nearly_symmetric_tour_runs_the_cheaper_way_and_its_bound_holds() {
    let (n, random) = (520, &mut Random::seed_from_u64(6));
    let lines = Vec::from_iter(map(n, random).into_iter().map(f64::round));
    let problem = Problem::from_matrix(&lines[..], n, Layout::Full).unwrap();
    let plain = tourkit::solve(&problem, &Options::default()).unwrap();
    for backwards in [false, true] {
        // Every leg costs one more, except along that tour in one direction.
        let mut costs = Vec::from_iter(lines.iter().map(|line| line + 1.0));
        for (&a, &b) in plain.tour.iter().zip(plain.tour.iter().cycle().skip(1)) {
            costs[if backwards { b * n + a } else { a * n + b }] -= 1.0;
        }
        let solution = solve_rows(&costs, &Options::default());
        assert!(solution.cost < plain.cost + n as f64 / 2.0 && solution.lower_bound.unwrap() <= plain.cost);
    }
}

#[test]
fn a_run_can_be_stopped_at_any_step() {
    let costs = roads(300, 8);
    let problem = directed(&costs, MatrixOrder::RowMajor);
    for microseconds in [0, 100, 1000, 3000, 10_000, 30_000] {
        let limited = options(|options| options.time_limit = Some(Duration::from_micros(microseconds)));
        assert_eq!(solve(&costs, &problem, &limited).status, Status::TimeLimit);
    }
    let at_bound = |progress: &tourkit::Progress| {
        progress.lower_bound.map_or(ControlFlow::Continue(()), |_| ControlFlow::Break(()))
    };
    let solution = tourkit::solve_with_progress(&problem, &Options::default(), at_bound).unwrap();
    assert_eq!((solution.status, problem.tour_length(&solution.tour)), (Status::Cancelled, Ok(solution.cost)));
    assert!(solution.lower_bound.is_some());
}
