//! What revisit refuses, and which cities it names.

use tourkit::{CostRules, Error, Layout, Metric, Problem, solve};

use crate::networks::*;

/// The cities that the error names, for a ring of cities 1 to 4 and these other one-way links.
fn named(others: &[(usize, usize)], open: bool, start: Option<usize>, end: Option<usize>) -> Option<(usize, usize)> {
    let links = [(1, 2), (2, 3), (3, 4), (4, 1)].iter().chain(others).map(|&(from, to)| (from, to, 1.0));
    let mut options = revisiting();
    (options.open, options.start, options.end) = (open, start, end);
    match solve(&from_links(6, &Vec::from_iter(links), true), &options) {
        Ok(_) => None,
        Err(Error::Unreachable { from, to }) => Some((from, to)),
        Err(error) => panic!("{error}"),
    }
}

#[test]
fn a_round_trip_names_the_stray_city() {
    assert_eq!(named(&[(4, 5), (5, 4)], false, None, None), Some((1, 0)), "0 has no link");
    assert_eq!(named(&[(4, 5), (5, 4), (0, 2)], false, Some(3), None), Some((3, 0)), "no link enters 0");
    assert_eq!(named(&[(4, 0), (0, 4), (2, 5)], false, None, None), Some((5, 0)), "no link leaves 5");
    assert_eq!(named(&[(4, 0), (5, 4)], false, None, None), Some((1, 5)), "0 can at least be reached");
}

#[test]
fn an_open_path_needs_a_chain_with_its_ends_at_the_ends() {
    let chain = [(5, 2), (3, 0)];
    assert_eq!(named(&chain, true, Some(5), Some(0)), None);
    assert_eq!(named(&chain, true, Some(2), None), Some((2, 5)));
    assert_eq!(named(&chain, true, None, Some(2)), Some((0, 2)));
    assert_eq!(named(&[(2, 5), (3, 0)], true, None, None), Some((0, 5)), "two dead ends");
    assert_eq!(named(&[(2, 5)], true, None, None).unwrap().1, 0, "0 has no link");
    assert_eq!(named(&[(0, 2)], true, None, None).unwrap().1, 5, "5 has no link");
}

#[test]
fn the_message_names_both_cities_in_either_numbering() {
    let problem = from_links(3, &[(0, 1, 1.0)], false);
    let error = solve(&problem, &revisiting()).unwrap_err();
    assert_eq!(error.to_string(), "city 2 cannot be reached from city 0");
    assert_eq!(error.counting_from_one().to_string(), "city 3 cannot be reached from city 1");
    assert_eq!(problem.shortest_walk(&[0, 1, 2]), Err(Error::Unreachable { from: 1, to: 2 }));
    assert_eq!(problem.shortest_walk(&[0, 3]), Err(Error::NoSuchCity { what: "the walk", city: 3, cities: 3 }));
}

#[test]
fn maximize_negative_costs_fixed_edges_and_too_many_cities_are_refused() {
    let (mut rules, mut longest) = (CostRules::default(), revisiting());
    (rules.allow_negative, longest.maximize) = (true, true);
    let mut plain = Problem::from_matrix_with(vec![1.0, 2.0, 3.0], 3, Layout::Upper, rules).unwrap();
    assert_eq!(solve(&plain, &revisiting()).unwrap().cost, 6.0);
    assert!(solve(&plain, &longest).unwrap_err().to_string().contains("maximize"));
    plain.set_fixed_edges(&[(0, 1)]).unwrap();
    assert!(solve(&plain, &revisiting()).unwrap_err().to_string().contains("fixed edges"));

    let negative = Problem::from_matrix_with(vec![1.0, -2.0, 3.0], 3, Layout::Upper, rules).unwrap();
    let large = Problem::from_points(&vec![0.0; 2 * 10_001], 2, Metric::TsplibEuclidean).unwrap();
    for (problem, reason) in [(negative, "negative"), (large, "10001 cities are more than the limit of 10000")] {
        let error = solve(&problem, &revisiting()).unwrap_err();
        assert!(error.to_string().contains(reason), "{error}");
        assert_eq!(problem.shortest_walk(&[0, 1]), Err(error));
    }
}
