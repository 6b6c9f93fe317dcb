//! The textbook annealer, which stands in for NAG's routine. It is not a measurement of NAG.
//!
//! Uniformly random segment reversals; the temperature falls by a tenth after 100n tries or 10n acceptances, until a
//! whole step changes nothing. So that its time is a fair yardstick, a try costs four matrix reads and one draw, a
//! reversal takes the shorter side, and the first temperature is no hotter than the mean leg of a random tour.

use rand::seq::SliceRandom;
use rand::{Rng, RngCore};

use crate::common::generator;

const COOLING: f64 = 0.9;
const TRIES_PER_CITY: usize = 100;
const ACCEPTANCES_PER_CITY: usize = 10;
/// A rise of this many temperatures is accepted too rarely to be worth an exponential.
const HOPELESS: f64 = 20.0;

/// A tour and its cost, for a full matrix of whole numbers.
pub fn anneal(matrix: &[f64], n: usize, seed: u64) -> (Vec<usize>, f64) {
    let distance = |from: usize, to: usize| matrix[from * n + to];
    let next = |place: usize| if place + 1 == n { 0 } else { place + 1 };
    let mut random = generator(seed);
    let mut tour: Vec<usize> = (0..n).collect();
    tour.shuffle(&mut random);
    let mut cost: f64 = (0..n).map(|place| distance(tour[place], tour[next(place)])).sum();
    let mut temperature = cost / n as f64;
    loop {
        let (mut accepted, mut frozen) = (0, true);
        for _ in 0..TRIES_PER_CITY * n {
            let bits = random.next_u64();
            let [i, j] = [bits >> 32, bits & 0xffff_ffff].map(|half| ((half * n as u64) >> 32) as usize);
            let (a, b, c, d) = (tour[i], tour[next(i)], tour[j], tour[next(j)]);
            if a == c || b == c || a == d {
                continue;
            }
            let rise = (distance(a, c) + distance(b, d)) - (distance(a, b) + distance(c, d));
            if rise <= 0.0 || (rise < HOPELESS * temperature && random.random::<f64>() < (-rise / temperature).exp()) {
                reverse_between(&mut tour, i.min(j), i.max(j));
                cost += rise;
                // Moves between equal tours never cease, so they do not count as a thaw.
                frozen &= rise == 0.0;
                accepted += 1;
                if accepted == ACCEPTANCES_PER_CITY * n {
                    break;
                }
            }
        }
        if frozen {
            return (tour, cost);
        }
        temperature *= COOLING;
    }
}

/// Reverses the cities after `low` up to `high`, or all the others if they are fewer.
fn reverse_between(tour: &mut [usize], low: usize, high: usize) {
    if 2 * (high - low) <= tour.len() {
        return tour[low + 1..=high].reverse();
    }
    let (front, rest) = tour.split_at_mut(low + 1);
    let back = &mut rest[high - low..];
    let pairs = front.len().min(back.len());
    front.iter_mut().rev().zip(back.iter_mut()).for_each(|(a, b)| std::mem::swap(a, b));
    front[..low + 1 - pairs].reverse();
    back[pairs..].reverse();
}
