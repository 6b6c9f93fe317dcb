//! Proofs on more cities than a dynamic programme can take, against HiGHS. It works to a tolerance, so the costs
//! here are small whole numbers.

use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Random;
use tourkit::{Method, Options, Status, solve};

use crate::case::{Variant, loss_of, route_along, shuffled};
use crate::costs::Costs;
use crate::families::pick;
use crate::route::Route;
use crate::support::highs::Highs;

const CASES: u64 = 40;

/// In turn a map, independent costs, the same with many ties, and a sparse graph that may hold no tour.
fn case(seed: u64, variant: Variant) -> (Costs, Route, Options) {
    let random = &mut Random::seed_from_u64(seed);
    // HiGHS is slowest on maps and shortest paths, which have the most subtours, and quickest on few edges.
    let most_cities = if variant == Variant::Revisit { 28 } else { [40, 60, 40, 80][seed as usize % 4] };
    let planted = shuffled(random.random_range(20..=most_cities), random);
    let mut route = route_along(&planted, random);
    let kept = if variant == Variant::Revisit { 1.0 } else { pick(&[1.0, 1.0, 0.9], random) };
    let mut options = Options::default();
    (options.open, options.start, options.end) = (route.open, route.start, route.end);
    options.maximize = variant == Variant::Signed && random.random_bool(0.6);
    options.revisit = variant == Variant::Revisit;
    route.is_directed = variant == Variant::Directed || (variant != Variant::Symmetric && random.random());
    route.fixed_edges.retain(|_| !options.revisit);
    let is_negative = variant == Variant::Signed && (!options.maximize || random.random());

    let cities = planted.len();
    let points = Vec::from_iter((0..cities).map(|_| random.random::<[f64; 2]>()));
    let in_planted_order = Costs::new(cities, |a, b| {
        let is_planted = b == (a + 1) % cities || (!route.is_directed && a == (b + 1) % cities);
        let links = if is_planted { kept } else { 2.5 / cities as f64 };
        let detour = if route.is_directed { random.random_range(1.0..1.3) } else { 1.0 };
        let cost: f64 = match seed % 4 {
            0 => (1000.0 * detour * (points[a][0] - points[b][0]).hypot(points[a][1] - points[b][1])).round(),
            1 => random.random_range(0..1000).into(),
            2 => random.random_range(1..20).into(),
            _ if random.random_bool(links) => random.random_range(0..100).into(),
            _ => f64::INFINITY,
        };
        if is_negative { cost - 50.0 } else { cost }
    });
    let place = |city| planted.iter().position(|&other| other == city).unwrap();
    let costs = Costs::new(cities, |a, b| {
        let (a, b) = if route.is_directed || a < b { (a, b) } else { (b, a) };
        in_planted_order.0[place(a)][place(b)]
    });
    (costs, route, options)
}

/// The problem as `highs.py` reads it. A path is a round trip through one more city, which is fixed to its ends.
fn line((costs, route, options): &(Costs, Route, Options)) -> String {
    let costs = if options.revisit { &costs.shortest_paths() } else { costs };
    let (depot, cities) = (costs.cities(), costs.cities() + usize::from(route.open));
    let ends = [route.start.map(|start| (depot, start)), route.end.map(|end| (end, depot))];
    let fixed = Vec::from_iter(route.fixed_edges.iter().copied().chain(ends.into_iter().flatten()));
    let mut line = format!("{cities} {}", u8::from(route.is_directed));
    let pairs = (0..cities).flat_map(|b| (0..cities).map(move |a| (a, b)));
    for (a, b) in pairs.filter(|(a, b)| a < b || (route.is_directed && a > b)) {
        let length = if a.max(b) == depot { 0.0 } else { loss_of(costs.0[a][b], options.maximize) };
        let is_fixed = fixed.contains(&(a, b)) || (!route.is_directed && fixed.contains(&(b, a)));
        if length.is_finite() {
            line += &format!(" {a} {b} {length} {}", u8::from(is_fixed));
        } else if is_fixed {
            // A fixed edge that is missing leaves no tour, as three cities with one edge have none.
            return "3 0 0 1 0 0\n".into();
        }
    }
    line + "\n"
}

fn exact_proves_what_highs_finds_and_auto_bounds_it(variant: Variant) {
    let Some(highs) = Highs::find() else { return };
    let cases = Vec::from_iter((0..CASES).map(|seed| case(seed, variant)));
    let answers = highs.answers("tests/differential/highs.py", &String::from_iter(cases.iter().map(line)));
    for (seed, ((costs, route, mut options), answer)) in (0..).zip(cases.into_iter().zip(&answers)) {
        let (mut problem, _) = costs.written(route.is_directed, &mut Random::seed_from_u64(seed));
        problem.set_fixed_edges(&route.fixed_edges).unwrap();
        let (status, optimum) = match answer.as_str() {
            "infeasible" => (Status::Infeasible, f64::INFINITY),
            loss => (Status::Optimal, loss.parse().unwrap()),
        };
        for method in [Method::Auto, Method::Exact] {
            options.method = method;
            let solution = solve(&problem, &options).unwrap();
            let bound = solution.lower_bound.or(solution.upper_bound).map(|bound| loss_of(bound, options.maximize));
            let loss = loss_of(solution.cost, options.maximize);
            let is_proved = (solution.status, loss, bound) == (status, optimum, Some(optimum));
            let is_right = is_proved || (method == Method::Auto && bound <= Some(optimum) && optimum <= loss);
            assert!(is_right && route.allows(&solution.tour), "seed {seed}, {method}: {solution:?} for {optimum}");
        }
    }
    assert!(variant == Variant::Revisit || answers.iter().any(|answer| answer == "infeasible"));
}

#[test]
fn symmetric_proofs_agree_with_highs() {
    exact_proves_what_highs_finds_and_auto_bounds_it(Variant::Symmetric);
}

#[test]
fn directed_proofs_agree_with_highs() {
    exact_proves_what_highs_finds_and_auto_bounds_it(Variant::Directed);
}

#[test]
fn proofs_with_negative_costs_or_maximize_agree_with_highs() {
    exact_proves_what_highs_finds_and_auto_bounds_it(Variant::Signed);
}

#[test]
fn proofs_with_revisit_agree_with_highs() {
    exact_proves_what_highs_finds_and_auto_bounds_it(Variant::Revisit);
}
