//! How the caller's costs become what the searches need: distances to minimise, none of them negative.
//!
//! All tours have the same number of legs, so a constant on every leg changes no tour's rank. Costs of -5, 0 and 20 are
//! searched as 0, 5 and 25. If the longest tour is wanted, they are searched as 25, 20 and 0. Nothing is copied.

use super::Sizes;

/// A searched distance is `sign * cost - lowest`. `sign * cost` is the *loss*, which is always to be made small.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Shift {
    pub(crate) sign: f64,
    /// No leg has a lower loss. Zero or less.
    pub(crate) lowest: f64,
}

impl Shift {
    pub(crate) const NONE: Self = Self { sign: 1.0, lowest: 0.0 };

    /// A missing link stays one, and no other cost becomes one.
    #[inline(always)]
    pub(super) fn apply(self, cost: f64) -> f64 {
        if cost == f64::INFINITY { cost } else { (self.sign * cost - self.lowest).clamp(0.0, f64::MAX) }
    }

    pub(super) fn sizes(self, sizes: Sizes, lowest_cost: f64) -> Sizes {
        if self.sign < 0.0 {
            Sizes { longest: self.apply(lowest_cost), second_longest: 0.0, ..sizes }
        } else {
            Sizes { longest: self.apply(sizes.longest), second_longest: self.apply(sizes.second_longest), ..sizes }
        }
    }
}

/// Which of a pair's two costs the searches see.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    /// Each in its own direction.
    Kept,
    /// In both directions, the one that is stored right of the diagonal.
    Upper,
    /// In both directions, their mean.
    Mean,
}
