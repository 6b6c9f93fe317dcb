//! From the caller's cities and paths to the searches' closed tours, and back.

use super::Options;
use super::terms::Terms;
use crate::error::{Error, Result};
use crate::memory;
use crate::problem::{City, Copies, Fragments, Instance, NO_CITY, Problem, Scale, arrival, is_arrival};
use crate::tour::Tour;

/// Which of the caller's cities are searched, and under which numbers.
#[derive(Clone, Copy)]
pub(super) struct Numbering<'a> {
    /// The problem as it is searched.
    pub(super) problem: &'a Problem<'a>,
    pub(super) options: &'a Options,
    pub(super) terms: Terms,
    /// The caller's number for each city that is searched.
    pub(super) cities: &'a [City],
    /// The other cities.
    pub(super) copies: &'a Copies,
}

impl<'a> Numbering<'a> {
    /// The instance to search, and the caller's `tours` as tours of it, with any fixed edges that they lacked.
    pub(super) fn instance<'t>(
        &self,
        scale: Scale,
        tours: impl Iterator<Item = &'t [usize]>,
    ) -> Result<(Instance<'a>, Vec<Tour>)> {
        let Self { problem, options, cities, .. } = *self;
        // The depot is the caller's city n.
        let n = problem.cities();
        let mut renumbered = memory::filled(NO_CITY, n + 1)?;
        for (inner, &city) in (0..).zip(cities.iter().chain(&[n as City])) {
            renumbered[city as usize] = inner;
        }
        let mut instance = Instance::new(problem, scale, memory::copied(cities)?, options.is_open())?;

        // The ends of an open path are fixed edges to the depot.
        let fixed = problem.fixed_edges.iter().copied().chain(edges_at_depot(options, n));
        let edges = fixed.map(|(a, b)| (renumbered[a] as usize, renumbered[b] as usize));
        if instance.is_doubled() {
            instance.set_fixed(Fragments::from_fixed_arcs(instance.cities() / 2, edges)?);
        } else if edges.clone().next().is_some() {
            instance.set_fixed(Fragments::from_fixed_edges(instance.cities(), edges)?);
        }

        let tours = memory::try_collected(tours.map(|tour| {
            let searched = tour.iter().map(|&city| renumbered[city]).filter(|&city| city != NO_CITY);
            let order = searched.chain(options.is_open().then_some(renumbered[n]));
            let order = memory::collected(order.map(|city| if instance.is_doubled() { arrival(city) } else { city }))?;
            Ok(Tour::new(&instance, instance.with_fixed_edges(&order)?))
        }))?;
        Ok((instance, tours))
    }

    /// A tour of the instance in the caller's numbers.
    pub(super) fn present(&self, order: &[City]) -> Result<Vec<usize>> {
        if !self.problem.is_directed() {
            return self.present_undoubled(order);
        }
        let mut cities = memory::collected(order.iter().filter(|&&city| is_arrival(city)).map(|city| city / 2))?;
        // In the direction of travel, a city's own edge leads from its arrival.
        if is_arrival(order[0]) != (order[0] / 2 == order[1] / 2) {
            cities.reverse();
        }
        self.present_undoubled(&cities)
    }

    /// The same for an order of the searched cities and the depot, beginning and ending where the caller asked.
    pub(super) fn present_undoubled(&self, order: &[City]) -> Result<Vec<usize>> {
        let depot = order.iter().position(|&city| city as usize == self.cities.len());
        let (before, after) = depot.map_or((order, &[][..]), |depot| (&order[..depot], &order[depot + 1..]));
        let mut tour = memory::with_capacity(self.problem.cities())?;
        let cities = after.iter().chain(before).map(|&city| self.cities[city as usize] as usize);
        tour.extend(cities.flat_map(|city| self.copies.with_copies(city)));
        orient(self.problem, self.options, &mut tour);
        Ok(tour)
    }
}

pub(super) fn fixed_ends(options: &Options) -> impl Iterator<Item = usize> + Clone {
    [options.start, options.end].into_iter().flatten().filter(|_| options.is_open())
}

