//! Moler's traveler (2018): try a random reversal, then a random move of one city, and keep whatever is shorter.

use super::{Random, below};
use crate::problem::{City, Instance, Weight};
use crate::tour::Tour;
use crate::watch::Watch;

const ITERATIONS_BETWEEN_CHECKS: u64 = 1024;

/// Stops after `iterations` pairs of tries, or after `improvements` moves. Needs four cities or more.
pub(crate) fn travel(
    instance: &Instance,
    tour: &mut Tour,
    iterations: u64,
    mut improvements: u64,
    random: &mut Random,
    watch: &Watch,
) {
    for iteration in 0..iterations {
        if improvements == 0 || (iteration % ITERATIONS_BETWEEN_CHECKS == 0 && watch.is_done(tour.weight)) {
            return;
        }
        for try_move in [try_reversal, try_insertion] {
            if let Some(gain) = try_move(instance, &mut tour.order, random) {
                tour.weight -= gain;
                improvements -= 1;
                if watch.is_done(tour.weight) || improvements == 0 {
                    return;
                }
            }
        }
    }
}

/// Returns the gain, if the move was made.
fn try_reversal(instance: &Instance, order: &mut [City], random: &mut Random) -> Option<Weight> {
    let n = order.len();
    let (one, other) = (below(random, n), below(random, n));
    let (low, high) = (one.min(other), one.max(other));
    if low == high || high - low >= n - 2 {
        return None;
    }
    let [a, b, c, d] = [low + n - 1, low, high, high + 1].map(|place| order[place % n]);
    let removed = instance.gain_of_removing(a, b) + instance.gain_of_removing(c, d);
    let gain = removed - instance.weight(a, c) - instance.weight(b, d);
    (gain > 0).then(|| {
        order[low..=high].reverse();
        gain
    })
}

/// Returns the gain, if the move was made.
fn try_insertion(instance: &Instance, order: &mut [City], random: &mut Random) -> Option<Weight> {
    let n = order.len();
    let (from, other) = (below(random, n), below(random, n - 1));
    let behind = other + usize::from(other >= from);
    let [before, city, after, a, b] = [from + n - 1, from, from + 1, behind, behind + 1].map(|place| order[place % n]);
    if b == city {
        return None;
    }
    let removed: Weight =
        [(before, city), (city, after), (a, b)].map(|(x, y)| instance.gain_of_removing(x, y)).iter().sum();
    let gain = removed - instance.weight(before, after) - instance.weight(a, city) - instance.weight(city, b);
    (gain > 0).then(|| {
        if from < behind {
            order[from..=behind].rotate_left(1);
        } else {
            order[behind + 1..=from].rotate_right(1);
        }
        gain
    })
}
