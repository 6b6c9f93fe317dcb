//! A problem as the searches see it: a closed tour on renumbered cities, with integer weights and fixed edges.
//!
//! The instance of a directed problem has [doubled cities](super::arrival). It holds the best tour and is what proofs
//! work on, but the directed searches work on its `Digraph`.

use super::weights::{Shortcut, line};
use super::{City, Distances, Fragments, Matrix, Metric, NO_CITY, Point, Problem, Scale, Sizes, Weight};
use super::{is_arrival, legs_of};
use crate::error::Result;
use crate::memory;

/// What removing a leg gains if it must stay. No move recovers from it, so searches need no other test.
pub(crate) const LOCKED: Weight = -(1 << 61);

pub(crate) struct Instance<'a> {
    pub(super) problem: &'a Problem<'a>,
    pub(crate) scale: Scale,
    /// The problem's number for each city but the depot.
    pub(super) original: Vec<City>,
    /// Each city's place in space; empty for a matrix.
    positions: Vec<Point>,
    /// What each city adds to the weight of its edges; empty if there are no penalties. Every tour gains the same.
    penalties: Vec<Weight>,
    shortcut: Shortcut,
    /// An extra last city at no distance from any other. Cutting a tour there leaves an open path.
    depot: City,
    cities: usize,
    pub(super) fixed: Option<Fragments>,
}

impl<'a> Instance<'a> {
    /// The instance whose city `i` is the problem's city `original[i]`. It has no fixed edges yet.
    pub(crate) fn new(problem: &'a Problem<'a>, scale: Scale, original: Vec<City>, open: bool) -> Result<Self> {
        let positions = match &problem.distances {
            Distances::Points(points) => {
                memory::collected(original.iter().map(|&city| points.positions[city as usize]))?
            }
            _ => Vec::new(),
        };
        // A doubled depot counts among the real cities, and is the problem's `NO_CITY`.
        let (original, open) = if problem.is_directed() {
            (memory::collected(original.into_iter().chain(open.then_some(NO_CITY)).flat_map(|city| [city; 2]))?, false)
        } else {
            (original, open)
        };
        let cities = original.len() + usize::from(open);
        let depot = if open { original.len() as City } else { NO_CITY };
        let (penalties, shortcut) = (Vec::new(), Shortcut::None);
        let mut instance =
            Self { problem, scale, original, positions, penalties, shortcut, depot, cities, fixed: None };
        instance.choose_shortcut()?;
        Ok(instance)
    }

    fn choose_shortcut(&mut self) -> Result<()> {
        self.shortcut = Shortcut::None;
        self.shortcut = Shortcut::new(self.problem, &self.scale, self.cities, |a, b| self.weight_once(a, b))?;
        Ok(())
    }

    /// Only a matrix takes penalties. They must leave no weight negative. Tours must be weighed again.
    pub(crate) fn set_penalties(&mut self, penalties: Vec<Weight>) -> Result<()> {
        assert!(self.positions.is_empty() && penalties.len() == self.cities);
        self.penalties = penalties;
        self.choose_shortcut()
    }

    #[inline(always)]
    pub(crate) fn penalty(&self, city: City) -> Weight {
        self.penalties.get(city as usize).copied().unwrap_or(0)
    }

    pub(crate) fn has_penalties(&self) -> bool {
        !self.penalties.is_empty()
    }

    /// Whether a difference between weights is so large that only a missing link explains it.
    pub(crate) fn is_like_missing_link(&self, difference: Weight) -> bool {
        let missing = self.scale.no_link_weight().or(self.sizes().any_infinite.then_some(self.scale.heaviest()));
        missing.is_some_and(|missing| difference > missing / 4)
    }

    pub(crate) fn sizes(&self) -> Sizes {
        self.problem.sizes
    }

    /// The instance on these cities alone, numbered as listed. The depot can only be the last. It has no fixed edges yet.
    pub(crate) fn part(&self, cities: &[City]) -> Result<Self> {
        let original = memory::collected(cities.iter().filter_map(|&city| self.original.get(city as usize).copied()))?;
        let mut part = Self::new(self.problem, self.scale, original, cities.last() == Some(&self.depot))?;
        if self.has_penalties() {
            part.set_penalties(memory::collected(cities.iter().map(|&city| self.penalties[city as usize]))?)?;
        }
        Ok(part)
    }

    pub(crate) fn set_fixed(&mut self, fixed: Fragments) {
        self.fixed = Some(fixed);
    }

