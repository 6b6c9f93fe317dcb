//! All shortest paths of a dense network, by Floyd and Warshall's method in blocks.
//!
//! A block of cities at a time becomes the *pivots* that paths may pass through. The pivots' own rows are updated first.
//! Every other row then depends only on those and on itself, so rows can go to any thread, and the matrix passes through
//! the cache once for each block and not once for each city.

use std::ops::Range;

use crate::error::Result;
use crate::memory;
use crate::vectorised::vectorised;
use crate::watch::Watch;

const PIVOTS: usize = 64;
/// So many columns of a row stay in registers while all pivots are tried. Those of the pivots' rows take 16 KB.
const STRIP: usize = 32;
/// The rows of one job.
const BAND: usize = 32;

/// Turns the costs of an n x n matrix with a zero diagonal into the lengths of shortest paths. With `is_upper` the matrix
/// is symmetric, and only its upper triangle is kept right. Returns false if the watch interrupts it.
pub(super) fn close(matrix: &mut [f64], n: usize, is_upper: bool, watch: &Watch) -> Result<bool> {
    let mut strips = memory::filled([[f64::INFINITY; STRIP]; PIVOTS], n.div_ceil(STRIP))?;
    for pivots in (0..n).step_by(PIVOTS).map(|first| first..n.min(first + PIVOTS)) {
        if is_upper {
            for column in 0..pivots.end {
                for pivot in pivots.start.max(column + 1)..pivots.end {
                    matrix[pivot * n + column] = matrix[column * n + pivot];
                }
            }
        }
        let (above, rest) = matrix.split_at_mut(pivots.start * n);
        let (rows, below) = rest.split_at_mut(pivots.len() * n);
        vectorised(
            #[inline(always)]
            || update_pivots(rows, n, pivots.start),
        );
        if pivots.len() == n {
            break;
        }
        for (pivot, row) in rows.chunks(n).enumerate() {
            strips.iter_mut().zip(row.chunks(STRIP)).for_each(|(strip, part)| {
                strip[pivot][..part.len()].copy_from_slice(part);
            });
        }
        let bands_above = (0..).step_by(BAND).zip(above.chunks_mut(BAND * n));
        let bands = memory::collected(bands_above.chain((pivots.end..).step_by(BAND).zip(below.chunks_mut(BAND * n))))?;
        watch.share_each(bands.into_iter(), |(top, band), watch| {
            if !watch.interrupted() {
                vectorised(
                    #[inline(always)]
                    || update_band(band, n, is_upper.then_some(top), &pivots, &strips),
                );
            }
            Ok(())
        })?;
        if watch.was_interrupted() {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The plain method, on the rows of the pivots from `first`.
#[inline(always)]
fn update_pivots(rows: &mut [f64], n: usize, first: usize) {
    for pivot in 0..rows.len() / n {
        let (above, rest) = rows.split_at_mut(pivot * n);
        let (onwards, below) = rest.split_at_mut(n);
        for row in above.chunks_mut(n).chain(below.chunks_mut(n)) {
            let to_pivot = row[first + pivot];
            shorten(row, to_pivot, onwards);
        }
    }
}

/// `diagonal` is the band's first row, if nothing left of the diagonal is kept.
#[inline(always)]
fn update_band(
    band: &mut [f64],
    n: usize,
    diagonal: Option<usize>,
    pivots: &Range<usize>,
    strips: &[[[f64; STRIP]; PIVOTS]],
) {
    let mut to_pivots = [[f64::INFINITY; PIVOTS]; BAND];
    for (offset, (lengths, row)) in to_pivots.iter_mut().zip(band.chunks(n)).enumerate() {
        match diagonal.map(|top| top + offset) {
            Some(city) => {
                (0..pivots.len()).for_each(|pivot| lengths[pivot] = strips[city / STRIP][pivot][city % STRIP])
            }
            None => lengths[..pivots.len()].copy_from_slice(&row[pivots.clone()]),
        }
    }
    for (index, strip) in strips.iter().enumerate().skip(diagonal.unwrap_or(0) / STRIP) {
        for (row, to_pivots) in band.chunks_mut(n).zip(&to_pivots) {
            let part = &mut row[index * STRIP..n.min((index + 1) * STRIP)];
            if let Some(whole) = part.first_chunk_mut::<STRIP>() {
                let mut lengths = *whole;
                for (&to_pivot, onwards) in to_pivots.iter().zip(strip) {
                    shorten(&mut lengths, to_pivot, onwards);
                }
                *whole = lengths;
            } else {
                for (&to_pivot, onwards) in to_pivots.iter().zip(strip) {
                    shorten(part, to_pivot, onwards);
                }
            }
        }
    }
}

#[inline(always)]
fn shorten(lengths: &mut [f64], to_pivot: f64, onwards: &[f64]) {
    for (length, onward) in lengths.iter_mut().zip(onwards) {
        let through = to_pivot + onward;
        *length = if *length < through { *length } else { through };
    }
}
