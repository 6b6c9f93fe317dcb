//! What has been proved about a problem, in true costs, and what that says of a tour.
//!
//! Every proof ends as a `Bound`, and a tour is optimal only if its own cost comes down to that bound.

use crate::problem::{City, EXACT_SUMS, Instance, Sizes, Tariff, Weight};

/// Unless sums of the distances are exact, an optimal tour is within this share of the shortest.
const TOLERANCE: f64 = 1e-9;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bound {
    /// No tour costs less, however its legs are summed.
    cost: f64,
    /// Whether every tour has a leg of infinite length. A sum that merely overflows is not that.
    is_infeasible: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    Optimal,
    Infeasible,
}

impl Bound {
    /// Given that no tour of the instance weighs less than `weight`. The problem has so many `cities`.
    pub(crate) fn from_weight(instance: &Instance, tariff: &Tariff, weight: Weight, cities: usize) -> Self {
        let is_infeasible = tariff.implies_infinite_leg(weight) || has_infinite_fixed_edge(instance);
        Self { cost: less_rounding(tariff.cost_at_least(weight), instance.sizes(), cities), is_infeasible }
    }

    /// Given that `order` is the instance's shortest tour by its distances, and has the fewest infinite legs.
    pub(crate) fn from_shortest(instance: &Instance, order: &[City], merged_cost: f64, cities: usize) -> Self {
        let is_infeasible = instance.free_legs(order).any(f64::is_infinite) || has_infinite_fixed_edge(instance);
        Self { cost: less_rounding(instance.tour_cost(order) + merged_cost, instance.sizes(), cities), is_infeasible }
    }

    /// Given that the problem has no tour but the one with these legs.
    pub(crate) fn from_only_tour(mut legs: impl Iterator<Item = f64>, cost: f64) -> Self {
        Self { cost, is_infeasible: legs.any(f64::is_infinite) }
    }

    /// The bound for a wider set of tours, which may cost up to `saving` less than those bounded so far, if any is left.
    pub(crate) fn lowered_by(self, saving: f64) -> Option<Self> {
        // A cost that has overflowed does not say how much would be left.
        let is_known = self.is_infeasible || self.cost.is_finite();
        (saving == 0.0 || (is_known && saving < self.cost)).then_some(Self { cost: self.cost - saving, ..self })
    }

    /// The same bound in other terms. `convert` must keep it true.
    pub(crate) fn converted(self, convert: impl Fn(f64) -> f64) -> Self {
        Self { cost: convert(self.cost), ..self }
    }

    pub(crate) fn max(self, other: Self) -> Self {
        Self { cost: self.cost.max(other.cost), is_infeasible: self.is_infeasible || other.is_infeasible }
    }

    /// What the bound proves of a tour with these legs and this cost.
    pub(crate) fn verdict(self, legs: impl Iterator<Item = f64>, cost: f64, sizes: Sizes) -> Option<Verdict> {
        // Where legs of both signs cancel, the cost itself is no measure of their rounding.
        let (is_missing, size) = legs.fold((false, 0.0), |(any, sum), leg| (any || leg.is_infinite(), sum + leg.abs()));
        if is_missing {
            return self.is_infeasible.then_some(Verdict::Infeasible);
        }
        let tolerance = if sums_are_exact(size, sizes) { 0.0 } else { TOLERANCE };
        let least = if size.is_finite() { cost - tolerance * size } else { f64::INFINITY };
        (least <= self.cost).then_some(Verdict::Optimal)
    }

    /// The bound to report beside a tour of this cost.
    pub(crate) fn lower_bound(self, verdict: Option<Verdict>, cost: f64) -> f64 {
        if verdict.is_some() { cost } else { self.cost.min(cost) }
    }
}

fn has_infinite_fixed_edge(instance: &Instance) -> bool {
    instance.fixed_edges().any(|(a, b)| instance.distance(a, b).is_infinite())
}

fn sums_are_exact(cost: f64, sizes: Sizes) -> bool {
    sizes.whole && cost < EXACT_SUMS
}

/// Each addition, in the bound or in a tour's cost, may be off by half of the last bit. Eight are allowed for each city.
fn less_rounding(cost: f64, sizes: Sizes, cities: usize) -> f64 {
    if sums_are_exact(cost, sizes) { cost } else { cost * (1.0 - 4.0 * cities as f64 * f64::EPSILON) }
}
