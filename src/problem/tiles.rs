//! The pairs of cities in an order that suits the cache of the processor.

pub(super) const TILE: usize = 64;

/// The pairs from the band of cities that begins at `top`, tile by tile, so that a matrix is read by whole cache lines
/// however it is stored. With `is_upper`, only the pairs whose first city is the lower.
#[inline(always)]
pub(crate) fn visit_pairs(top: usize, cities: usize, is_upper: bool, mut visit: impl FnMut(usize, usize)) {
    for left in (if is_upper { top } else { 0 }..cities).step_by(TILE) {
        for from in top..cities.min(top + TILE) {
            let first = if is_upper { left.max(from + 1) } else { left };
            (first..cities.min(left + TILE)).for_each(|to| visit(from, to));
        }
    }
}

/// The first city of each band that `visit_pairs` takes, and the city after its last.
pub(crate) fn bands(cities: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..cities).step_by(TILE).map(move |top| (top, cities.min(top + TILE)))
}
