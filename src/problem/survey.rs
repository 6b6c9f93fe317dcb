//! One pass over a new matrix: is it valid, and what sizes of distance does it hold?

use super::points::round_to_even;
use super::{Layout, Matrix, vectorised};
use crate::error::{Error, Result};
use crate::memory;

const LANES: usize = 8;
const TILE: usize = 64;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Survey {
    /// A typical distance from a city to its nearest neighbour, copies aside.
    pub(super) short: f64,
    pub(super) longest: f64,
    pub(super) integral: bool,
}

impl Survey {
    pub(super) fn of(matrix: &Matrix, cities: usize) -> Result<Self> {
        let mut survey = Self { short: 1.0, longest: 0.0, integral: true };
        let mut shortest = memory::with_capacity(cities)?;
        for city in 0..cities {
            let is_full = matrix.layout == Layout::Full;
            let (first, run) =
                if is_full { (city + 1, &matrix.values[city * cities..][city + 1..cities]) } else { matrix.run(city) };
            let sizes = vectorised(
                #[inline(always)]
                || Sizes::of(run),
            );
            if sizes.any_bad
                && let Some(offset) = run.iter().position(|&value| is_bad(value))
            {
                let other = first + offset;
                return Err(Error::BadDistance { from: city.min(other), to: city.max(other), value: run[offset] });
            }
            survey.longest = survey.longest.max(sizes.longest);
            survey.integral &= !sizes.any_fraction;
            if sizes.longest > 0.0 {
                shortest.push(sizes.shortest);
            }
            // While these rows are still in the processor's cache.
            if is_full && (city % TILE == TILE - 1 || city + 1 == cities) {
                check_symmetry(matrix, cities, city - city % TILE)?;
            }
        }
        if !shortest.is_empty() {
            let quartile = shortest.len() / 4;
            survey.short = *shortest.select_nth_unstable_by(quartile, f64::total_cmp).1;
        }
        Ok(survey)
    }
}

#[inline(always)]
fn is_bad(value: f64) -> bool {
    (value < 0.0) | value.is_nan()
}

struct Sizes {
    /// Of the distances above zero.
    shortest: f64,
    longest: f64,
    any_fraction: bool,
    any_bad: bool,
}

impl Sizes {
    /// Keeps a result for each lane, and has no early exit, so that the loop vectorises.
    #[inline(always)]
    fn of(run: &[f64]) -> Self {
        let (mut shortest, mut longest) = ([f64::INFINITY; LANES], [0.0; LANES]);
        let (mut fractions, mut bad) = ([0u64; LANES], [0u64; LANES]);
        let (chunks, rest) = run.as_chunks::<LANES>();
        let mut padded = [0.0; LANES];
        padded[..rest.len()].copy_from_slice(rest);
        for chunks in [chunks, &[padded]] {
            for chunk in chunks {
                for (lane, &value) in chunk.iter().enumerate() {
                    let positive = if value > 0.0 { value } else { f64::INFINITY };
                    shortest[lane] = if positive < shortest[lane] { positive } else { shortest[lane] };
                    longest[lane] = if value > longest[lane] { value } else { longest[lane] };
                    fractions[lane] |= u64::from(round_to_even(value) != value).wrapping_neg();
                    bad[lane] |= u64::from(is_bad(value)).wrapping_neg();
                }
            }
        }
        Self {
            shortest: shortest.into_iter().fold(f64::INFINITY, f64::min),
            longest: longest.into_iter().fold(0.0, f64::max),
            any_fraction: fractions != [0; LANES],
            any_bad: bad != [0; LANES],
        }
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
