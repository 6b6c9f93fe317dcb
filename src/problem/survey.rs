//! One pass over a new matrix: is it valid, and what sizes of distance does it hold?

use super::costs::{CostMatrix, CostRules};
use super::points::round_to_even;
use super::tiles::TILE;
use super::{Layout, Matrix, Sizes};
use crate::error::{Error, Result};
use crate::memory;
use crate::vectorised::vectorised;

const LANES: usize = 8;

pub(super) fn survey(matrix: &Matrix) -> Result<Sizes> {
    let (cities, is_full) = (matrix.cities, matrix.layout == Layout::Full);
    let mut lanes = Lanes::default();
    for city in 0..cities {
        let (first, run) =
            if is_full { (city + 1, &matrix.values[city * cities..][city + 1..cities]) } else { matrix.run(city) };
        lanes = vectorised(
            #[inline(always)]
            || lanes.with(run),
        );
        if lanes.bad != [0; LANES]
            && let Some(offset) = run.iter().position(|&value| is_bad(value))
        {
            let other = first + offset;
            return Err(Error::BadDistance { from: city.min(other), to: city.max(other), value: run[offset] });
        }
        // While these rows are still in the processor's cache.
        if is_full && (city % TILE == TILE - 1 || city + 1 == cities) {
            check_symmetry(matrix, cities, city - city % TILE)?;
        }
    }
    Ok(lanes.sizes())
}

/// What `survey_costs` finds. The sizes count a negative cost as zero.
pub(super) struct CostSurvey {
    pub(super) sizes: Sizes,
    /// The lowest finite cost; +Inf if there is none.
    pub(super) lowest: f64,
    pub(super) has_markers: bool,
}

/// Reads both halves of a full matrix, and does not compare them.
pub(super) fn survey_costs(matrix: &CostMatrix, rules: CostRules) -> Result<CostSurvey> {
    let (cities, is_full) = (matrix.stored.cities, matrix.stored.layout == Layout::Full);
    let (mut lanes, mut lowest, mut has_markers) = (Lanes::default(), [f64::INFINITY; LANES], false);
    let mut costs = memory::with_capacity(cities)?;
    for city in 0..cities {
        let right = is_full.then(|| (city + 1, &matrix.line(city)[city + 1..]));
        for (first, run) in [matrix.stored.run(city)].into_iter().chain(right) {
            if !run.iter().fold(true, |all, &value| all & rules.allows(value)) {
                let offset = run.iter().position(|&value| !rules.allows(value)).unwrap_or(0);
                let (from, to) = matrix.as_stored(city, first + offset);
                let (from, to) = if is_full { (from, to) } else { (from.min(to), from.max(to)) };
                return Err(Error::bad_cost(from, to, run[offset], rules.allow_negative));
            }
            has_markers = has_markers || run.iter().any(|&value| rules.marks_no_link(value));
            costs.clear();
            costs.extend(run.iter().map(|&value| matrix.cost_of(value)));
            vectorised(
                #[inline(always)]
                || {
                    lanes = lanes.with(&costs);
                    for chunk in costs.chunks(LANES) {
                        lowest
                            .iter_mut()
                            .zip(chunk)
                            .for_each(|(low, &cost)| *low = if cost < *low { cost } else { *low });
                    }
                },
            );
        }
    }
    Ok(CostSurvey { sizes: lanes.sizes(), lowest: lowest.into_iter().fold(f64::INFINITY, f64::min), has_markers })
}

/// Names the first pair of a full matrix whose costs differ.
pub(super) fn check_costs_are_symmetric(matrix: &CostMatrix) -> Result<()> {
    let n = matrix.stored.cities;
    let mut pairs = (0..n).flat_map(|row| (row + 1..n).map(move |column| (row, column)));
    pairs.find(|&(row, column)| matrix.get(row, column) != matrix.get(column, row)).map_or(Ok(()), |(row, column)| {
        Err(Error::Asymmetric { row, column, value: matrix.line(row)[column], mirror: matrix.line(column)[row] })
    })
}

#[inline(always)]
fn is_bad(value: f64) -> bool {
    (value < 0.0) | value.is_nan()
}

/// What has been seen so far, apart for each lane of a vector. The flags are as wide as a double, and all ones if set.
#[derive(Clone, Copy, Default)]
struct Lanes {
    longest: [f64; LANES],
    second_longest: [f64; LANES],
    infinite: [u64; LANES],
    fractions: [u64; LANES],
    bad: [u64; LANES],
}

impl Lanes {
    fn sizes(&self) -> Sizes {
        let longest = self.longest.into_iter().fold(0.0, f64::max);
        let shorter = self.longest.into_iter().chain(self.second_longest).filter(|&value| value < longest);
        Sizes {
            longest,
            second_longest: shorter.fold(0.0, f64::max),
            any_infinite: self.infinite != [0; LANES],
            whole: self.fractions == [0; LANES],
        }
    }

    /// Has no branch and no early exit, so that the loop vectorises.
    #[inline(always)]
    fn with(mut self, run: &[f64]) -> Self {
        let (chunks, rest) = run.as_chunks::<LANES>();
        let mut padded = [0.0; LANES];
        padded[..rest.len()].copy_from_slice(rest);
        for chunks in [chunks, &[padded]] {
            for chunk in chunks {
                for (lane, &value) in chunk.iter().enumerate() {
                    let (longest, second) = (self.longest[lane], self.second_longest[lane]);
                    let new = if (value == f64::INFINITY) | (value == longest) { 0.0 } else { value };
                    let shorter = if new < longest { new } else { longest };
                    self.longest[lane] = if new > longest { new } else { longest };
                    self.second_longest[lane] = if shorter > second { shorter } else { second };
                    self.infinite[lane] |= u64::from(value == f64::INFINITY).wrapping_neg();
                    self.fractions[lane] |= u64::from(round_to_even(value.abs()) != value.abs()).wrapping_neg();
                    self.bad[lane] |= u64::from(is_bad(value)).wrapping_neg();
                }
            }
        }
        self
    }
}

/// Checks the band of rows from `top`, tile against mirrored tile, so that both are read by whole cache lines.
/// Names the first pair in row order.
fn check_symmetry(matrix: &Matrix, n: usize, top: usize) -> Result<()> {
    let row = |row: usize| &matrix.values[row * n..][..n];
    let rows = top..n.min(top + TILE);
    let mut mirror = [[0.0; TILE]; TILE];
    let mut differs = false;
    for left in (top + TILE..n).step_by(TILE) {
        let columns = left..n.min(left + TILE);
        for (copy, column) in mirror.iter_mut().zip(columns.clone()) {
            copy.copy_from_slice(&row(column)[rows.clone()]);
        }
        for (offset, values) in rows.clone().map(|city| &row(city)[columns.clone()]).enumerate() {
            differs |=
                values.iter().zip(&mirror).fold(false, |any, (&value, copy)| any | (value != copy[offset % TILE]));
        }
    }
    let end = if differs { n } else { rows.end };
    for (row, column) in rows.flat_map(|row| (row + 1..end).map(move |column| (row, column))) {
        let (value, mirror) = (matrix.get(row, column), matrix.get(column, row));
        if is_bad(mirror) {
            return Err(Error::BadDistance { from: row, to: column, value: mirror });
        } else if value != mirror {
            return Err(Error::Asymmetric { row, column, value, mirror });
        }
    }
    Ok(())
}
