//! The option `revisit` and `Problem::shortest_walk`, against plain shortest paths and brute force.

mod networks;
mod refusals;
mod stopping;

use networks::*;
use rand::Rng;
use tourkit::{CostRules, Error, MatrixOrder, Method, Metric, Options, Problem, Status, solve};

#[test]
fn a_road_network_without_a_tour_has_a_walk() {
    let mut names = Vec::new();
    let links = Vec::from_iter(include_str!("road-network.csv").lines().skip(1).map(|line| {
        let cells = Vec::from_iter(line.split(','));
        let [from, to] = [cells[0], cells[1]].map(|name| {
            names.extend((!names.contains(&name)).then_some(name));
            names.iter().position(|&known| known == name).unwrap()
        });
        (from, to, cells[2].parse().unwrap())
    }));
    let problem = from_links(names.len(), &links, false);
    let plain = solve(&problem, &Options::default()).unwrap();
    assert_eq!((plain.status, plain.walk), (Status::Infeasible, vec![]));
    let solution = solve(&problem, &revisiting()).unwrap();
    assert_eq!((solution.status, solution.cost, solution.lower_bound), (Status::Optimal, 17.0, Some(17.0)));
    check_shortest_paths(&problem, &revisiting(), &solution);
    assert_eq!(solution.walk.len(), 6, "Alder is passed once on the way");
}

#[test]
fn small_networks_agree_with_brute_force() {
    let (mut walks, mut chains, mut refusals) = (0, 0, 0);
    for seed in 0..3000 {
        let random = &mut random(seed);
        let (cities, cost) = (random.random_range(1..=7), costs(random));
        let links = links(cities, random.random_range(0..5 * cities), cost, random);
        let (problem, order) = (from_links(cities, &links, random.random_bool(0.7)), shuffled(cities, random));
        let mut options = revisiting();
        options.open = random.random();
        options.start = random.random_bool(0.3).then_some(order[0]);
        options.end = random.random_bool(0.3).then_some(order[cities - 1]);
        let lengths = shortest_paths(&problem);
        let optimum = brute_force(&lengths, &options);
        match solve(&problem, &options) {
            Ok(solution) => {
                check_shortest_paths(&problem, &options, &solution);
                assert!(is_close(solution.cost, optimum), "seed {seed}: {solution:?} for {optimum}");
                assert_eq!((solution.status, solution.lower_bound), (Status::Optimal, Some(solution.cost)));
                walks += 1;
                chains += usize::from(lengths.iter().flatten().any(|length| length.is_infinite()));
            }
            Err(Error::Unreachable { from, to }) => {
                assert_eq!((optimum, lengths[from][to]), (INFINITY, INFINITY), "seed {seed}");
                refusals += 1;
            }
            Err(error) => panic!("seed {seed}: {error}"),
        }
    }
    assert!(walks > 1000 && chains > 100 && refusals > 500, "{walks}, {chains}, {refusals}");
}

/// The sizes lie on both sides of the blocks of the dense method, and the links on both sides of "sparse".
#[test]
fn larger_networks_have_the_optimum_of_their_shortest_paths_on_any_threads() {
    for (seed, cities) in (0..).zip([33, 63, 64, 65, 70, 96, 129, 140].into_iter().flat_map(|cities| [cities; 4])) {
        let (random, is_directed) = (&mut random(seed), seed % 2 == 1);
        let problem = connected(cities, if seed % 4 < 2 { cities / 2 } else { 10 * cities }, is_directed, random);
        let lengths = shortest_paths(&problem);
        let mut options = revisiting();
        options.open = random.random();
        let solution = solve(&problem, &options).unwrap();
        check_shortest_paths(&problem, &options, &solution);
        assert!(is_close(solution.cost, sum(&stops(&solution.tour, &options), |a, b| lengths[a][b])), "seed {seed}");

        options.threads = 3;
        assert_eq!(solve(&problem, &options).unwrap().walk, solution.walk, "seed {seed}");
        options.revisit = false;
        let by_hand = solve(&from_rows(lengths.concat(), true), &options).unwrap();
        for (a, b) in [(&solution, &by_hand), (&by_hand, &solution)] {
            assert!(a.lower_bound <= Some(b.cost * (1.0 + 1e-9)), "seed {seed}: {a:?} and {b:?}");
        }
    }
}

