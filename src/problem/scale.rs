//! Distances as 64-bit fixed-point weights.
//!
//! Sums of weights are exact, so a search needs no epsilon and cannot cycle. There are three rules.
//!
//! 1. A distance weighs itself times a power of two, rounded down. The power is the largest at which any tour fits.
//! 2. A good tour has no leg longer than the whole of a tour that is already known. So such legs all get the heaviest
//!    weight, and the power need only fit the known tour. `Scale::anchored` does this.
//! 3. A "no link" value weighs more than a whole tour of real distances, and no more than that needs. Such a value is
//!    infinity, or a longest distance that is itself more than any tour of the other distances.
//!
//! For example, take 7 cities, so that `heaviest` is 2^52, and distances of 3, 20, 100 and 1e30.
//!
//! | Scale                             | Power | 3      | 20      | 100      | 1e30 |
//! |-----------------------------------|-------|--------|---------|----------|------|
//! | `new`: 1e30 is "no link"          | 41    | 3·2^41 | 20·2^41 | 100·2^41 | 2^52 |
//! | anchored on a tour that costs 21  | 46    | 3·2^46 | 20·2^46 | 2^52     | 2^52 |
//!
//! On the first scale a tour of weight 2^52 + 18·2^41 has one missing link, and costs 1e30 + 18.
//!
//! Whatever the scale, no tour costs less than `cost_at_least` of its weight. Bounds and proofs rest on that alone, so
//! a poor scale can cost time or quality but never truth.

use super::Weight;

/// Every tour weighs at most 2 to this power. Penalties take up to three more bits, and sums of a few tours the rest.
const TOUR_BITS: i32 = 55;
/// Whole numbers below this add up exactly in a double.
pub(crate) const EXACT_SUMS: f64 = (1u64 << f64::MANTISSA_DIGITS) as f64;

/// What a scale needs to know of a problem's distances.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Sizes {
    /// No finite distance is longer.
    pub(crate) longest: f64,
    /// The longest distance below that, or zero if none is known.
    pub(crate) second_longest: f64,
    pub(crate) any_infinite: bool,
    /// Whether all finite distances are whole numbers.
    pub(crate) whole: bool,
}

