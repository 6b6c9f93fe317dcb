//! From the caller's cities and paths to the searches' closed tours, and back.

use super::Options;
use super::copies::Copies;
use crate::error::Result;
use crate::memory;
use crate::problem::{City, Distances, Fragments, Instance, NO_CITY, Problem, Scale, curve_order};
use crate::tour::Tour;

/// The instance to search, the cities left out of it, and the tours to start from: the caller's, shortest first.
pub(super) fn prepare<'a>(
    problem: &'a Problem<'a>,
    scale: &'a Scale,
    options: &Options,
) -> Result<(Instance<'a>, Copies, Vec<Tour>)> {
    let n = problem.cities();
    let mut original = match &problem.distances {
        Distances::Points(points) => curve_order(&points.positions)?,
        Distances::Matrix(_) => memory::collected(0..n as City)?,
    };
    let copies = Copies::take_from(&mut original, problem, options)?;
    // The depot is the caller's city n.
    let mut renumbered = memory::filled(NO_CITY, n + 1)?;
    for (inner, &city) in (0..).zip(original.iter().chain(&[n as City])) {
        renumbered[city as usize] = inner;
    }
    let mut instance = Instance::new(problem, scale, original, options.is_open())?;
    let inner = |city: usize| renumbered[city];

    // The ends of an open path are fixed edges to the depot.
    let ends = [options.start, options.end].into_iter().flatten().filter(|_| options.is_open()).map(|end| (end, n));
    let fixed = memory::collected(problem.fixed_edges.iter().copied().chain(ends))?;
    if !fixed.is_empty() {
        check_ends(problem, options)?;
        let edges = fixed.iter().map(|&(a, b)| (inner(a) as usize, inner(b) as usize));
        instance.set_fixed(Fragments::from_fixed_edges(instance.cities(), edges)?);
    }

    let mut starts = memory::with_capacity(options.initial_tours.len())?;
    for tour in options.initial_tours.iter().filter(|_| instance.cities() > 3) {
        let order = memory::collected(
            tour.iter().map(|&city| inner(city)).filter(|&city| city != NO_CITY).chain(instance.depot()),
        )?;
        starts.push(Tour::new(&instance, instance.with_fixed_edges(&order)?));
    }
    starts.sort_unstable_by_key(|tour| tour.weight);
    Ok((instance, copies, starts))
}

/// Names a conflict between the fixed edges and an open path in the caller's own terms.
fn check_ends(problem: &Problem, options: &Options) -> Result<()> {
    if !options.is_open() {
        return Ok(());
    }
    let (n, edges) = (problem.cities(), problem.fixed_edges.iter().copied());
    let mut fragments = Fragments::from_fixed_edges(n + 1, edges)?;
    for end in [options.start, options.end].into_iter().flatten() {
        if !fragments.join(end as City, n as City) {
            let why = if fragments.is_end(end as City) {
                "with it the start leads to the end and leaves cities out"
            } else {
                "an end of an open path has only one leg"
            };
            let to = fragments.links[end][0] as usize;
            return Err(crate::Error::BadFixedEdge { from: end, to, why });
        }
    }
    Ok(())
}

/// The tour in the caller's numbers, beginning and ending where the caller asked.
pub(super) fn present(
    problem: &Problem,
    instance: &Instance,
    copies: &Copies,
    order: &[City],
    options: &Options,
) -> Result<Vec<usize>> {
    let depot = order.iter().position(|&city| Some(city) == instance.depot());
    let (before, after) = depot.map_or((order, &[][..]), |depot| (&order[..depot], &order[depot + 1..]));
    let mut tour = memory::with_capacity(problem.cities())?;
    tour.extend(after.iter().chain(before).flat_map(|&city| copies.with_copies(instance.original(city))));
    let (first, last) = (tour[0], tour[tour.len() - 1]);
    match (depot, options.start, options.end) {
        (None, start, _) => orient_round_trip(problem, &mut tour, start.unwrap_or(0)),
        (_, Some(start), _) if start != first => tour.reverse(),
        (_, None, Some(end)) if end != last => tour.reverse(),
        (_, None, None) if last < first => tour.reverse(),
        _ => {}
    }
    Ok(tour)
}

/// Starts the tour at `home` and leaves by the shorter leg, or on a tie towards the lower city.
pub(super) fn orient_round_trip(problem: &Problem, tour: &mut [usize], home: usize) {
    let place = tour.iter().position(|&city| city == home).unwrap_or(0);
    tour.rotate_left(place);
    if let [_, first, .., last] = *tour
        && (problem.distance(home, last), last) < (problem.distance(home, first), first)
    {
        tour[1..].reverse();
    }
}
