//! The quickest way to an edge's weight, chosen once for an instance.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::{City, Distances, Metric, Point, Problem, Scale, Weight};
use crate::error::Result;
use crate::memory;

/// Up to this many cities, a table of weights stays in the processor's cache and beats any formula.
const SMALL_TABLE: usize = 256;
/// A table of this many cities (4 MB) still beats the cache below.
const LARGE_TABLE: usize = 724;
const CACHE_BYTES: usize = 32 << 20;
const CACHE_SLOTS_PER_CITY: usize = 128;

pub(super) enum Shortcut {
    Table(Vec<Weight>),
    /// The straight line times this factor.
    Line(f64),
    /// The straight line, rounded to the nearest whole number and shifted left.
    RoundedLine(u32),
    /// The straight line, rounded up and shifted left.
    CeilingLine(u32),
    Cache(Cache),
    None,
}

impl Shortcut {
    /// `weight` is the slow way.
    pub(super) fn new(
        problem: &Problem,
        scale: &Scale,
        cities: usize,
        weight: impl Fn(City, City) -> Weight,
    ) -> Result<Self> {
        let power = scale.power_up_to(problem.sizes.longest);
        let shift = power.and_then(|power| u32::try_from(power).ok()).filter(|&shift| shift < Weight::BITS);
        let formula = match &problem.distances {
            Distances::Points(points) => match points.metric {
                Metric::Euclidean => power.filter(|power| power.abs() < 1000).map(|power| Self::Line(2f64.powi(power))),
                Metric::TsplibEuclidean => shift.map(Self::RoundedLine),
                Metric::TsplibCeiling => shift.map(Self::CeilingLine),
                Metric::TsplibManhattan | Metric::TsplibMaximum => Some(Self::None),
                _ => None,
            },
            // Only proofs ask a doubled instance for weights, and mostly once for each edge.
            _ if problem.is_directed() => return Ok(Self::None),
            _ => None,
        };
        if cities > if formula.is_some() { SMALL_TABLE } else { LARGE_TABLE } {
            return formula.map_or_else(|| Cache::new(cities).map(Self::Cache), Ok);
        }
        let mut table = memory::filled(0, cities * cities)?;
        for a in 0..cities {
            for b in 0..a {
                let weight = weight(a as City, b as City);
                (table[a * cities + b], table[b * cities + a]) = (weight, weight);
            }
        }
        Ok(Self::Table(table))
    }
}

#[inline(always)]
pub(super) fn line(a: &Point, b: &Point) -> f64 {
    let [x, y, z] = [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
    (x * x + y * y + z * z).sqrt()
}

/// Recent weights. A search asks for the same few edges at each city again and again, and a read from a large matrix
/// misses every cache of the processor.
///
/// The lower city chooses the row; a slot holds the higher city and the weight. Both fit one word, because a tour of
/// such weights does, so threads can share the cache without locks.
pub(super) struct Cache {
    slots: Vec<AtomicU64>,
    row_bits: u32,
    city_bits: u32,
}

impl Cache {
    fn new(cities: usize) -> Result<Self> {
        let row_bits = (CACHE_BYTES / size_of::<u64>() / cities).clamp(2, CACHE_SLOTS_PER_CITY).ilog2();
        let slots = memory::collected((0..cities << row_bits).map(|_| AtomicU64::new(0)))?;
        Ok(Self { slots, row_bits, city_bits: cities.next_power_of_two().ilog2() })
    }

    #[inline(always)]
    pub(super) fn get(&self, a: City, b: City, compute: impl FnOnce() -> Weight) -> Weight {
        let (low, high) = (a.min(b) as usize, a.max(b));
        let slot =
            &self.slots[low << self.row_bits | (high.wrapping_mul(0x9E37_79B9) >> (32 - self.row_bits)) as usize];
        let entry = slot.load(Relaxed);
        if entry & ((1 << self.city_bits) - 1) == u64::from(high) {
            return (entry >> self.city_bits) as Weight;
        }
        let weight = compute();
        slot.store((weight as u64) << self.city_bits | u64::from(high), Relaxed);
        weight
    }
}