impl Sizes {
    /// The longest finite distance, if it is more than any tour of the others, as 1e30 is beside real distances.
    pub(crate) fn finite_no_link(&self, cities: usize) -> Option<f64> {
        let any_tour = self.second_longest * 2.0 * cities.next_power_of_two() as f64;
        (self.second_longest > 0.0 && self.longest > any_tour).then_some(self.longest)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Scale {
    power: i32,
    /// Two factors whose product is 2 to the power, which itself may not fit a double.
    factors: [f64; 2],
    /// Distances up to this weigh in proportion.
    longest_real: f64,
    no_link: Option<NoLink>,
    /// The weight of every other distance.
    heaviest: Weight,
    whole: bool,
    cities: usize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct NoLink {
    distance: f64,
    /// At least twice the weight of any tour of real distances.
    weight: Weight,
}

impl Scale {
    /// The scale to begin with, before any good tour is known. `cities` is the most legs that a tour has.
    pub(crate) fn new(sizes: Sizes, cities: usize) -> Self {
        let heaviest = heaviest_weight(cities);
        if sizes.any_infinite {
            Self::with_no_link(sizes, cities, sizes.longest, NoLink { distance: f64::INFINITY, weight: heaviest })
        } else if let Some(distance) = sizes.finite_no_link(cities) {
            Self::with_no_link(sizes, cities, sizes.second_longest, NoLink { distance, weight: heaviest })
        } else {
            Self::fitting(sizes, cities, sizes.longest, heaviest)
        }
    }

    /// The finest scale on which a tour with these legs, and any shorter tour, is weighed truly.
    pub(crate) fn anchored(sizes: Sizes, cities: usize, legs: impl Iterator<Item = f64> + Clone) -> Self {
        let heaviest = heaviest_weight(cities);
        let no_link = sizes.finite_no_link(cities);
        let missing = legs.clone().filter(|&leg| Some(leg) == no_link).count();
        if legs.clone().any(f64::is_infinite) {
            Self::new(sizes, cities)
        } else if let Some(distance) = no_link.filter(|_| missing > 0) {
            // Infinity, which gets the heaviest weight, must outweigh the whole of this tour.
            let weight = heaviest / (missing as Weight + 1);
            Self::with_no_link(sizes, cities, sizes.second_longest, NoLink { distance, weight })
        } else {
            // Twice the cost, so that rounding in the sum cannot matter. Without infinity, no leg needs even that.
            let most = if sizes.any_infinite { f64::MAX } else { sizes.longest };
            Self::fitting(sizes, cities, (2.0 * legs.sum::<f64>()).min(most), heaviest)
        }
    }

    fn with_no_link(sizes: Sizes, cities: usize, longest_real: f64, no_link: NoLink) -> Self {
        let most = no_link.weight / (2 * cities as Weight);
        Self { longest_real, no_link: Some(no_link), ..Self::fitting(sizes, cities, longest_real, most) }
    }

    /// The scale with the largest power at which `length` weighs less than `most`.
    fn fitting(sizes: Sizes, cities: usize, length: f64, most: Weight) -> Self {
        let bits = if length > 0.0 { bits_before_point(length) } else { 0 };
        let power = most.max(1).ilog2() as i32 - bits;
        let heaviest = heaviest_weight(cities);
        let longest_real = times_power_of_two(heaviest as f64, -power).min(f64::MAX);
        Self { power, factors: factors_of(power), longest_real, no_link: None, heaviest, whole: sizes.whole, cities }
    }

    #[inline(always)]
    pub(crate) fn weight(&self, distance: f64) -> Weight {
        if distance <= self.longest_real {
            self.in_proportion(distance) as Weight
        } else {
            self.no_link.filter(|no_link| no_link.distance == distance).map_or(self.heaviest, |no_link| no_link.weight)
        }
    }

    /// Whether all weights are small enough for `lane_weight`.
    pub(super) fn has_lane_weights(&self) -> bool {
        self.heaviest < 1 << 52
    }

    /// `weight` without a branch, for loops that are to vectorise. AVX2 cannot turn a double into a 64-bit integer, but
    /// from 2^52 up the bits of doubles count in ones: 2^52 + 5 has the bits of 2^52, plus 5.
    #[inline(always)]
    pub(super) fn lane_weight(&self, distance: f64) -> Weight {
        const ONES: f64 = (1u64 << 52) as f64;
        let no_link = self.no_link.unwrap_or(NoLink { distance: f64::NAN, weight: 0 });
        let real = (self.in_proportion(distance).floor() + ONES).to_bits().wrapping_sub(ONES.to_bits()) as Weight;
        let long = if distance == no_link.distance { no_link.weight } else { self.heaviest };
        if distance <= self.longest_real { real } else { long }
    }

    /// A weight that no distance this long or longer falls below. A missing link can weigh less than other long edges.
    #[inline]
    pub(crate) fn least_weight_from(&self, distance: f64) -> Weight {
        if distance <= self.longest_real {
            self.in_proportion(distance) as Weight
        } else {
            self.no_link_weight().unwrap_or(self.heaviest)
        }
    }

    /// A length in the unit of weights, however long it is.
    #[inline(always)]
    pub(crate) fn in_proportion(&self, length: f64) -> f64 {
        length * self.factors[0] * self.factors[1]
    }

    /// The power of two, if every distance up to `longest` weighs in proportion.
    pub(crate) fn power_up_to(&self, longest: f64) -> Option<i32> {
        (longest <= self.longest_real).then_some(self.power)
    }

    /// No edge weighs more.
    pub(crate) fn heaviest(&self) -> Weight {
        self.heaviest
    }

    /// The weight of a missing link, if the scale has a "no link" value.
    pub(crate) fn no_link_weight(&self) -> Option<Weight> {
        self.no_link.map(|no_link| no_link.weight)
    }

    /// The weight of a distance of 1, if distances are whole numbers and keep every bit as weights.
    pub(crate) fn whole_unit(&self) -> Option<Weight> {
        (self.whole && (0..=TOUR_BITS).contains(&self.power)).then(|| 1 << self.power)
    }

    /// How many more bits a distance has on this scale than on the other.
    pub(crate) fn bits_finer_than(&self, other: &Self) -> i32 {
        self.power - other.power
    }

    /// The most that rounding down can take from a tour's weight.
    pub(crate) fn truncation(&self) -> Weight {
        if self.whole_unit().is_some() { 0 } else { self.cities as Weight }
    }

    /// The missing links that a tour of at least this weight has, and what its real legs then weigh at least.
    pub(crate) fn split(&self, weight: Weight) -> (Weight, Weight) {
        let Some(no_link) = self.no_link else { return (0, weight) };
        let (missing, real) = (weight / no_link.weight, weight % no_link.weight);
        if real > no_link.weight / 2 { (missing + 1, 0) } else { (missing, real) }
    }

    /// Whether a tour of at least this weight has a leg of infinite length.
    pub(crate) fn implies_infinite_leg(&self, weight: Weight) -> bool {
        self.no_link.is_some_and(|no_link| no_link.distance.is_infinite()) && self.split(weight.max(0)).0 > 0
    }

    /// A cost that no tour of at least this weight falls below, but for rounding in the last bit.
    pub(crate) fn cost_at_least(&self, weight: Weight) -> f64 {
        let (missing, real) = self.split(weight.max(0));
        let real = match self.whole_unit() {
            Some(unit) => ((real + unit - 1) / unit) as f64,
            None => times_power_of_two(real as f64, -self.power),
        };
        match self.no_link {
            // A tour with one more missing link may have nothing else to pay for.
            Some(NoLink { distance, .. }) if missing > 0 => missing as f64 * distance + real.min(distance),
            Some(NoLink { distance, .. }) => real.min(distance),
            None => real,
        }
    }

    /// A cost that a tour of this weight does not exceed, if it is no heavier than the tour that anchored the scale.
    pub(crate) fn cost_at_most(&self, weight: Weight) -> f64 {
        self.cost_at_least(weight + self.truncation())
    }

    /// The weight at or below which a tour surely costs at most `cost`. Negative if there is none.
    pub(crate) fn weight_within(&self, cost: f64) -> Weight {
        let real = |cost: f64, most: Weight| (self.in_proportion(cost) as Weight).min(most) - self.truncation();
        match self.no_link {
            _ if cost < 0.0 || cost.is_nan() => -1,
            Some(NoLink { distance, weight }) if cost >= distance && distance.is_finite() => {
                let missing = (cost / distance).floor().min(self.cities as f64);
                missing as Weight * weight + real(cost - missing * distance, weight / 2)
            }
            Some(NoLink { weight, .. }) => real(cost, weight / 2),
            None => real(cost, 1 << TOUR_BITS),
        }
    }
}

fn heaviest_weight(cities: usize) -> Weight {
    1 << (TOUR_BITS - cities.next_power_of_two().ilog2() as i32)
}

/// The least `bits` for which `value` is below 2^bits: 7 for 100, 8 for 128, and -1 for 0.3.
fn bits_before_point(value: f64) -> i32 {
    // The logarithm may be rounded across a whole number.
    let guess = value.log2().floor() as i32;
    (guess..=guess + 2).find(|&bits| times_power_of_two(value, -bits) < 1.0).unwrap_or(guess + 2)
}

fn times_power_of_two(value: f64, power: i32) -> f64 {
    let [first, second] = factors_of(power);
    value * first * second
}

fn factors_of(power: i32) -> [f64; 2] {
    [2f64.powi(power / 2), 2f64.powi(power - power / 2)]
}

#[cfg(test)]
mod tests;
