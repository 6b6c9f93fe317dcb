//! Stage 2 of h03bb: Metropolis annealing with geometric cooling.
//!
//! A move reverses a segment. It is made if it lengthens the tour by less than the temperature times a random
//! exponential. While the tour is hot, ends are drawn uniformly and a temperature is left after a few acceptances.
//! Once uniform draws are nearly all refused, moves join a city to one of its candidates, and may also carry the city
//! itself over to that candidate, which is two reversals in one.

use rand::RngCore;

use super::{Random, below};
use crate::candidates::Candidates;
use crate::error::Result;
use crate::problem::{City, Instance, Weight};
use crate::tour::{ArrayOrder, LinkedTour, Order, TWO_LEVELS_FROM, Tour, TwoLevelOrder};
use crate::watch::Watch;

const COOLING: f64 = 0.92;
/// A temperature ends early once this many nearby proposals for each city have changed the cost.
const CHANGES: usize = 3;
/// Uniform proposals end when fewer than one in this many is accepted.
const UNIFORM_PATIENCE: usize = 20;
/// The system has cooled when the temperature is this share of the mean leg.
const COLD: f64 = 0.03;
/// Missing links and penalties swell the mean leg, so it counts as at most this many times the candidates' spread.
/// On uniform points it is about a half of that spread.
const MOST_SPREADS: f64 = 4.0;
/// The system has stalled after this many temperatures in a row that neither found a shorter tour nor moved much.
const STALL: u32 = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Halt {
    /// By the watch: at its target, or interrupted.
    Told,
    Cooled,
    Stalled,
}

/// Returns the shortest tour seen at the end of a temperature. `temperature` is in weights, and each lasts at most so
/// many `tries` for each city.
pub(crate) fn anneal(
    instance: &Instance,
    candidates: &Candidates,
    start: Tour,
    (temperature, tries): (f64, usize),
    random: &mut Random,
    watch: &Watch,
) -> Result<(Tour, Halt)> {
    if start.order.len() < TWO_LEVELS_FROM / 4 {
        Annealer::<ArrayOrder>::new(instance, candidates, &start, random)?.cool(start, temperature, tries, watch)
    } else {
        Annealer::<TwoLevelOrder>::new(instance, candidates, &start, random)?.cool(start, temperature, tries, watch)
    }
}

struct Annealer<'a, O> {
    tour: LinkedTour<'a, O>,
    candidates: &'a Candidates,
    random: &'a mut Random,
    /// Evenly spaced quantiles of the exponential distribution, times the temperature.
    allowances: [Weight; 256],
}

/// What happened at one temperature.
struct Level {
    tries: usize,
    changes: usize,
}

impl<'a, O: Order> Annealer<'a, O> {
    fn new(instance: &'a Instance, candidates: &'a Candidates, start: &Tour, random: &'a mut Random) -> Result<Self> {
        Ok(Self { tour: LinkedTour::new(instance, &[], &start.order)?, candidates, random, allowances: [0; 256] })
    }

    fn cool(mut self, mut best: Tour, mut temperature: f64, tries: usize, watch: &Watch) -> Result<(Tour, Halt)> {
        let n = self.tour.cities() as usize;
        let quantiles: [f64; 256] = std::array::from_fn(|index| -((index as f64 + 0.5) / 256.0).ln());
        let longest_mean_leg = MOST_SPREADS * self.candidates.spread(self.tour.instance)?.max(1) as f64;
        let (mut uniform, mut idle) = (true, 0);
        let halt = loop {
            if watch.is_done(best.weight) {
                break Halt::Told;
            } else if idle == STALL {
                break Halt::Stalled;
            } else if temperature <= COLD * (best.weight as f64 / n as f64).min(longest_mean_leg) {
                break Halt::Cooled;
            }
            // No allowance may make up for a locked leg.
            self.allowances = quantiles.map(|quantile| ((quantile * temperature) as Weight).min(1 << 59));
            let level = if uniform {
                let enough = n / 4 + 1;
                let level = self.hold(UNIFORM_PATIENCE * enough, enough, watch, Self::propose_uniformly);
                uniform = level.changes == enough;
                level
            } else {
                self.hold(tries * n, CHANGES * n, watch, Self::propose_nearby)
            };
            let is_frozen = !uniform && level.changes * 30 < level.tries;
            idle = if is_frozen && self.tour.weight() >= best.weight { idle + 1 } else { 0 };
            if self.tour.weight() < best.weight {
                best = self.tour.to_tour()?;
            }
            temperature *= COOLING;
        };
        Ok((best, halt))
    }

