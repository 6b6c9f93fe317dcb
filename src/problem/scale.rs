//! Distances as 64-bit fixed-point weights.
//!
//! Sums of weights are exact, so a search needs no epsilon and cannot cycle. A weight is its distance times a power
//! of two, chosen so that the longest tour just fits: a tour's weight is about as precise as its cost in a double,
//! and the unit of length makes no difference.
//!
//! A "no link" value such as 1e30 would leave no bits for the real distances. Then each binary exponent gets a
//! multiplier of its own, which narrows the empty ranges between sizes but keeps the order of all distances.

use super::{Distances, Matrix, Metric, Points, Problem};
use crate::error::Result;
use crate::memory;

pub(crate) type Weight = i64;

/// Every tour weighs less than 2 to this power, which leaves room for sums of a few tours.
const TOUR_BITS: i32 = 59;
/// The bits that a short edge should keep.
const SHORT_EDGE_BITS: i32 = 22;
/// Ranges of size that are far apart stay at least this many bits apart.
const NARROWEST_GAP: i32 = 7;
/// A scale may waste this many bits on a tour before it is worth another search.
const SPARE_BITS: i32 = 10;
const EXPONENTS: usize = 2048;
const EXPONENT_BIAS: i32 = 1023;

fn exponent(distance: f64) -> usize {
    (distance.to_bits() >> 52) as usize % EXPONENTS
}

#[derive(Debug)]
pub(crate) struct Scale {
    /// For each exponent, how far the mantissa moves right from bit 62, and what is added then.
    bands: Vec<(u32, Weight)>,
    /// Weight is distance times 2 to this power, for distances below `linear_below`.
    power: i32,
    linear_below: f64,
    /// Whether the weights of those distances lose no bits.
    lossless: bool,
    /// From this exponent up, distances keep only their order.
    saturated_from: usize,
    cities: usize,
}

impl Scale {
    /// Runs `search`, which returns a result and (unless it must not run again) its tour's longest leg, on a scale that suits that tour.
    /// If its legs were too long for the first scale to add up truly, or too short to use its bits, it runs again.
    pub(crate) fn fitted<R>(problem: &Problem, mut search: impl FnMut(&Self) -> Result<(R, Option<f64>)>) -> Result<R> {
        const MOST_RUNS: usize = 4;
        let (mut needed, mut runs) = (None, 0);
        loop {
            let scale = Self::new(problem, needed)?;
            let (result, longest_leg) = search(&scale)?;
            let Some(longest_leg) = longest_leg else { return Ok(result) };
            runs += 1;
            let is_settled = needed.replace(exponent(longest_leg)) == needed;
            let has_matrix = matches!(problem.distances, Distances::Matrix(_));
            if !has_matrix || scale.suits(longest_leg) || is_settled || runs == MOST_RUNS {
                return Ok(result);
            }
        }
    }

    fn suits(&self, longest_leg: f64) -> bool {
        let city_bits = self.cities.next_power_of_two().ilog2() as i32;
        let is_fine = self.weight(longest_leg) >> (TOUR_BITS - 2 * city_bits - SPARE_BITS).max(0) > 0;
        exponent(longest_leg) < self.saturated_from && (is_fine || self.lossless || longest_leg == 0.0)
    }

    /// `needed` is the exponent of the longest leg that a good tour has, if that is known.
    pub(crate) fn new(problem: &Problem, needed: Option<usize>) -> Result<Self> {
        // One more city for the depot that closes an open path.
        let cities = problem.cities() + 1;
        let city_bits = cities.next_power_of_two().ilog2() as i32;
        let top_bit = TOUR_BITS - city_bits - 1;
        let (levels, integral) = match &problem.distances {
            Distances::Points(points) => {
                let integral = !matches!(points.metric, Metric::Euclidean | Metric::GreatCircle { .. });
                (Levels::linear(exponent(diameter(points))), integral)
            }
            Distances::Matrix(matrix) => {
                let (room, decisive_gap) = (top_bit - SHORT_EDGE_BITS, city_bits + 2);
                let census = Census::of(matrix, problem.cities(), room);
                let levels = match (needed, census.all_levels(room, decisive_gap)) {
                    (None, Some(levels)) => levels,
                    (Some(needed), _) => census.levels_up_to(needed, room, decisive_gap),
                    (None, None) => {
                        let longest = matrix.spanning_tree(problem.cities())?.into_iter().fold(0.0, f64::max);
                        census.levels_up_to(exponent(longest), room, decisive_gap)
                    }
                };
                (levels, matrix.survey.integral)
            }
        };
        levels.into_scale(top_bit, integral, cities)
    }

    #[inline]
    pub(crate) fn weight(&self, distance: f64) -> Weight {
        let mantissa = (distance.to_bits() << 11 | 1 << 63) >> 1;
        let (shift, offset) = self.bands[exponent(distance)];
        mantissa.wrapping_shr(shift) as Weight + offset
    }

    /// The weight at or below which a tour surely costs at most `cost`.
    pub(crate) fn weight_within(&self, cost: f64) -> Weight {
        let weight = times_power_of_two(cost, self.power) as Weight;
        let ceiling = if self.linear_below.is_finite() { self.weight(self.linear_below) - 1 } else { Weight::MAX };
        weight.min(ceiling).saturating_sub(if self.lossless { 0 } else { self.cities as Weight })
    }

    pub(super) fn power(&self) -> i32 {
        self.power
    }