    /// The fixed edges, as the start of a tour.
    pub(crate) fn fixed_fragments(&self) -> Result<Fragments> {
        self.fixed.as_ref().map_or_else(|| Fragments::new(self.cities), Fragments::try_clone)
    }

    /// Each fixed edge once.
    pub(crate) fn fixed_edges(&self) -> impl Iterator<Item = (City, City)> + Clone {
        let links = self.fixed.as_ref().map_or(&[][..], |fixed| &fixed.links);
        (0..).zip(links).flat_map(|(a, pair)| pair.map(|b| (a, b))).filter(|&(a, b)| a < b && b != NO_CITY)
    }

    /// A tour with all the fixed edges, and as many of `order`'s as go with them.
    pub(crate) fn with_fixed_edges(&self, order: &[City]) -> Result<Vec<City>> {
        let Some(fixed) = &self.fixed else { return memory::copied(order) };
        if self.is_doubled() {
            let first_cities = order.iter().filter(|&&city| is_arrival(city) && fixed.is_end(city));
            let paths = memory::collected(first_cities.flat_map(|&first| fixed.path_from(first)))?;
            // There is no path if the fixed edges make a whole tour.
            return if paths.is_empty() { fixed.try_clone()?.into_order() } else { Ok(paths) };
        }
        let mut fragments = self.fixed_fragments()?;
        for (a, b) in legs_of(order) {
            if !self.is_fixed(a, b) {
                fragments.join(a, b);
            }
        }
        fragments.into_order()
    }

    /// Some tour that has the fixed edges.
    pub(crate) fn any_tour(&self) -> Result<Vec<City>> {
        if self.is_doubled() {
            return self.with_fixed_edges(&memory::collected(0..self.cities as City)?);
        }
        self.fixed_fragments()?.into_order()
    }

    pub(crate) fn is_doubled(&self) -> bool {
        self.problem.is_directed()
    }

    /// Whether a tour may have an edge between these two different cities, even as a missing link.
    #[inline(always)]
    pub(crate) fn may_join(&self, a: City, b: City) -> bool {
        !self.is_doubled() || is_arrival(a) != is_arrival(b)
    }

    /// The number of cities, the depot included.
    #[inline]
    pub(crate) fn cities(&self) -> usize {
        self.cities
    }

    /// The number of cities without the depot.
    pub(crate) fn real_cities(&self) -> usize {
        self.original.len()
    }

    pub(crate) fn depot(&self) -> Option<City> {
        (self.depot != NO_CITY).then_some(self.depot)
    }

    /// The length of the edge between two different cities, in the problem's own unit.
    #[inline(always)]
    pub(crate) fn distance(&self, a: City, b: City) -> f64 {
        if a.max(b) == self.depot {
            return 0.0;
        }
        let (a, b) = (a as usize, b as usize);
        match &self.problem.distances {
            Distances::Matrix(matrix) => matrix.get(self.original[a] as usize, self.original[b] as usize),
            Distances::Points(points) => Metric::between(points.metric, &self.positions[a], &self.positions[b]),
            _ if self.is_doubled() => self.doubled_distance(a as City, b as City),
            _ => self.problem.distance(self.original[a] as usize, self.original[b] as usize),
        }
    }

    #[inline(never)]
    fn doubled_distance(&self, a: City, b: City) -> f64 {
        let [from, to] = if is_arrival(b) { [a, b] } else { [b, a] }.map(|city| self.original[city as usize]);
        match from.max(to) {
            _ if !self.may_join(a, b) => f64::INFINITY,
            NO_CITY => 0.0,
            _ => self.problem.distance(from as usize, to as usize),
        }
    }

    /// The places of the real cities, if they have any.
    pub(crate) fn positions(&self) -> Option<&[Point]> {
        (!self.positions.is_empty()).then_some(&self.positions)
    }

    /// A weight that no edge between the positions in two boxes falls below.
    pub(crate) fn least_weight_between(&self, a: &(Point, Point), b: &(Point, Point)) -> Weight {
        let Distances::Points(points) = &self.problem.distances else { return 0 };
        self.scale.least_weight_from(points.metric.least_between(a, b))
    }

