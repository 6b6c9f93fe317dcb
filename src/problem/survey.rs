//! One pass over a new matrix: is it valid, and what sizes of distance does it hold?

use super::points::round_to_even;
use super::{Layout, Matrix, Sizes};
use crate::error::{Error, Result};
use crate::vectorised::vectorised;

const LANES: usize = 8;
const TILE: usize = 64;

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
    let longest = lanes.longest.into_iter().fold(0.0, f64::max);
    let shorter = lanes.longest.into_iter().chain(lanes.second_longest).filter(|&value| value < longest);
    Ok(Sizes {
        longest,
        second_longest: shorter.fold(0.0, f64::max),
        any_infinite: lanes.infinite != [0; LANES],
        whole: lanes.fractions == [0; LANES],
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
                    self.fractions[lane] |= u64::from(round_to_even(value) != value).wrapping_neg();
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
