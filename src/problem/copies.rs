//! Copies: cities that are the same distance from every other city, such as several stops at one address.
//!
//! Many copies fill each other's candidate lists and hide the way out. So the searches get one city of each class, and
//! the others follow it in the result. That loses nothing unless a copy can serve as a short cut between two other
//! cities, which rounding or a matrix without the triangle inequality allows. `Copies::short_cuts` bounds that loss.

use super::{City, Distances, Points, Problem};
use crate::error::Result;
use crate::memory;

/// The searches need this many cities, so the last copies are left to them.
const LEAST_CITIES: usize = 4;
/// In a problem smaller than this, the squares of distances that matter may be too small for a double.
const SQUARES_UNDERFLOW: f64 = 1e-140;

/// How far the copies of a class are from one another.
#[derive(Clone, Copy)]
pub(crate) enum Apart {
    /// No other city is nearer: stops at one address.
    Least,
    /// No other city is farther: stops at one place that may not follow one another.
    Most,
}

/// Each class of two or more copies among `cities`, as pairs of its lowest city and another. Sorted.
///
/// The cities start as one group, which each column of the matrix in turn splits by its entries (partition refinement).
/// A city's entry in its own column is what a copy would have there. On most matrices a few columns part all cities.
/// Finds nothing if `interrupted` says so.
pub(crate) fn classes_of_copies(
    cities: &[City],
    columns: usize,
    distance: impl Fn(City, City) -> f64,
    apart: Apart,
    interrupted: impl Fn() -> bool,
) -> Result<Vec<(City, City)>> {
    // Each city after the lowest city of its group and the bits of its entry in the column.
    let mut grouped: Vec<(City, u64, City)> = memory::collected(cities.iter().map(|&city| (0, 0, city)))?;
    let mut kept = memory::with_capacity(grouped.len())?;
    for column in 0..columns as City {
        if grouped.is_empty() || (column % 16 == 15 && interrupted()) {
            return Ok(Vec::new());
        }
        let own_entry = || {
            let others = (0..columns as City).filter(|&other| other != column).map(|other| distance(column, other));
            match apart {
                Apart::Least => others.fold(f64::INFINITY, f64::min),
                Apart::Most => others.fold(0.0, f64::max),
            }
        };
        for (_, entry, city) in &mut grouped {
            *entry = if *city == column { own_entry() } else { distance(column, *city) }.abs().to_bits();
        }
        for group in grouped.chunk_by_mut(|a, b| a.0 == b.0) {
            if group.iter().any(|member| member.1 != group[0].1) {
                group.sort_unstable();
            }
            for part in group.chunk_by(|a, b| a.1 == b.1).filter(|part| part.len() > 1) {
                kept.extend(part.iter().map(|member| (part[0].2, 0, member.2)));
            }
        }
        std::mem::swap(&mut grouped, &mut kept);
        kept.clear();
    }
    let mut pairs = memory::collected(grouped.iter().map(|member| (member.0, member.2)).filter(|(a, b)| a != b))?;
    pairs.sort_unstable();
    Ok(pairs)
}

/// The cities that are left out of a search.
#[derive(Default)]
pub(crate) struct Copies {
    /// Each city that is left out, after the one that stands for it. Sorted.
    pairs: Vec<(City, City)>,
}

impl Copies {
    /// Finds the copies among the cities that are `free` of fixed edges and ends. Copies of a point must stand
    /// together in `cities`.
    pub(crate) fn find(
        problem: &Problem,
        cities: &[City],
        is_free: impl Fn(City) -> bool,
        interrupted: impl Fn() -> bool,
    ) -> Result<Self> {
        let free = cities.iter().copied().filter(|&city| is_free(city));
        let mut pairs = match &problem.distances {
            Distances::Points(points) => copies_of_points(points, free)?,
            Distances::Matrix(matrix) => {
                let distance = |a: City, b: City| matrix.get(a as usize, b as usize);
                classes_of_copies(&memory::collected(free)?, cities.len(), distance, Apart::Least, interrupted)?
            }
            _ => copies_both_ways(problem, &memory::collected(free)?, interrupted)?,
        };
        pairs.retain(|&(a, b)| problem.distance(a as usize, b as usize).is_finite());
        pairs.truncate(cities.len().saturating_sub(LEAST_CITIES));
        Ok(Self { pairs })
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.pairs.is_empty()
    }

    fn classes(&self) -> impl Iterator<Item = &[(City, City)]> {
        self.pairs.chunk_by(|a, b| a.0 == b.0)
    }

    pub(crate) fn class_count(&self) -> usize {
        self.classes().count()
    }

    /// The most cities in one class.
    pub(crate) fn largest_class(&self) -> usize {
        self.classes().map(|class| class.len() + 1).max().unwrap_or(1)
    }