    /// The problem's matrix, if it has one whose cities are numbered as they are here. It has no penalties.
    pub(crate) fn matrix(&self) -> Option<&Matrix<'a>> {
        let Distances::Matrix(matrix) = &self.problem.distances else { return None };
        self.original.iter().copied().eq(0..self.problem.cities() as City).then_some(matrix)
    }

    /// The partners of number `a`, out of `count`, in a sweep that meets each pair once and reads a matrix in order.
    pub(crate) fn partners_in_sweep(&self, a: usize, count: usize) -> std::ops::Range<usize> {
        if self.problem.is_stored_above_diagonal() { a + 1..count } else { 0..a }
    }

    /// The weight of the edge between two different cities.
    #[inline(always)]
    pub(crate) fn weight(&self, a: City, b: City) -> Weight {
        debug_assert_ne!(a, b);
        match &self.shortcut {
            Shortcut::Table(table) => table[a as usize * self.cities + b as usize],
            Shortcut::Cache(cache) => cache.get(a, b, || self.weight_slowly(a, b)),
            _ if a.max(b) as usize >= self.positions.len() => self.weight_slowly(a, b),
            Shortcut::RoundedLine(shift) => ((self.line(a, b) + 0.5) as Weight) << shift,
            Shortcut::Line(factor) => (self.line(a, b) * factor) as Weight,
            Shortcut::CeilingLine(shift) => {
                let whole = self.line(a, b) as Weight;
                (whole + Weight::from((whole as f64) < self.line(a, b))) << shift
            }
            Shortcut::None => self.weight_slowly(a, b),
        }
    }

    #[inline(always)]
    fn line(&self, a: City, b: City) -> f64 {
        line(&self.positions[a as usize], &self.positions[b as usize])
    }

    #[inline(always)]
    pub(crate) fn has_slow_weights(&self) -> bool {
        matches!(self.shortcut, Shortcut::Cache(_))
    }

    #[inline(never)]
    fn weight_slowly(&self, a: City, b: City) -> Weight {
        self.weight_once(a, b)
    }

    /// `weight` for sweeps over all pairs, which would only empty the cache.
    #[inline(always)]
    pub(crate) fn weight_once(&self, a: City, b: City) -> Weight {
        match &self.shortcut {
            Shortcut::Table(table) => table[a as usize * self.cities + b as usize],
            _ => self.scale.weight(self.distance(a, b)) + self.penalty(a) + self.penalty(b),
        }
    }

    /// Calls `visit` with every other city and the weight of the edge to it, from the next city round.
    /// `row` is room for a distance to each of the problem's cities.
    #[inline(always)]
    pub(crate) fn visit_row(&self, city: City, row: &mut Vec<f64>, mut visit: impl FnMut(City, Weight)) -> Result<()> {
        let others = [city + 1..self.cities as City, 0..city];
        match (&self.shortcut, &self.problem.distances) {
            (Shortcut::Cache(_), Distances::Matrix(matrix)) if city != self.depot => {
                row.try_reserve(self.problem.cities().saturating_sub(row.len()))?;
                row.resize(self.problem.cities(), 0.0);
                matrix.copy_row(self.original[city as usize] as usize, row);
                let (scale, penalty) = (self.scale, self.penalty(city));
                for others in others {
                    for other in others {
                        let distance = self.original.get(other as usize).map_or(0.0, |&other| row[other as usize]);
                        visit(other, scale.weight(distance) + penalty + self.penalty(other));
                    }
                }
            }
            _ => others.into_iter().flatten().for_each(|other| visit(other, self.weight_once(city, other))),
        }
        Ok(())
    }

    #[inline]
    pub(crate) fn is_fixed(&self, a: City, b: City) -> bool {
        self.fixed.as_ref().is_some_and(|fixed| fixed.links[a as usize].contains(&b))
    }

    #[inline(always)]
    pub(crate) fn gain_of_removing(&self, a: City, b: City) -> Weight {
        if self.is_fixed(a, b) { LOCKED } else { self.weight(a, b) }
    }

    /// Whether the city has a leg that is not fixed.
    pub(crate) fn is_free(&self, city: City) -> bool {
        self.fixed.as_ref().is_none_or(|fixed| fixed.is_end(city))
    }

    /// The lengths of the tour's legs that are not fixed.
    pub(crate) fn free_legs(&self, order: &[City]) -> impl Iterator<Item = f64> + Clone {
        legs_of(order).filter(|&(a, b)| !self.is_fixed(a, b)).map(|(a, b)| self.distance(a, b))
    }

    /// The tour's length in the problem's own unit.
    pub(crate) fn tour_cost(&self, order: &[City]) -> f64 {
        legs_of(order).map(|(a, b)| self.distance(a, b)).sum()
    }

    pub(crate) fn tour_weight(&self, order: &[City]) -> Weight {
        let closing = self.weight(order[order.len() - 1], order[0]);
        order.windows(2).map(|leg| self.weight(leg[0], leg[1])).sum::<Weight>() + closing
    }
}
