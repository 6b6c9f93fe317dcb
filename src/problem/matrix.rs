//! A view of a symmetric distance matrix, read where its owner keeps it.

use std::borrow::Cow;

use crate::error::{Error, Result};

/// How a matrix is stored, row after row. Storage by columns (Fortran, MATLAB) swaps upper and lower.
/// The diagonal is never read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Layout {
    /// All n x n entries, which must be symmetric.
    Full,
    /// n x n entries, of which only those right of the diagonal are read.
    FullUpper,
    /// n x n entries, of which only those left of the diagonal are read.
    FullLower,
    /// The n(n-1)/2 entries right of the diagonal.
    Upper,
    /// The n(n-1)/2 entries left of the diagonal.
    Lower,
    /// The n(n+1)/2 entries on and right of the diagonal.
    UpperDiagonal,
    /// The n(n+1)/2 entries on and left of the diagonal.
    LowerDiagonal,
}

impl Layout {
    /// How many numbers hold a matrix of `cities` cities, unless that overflows.
    pub(crate) fn entries(self, cities: usize) -> Option<usize> {
        let square = cities.checked_mul(cities)?;
        Some(match self {
            Self::Full | Self::FullUpper | Self::FullLower => square,
            Self::Upper | Self::Lower => (square - cities) / 2,
            Self::UpperDiagonal | Self::LowerDiagonal => (square - cities) / 2 + cities,
        })
    }

    pub(super) fn is_upper(self) -> bool {
        matches!(self, Self::FullUpper | Self::Upper | Self::UpperDiagonal)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Matrix<'a> {
    values: Cow<'a, [f64]>,
    cities: usize,
    pub(super) layout: Layout,
}

impl<'a> Matrix<'a> {
    pub(super) fn new(values: Cow<'a, [f64]>, cities: usize, layout: Layout) -> Result<Self> {
        let expected = layout.entries(cities).ok_or(Error::OutOfMemory)?;
        if values.len() != expected {
            return Err(Error::WrongLength { expected, found: values.len() });
        }
        let matrix = Self { values, cities, layout };
        matrix.check_entries()?;
        if layout == Layout::Full {
            matrix.check_symmetry()?;
        }
        Ok(matrix)
    }

    /// The distance between two different cities.
    #[inline(always)]
    pub(crate) fn get(&self, a: usize, b: usize) -> f64 {
        let (low, high) = (a.min(b), a.max(b));
        let n = self.cities;
        self.values[match self.layout {
            // Either half will do, and callers that hold `a` still then stay in one row.
            Layout::Full => a * n + b,
            Layout::FullLower => high * n + low,
            Layout::FullUpper => low * n + high,
            Layout::Lower => high * (high - 1) / 2 + low,
            Layout::LowerDiagonal => high * (high + 1) / 2 + low,
            Layout::Upper => low * (2 * n - low - 1) / 2 + high - low - 1,
            Layout::UpperDiagonal => low * (2 * n - low + 1) / 2 + high - low,
        }]
    }

    /// The contiguous part of `city`'s row, and the city of its first entry.
    /// The runs of all cities hold each pair once, so they are the fast way through the whole matrix.
    pub(crate) fn run(&self, city: usize) -> (usize, &[f64]) {
        let n = self.cities;
        let start = match self.layout {
            Layout::Full | Layout::FullLower => city * n,
            Layout::FullUpper => city * n + city + 1,
            Layout::Lower => city * city.saturating_sub(1) / 2,
            Layout::LowerDiagonal => city * (city + 1) / 2,
            Layout::Upper => city * (2 * n - city - 1) / 2,
            Layout::UpperDiagonal => city * (2 * n - city + 1) / 2 + 1,
        };
        let (first, len) = if self.layout.is_upper() { (city + 1, n - city - 1) } else { (0, city) };
        (first, &self.values[start..start + len])
    }

    fn check_entries(&self) -> Result<()> {
        let is_bad = |value: f64| value < 0.0 || value.is_nan();
        for city in 0..self.cities {
            let (first, run) = self.run(city);
            // The fold has no early exit, so it vectorises.
            if run.iter().fold(false, |bad, &value| bad | is_bad(value))
                && let Some(offset) = run.iter().position(|&value| is_bad(value))
            {
                let other = first + offset;
                return Err(Error::BadDistance { from: city.min(other), to: city.max(other), value: run[offset] });
            }
        }
        Ok(())
    }

    fn check_symmetry(&self) -> Result<()> {
        // A band of rows at a time, so that the mirrored reads share cache lines.
        const BAND: usize = 16;
        let n = self.cities;
        for top in (0..n).step_by(BAND) {
            let first = (top..n)
                .flat_map(|column| (top..column.min(top + BAND)).map(move |row| (row, column)))
                .filter(|&(row, column)| self.get(row, column) != self.get(column, row))
                .min();
            if let Some((row, column)) = first {
                let (value, mirror) = (self.get(row, column), self.get(column, row));
                return Err(if value >= 0.0 {
                    Error::Asymmetric { row, column, value, mirror }
                } else {
                    Error::BadDistance { from: row, to: column, value }
                });
            }
        }
        Ok(())
    }
}
