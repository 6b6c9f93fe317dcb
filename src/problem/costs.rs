//! Matrices beyond plain distances: one-way costs, negative costs, and markers for missing links.

use super::Matrix;

/// What the numbers of a matrix or an edge list may be. Start from `CostRules::default()`, which is as strict as
/// [`Problem::from_matrix`](super::Problem::from_matrix), and set the fields that matter.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct CostRules {
    /// Accept costs below zero. They are refused by default, since -1 more often marks a missing link.
    pub allow_negative: bool,
    /// A value that marks a missing link, as +Inf always does. It may be negative, or NaN for every NaN.
    pub no_link: Option<f64>,
}

impl CostRules {
    #[inline(always)]
    pub(crate) fn marks_no_link(&self, value: f64) -> bool {
        self.no_link.is_some_and(|marker| (value == marker) | (value.is_nan() & marker.is_nan()))
    }

    #[inline(always)]
    pub(crate) fn allows(&self, value: f64) -> bool {
        (value >= 0.0) | (self.allow_negative & value.is_finite()) | self.marks_no_link(value)
    }
}

/// How a square matrix lies in memory. In either order, row `i` and column `j` is the cost from city `i` to city `j`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MatrixOrder {
    /// Row after row, as in C.
    RowMajor,
    /// Column after column, as in Fortran and MATLAB.
    ColumnMajor,
}

/// A matrix that has passed its rules, read where its owner keeps it.
#[derive(Clone, Debug)]
pub(crate) struct CostMatrix<'a> {
    pub(super) stored: Matrix<'a>,
    pub(super) order: MatrixOrder,
    /// Infinity if the caller named none.
    marker: f64,
    /// False once it is known that the marker is nowhere in the matrix.
    pub(super) has_markers: bool,
}

impl<'a> CostMatrix<'a> {
    pub(super) fn new(stored: Matrix<'a>, order: MatrixOrder, rules: CostRules) -> Self {
        Self { stored, order, marker: rules.no_link.unwrap_or(f64::INFINITY), has_markers: true }
    }

    /// The cost from one city to another.
    #[inline(always)]
    pub(super) fn get(&self, from: usize, to: usize) -> f64 {
        let (row, column) = self.as_stored(from, to);
        self.cost_of(self.stored.get(row, column))
    }

    /// Turns a pair of cities into a place in the storage, and back.
    #[inline(always)]
    pub(super) fn as_stored(&self, from: usize, to: usize) -> (usize, usize) {
        if self.order == MatrixOrder::RowMajor { (from, to) } else { (to, from) }
    }

    /// A NaN that has passed the rules is a marker.
    #[inline(always)]
    pub(super) fn cost_of(&self, value: f64) -> f64 {
        if (value == self.marker) | value.is_nan() { f64::INFINITY } else { value }
    }

    /// One line of a square matrix as it lies in memory, markers and diagonal included.
    #[inline(always)]
    pub(super) fn line(&self, index: usize) -> &[f64] {
        &self.stored.values[index * self.stored.cities..][..self.stored.cities]
    }
}
