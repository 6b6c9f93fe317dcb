//! A problem as the searches see it: a closed tour on renumbered cities, with integer weights and fixed edges.

use super::{City, Distances, Fragments, Metric, NO_CITY, Point, Problem, Scale, Weight};
use crate::error::Result;
use crate::memory;

/// Up to this many cities, a table of weights stays in the processor's cache and beats any formula.
const SMALL_TABLE: usize = 320;
/// A table of this many cities (8 MB) is still cheaper than trigonometry or a triangle's index.
const LARGE_TABLE: usize = 1024;

/// What removing a leg gains if it must stay. No move recovers from it, so searches need no other test.
pub(crate) const LOCKED: Weight = -(1 << 61);

pub(crate) struct Instance<'a> {
    problem: &'a Problem<'a>,
    pub(crate) scale: &'a Scale,
    /// The problem's number for each city but the depot.
    original: Vec<City>,
    /// Each city's place in space; empty for a matrix.
    positions: Vec<Point>,
    /// All weights, or none.
    table: Vec<Weight>,
    /// An extra last city at no distance from any other. Cutting a tour there leaves an open path.
    depot: City,
    cities: usize,
    fixed: Option<Fragments>,
}

impl<'a> Instance<'a> {
    /// The instance whose city `i` is the problem's city `original[i]`. It has no fixed edges yet.
    pub(crate) fn new(problem: &'a Problem<'a>, scale: &'a Scale, original: Vec<City>, open: bool) -> Result<Self> {
        let (positions, table_limit) = match &problem.distances {
            Distances::Matrix(_) => (Vec::new(), LARGE_TABLE),
            Distances::Points(points) => (
                memory::collected(original.iter().map(|&city| points.positions[city as usize]))?,
                if points.metric.is_spherical() { LARGE_TABLE } else { SMALL_TABLE },
            ),
        };
        let cities = original.len() + usize::from(open);
        let depot = if open { original.len() as City } else { NO_CITY };
        let mut instance = Self { problem, scale, original, positions, table: Vec::new(), depot, cities, fixed: None };
        if cities <= table_limit {
            let mut table = memory::filled(0, cities * cities)?;
            for a in 0..cities {
                for b in 0..a {
                    let weight = instance.weight(a as City, b as City);
                    (table[a * cities + b], table[b * cities + a]) = (weight, weight);
                }
            }
            instance.table = table;
        }
        Ok(instance)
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
        for (&a, &b) in order.iter().zip(order.iter().cycle().skip(1)) {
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

    /// Whether `weight(a, b)` for rising `b` reads memory in order when `b` is above `a`, rather than below.
    pub(crate) fn stored_upwards(&self) -> bool {
        matches!(&self.problem.distances, Distances::Matrix(matrix) if matrix.layout.is_upper())
    }

    /// The weight of the edge between two different cities.
    #[inline(always)]
    pub(crate) fn weight(&self, a: City, b: City) -> Weight {
        debug_assert_ne!(a, b);
        if !self.table.is_empty() {
            return self.table[a as usize * self.cities + b as usize];
        }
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

    /// Whether the city has a leg that is not fixed.
    pub(crate) fn is_free(&self, city: City) -> bool {
        self.fixed.as_ref().is_none_or(|fixed| fixed.is_end(city))
    }

    pub(crate) fn tour_weight(&self, order: &[City]) -> Weight {
        let closing = self.weight(order[order.len() - 1], order[0]);
        order.windows(2).map(|leg| self.weight(leg[0], leg[1])).sum::<Weight>() + closing
    }
}
