//! Seeded networks, and the plain methods that say what is right for them.

use rand::seq::{IndexedRandom, SliceRandom};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Random;
use tourkit::{CostRules, Layout, MatrixOrder, Options, Problem, Solution};

pub const INFINITY: f64 = f64::INFINITY;

pub fn random(seed: u64) -> Random {
    Random::seed_from_u64(seed)
}

pub fn revisiting() -> Options {
    let mut options = Options::default();
    options.revisit = true;
    options
}

pub fn from_rows(costs: Vec<f64>, is_directed: bool) -> Problem<'static> {
    let cities = costs.len().isqrt();
    if is_directed {
        Problem::from_directed_matrix(costs, cities, MatrixOrder::RowMajor, CostRules::default()).unwrap()
    } else {
        Problem::from_matrix(costs, cities, Layout::Full).unwrap()
    }
}

pub fn from_links(cities: usize, links: &[(usize, usize, f64)], is_directed: bool) -> Problem<'static> {
    let mut costs = vec![INFINITY; cities * cities];
    for &(from, to, cost) in links {
        costs[from * cities + to] = cost;
        if !is_directed {
            costs[to * cities + from] = cost;
        }
    }
    from_rows(costs, is_directed)
}

/// Whole costs with many zeros and ties, other whole costs, or fractions.
pub fn costs(random: &mut Random) -> fn(&mut Random) -> f64 {
    let kinds: [fn(&mut Random) -> f64; 4] = [
        |random| random.random_range(0..3).into(),
        |random| random.random_range(1..1000).into(),
        |random| f64::from(random.random_range(0..8)) * 0.1,
        |random| random.random(),
    ];
    *kinds.choose(random).unwrap()
}

pub fn links(
    cities: usize,
    count: usize,
    cost: fn(&mut Random) -> f64,
    random: &mut Random,
) -> Vec<(usize, usize, f64)> {
    (0..count).map(|_| (random.random_range(0..cities), random.random_range(0..cities), cost(random))).collect()
}

/// Every city can be reached: by a two-way tree, or by a one-way ring.
pub fn connected(cities: usize, extra_links: usize, is_directed: bool, random: &mut Random) -> Problem<'static> {
    let (cost, order) = (costs(random), shuffled(cities, random));
    let mut links = links(cities, extra_links, cost, random);
    for at in 0..cities {
        let other = if is_directed || at == 0 { (at + 1) % cities } else { random.random_range(0..at) };
        links.push((order[at], order[other], cost(random)));
    }
    from_links(cities, &links, is_directed)
}

pub fn shuffled(cities: usize, random: &mut Random) -> Vec<usize> {
    let mut order = Vec::from_iter(0..cities);
    order.shuffle(random);
    order
}

/// Floyd and Warshall's three loops.
pub fn shortest_paths(problem: &Problem) -> Vec<Vec<f64>> {
    let n = problem.cities();
    let mut lengths = Vec::from_iter((0..n).map(|a| Vec::from_iter((0..n).map(|b| problem.distance(a, b)))));
    for via in 0..n {
        for a in 0..n {
            for b in 0..n {
                lengths[a][b] = lengths[a][b].min(lengths[a][via] + lengths[via][b]);
            }
        }
    }
    lengths
}

/// The length of the shortest walk, by trying every order. Infinite if there is none.
pub fn brute_force(lengths: &[Vec<f64>], options: &Options) -> f64 {
    fn best(order: &mut [usize], placed: usize, cost: &impl Fn(&[usize]) -> f64) -> f64 {
        let mut least = if placed == order.len() { cost(order) } else { INFINITY };
        for next in placed..order.len() {
            order.swap(placed, next);
            least = least.min(best(order, placed + 1, cost));
            order.swap(placed, next);
        }
        least
    }
    best(&mut Vec::from_iter(0..lengths.len()), 0, &|order| {
        let has_ends = options.start.is_none_or(|start| start == order[0])
            && options.end.is_none_or(|end| end == order[order.len() - 1] || !options.is_open());
        if has_ends { sum(&stops(order, options), |a, b| lengths[a][b]) } else { INFINITY }
    })
}

/// A round trip's stops end with the first again.
pub fn stops(tour: &[usize], options: &Options) -> Vec<usize> {
    tour.iter().copied().chain((!options.is_open()).then_some(tour[0])).collect()
}

pub fn sum(walk: &[usize], distance: impl Fn(usize, usize) -> f64) -> f64 {
    walk.windows(2).fold(0.0, |sum, leg| sum + distance(leg[0], leg[1]))
}

pub fn is_close(a: f64, b: f64) -> bool {
    a == b || (a - b).abs() <= 1e-12 * a.min(b)
}

/// What holds of every walk, however little time there was.
pub fn check_walk(problem: &Problem, options: &Options, solution: &Solution) {
    let Solution { tour, walk, cost, lower_bound, .. } = solution;
    let (first, last) = (walk[0], walk[walk.len() - 1]);
    let end = options.end.filter(|_| options.is_open());
    assert_eq!(first, options.start.unwrap_or(if options.is_open() { first } else { 0 }));
    assert_eq!(last, if options.is_open() { end.unwrap_or(tour[tour.len() - 1]) } else { first });
    let mut is_seen = vec![false; problem.cities()];
    let first_visits = walk.iter().copied().filter(|&city| !std::mem::replace(&mut is_seen[city], true));
    assert_eq!(*tour, Vec::from_iter(first_visits.filter(|&city| Some(city) != end).chain(end)));
    assert!(is_seen.iter().all(|&is_seen| is_seen));
    assert!(walk.windows(2).all(|leg| problem.distance(leg[0], leg[1]).is_finite()));
    assert!(problem.cities() == 1 || walk.windows(2).all(|leg| leg[0] != leg[1]));
    assert_eq!(*cost, sum(walk, |a, b| problem.distance(a, b)));
    assert!(lower_bound.is_none_or(|bound| bound <= *cost));
}

/// The same, and that it goes from each first visit to the next by a shortest path.
pub fn check_shortest_paths(problem: &Problem, options: &Options, solution: &Solution) {
    check_walk(problem, options, solution);
    let again = problem.shortest_walk(&stops(&solution.tour, options)).unwrap();
    assert!(is_close(sum(&again, |a, b| problem.distance(a, b)), solution.cost), "{again:?} for {solution:?}");
}
