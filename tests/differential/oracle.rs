//! The right answer, by Held and Karp's dynamic programme on the costs themselves.
//!
//! It minimises *losses*: the costs, or their negatives if the longest tour is wanted.

use crate::costs::Costs;
use crate::route::Route;

pub struct Truth {
    /// The least loss. Infinite if every allowed tour has a missing link or a sum that overflows.
    pub optimum: f64,
    /// An optimal tour, if the optimum is finite.
    pub tour: Option<Vec<usize>>,
    /// Whether some allowed tour has no missing link.
    pub is_feasible: bool,
    pub is_whole: bool,
    /// The sum of the sizes of the optimal tour's legs. Rounding is in proportion to it.
    pub size: f64,
}

impl Truth {
    pub fn of(losses: &Costs, route: &Route) -> Self {
        let (cities, losses) = (losses.cities(), &losses.0);
        let (optimum, tour) = shortest(cities, route, |a, b| losses[a][b]);
        let link = |a: usize, b: usize| if losses[a][b].is_finite() { 0.0 } else { f64::INFINITY };
        let is_feasible = optimum.is_finite() || shortest(cities, route, link).0 == 0.0;
        let is_whole = losses.iter().flatten().all(|loss| loss.floor() == *loss);
        let size_of = |tour: &Vec<usize>| route.legs(tour).iter().map(|&(a, b)| losses[a][b].abs()).sum();
        Self { optimum, size: tour.as_ref().map_or(f64::INFINITY, size_of), tour, is_feasible, is_whole }
    }
}

fn members(mut set: usize) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let city = (set != 0).then(|| set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(city)
    })
}

fn shortest(cities: usize, route: &Route, distance: impl Fn(usize, usize) -> f64) -> (f64, Option<Vec<usize>>) {
    // A round trip leaves from the last city. A path leaves from one more, which is next to all and fixed to its ends.
    let home = cities - usize::from(!route.open);
    let all = (1 << home) - 1;
    let leg = |a: usize, b: usize| if a.max(b) == cities { 0.0 } else { distance(a, b) };
    let ends = [route.start.map(|start| (home, start)), route.end.map(|end| (end, home))];
    let fixed = route.fixed_edges.iter().copied().chain(ends.into_iter().flatten().filter(|_| route.open));
    // A directed fixed edge is kept by closing every other way out of its first city.
    let is_closed = |a, b| route.is_directed && fixed.clone().any(|(from, to)| from == a && to != b);
    let entering = |b| Vec::from_iter((0..=home).map(|a| if is_closed(a, b) { f64::INFINITY } else { leg(a, b) }));
    let legs = Vec::from_iter((0..=home).map(entering));
    let mut partners = vec![0usize; home + 1];
    for (a, b) in fixed.clone().filter(|_| !route.is_directed) {
        partners[a] |= 1 << b;
        partners[b] |= 1 << a;
    }
    // The cities of `visited` that `next` may follow. A fixed edge is kept when the later of its cities comes
    // straight after the earlier, or when it is the leg that returns home.
    let may_follow = |visited: usize, next: usize| {
        let strands_home = partners[next] >> home == 1 && visited | 1 << next != all;
        match partners[next] & visited {
            _ if strands_home => 0,
            0 => visited,
            waiting if waiting.is_power_of_two() => waiting,
            _ => 0,
        }
    };
    // The shortest way from home through each set of cities, for each city that it may end at.
    let mut ways = vec![f64::INFINITY; home << home];
    let through =
        |ways: &[f64], visited: usize, last: usize, next: usize| ways[visited * home + last] + legs[next][last];
    for set in 1..=all {
        for next in members(set) {
            let visited = set ^ 1 << next;
            let lengths = members(may_follow(visited, next)).map(|last| through(&ways, visited, last, next));
            let least = lengths.fold(f64::INFINITY, |least, length| if length < least { length } else { least });
            ways[set * home + next] = if visited == 0 { legs[next][home] } else { least };
        }
    }
    let optimum = members(all).map(|last| through(&ways, all, last, home)).fold(f64::INFINITY, f64::min);
    if optimum.is_infinite() {
        return (optimum, None);
    }

    let mut tour = Vec::from_iter((!route.open).then_some(home));
    let (mut visited, mut choices, mut next, mut length) = (all, all, home, optimum);
    while let Some(last) = members(choices).find(|&last| through(&ways, visited, last, next) == length) {
        tour.push(last);
        (next, length) = (last, ways[visited * home + last]);
        visited ^= 1 << last;
        choices = may_follow(visited, next);
    }
    if route.is_directed || !route.allows(&tour) {
        tour.reverse();
    }
    assert!(tour.len() == cities && route.allows(&tour), "the oracle's tour {tour:?} breaks {route:?}");
    (optimum, Some(tour))
}
