//! The exact numbers that bounds are worked out in.

use crate::problem::Weight;

/// A weight with `FRACTION_BITS` after the point, so that rounding the duals loses next to nothing.
pub(super) type Fine = i128;
const FRACTION_BITS: u32 = 20;
/// No dual is larger than this, which is 2^5 times the heaviest tour. Counts are below 2^16 and no sum has 2^30 terms,
/// so none overflows.
pub(super) const LARGEST_DUAL: Fine = 1 << 80;

pub(super) fn fine(weight: Weight) -> Fine {
    Fine::from(weight) << FRACTION_BITS
}

/// Tours weigh whole numbers, so a bound on them is rounded up.
pub(super) fn least_weight(bound: Fine) -> Weight {
    (-(-bound >> FRACTION_BITS)).clamp(0, Weight::MAX.into()) as Weight
}
