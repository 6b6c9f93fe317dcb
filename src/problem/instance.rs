//! A problem as the searches see it: a closed tour on renumbered cities, with integer weights and fixed edges.

use super::weights::{Shortcut, line};
use super::{City, Distances, Fragments, Matrix, Metric, NO_CITY, Point, Problem, Scale, Weight, legs_of};
use crate::error::Result;
use crate::memory;

/// What removing a leg gains if it must stay. No move recovers from it, so searches need no other test.
pub(crate) const LOCKED: Weight = -(1 << 61);

pub(crate) struct Instance<'a> {
    problem: &'a Problem<'a>,
    pub(crate) scale: &'a Scale,
    /// The problem's number for each city but the depot.
    original: Vec<City>,
    /// Each city's place in space; empty for a matrix.
    positions: Vec<Point>,
    shortcut: Shortcut,
    /// An extra last city at no distance from any other. Cutting a tour there leaves an open path.
    depot: City,
    cities: usize,
    fixed: Option<Fragments>,
}

impl<'a> Instance<'a> {
    /// The instance whose city `i` is the problem's city `original[i]`. It has no fixed edges yet.
    pub(crate) fn new(problem: &'a Problem<'a>, scale: &'a Scale, original: Vec<City>, open: bool) -> Result<Self> {
        let positions = match &problem.distances {
            Distances::Matrix(_) => Vec::new(),
            Distances::Points(points) => {
                memory::collected(original.iter().map(|&city| points.positions[city as usize]))?
            }
        };
        let cities = original.len() + usize::from(open);
        let depot = if open { original.len() as City } else { NO_CITY };
        let shortcut = Shortcut::None;
        let mut instance = Self { problem, scale, original, positions, shortcut, depot, cities, fixed: None };
        instance.shortcut = Shortcut::new(problem, scale, cities, |a, b| instance.weight_once(a, b))?;
        Ok(instance)
    }

    /// The instance on these real cities alone, numbered as listed. It has no fixed edges yet.
    pub(crate) fn part(&self, cities: &[City]) -> Result<Self> {
        let original = memory::collected(cities.iter().map(|&city| self.original[city as usize]))?;
        Self::new(self.problem, self.scale, original, false)
    }

    pub(crate) fn set_fixed(&mut self, fixed: Fragments) {
        self.fixed = Some(fixed);
    }

    /// The fixed edges, as the start of a tour.
    pub(crate) fn fixed_fragments(&self) -> Result<Fragments> {
        self.fixed.as_ref().map_or_else(|| Fragments::new(self.cities), Fragments::try_clone)
    }

    /// A tour with all the fixed edges, and as many of `order`'s as go with them.
    pub(crate) fn with_fixed_edges(&self, order: &[City]) -> Result<Vec<City>> {
        if self.fixed.is_none() {
            return memory::copied(order);
        }
        let mut fragments = self.fixed_fragments()?;
        for (a, b) in legs_of(order) {
            if !self.is_fixed(a, b) {
                fragments.join(a, b);
            }
        }
        fragments.into_order()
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

    pub(crate) fn original(&self, city: City) -> usize {
        self.original[city as usize] as usize
    }

    /// The edge's length in the problem's own unit.
    pub(crate) fn distance(&self, a: City, b: City) -> f64 {
        if a.max(b) == self.depot { 0.0 } else { self.problem.distance(self.original(a), self.original(b)) }
    }

    /// The places of the real cities, if they have any.
    pub(crate) fn positions(&self) -> Option<&[Point]> {
        (!self.positions.is_empty()).then_some(&self.positions)
    }

    /// The problem's matrix, if it has one whose cities are numbered as they are here.
    pub(crate) fn matrix(&self) -> Option<&Matrix<'a>> {
        let Distances::Matrix(matrix) = &self.problem.distances else { return None };
        self.original.iter().copied().eq(0..self.problem.cities() as City).then_some(matrix)
    }

    /// Whether `weight(a, b)` for rising `b` reads memory in order when `b` is above `a`, rather than below.
    pub(crate) fn stored_upwards(&self) -> bool {
        matches!(&self.problem.distances, Distances::Matrix(matrix) if matrix.layout.is_upper())
    }

    /// The weight of the edge between two different cities.
    #[inline(always)]
    pub(crate) fn weight(&self, a: City, b: City) -> Weight {
        debug_assert_ne!(a, b);
        let line = || line(&self.positions[a as usize], &self.positions[b as usize]);
        match &self.shortcut {
            Shortcut::Table(table) => table[a as usize * self.cities + b as usize],
            Shortcut::Cache(cache) => cache.get(a, b, || self.weight_slowly(a, b)),
            _ if a.max(b) as usize >= self.positions.len() => self.weight_slowly(a, b),
            Shortcut::RoundedLine(shift) => ((line() + 0.5) as Weight) << shift,
            Shortcut::Line(factor) => (line() * factor) as Weight,
            Shortcut::CeilingLine(shift) => {
                let whole = line() as Weight;
                (whole + Weight::from((whole as f64) < line())) << shift
            }
            Shortcut::None => self.weight_slowly(a, b),
        }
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
        if a.max(b) == self.depot {
            return 0;
        }
        let (a, b) = (a as usize, b as usize);
        self.scale.weight(match &self.problem.distances {
            Distances::Matrix(matrix) => matrix.get(self.original[a] as usize, self.original[b] as usize),
            Distances::Points(points) => Metric::between(points.metric, &self.positions[a], &self.positions[b]),
        })
    }

    #[inline]
    pub(crate) fn is_fixed(&self, a: City, b: City) -> bool {
        self.fixed.as_ref().is_some_and(|fixed| fixed.links[a as usize].contains(&b))
    }

    #[inline(always)]
    pub(crate) fn gain_of_removing(&self, a: City, b: City) -> Weight {
        if self.is_fixed(a, b) { LOCKED } else { self.weight(a, b) }
    }

    #[inline(always)]
    pub(crate) fn gains_of_removing(&self, city: City, [a, b]: [City; 2]) -> [Weight; 2] {
        [self.gain_of_removing(city, a), self.gain_of_removing(city, b)]
    }

    /// Whether the city has a leg that is not fixed.
    pub(crate) fn is_free(&self, city: City) -> bool {
        self.fixed.as_ref().is_none_or(|fixed| fixed.is_end(city))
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