#[test]
fn shortest_walk_joins_any_stops() {
    for seed in 0..40 {
        let random = &mut random(seed);
        let problem = connected(80, if seed % 4 < 2 { 40 } else { 2000 }, seed % 2 == 1, random);
        let (lengths, stops) = (shortest_paths(&problem), Vec::from_iter((0..30).map(|_| random.random_range(0..80))));
        let walk = problem.shortest_walk(&stops).unwrap();
        let mut passed = walk.iter();
        assert!(stops.iter().all(|stop| passed.any(|city| city == stop)) && passed.len() == 0 && walk[0] == stops[0]);
        assert!(is_close(sum(&walk, |a, b| problem.distance(a, b)), sum(&stops, |a, b| lengths[a][b])), "seed {seed}");
        assert_eq!((problem.shortest_walk(&[]), problem.shortest_walk(&[7])), (Ok(vec![]), Ok(vec![7])));
    }
}

/// Every link of a tree is walked twice. Tenths add up differently in the two directions of a path.
#[test]
fn every_method_takes_a_two_way_network_however_it_is_given() {
    let random = &mut random(1);
    let links = Vec::from_iter((1..12).map(|city| (random.random_range(0..city), city, 0.1 * city as f64)));
    let both_ways = |back: fn(f64) -> f64| {
        let edges = Vec::from_iter(links.iter().flat_map(|&(a, b, cost)| [(a, b, cost), (b, a, back(cost))]));
        Problem::from_directed_edges(12, &edges, CostRules::default()).unwrap()
    };
    for problem in [from_links(12, &links, false), both_ways(|cost| cost), both_ways(f64::next_up)] {
        for &method in Method::ALL {
            let mut options = revisiting();
            options.method = method;
            let solution = solve(&problem, &options).unwrap();
            check_shortest_paths(&problem, &options, &solution);
            assert!(is_close(solution.cost, 13.2), "{method}: {solution:?}");
        }
    }
}

#[test]
fn a_marker_or_a_huge_value_serves_as_a_missing_link_in_either_order() {
    let problem = connected(90, 60, true, &mut random(3));
    let expected = solve(&problem, &revisiting()).unwrap().walk;
    for (order, no_link) in [(MatrixOrder::RowMajor, 1e9), (MatrixOrder::ColumnMajor, -1.0)] {
        let costs = Vec::from_iter((0..90 * 90).map(|at| {
            let (from, to) = if order == MatrixOrder::RowMajor { (at / 90, at % 90) } else { (at % 90, at / 90) };
            Some(problem.distance(from, to)).filter(|cost| cost.is_finite()).unwrap_or(no_link)
        }));
        let mut rules = CostRules::default();
        rules.no_link = Some(-1.0);
        let written = Problem::from_directed_matrix(costs, 90, order, rules).unwrap();
        assert_eq!(solve(&written, &revisiting()).unwrap().walk, expected);
    }
}

#[test]
fn a_huge_link_is_taken_where_it_is_the_only_one_and_a_sum_that_overflows_is_still_a_walk() {
    let problem = from_links(4, &[(0, 1, 1.0), (1, 2, 1e12), (2, 3, 2.0)], false);
    let solution = solve(&problem, &revisiting()).unwrap();
    assert_eq!((solution.status, solution.cost), (Status::Optimal, 2e12 + 6.0));
    for cities in [6, 40] {
        let street = from_links(cities, &Vec::from_iter((1..cities).map(|city| (city - 1, city, f64::MAX))), false);
        let solution = solve(&street, &revisiting()).unwrap();
        check_walk(&street, &revisiting(), &solution);
        assert!(solution.cost == INFINITY && solution.status != Status::Infeasible, "{solution:?}");
    }
}

#[test]
fn points_need_paths_only_if_their_metric_is_rounded() {
    // Neighbours are 0 apart when rounded, and the two ends 2.
    let row = Vec::from_iter((0..6).flat_map(|city| [0.4 * f64::from(city), 0.0]));
    let rounded = Problem::from_points(&row, 2, Metric::TsplibEuclidean).unwrap();
    assert!(solve(&rounded, &Options::default()).unwrap().cost > 0.0);
    let solution = solve(&rounded, &revisiting()).unwrap();
    check_shortest_paths(&rounded, &revisiting(), &solution);
    assert_eq!((solution.status, solution.cost), (Status::Optimal, 0.0));

    let random = &mut random(1);
    let many = Vec::from_iter((0..2 * 10_001).map(|_| random.random()));
    let (unrounded, mut options) = (Problem::from_points(&many, 2, Metric::Euclidean).unwrap(), revisiting());
    options.target = Some(100.0);
    let solution = solve(&unrounded, &options).unwrap();
    check_shortest_paths(&unrounded, &options, &solution);
    assert_eq!((solution.status, solution.walk.len()), (Status::TargetReached, 10_002));
}
