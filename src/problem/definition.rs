//! What is to be solved. A `Problem` that exists has passed all input validation.

use std::borrow::Cow;

use super::asymmetry::Asymmetry;
use super::costs::CostMatrix;
use super::survey::survey;
use super::{Direction, Fragments, Layout, Matrix, Metric, Points, Shift, Sizes};
use crate::error::{Error, Result};
use crate::memory;

#[derive(Clone, Debug)]
pub(crate) enum Distances<'a> {
    Matrix(Matrix<'a>),
    Points(Points),
    /// A matrix that is directed, or has negative costs or markers.
    Costs(CostMatrix<'a>),
    Derived(Derived<'a>),
}

/// Another problem's costs, as the searches see them.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Derived<'a> {
    source: &'a Problem<'a>,
    shift: Shift,
    direction: Direction,
}

/// Cities, numbered from 0, and the distances between them.
#[derive(Clone, Debug)]
pub struct Problem<'a> {
    pub(super) cities: usize,
    pub(crate) distances: Distances<'a>,
    pub(crate) sizes: Sizes,
    /// The lowest cost, if any is negative, and else zero.
    pub(super) lowest_cost: f64,
    pub(crate) fixed_edges: Vec<(usize, usize)>,
    pub(super) is_directed: bool,
    pub(super) asymmetry: Option<Asymmetry>,
}

impl<'a> Problem<'a> {
    /// The most cities that a problem may have.
    pub const MAX_CITIES: usize = 100_000_000;

    pub(super) fn new(cities: usize, distances: Distances<'a>, sizes: Sizes) -> Self {
        Self {
            cities,
            distances,
            sizes,
            lowest_cost: 0.0,
            fixed_edges: Vec::new(),
            is_directed: false,
            asymmetry: None,
        }
    }

    /// A problem on a symmetric distance matrix. A borrowed matrix is read in place.
    /// Distances are zero or more; infinity marks a link to avoid.
    pub fn from_matrix(values: impl Into<Cow<'a, [f64]>>, cities: usize, layout: Layout) -> Result<Self> {
        check_size(cities)?;
        let matrix = Matrix::new(values.into(), cities, layout)?;
        let sizes = survey(&matrix)?;
        Ok(Self::new(cities, Distances::Matrix(matrix), sizes))
    }

    /// A problem on points, each of `dimensions` (2 or 3) consecutive coordinates.
    pub fn from_points(coordinates: &[f64], dimensions: usize, metric: Metric) -> Result<Self> {
        if dimensions != 2 && (dimensions != 3 || metric.is_spherical()) {
            let allowed = if metric.is_spherical() { "2 on a sphere" } else { "2 or 3" };
            return Err(Error::BadOption(format!("points have {dimensions} coordinates; they must have {allowed}")));
        }
        let cities = coordinates.len().div_ceil(dimensions);
        check_size(cities)?;
        if coordinates.len() != cities * dimensions {
            return Err(Error::WrongLength { expected: cities * dimensions, found: coordinates.len() });
        }
        Ok(Self::on_points(Points::new(coordinates, dimensions, metric)?))
    }

    /// `points` are valid, and there is at least one.
    pub(crate) fn on_points(points: Points) -> Self {
        let sizes = Sizes { longest: points.diameter(), whole: points.metric.is_whole(), ..Sizes::default() };
        Self::new(points.positions.len(), Distances::Points(points), sizes)
    }

    /// What makes the costs zero or more, and the best tour the shortest.
    pub(crate) fn shift(&self, maximize: bool) -> Shift {
        if !maximize {
            return Shift { sign: 1.0, lowest: self.lowest_cost };
        }
        Shift { sign: -1.0, lowest: -if self.sizes.whole { self.sizes.longest.ceil() } else { self.sizes.longest } }
    }

