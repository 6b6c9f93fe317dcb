//! What a bound on a pass's weights proves of the caller's problem, and when that meets the option `gap`.

use super::terms::Terms;
use crate::exact::Bound;
use crate::problem::{EXACT_SUMS, Instance, Tariff, Weight};

/// It holds until the instance gets other penalties. The instance is an argument, so that a rule borrows nothing.
#[derive(Clone, Copy)]
pub(super) struct BoundRule {
    pub(super) tariff: Tariff,
    /// The problem's cities, merged copies included.
    pub(super) cities: usize,
    /// The most that a tour could save by visiting merged copies apart.
    pub(super) short_cuts: f64,
    pub(super) gap: Option<f64>,
    pub(super) terms: Terms,
}

impl BoundRule {
    /// The cost that no tour of the problem falls below, given that none of the instance weighs less than `least`.
    pub(super) fn lower_bound(&self, instance: &Instance, least: Weight) -> Option<f64> {
        Bound::from_weight(instance, &self.tariff, least, self.cities).lowered_by(self.short_cuts).map(cost_of)
    }

    /// The weight at or below which a tour is surely within the gap of `lower_bound`.
    pub(super) fn weight_within_gap(&self, instance: &Instance, lower_bound: f64) -> Option<Weight> {
        let gap = self.gap.filter(|_| lower_bound.is_finite())?;
        let least_loss = self.terms.least_loss(lower_bound);
        // Below zero, a gap above 1 would allow less as the bound rises.
        let gap = if least_loss < 0.0 { gap.min(1.0) } else { gap };
        let allowed = self.terms.searched_within(loss_within_gap(least_loss, gap)).min(f64::MAX);
        // Unless sums are exact, the cost that is reported may be rounded up at every leg.
        let rounding = 4.0 * self.cities as f64 * f64::EPSILON;
        let is_exact = instance.sizes().whole && allowed < EXACT_SUMS;
        Some(self.tariff.weight_within(if is_exact { allowed.floor() } else { allowed * (1.0 - rounding) }))
    }

    /// The least bound on weights that proves a tour of weight `best` within the gap. There is none without a gap, or
    /// if even `best` would not do, as with an infinite leg or large short cuts.
    pub(super) fn bound_needed(&self, instance: &Instance, best: Weight) -> Option<Weight> {
        let proves = |least| {
            self.lower_bound(instance, least).and_then(|bound| self.weight_within_gap(instance, bound)) >= Some(best)
        };
        // Bisection agrees with `weight_within_gap` to the last bit, which a formula for its inverse would not.
        // The fixed edges alone may prove the gap, but a proof reports only a bound that is above their weight.
        let (mut too_low, mut enough) = (self.tariff.least_weight(), proves(best).then_some(best)?);
        while enough - too_low > 1 {
            let middle = too_low.midpoint(enough);
            if proves(middle) { enough = middle } else { too_low = middle }
        }
        Some(enough)
    }
}

/// The highest loss that is within the gap of a bound on losses.
pub(super) fn loss_within_gap(least_loss: f64, gap: f64) -> f64 {
    (1.0 + gap.copysign(least_loss)) * least_loss
}

/// The bound as a cost, whatever the tour beside it.
pub(super) fn cost_of(bound: Bound) -> f64 {
    bound.lower_bound(None, f64::INFINITY)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::{Copies, Layout, Problem, Scale};
    use crate::solve::Options;
    use crate::solve::numbering::Numbering;

    /// The bound, as a cost, that proves the gap for a round trip of four cities with these legs.
    fn needed(legs: [f64; 4], gap: Option<f64>, short_cuts: f64) -> Option<f64> {
        let [a, b, c, d] = legs;
        let problem = Problem::from_matrix(vec![a, 50.0, d, b, 60.0, c], 4, Layout::Upper).unwrap();
        let (options, copies) = (Options::default(), Copies::default());
        let terms = Terms::new(&problem, &options);
        let numbering =
            Numbering { problem: &problem, options: &options, terms, cities: &[0, 1, 2, 3], copies: &copies };
        let (instance, _) = numbering.instance(Scale::new(problem.sizes, 5), std::iter::empty()).unwrap();
        let rule = BoundRule { tariff: Tariff::new(&instance, 0.0), cities: 4, short_cuts, gap, terms };
        rule.lower_bound(&instance, rule.bound_needed(&instance, instance.tour_weight(&[0, 1, 2, 3]))?)
    }

    #[test]
    fn whole_distances_need_the_least_whole_bound() {
        let legs = [10.0, 20.0, 30.0, 40.0];
        assert_eq!([0.0, 0.1, 0.25].map(|gap| needed(legs, Some(gap), 0.0)), [100.0, 91.0, 80.0].map(Some));
        assert_eq!(needed(legs, Some(0.25), 20.0), Some(80.0));
    }

    #[test]
    fn real_distances_need_a_little_more_for_rounding() {
        let bound = needed([10.1, 19.9, 30.3, 39.7], Some(0.25), 0.0).unwrap();
        assert!(80.0 < bound && bound < 80.0 + 1e-9, "{bound}");
    }

    #[test]
    fn no_bound_will_do_without_a_gap_or_with_large_short_cuts_or_an_infinite_leg() {
        assert_eq!(needed([10.0, 20.0, 30.0, 40.0], None, 0.0), None);
        assert_eq!(needed([10.0, 20.0, 30.0, 40.0], Some(0.25), 21.0), None);
        assert_eq!(needed([10.0, 20.0, 30.0, f64::INFINITY], Some(1e300), 0.0), None);
    }
}