    /// Whether distances are whole numbers, and those in the linear range keep every bit as weights.
    pub(crate) fn is_lossless(&self) -> bool {
        self.lossless
    }

    /// A cost that no tour of at least this weight falls below.
    pub(crate) fn cost_at_least(&self, weight: Weight) -> f64 {
        times_power_of_two(weight as f64, -self.power)
    }
}

/// In two steps, because the factor itself may not fit a double.
fn times_power_of_two(value: f64, power: i32) -> f64 {
    value * 2f64.powi(power / 2) * 2f64.powi(power - power / 2)
}

/// No two of the points are farther apart than this.
fn diameter(points: &Points) -> f64 {
    let (low, high) = super::points::bounding_box(points.positions.iter());
    if points.metric.is_spherical() {
        // An arc is at most pi/2 times its chord.
        let chord = Metric::Euclidean.between(&low, &high);
        let radius = points.metric.between(&[1.0, 0.0, 0.0], &[-1.0, 0.0, 0.0]) / std::f64::consts::PI;
        2.0 * radius * chord + f64::from(u8::from(points.metric == Metric::TsplibGeo))
    } else {
        points.metric.between(&low, &high)
    }
}

/// Which sizes of distance a matrix holds.
struct Census {
    exponents: Vec<usize>,
    /// The exponent of a short edge.
    short: usize,
}

impl Census {
    /// Where all sizes fit into `room` bits, the two ends of their range say enough.
    fn of(matrix: &Matrix, cities: usize, room: i32) -> Self {
        let (short, longest) = (exponent(matrix.survey.short), exponent(matrix.survey.longest));
        let mut present = [longest <= short + room.max(0) as usize; EXPONENTS];
        if !present[0] {
            (0..cities).flat_map(|city| matrix.run(city).1).for_each(|&distance| present[exponent(distance)] = true);
        }
        let exponents = (short..=longest.max(short)).filter(|&size| size == short || present[size]).collect();
        Self { exponents, short }
    }

    /// The least distortion that fits everything from a short edge upwards into `room` bits.
    /// A distance `decisive_gap` bits above another outweighs a whole tour of the smaller ones.
    fn all_levels(&self, room: i32, decisive_gap: i32) -> Option<Levels> {
        let with_gap = |gap| Levels::new(&self.exponents, gap, EXPONENTS);
        [i32::MAX, decisive_gap].into_iter().map(with_gap).find(|levels| levels.span() <= room)
    }

    /// Edges far longer than a good tour needs are a last resort, and need only keep their order.
    fn levels_up_to(&self, needed: usize, room: i32, decisive_gap: i32) -> Levels {
        let last_resort = needed.max(self.short) + decisive_gap as usize;
        let with_gap = |gap| Levels::new(&self.exponents, gap, last_resort);
        let mut narrowing = (NARROWEST_GAP.min(decisive_gap)..=decisive_gap).rev().map(with_gap);
        // If nothing fits, the short edges give up their bits: they are below the precision of the cost.
        narrowing.find(|levels| levels.span() <= room).unwrap_or_else(|| with_gap(decisive_gap))
    }
}

/// Exponents in rising order, each with its height in bits above the first.
struct Levels {
    heights: Vec<(usize, i32)>,
    /// Whether the last level stands for all exponents from its own up, which then weigh by their logarithm.
    saturates: bool,
}

impl Levels {
    fn linear(largest: usize) -> Self {
        Self { heights: vec![(largest, 0)], saturates: false }
    }

    fn new(exponents: &[usize], widest_gap: i32, saturate_from: usize) -> Self {
        let mut heights = vec![(exponents[0], 0)];
        for &size in &exponents[1..] {
            let (below, height) = heights[heights.len() - 1];
            heights.push((size, height + widest_gap.min((size - below) as i32)));
            if size >= saturate_from {
                return Self { heights, saturates: true };
            }
        }
        Self { heights, saturates: false }
    }

    fn span(&self) -> i32 {
        self.heights[self.heights.len() - 1].1
    }

    fn into_scale(self, top_bit: i32, integral: bool, cities: usize) -> Result<Scale> {
        let (first, last) = (self.heights[0].0, self.heights[self.heights.len() - 1].0);
        let first_bit = top_bit - self.span();
        let shift = |leading_bit: i32| (62 - leading_bit.min(top_bit)).min(63) as u32;
        let mut bands = memory::collected((0..EXPONENTS).map(|size| {
            let above = self.heights.partition_point(|level| level.0 < size);
            let (level, height) = self.heights[above.min(self.heights.len() - 1)];
            if self.saturates && size >= last {
                let step_bit = top_bit - 11;
                (shift(step_bit), (1 << top_bit) + (((size - last) as Weight - 1) << step_bit))
            } else {
                (shift(first_bit + height + size as i32 - level as i32), 0)
            }
        }))?;
        bands[0] = (63, 0);
        let is_bent = |&&(size, height): &&(usize, i32)| {
            height != (size - first) as i32 || size == EXPONENTS - 1 || (self.saturates && size == last)
        };
        let bend = self.heights.iter().find(is_bent).map(|level| level.0.min(EXPONENTS - 2));
        let linear_below = bend.map_or(f64::INFINITY, |size| f64::from_bits((size as u64) << 52));
        let power = first_bit - (first as i32 - EXPONENT_BIAS);
        let saturated_from = if self.saturates { last } else { EXPONENTS };
        Ok(Scale { bands, power, linear_below, lossless: integral && power >= 0, saturated_from, cities })
    }
}
