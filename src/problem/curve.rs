//! The order of points along a Hilbert curve. Numbered so, cities that are near in space are near in memory.

use super::{City, Point, bounding_box};
use crate::error::Result;
use crate::memory;

const BITS: u32 = 16;

pub(crate) fn curve_order(points: &[Point]) -> Result<Vec<City>> {
    let (low, high) = bounding_box(points.iter());
    let mut axes = [0, 1, 2];
    axes.sort_by(|&a, &b| (high[b] - low[b]).total_cmp(&(high[a] - low[a])));
    let side = high[axes[0]] - low[axes[0]];
    let cell = |point: &Point, axis: usize| ((point[axis] - low[axis]) / side * f64::from((1 << BITS) - 1)) as u32;
    let mut keys = memory::collected((0u64..).zip(points).map(|(city, point)| {
        u64::from(distance_along_curve(cell(point, axes[0]), cell(point, axes[1]))) << 32 | city
    }))?;
    keys.sort_unstable();
    // Within one cell of the curve by coordinates, so that copies of a point stand together.
    for cell in keys.chunk_by_mut(|a, b| a >> 32 == b >> 32).filter(|cell| cell.len() > 2) {
        let place = |key: &u64| (points[*key as City as usize], *key);
        cell.sort_unstable_by(|a, b| place(a).partial_cmp(&place(b)).expect("coordinates are numbers"));
    }
    memory::collected(keys.into_iter().map(|key| key as City))
}

fn distance_along_curve(mut x: u32, mut y: u32) -> u32 {
    let mut distance = 0;
    for bit in (0..BITS).rev() {
        let (right, upper) = (x >> bit & 1, y >> bit & 1);
        distance = distance << 2 | ((3 * right) ^ upper);
        // The curve runs through the lower quarters mirrored in a diagonal.
        let lower = upper.wrapping_sub(1);
        let turn = ((x ^ y) ^ right.wrapping_neg()) & lower;
        (x, y) = (x ^ turn, y ^ turn);
    }
    distance
}
