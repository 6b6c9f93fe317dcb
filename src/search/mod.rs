//! Ways to find short tours, one idea a file.

pub(crate) mod anneal;
mod bridge;
pub(crate) mod directed;
pub(crate) mod eax;
pub(crate) mod greedy;
pub(crate) mod lin_kernighan;
pub(crate) mod long_legs;
pub(crate) mod matching;
mod queue;
pub(crate) mod random_walk;
pub(crate) mod regions;
pub(crate) mod rounding;
pub(crate) mod three_opt;
pub(crate) mod traveler;

use rand::RngCore;

/// The searches' generator. Its stream is fixed by its definition, so results repeat across versions.
pub(crate) type Random = rand_xoshiro::Xoshiro256PlusPlus;

/// A number below `limit`. Written here because `rand` may change how it draws from a range.
#[inline(always)]
pub(crate) fn below(random: &mut Random, limit: usize) -> usize {
    (((random.next_u64() >> 32) * limit as u64) >> 32) as usize
}

/// A number from 0 up to 1.
#[inline]
fn fraction(random: &mut Random) -> f32 {
    below(random, 1 << 16) as f32 / 65536.0
}

pub(crate) fn shuffle<T>(random: &mut Random, items: &mut [T]) {
    for last in (1..items.len()).rev() {
        items.swap(last, below(random, last + 1));
    }
}