/// In the direction of travel.
fn edges_at_depot(options: &Options, depot: usize) -> impl Iterator<Item = (usize, usize)> + Clone {
    let edges = [options.start.map(|start| (depot, start)), options.end.map(|end| (end, depot))];
    edges.into_iter().flatten().filter(|_| options.is_open())
}

/// Names a conflict between the fixed edges and an open path in the caller's own terms.
pub(super) fn check_ends(problem: &Problem, options: &Options) -> Result<()> {
    if !options.is_open() || problem.fixed_edges.is_empty() {
        return Ok(());
    }
    let (n, edges) = (problem.cities(), problem.fixed_edges.iter().copied());
    if problem.is_directed() {
        return check_directed_ends(problem, options);
    }
    let mut fragments = Fragments::from_fixed_edges(n + 1, edges)?;
    for end in fixed_ends(options) {
        if !fragments.join(end as City, n as City) {
            let why = if fragments.is_end(end as City) {
                "with it the start leads to the end and leaves cities out"
            } else {
                "an end of an open path has only one leg"
            };
            return Err(Error::BadFixedEdge { from: end, to: fragments.links[end][0] as usize, why });
        }
    }
    Ok(())
}

fn check_directed_ends(problem: &Problem, options: &Options) -> Result<()> {
    let (n, edges) = (problem.cities(), problem.fixed_edges.iter().copied());
    let refuse = |edge: Option<(usize, usize)>, why| {
        edge.map_or(Ok(()), |(from, to)| Err(Error::BadFixedEdge { from, to, why }))
    };
    refuse(edges.clone().find(|edge| Some(edge.1) == options.start), "it enters the start of an open path")?;
    refuse(edges.clone().find(|edge| Some(edge.0) == options.end), "it leaves the end of an open path")?;
    Fragments::from_fixed_arcs(n + 1, edges.clone())?;
    match Fragments::from_fixed_arcs(n + 1, edges.clone().chain(edges_at_depot(options, n))) {
        Err(Error::BadFixedEdge { .. }) => refuse(
            edges.clone().find(|edge| Some(edge.1) == options.end),
            "with it the start leads to the end and leaves cities out",
        ),
        other => other.map(drop),
    }
}

/// Turns a path to run from its start or to its end. A round trip begins at its start and leaves by the shorter leg,
/// or on a tie towards the lower city. A directed problem's tour is never turned.
pub(super) fn orient(problem: &Problem, options: &Options, tour: &mut [usize]) {
    let (first, last) = (tour[0], tour[tour.len() - 1]);
    if options.is_open() {
        let is_backwards = match (options.start, options.end) {
            (Some(start), _) => start != first,
            (None, Some(end)) => end != last,
            (None, None) => last < first,
        };
        if is_backwards && !problem.is_directed() {
            tour.reverse();
        }
        return;
    }
    let home = options.start.unwrap_or(0);
    let place = tour.iter().position(|&city| city == home).unwrap_or(0);
    tour.rotate_left(place);
    if let [_, first, .., last] = *tour
        && !problem.is_directed()
        && (problem.distance(home, last), last) < (problem.distance(home, first), first)
    {
        tour[1..].reverse();
    }
}

/// Whether an oriented tour has the fixed edges and ends.
pub(super) fn keeps_constraints(problem: &Problem, options: &Options, tour: &[usize]) -> Result<bool> {
    let last = tour.len() - 1;
    let mut places = memory::filled(0, tour.len())?;
    tour.iter().enumerate().for_each(|(place, &city)| places[city] = place);
    let leads =
        |a: usize, b: usize| places[a] + 1 == places[b] || (places[a] == last && places[b] == 0 && !options.is_open());
    let is_leg = |&(a, b): &(usize, usize)| leads(a, b) || (leads(b, a) && !problem.is_directed());
    let has_ends = options.start.is_none_or(|start| tour[0] == start)
        && options.end.is_none_or(|end| tour[last] == end || !options.is_open());
    Ok(has_ends && problem.fixed_edges.iter().all(is_leg))
}