    /// Stays at one temperature for so many tries, or until so many have changed the weight.
    #[inline(always)]
    fn hold(&mut self, tries: usize, changes: usize, watch: &Watch, propose: impl Fn(&mut Self, City)) -> Level {
        let mut level = Level { tries: 0, changes: 0 };
        let mut city = below(self.random, self.tour.cities() as usize) as City;
        while level.tries < tries && level.changes < changes && self.tour.weight() > watch.target {
            if level.tries.is_multiple_of(1024) && watch.interrupted() {
                break;
            }
            let before = self.tour.weight();
            propose(self, city);
            city = if city + 1 == self.tour.cities() { 0 } else { city + 1 };
            level.tries += 1;
            level.changes += usize::from(self.tour.weight() != before);
        }
        level
    }

    fn propose_uniformly(&mut self, a: City) {
        let c = below(self.random, self.tour.cities() as usize) as City;
        if c != a && !self.tour.are_adjacent(a, c) {
            let draw = self.random.next_u64();
            self.try_reversal(a, c, draw & 256 == 0, self.allowances[draw as u8 as usize] - self.weight(a, c));
        }
    }

    #[inline(always)]
    fn propose_nearby(&mut self, a: City) {
        let draw = self.random.next_u64();
        let around = self.candidates.of(a);
        let Some(candidate) = around.get((((draw >> 32) * around.len() as u64) >> 32) as usize) else { return };
        let (c, slack) = (candidate.city, self.allowances[draw as u8 as usize] - candidate.weight);
        if self.tour.are_adjacent(a, c) {
            return;
        }
        if draw & 0x600 == 0 {
            self.try_carrying(a, c, draw & 256 == 0, slack);
        } else {
            self.try_reversal(a, c, draw & 256 == 0, slack);
        }
    }

    /// `slack` is the allowance less the weight of the new edge (a, c).
    #[inline(always)]
    fn try_reversal(&mut self, a: City, c: City, backwards: bool, slack: Weight) {
        let ((b, ab), (d, cd)) = (self.tour.leg(a, backwards), self.tour.leg(c, backwards));
        let slack = slack + ab + cd;
        if self.may_weigh_at_most(b, d, slack) && slack >= self.weight(b, d) {
            self.tour.exchange([a, b, c, d]);
        }
    }

    /// Moves `a` to between `c` and the city after it.
    #[inline(always)]
    fn try_carrying(&mut self, a: City, c: City, backwards: bool, slack: Weight) {
        let (legs, (d, cd)) = (*self.tour.legs(a), self.tour.leg(c, backwards));
        let slack = slack + legs.gain[0] + legs.gain[1] + cd;
        if !self.may_weigh_at_most(a, d, slack) || legs.to.contains(&d) {
            return;
        }
        let (slack, [before, after]) = (slack - self.weight(a, d), legs.to);
        if self.may_weigh_at_most(before, after, slack) && slack >= self.weight(before, after) {
            let (before, after) = (self.tour.leg(a, !backwards).0, self.tour.leg(a, backwards).0);
            self.tour.exchange([before, a, c, d]);
            self.tour.exchange([before, c, after, a]);
        }
    }

    /// Rules most moves out cheaply. Under penalties all weights may be far above zero, so that takes the candidates.
    #[inline(always)]
    fn may_weigh_at_most(&self, a: City, b: City, most: Weight) -> bool {
        most >= 0 && (!self.tour.instance.has_penalties() || self.candidates.may_weigh_at_most(a, b, most))
    }

    #[inline(always)]
    fn weight(&self, a: City, b: City) -> Weight {
        self.tour.instance.weight(a, b)
    }
}
