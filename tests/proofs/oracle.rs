//! The optimum by trying every subset, in the problem's own distances.

use tourkit::{Options, Problem};

/// The cost of the best tour or path that keeps the fixed edges and ends.
pub fn optimum(problem: &Problem, options: &Options, fixed: &[(usize, usize)]) -> f64 {
    // A path is a tour through one more city. Ways rank first by the fixed edges that they keep.
    let cities = problem.cities();
    let home = cities - usize::from(!options.is_open());
    let ends = [options.start, options.end].into_iter().flatten().map(|end| (end, cities));
    let fixed: Vec<_> = fixed.iter().copied().chain(ends).collect();
    let leg = |a: usize, b: usize| {
        let length = if a.max(b) == cities { 0.0 } else { problem.distance(a, b) };
        (-i32::from(fixed.contains(&(a, b)) || fixed.contains(&(b, a))), length)
    };
    let legs: Vec<Vec<_>> = (0..=home).map(|a| (0..=home).map(|b| leg(a, b)).collect()).collect();
    let members = |set: usize| (0..home).filter(move |city| set >> city & 1 == 1);
    let through = |ways: &[(i32, f64)], set: usize, to: usize| {
        let extended = |last: usize| {
            let (way, leg) = (ways[set * home + last], legs[last][to]);
            (way.0 + leg.0, way.1 + leg.1)
        };
        members(set).map(extended).reduce(|a, b| if b < a { b } else { a }).unwrap_or(legs[home][to])
    };
    let mut ways = vec![(0, 0.0); home << home];
    for set in 1..1 << home {
        for last in members(set) {
            ways[set * home + last] = through(&ways, set ^ 1 << last, last);
        }
    }
    through(&ways, (1 << home) - 1, home).1
}
