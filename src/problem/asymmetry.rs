//! How the two directions of a square matrix differ, and whether that is only rounding.

use super::costs::CostMatrix;
use super::survey::TILE;
use crate::error::Result;
use crate::memory;

/// Rounding changes a cost by less than this share. Single precision changes it by up to 1.2e-7.
const ROUNDING: f64 = 1e-6;
/// And by less than this share of the range of the costs. A huge constant on every leg hides real differences otherwise.
const ROUNDING_OF_RANGE: f64 = 1e-4;

/// How the costs of a directed problem differ between the two directions.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Asymmetry {
    /// The pairs of cities whose two costs differ.
    pub pairs: usize,
    /// Those of them that have a link in one direction only.
    pub one_way_pairs: usize,
    /// The largest difference of a pair that has both links; 0 if none of those differ.
    pub largest_difference: f64,
    /// Whether the differences are only rounding, so that the problem is solved as a symmetric one.
    pub is_rounding: bool,
    /// The most by which a tour's cost can change if any of its legs are turned round.
    pub(crate) slack: f64,
}

/// Nothing if the matrix is symmetric. `range` is its highest finite cost less its lowest.
pub(super) fn asymmetry(matrix: &CostMatrix, range: f64, is_whole: bool) -> Result<Option<Asymmetry>> {
    let n = matrix.stored.cities;
    let (mut pairs, mut one_way_pairs, mut are_all_slight) = (0, 0, true);
    // A tour leaves each city once, so each city's largest difference counts once.
    let mut largest = memory::filled(0.0, n)?;
    // Tile against mirrored tile, so that both are read by whole cache lines.
    let tiles = (0..n).step_by(TILE).flat_map(|top| (top..n).step_by(TILE).map(move |left| (top, left)));
    for (top, left) in tiles {
        for row in top..n.min(top + TILE) {
            for column in left.max(row + 1)..n.min(left + TILE) {
                let [there, back] = [matrix.line(row)[column], matrix.line(column)[row]].map(|way| matrix.cost_of(way));
                pairs += usize::from(there != back);
                if there.max(back) == f64::INFINITY {
                    one_way_pairs += usize::from(there != back);
                    continue;
                }
                let difference = (there - back).abs();
                are_all_slight &= difference <= ROUNDING * there.abs();
                for city in [row, column] {
                    largest[city] = if difference > largest[city] { difference } else { largest[city] };
                }
            }
        }
    }
    let (largest_difference, slack) = (largest.iter().copied().fold(0.0, f64::max), largest.iter().sum::<f64>());
    // Whole numbers are proved exactly, so a difference of 1 matters however large they are.
    let may_be_rounding =
        pairs > 0 && one_way_pairs == 0 && !is_whole && largest_difference <= ROUNDING_OF_RANGE * range;
    // A formula that cancels digits, as for two points at one place, errs by a large share of a tiny cost.
    let is_rounding = may_be_rounding && (are_all_slight || slack <= ROUNDING * sum_of_least_costs(matrix));
    Ok((pairs > 0).then_some(Asymmetry { pairs, one_way_pairs, largest_difference, is_rounding, slack }))
}

/// The sum of each city's smallest cost other than zero: about the size of a short tour.
fn sum_of_least_costs(matrix: &CostMatrix) -> f64 {
    let least = |row: usize| {
        let others = matrix.line(row).iter().enumerate().filter(move |&(column, _)| column != row);
        let sizes = others.map(|(_, &value)| matrix.cost_of(value).abs()).filter(|size| size.is_finite());
        sizes.filter(|&size| size > 0.0).reduce(f64::min).unwrap_or(0.0)
    };
    (0..matrix.stored.cities).map(least).sum()
}
