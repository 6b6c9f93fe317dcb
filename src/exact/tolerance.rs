//! What a proof about weights says about costs.
//!
//! A weight is never more than its distance times the scale's factor, so a bound on weights always bounds costs.
//! That the lightest tour is the shortest needs more: its own weight must be true to its cost.

use super::meter::{Meter, Stop};
use crate::problem::{City, Instance, Weight, legs_of};

/// Unless distances are whole, an optimal tour is within this share of the shortest.
const TOLERANCE: f64 = 1e-9;
/// The search itself overlooks gains below 2 to minus this power of a tour. The rest of the tolerance is for truncation.
const SEARCH_BITS: u32 = 36;

/// Whether the weight is the distance in the scale's unit, but for truncation. A "no link" value weighs less.
fn is_true(instance: &Instance, a: City, b: City) -> bool {
    instance.distance(a, b) <= instance.scale.cost_at_least(instance.weight(a, b) + 1)
}

fn true_weight(instance: &Instance, order: &[City]) -> Weight {
    legs_of(order).filter(|&(a, b)| is_true(instance, a, b)).map(|(a, b)| instance.weight(a, b)).sum()
}

/// The cost without the fixed edges, which add the same to every tour.
fn free_cost(instance: &Instance, order: &[City]) -> f64 {
    legs_of(order).filter(|&(a, b)| !instance.is_fixed(a, b)).map(|(a, b)| instance.distance(a, b)).sum()
}

/// How much lighter than `order` a tour must be to count as shorter.
pub(super) fn least_gain(instance: &Instance, order: &[City]) -> Weight {
    let scale = instance.scale;
    if scale.is_lossless() { scale.weight(1.0) } else { true_weight(instance, order) >> SEARCH_BITS }.max(1)
}

/// A cost that no tour of at least this weight falls below, however its legs are summed.
pub(crate) fn cost_bound(instance: &Instance, weight: Weight) -> f64 {
    let weight = weight.max(0);
    // Cut to the bits of a double, so that the conversion cannot round up.
    let spare_bits = (Weight::BITS - weight.leading_zeros()).saturating_sub(f64::MANTISSA_DIGITS);
    let cost = instance.scale.cost_at_least(weight >> spare_bits << spare_bits).min(f64::MAX);
    if instance.scale.is_lossless() && cost < 2f64.powi(f64::MANTISSA_DIGITS as i32) {
        cost.ceil()
    } else {
        cost * (1.0 - instance.cities() as f64 * f64::EPSILON)
    }
}

/// Given that no tour is lighter than `order` by `least_gain`, a weight that none falls below.
pub(crate) fn weight_bound(instance: &Instance, order: &[City]) -> Weight {
    instance.tour_weight(order) - least_gain(instance, order) + 1
}

/// Given that no tour is lighter than `order` by `least_gain`, whether none is shorter.
pub(crate) fn lightest_is_shortest(instance: &Instance, order: &[City], meter: &mut Meter) -> bool {
    let (gain, scale) = (least_gain(instance, order), instance.scale);
    let cost = instance.tour_cost(order);
    let free_cost = free_cost(instance, order);
    let is_precise = scale.is_lossless() || scale.cost_at_least(gain + order.len() as Weight) <= TOLERANCE * cost;
    let is_linear = legs_of(order).all(|(a, b)| instance.is_fixed(a, b) || is_true(instance, a, b));
    free_cost == 0.0 || (is_precise && (is_linear || ranks_no_links(instance, free_cost, gain, meter).unwrap_or(false)))
}

/// Whether each "no link" value up to `cost` outweighs a whole tour of smaller distances by `gain`.
/// Then weights and costs both rank tours by how often they use each value, largest first, and then by the rest.
fn ranks_no_links(instance: &Instance, cost: f64, gain: Weight, meter: &mut Meter) -> Result<bool, Stop> {
    let cities = instance.cities() as City;
    let (mut heaviest_true, mut values) = (0, Vec::new());
    for a in 0..cities {
        meter.spend(a as usize)?;
        for b in (0..a).filter(|&b| !instance.is_fixed(a, b)) {
            let value = (instance.weight(a, b), instance.distance(a, b));
            if is_true(instance, a, b) {
                heaviest_true = value.0.max(heaviest_true);
            } else if value.1 <= cost && !values.contains(&value) {
                // More values than bits cannot each outweigh the one before.
                if values.len() == Weight::BITS as usize {
                    return Ok(false);
                }
                values.push(value);
            }
        }
    }
    let mut weights: Vec<_> = values.iter().map(|value| value.0).chain([heaviest_true]).collect();
    weights.sort_unstable();
    Ok(weights[0] == heaviest_true && weights.windows(2).all(|pair| pair[1] - pair[0] * Weight::from(cities) >= gain))
}