    /// `cities` without those that are left out.
    pub(crate) fn remove_from(&self, cities: &[City]) -> Result<Vec<City>> {
        let mut is_copy = memory::filled(false, cities.len())?;
        self.pairs.iter().for_each(|pair| is_copy[pair.1 as usize] = true);
        memory::collected(cities.iter().copied().filter(|&city| !is_copy[city as usize]))
    }

    /// The city, and then its copies.
    pub(crate) fn with_copies(&self, city: usize) -> impl Iterator<Item = usize> {
        let from = &self.pairs[self.pairs.partition_point(|pair| (pair.0 as usize) < city)..];
        let copies = from.iter().take_while(move |pair| pair.0 as usize == city).map(|pair| pair.1 as usize);
        [city].into_iter().chain(copies)
    }

    /// The cost of the legs from each copy to the next.
    pub(crate) fn cost(&self, problem: &Problem) -> f64 {
        self.pairs.iter().fold(0.0, |sum, &(a, b)| sum + problem.distance(a as usize, b as usize))
    }

    /// The most that any tour can save by visiting copies apart. `kept` are the cities that are not left out.
    ///
    /// Take a copy x from between its neighbours a and b, and put it beside the city that stands for it. The tour grows
    /// by d(a, b) + d(x, x') - d(a, x) - d(x, b). The sum over all copies of the worst such growth is the answer.
    /// At the end of an open path nothing grows, since no city is nearer to x than x'.
    /// For a matrix this looks at every pair of `kept` for each class.
    pub(crate) fn short_cuts(&self, problem: &Problem, kept: &[City], interrupted: impl Fn() -> bool) -> f64 {
        let mut total = 0.0;
        for class in self.classes() {
            let (city, copy) = (class[0].0 as usize, class[0].1 as usize);
            let growth = match &problem.distances {
                // A detour is never shorter, but for rounding to whole numbers or squares that underflow.
                Distances::Points(_) if problem.sizes.whole => 1.0,
                Distances::Points(_) if problem.sizes.longest < SQUARES_UNDERFLOW => problem.sizes.longest,
                Distances::Points(_) => 0.0,
                _ if interrupted() => f64::INFINITY,
                Distances::Matrix(matrix) => self.worst_growth(|a, b| matrix.get(a, b), false, kept, (city, copy)),
                _ => self.worst_growth(|a, b| problem.distance(a, b), problem.is_directed(), kept, (city, copy)),
            };
            total += class.len() as f64 * growth;
        }
        total
    }

    fn worst_growth(
        &self,
        distance: impl Fn(usize, usize) -> f64,
        is_directed: bool,
        kept: &[City],
        (city, copy): (usize, usize),
    ) -> f64 {
        let (mut worst, apart) = (0.0, distance(city, copy));
        let others = || kept.iter().map(|&other| other as usize).filter(|&other| other != city);
        for a in others() {
            let to_city = distance(a, city);
            let partners = others().take_while(|&b| is_directed || b < a).filter(|&b| b != a);
            // Two copies of `a` may be the neighbours too.
            for b in partners.chain(self.with_copies(a).nth(1)) {
                let growth = (distance(a, b) - to_city) + (apart - distance(city, b));
                // Not a number where the tour had an infinite leg already, and then it cannot grow.
                worst = if growth > worst { growth } else { worst };
            }
        }
        worst
    }
}

/// `classes_of_copies` for any problem. In a directed one, copies have the same costs inwards and outwards.
fn copies_both_ways(problem: &Problem, cities: &[City], interrupted: impl Fn() -> bool) -> Result<Vec<(City, City)>> {
    let distance = |a: City, b: City| problem.distance(a as usize, b as usize);
    let inwards = classes_of_copies(cities, problem.cities(), distance, Apart::Least, &interrupted)?;
    if !problem.is_directed() {
        return Ok(inwards);
    }
    let mut pairs = Vec::new();
    for class in inwards.chunk_by(|a, b| a.0 == b.0) {
        let members = memory::collected([class[0].0].into_iter().chain(class.iter().map(|pair| pair.1)))?;
        let outwards =
            classes_of_copies(&members, problem.cities(), |a, b| distance(b, a), Apart::Least, &interrupted)?;
        // Of just two such cities, one may be cheaper to visit first.
        memory::extend(&mut pairs, outwards.into_iter().filter(|&(a, b)| distance(a, b) == distance(b, a)))?;
    }
    pairs.sort_unstable();
    Ok(pairs)
}

fn copies_of_points(points: &Points, cities: impl Iterator<Item = City>) -> Result<Vec<(City, City)>> {
    let (mut pairs, mut first) = (Vec::new(), None);
    for city in cities {
        match first.filter(|&first: &City| points.positions[first as usize] == points.positions[city as usize]) {
            Some(first) => memory::push(&mut pairs, (first, city))?,
            None => first = Some(city),
        }
    }
    pairs.sort_unstable();
    Ok(pairs)
}