    /// The problem to search in place of this one. It has the same cities and fixed edges.
    pub(crate) fn derived(&self, shift: Shift, direction: Direction) -> Result<Problem<'_>> {
        let distances = match &self.distances {
            // The symmetric searches are quickest on a plain matrix.
            Distances::Costs(costs) if direction == Direction::Upper && shift == Shift::NONE && !costs.has_markers => {
                let layout = if self.asymmetry.is_some() { Layout::FullUpper } else { Layout::Full };
                Distances::Matrix(Matrix::new(Cow::Borrowed(&costs.stored.values), self.cities, layout)?)
            }
            _ => Distances::Derived(Derived { source: self, shift, direction }),
        };
        let sizes = shift.sizes(self.sizes, self.lowest_cost);
        let sizes =
            if direction == Direction::Mean { Sizes { second_longest: 0.0, whole: false, ..sizes } } else { sizes };
        Ok(Problem {
            fixed_edges: memory::copied(&self.fixed_edges)?,
            is_directed: self.is_directed && direction == Direction::Kept,
            ..Problem::new(self.cities, distances, sizes)
        })
    }

    /// Whether tours and fixed edges have a direction. That is so if a directed constructor made the problem.
    pub fn is_directed(&self) -> bool {
        self.is_directed
    }

    /// Whether nothing but rounding tells the two directions apart.
    pub(crate) fn is_as_good_as_symmetric(&self) -> bool {
        !self.is_directed
            || (self.fixed_edges.is_empty() && self.asymmetry.is_none_or(|asymmetry| asymmetry.is_rounding))
    }

    /// How the two directions differ, if they do.
    pub fn asymmetry(&self) -> Option<Asymmetry> {
        self.asymmetry
    }

    /// Sets the edges that every tour must use: in a directed problem, from the first city of each to the second.
    /// After an error the problem is unchanged.
    pub fn set_fixed_edges(&mut self, edges: &[(usize, usize)]) -> Result<()> {
        for &(from, to) in edges {
            self.check_city(from.max(to), "a fixed edge")?;
        }
        if self.is_directed {
            Fragments::from_fixed_arcs(self.cities, edges.iter().copied())?;
        } else {
            Fragments::from_fixed_edges(self.cities, edges.iter().copied())?;
        }
        self.fixed_edges = memory::copied(edges)?;
        Ok(())
    }

    /// The edges that every tour must use.
    pub fn fixed_edges(&self) -> &[(usize, usize)] {
        &self.fixed_edges
    }

    /// The number of cities.
    pub fn cities(&self) -> usize {
        self.cities
    }

    /// The distance from one city to another. A missing link is +Inf, however it was marked.
    ///
    /// # Panics
    /// If either city does not exist.
    #[inline]
    pub fn distance(&self, from: usize, to: usize) -> f64 {
        assert!(from.max(to) < self.cities, "no such city");
        match &self.distances {
            _ if from == to => 0.0,
            Distances::Matrix(matrix) => matrix.get(from, to),
            Distances::Points(points) => points.metric.between(&points.positions[from], &points.positions[to]),
            Distances::Costs(costs) => costs.get(from, to),
            Distances::Derived(derived) => derived.get(from, to),
        }
    }

    /// Whether a city's distances to the cities after it lie together in memory, and not those to the ones before.
    pub(super) fn is_stored_above_diagonal(&self) -> bool {
        match &self.distances {
            Distances::Matrix(matrix) | Distances::Costs(CostMatrix { stored: matrix, .. }) => matrix.layout.is_upper(),
            Distances::Points(_) => false,
            Distances::Derived(derived) => {
                derived.direction == Direction::Upper || derived.source.is_stored_above_diagonal()
            }
        }
    }

    /// The matrix of a directed problem, and what is done to its costs.
    pub(super) fn directed_costs(&self) -> Option<(&CostMatrix<'a>, Shift)> {
        match &self.distances {
            _ if !self.is_directed => None,
            Distances::Costs(costs) => Some((costs, Shift::NONE)),
            Distances::Derived(derived) => Some((derived.source.directed_costs()?.0, derived.shift)),
            _ => None,
        }
    }

    /// The length of a round trip that visits every city once.
    pub fn tour_length(&self, tour: &[usize]) -> Result<f64> {
        self.check_tour(tour)?;
        Ok(self.sum_legs(tour, true))
    }

    /// The length of an open path that visits every city once.
    pub fn path_length(&self, path: &[usize]) -> Result<f64> {
        self.check_tour(path)?;
        Ok(self.sum_legs(path, false))
    }

    /// Sums in travelling order, so that a caller who does the same gets the same bits.
    pub(crate) fn sum_legs(&self, tour: &[usize], closed: bool) -> f64 {
        let sum = self.legs(tour, closed).fold(0.0, |sum, leg| sum + leg);
        // A missing link may follow negative legs whose sum has overflowed.
        if sum.is_nan() { f64::INFINITY } else { sum }
    }

    /// The lengths of the tour's legs, in travelling order.
    pub(crate) fn legs(&self, tour: &[usize], closed: bool) -> impl Iterator<Item = f64> {
        let closing = closed.then(|| self.distance(tour[tour.len() - 1], tour[0]));
        tour.windows(2).map(|leg| self.distance(leg[0], leg[1])).chain(closing)
    }

    pub(crate) fn check_city(&self, city: usize, what: &'static str) -> Result<()> {
        if city < self.cities { Ok(()) } else { Err(Error::NoSuchCity { what, city, cities: self.cities }) }
    }

    pub(crate) fn check_tour(&self, tour: &[usize]) -> Result<()> {
        if tour.len() != self.cities {
            return Err(Error::WrongTourLength { expected: self.cities, found: tour.len() });
        }
        let mut seen = memory::filled(false, self.cities)?;
        for &city in tour {
            self.check_city(city, "the tour")?;
            if std::mem::replace(&mut seen[city], true) {
                return Err(Error::RepeatedCity { city });
            }
        }
        Ok(())
    }
}

impl Derived<'_> {
    #[inline(never)]
    fn get(&self, from: usize, to: usize) -> f64 {
        if self.direction == Direction::Mean {
            let [there, back] = [(from, to), (to, from)].map(|(a, b)| self.shift.apply(self.source.distance(a, b)));
            return there.midpoint(back);
        }
        self.shift.apply(match (self.direction, &self.source.distances) {
            (Direction::Upper, Distances::Costs(costs)) => costs.cost_of(costs.line(from.min(to))[from.max(to)]),
            _ => self.source.distance(from, to),
        })
    }
}

pub(crate) fn check_size(cities: usize) -> Result<()> {
    match cities {
        0 => Err(Error::NoCities),
        1..=Problem::MAX_CITIES => Ok(()),
        _ => Err(Error::TooManyCities { cities, limit: Problem::MAX_CITIES, what: "a problem" }),
    }
}
