//! Between the caller's costs and the searched ones, which are [shifted](crate::problem::Shift) to be zero or more and
//! to be minimised.

use super::Options;
use crate::problem::{EXACT_SUMS, Problem, Shift};

#[derive(Clone, Copy)]
pub(super) struct Terms {
    pub(super) shift: Shift,
    /// How many legs a tour has.
    legs: usize,
    is_whole: bool,
}

impl Terms {
    pub(super) fn new(problem: &Problem, options: &Options) -> Self {
        let legs = problem.cities() - usize::from(options.is_open() || problem.cities() == 1);
        Self { shift: problem.shift(options.maximize), legs, is_whole: problem.sizes.whole }
    }

    /// A tour's loss less its searched cost. Zero or less.
    pub(super) fn offset(&self) -> f64 {
        self.legs as f64 * self.shift.lowest
    }

    /// The lower the better. A tour with a missing link is the worst, even when maximising.
    pub(super) fn loss_of(&self, cost: f64) -> f64 {
        if cost == f64::INFINITY { cost } else { self.shift.sign * cost }
    }

    /// The caller's cost of a tour with this loss. Adding zero turns -0 into 0.
    pub(super) fn cost_of_loss(&self, loss: f64) -> f64 {
        if loss == f64::INFINITY { loss } else { self.shift.sign * loss + 0.0 }
    }

    /// The caller's cost of a tour with this searched cost, but for rounding.
    pub(super) fn cost_of(&self, searched: f64) -> f64 {
        self.cost_of_loss(if searched == f64::INFINITY { searched } else { searched + self.offset() })
    }

    /// A searched cost at or below which a tour surely has at most this loss.
    pub(super) fn searched_within(&self, loss: f64) -> f64 {
        let searched = loss - self.offset();
        if self.is_whole && searched.abs() - self.offset() < EXACT_SUMS / 2.0 {
            // Costs are whole, so half a unit is to spare for a pass whose weights are not.
            return searched.floor() + 0.5;
        }
        if searched.is_finite() { searched - self.rounding(searched) } else { searched }
    }

    /// A loss that no tour falls below, given a searched cost that none does.
    pub(super) fn least_loss(&self, searched: f64) -> f64 {
        if self.shift == Shift::NONE {
            return searched;
        }
        // A sum that has overflowed says nothing of what is left once the shift is taken off.
        let loss = searched + self.offset() - self.rounding(searched);
        if loss.is_finite() { loss } else { f64::NEG_INFINITY }
    }

    /// The most that rounding, in the shift and in the caller's sum, can change in a tour of this searched cost.
    fn rounding(&self, searched: f64) -> f64 {
        let size = searched.abs() - self.offset();
        if self.shift == Shift::NONE || (self.is_whole && size < EXACT_SUMS) {
            return 0.0;
        }
        4.0 * (self.legs + 1) as f64 * f64::EPSILON * size
    }

    /// As the solution's lower and upper bound.
    pub(super) fn bounds(&self, least_loss: Option<f64>) -> (Option<f64>, Option<f64>) {
        let bound = least_loss.map(|loss| self.cost_of_loss(loss));
        if self.shift.sign < 0.0 { (None, bound) } else { (bound, None) }
    }
}
