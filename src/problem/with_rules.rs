//! The constructors that take cost rules: those of directed problems, and one for symmetric matrices.

use std::borrow::Cow;

use super::asymmetry::asymmetry;
use super::costs::{CostMatrix, CostRules, MatrixOrder};
use super::survey::{check_costs_are_symmetric, survey_costs};
use super::{Distances, Layout, Matrix, Problem, check_size};
use crate::error::{Error, Result};
use crate::memory;

/// An edge list is held as a full matrix, which for so many cities takes 3.2 GB.
pub(crate) const MAX_EDGE_LIST_CITIES: usize = 20_000;

impl<'a> Problem<'a> {
    /// [`from_matrix`](Self::from_matrix), for a symmetric matrix that may have negative costs or its own marker for a
    /// missing link.
    pub fn from_matrix_with(
        values: impl Into<Cow<'a, [f64]>>,
        cities: usize,
        layout: Layout,
        rules: CostRules,
    ) -> Result<Self> {
        check_size(cities)?;
        let matrix = CostMatrix::new(Matrix::new(values.into(), cities, layout)?, MatrixOrder::RowMajor, rules);
        let survey = survey_costs(&matrix, rules)?;
        if layout == Layout::Full {
            check_costs_are_symmetric(&matrix)?;
        }
        let is_plain = survey.lowest >= 0.0 && !survey.has_markers;
        let distances = if is_plain { Distances::Matrix(matrix.stored) } else { Distances::Costs(matrix) };
        Ok(Self { lowest_cost: survey.lowest.min(0.0), ..Self::new(cities, distances, survey.sizes) })
    }

    /// A directed problem, on a square matrix whose row `i` and column `j` is the cost from city `i` to city `j`.
    /// A borrowed matrix is read in place, in either order. Infinity marks a link to avoid, and the diagonal is ignored.
    ///
    /// ```
    /// use tourkit::{CostRules, MatrixOrder, Options, Problem};
    ///
    /// let costs = [0.0, 9.0, 1.0, 1.0, 0.0, 9.0, 9.0, 1.0, 0.0];
    /// let problem = Problem::from_directed_matrix(&costs[..], 3, MatrixOrder::RowMajor, CostRules::default())?;
    /// let solution = tourkit::solve(&problem, &Options::default())?;
    /// assert_eq!((solution.tour, solution.cost), (vec![0, 2, 1], 3.0));
    /// # Ok::<(), tourkit::Error>(())
    /// ```
    pub fn from_directed_matrix(
        values: impl Into<Cow<'a, [f64]>>,
        cities: usize,
        order: MatrixOrder,
        rules: CostRules,
    ) -> Result<Self> {
        check_size(cities)?;
        let mut matrix = CostMatrix::new(Matrix::new(values.into(), cities, Layout::Full)?, order, rules);
        let survey = survey_costs(&matrix, rules)?;
        matrix.has_markers = survey.has_markers;
        let asymmetry = asymmetry(&matrix, survey.sizes, survey.lowest)?;
        let problem = Self::new(cities, Distances::Costs(matrix), survey.sizes);
        Ok(Self { lowest_cost: survey.lowest.min(0.0), is_directed: true, asymmetry, ..problem })
    }

    /// A directed problem of up to 20,000 cities, on one-way edges given as `(from, to, cost)`. A two-way link is two
    /// edges, and what is not listed is a missing link. An edge from a city to itself is ignored, and one that is given
    /// twice must have the same cost.
    pub fn from_directed_edges(cities: usize, edges: &[(usize, usize, f64)], rules: CostRules) -> Result<Self> {
        let matrix = matrix_of_edges(cities, edges, rules)?;
        Self::from_directed_matrix(
            matrix,
            cities,
            MatrixOrder::RowMajor,
            CostRules { no_link: Some(f64::NAN), ..rules },
        )
    }
}

/// Row after row, with NaN where there is no link.
pub(crate) fn matrix_of_edges(cities: usize, edges: &[(usize, usize, f64)], rules: CostRules) -> Result<Vec<f64>> {
    check_size(cities)?;
    if cities > MAX_EDGE_LIST_CITIES {
        return Err(Error::TooManyCities { cities, limit: MAX_EDGE_LIST_CITIES, what: "an edge list" });
    }
    for &(from, to, value) in edges {
        if from.max(to) >= cities {
            return Err(Error::NoSuchCity { what: "an edge", city: from.max(to), cities });
        } else if from != to && !rules.allows(value) {
            return Err(Error::bad_cost(from, to, value, rules.allow_negative));
        }
    }
    let mut matrix = memory::filled(f64::NAN, cities * cities)?;
    for &(from, to, value) in edges.iter().filter(|edge| edge.0 != edge.1) {
        let second = if rules.marks_no_link(value) { f64::INFINITY } else { value };
        let first = std::mem::replace(&mut matrix[from * cities + to], second);
        if !first.is_nan() && first != second {
            return Err(Error::RepeatedEdge { from, to, first, second });
        }
    }
    Ok(matrix)
}
