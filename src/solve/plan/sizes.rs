//! How large each population is: what the job wants, and what time and memory allow.

use std::time::Duration;

use super::situation::{LIKELY_PROOF_CITIES, REGIONS_FROM};
use super::{Effort, Job, Situation};
use crate::solve::Method;

/// The time to the optimum on maps of 700 to 1,500 cities is within a tenth for 20 to 30 founders, a growth of 1.5 to
/// 2, and 2 or 3 copies. With 30 founders the mean gap was 0.064% for one copy, 0.051% for two and 0.030% for four.
pub(super) const FIRST_FOUNDERS: usize = 24;
const GROWTH: f64 = 1.6;
pub(super) const COPIES: usize = 3;
/// A directed founder costs little beside its generations. So there are half as many again, with one copy fewer.
const DIRECTED_COPIES: usize = 2;
/// On 50 to 100 cities, 48 founders with two copies left less than half the mean gap of 36 with three.
const SMALL_COPIES: usize = 2;
/// Below so many cities there is one founder for each city.
const SMALL_H03BB_FOUNDERS: usize = 48;
/// Copies are of little use to a few founders, which lack too many of the optimum's edges. So where time is short,
/// each further copy needs so many founders. At 0.1 s on 1,000 to 2,300 cities, 14 did a little better than 4 or 8.
const FOUNDERS_PER_COPY: usize = 12;
/// Where neither a target nor a time limit says when to stop, the last population has so many founders.
const THOROUGH_FOUNDERS: usize = 75;
pub(super) const MOST_FOUNDERS: usize = 400;
/// A smaller population does no better than kicks.
const LEAST_FOUNDERS: usize = 8;
/// Under a time limit a population takes all that is left, unless this many times its size would fit.
const ROOM_FOR_ANOTHER: usize = 5;
/// Above this many cities a population evolves in each region, and in `auto` only under a time limit.
pub(super) const WHOLE_POPULATION_CITIES: usize = 120_000;
/// Without a time limit, larger problems get no second population, and so none to compute a bound beside.
pub(super) const SECOND_POPULATION_CITIES: usize = 10_000;
/// A run that must end in a proof tries populations up to this number, for a better tour to prove.
pub(super) const LAST_POPULATION_OF_PROOF: u32 = 3;

/// What a founder and its copies take for each city.
const FOUNDER_BYTES: usize = 4 + 16 * COPIES;
const MOST_BYTES: usize = 512 << 20;
/// h03bb stays within 64 MB. Of that, the cache of weights, the candidates and the rest take so much for each city.
const H03BB_BYTES: usize = 56_000_000;
const H03BB_OTHER_BYTES_PER_CITY: usize = 1_800;
/// The most founders times cities at h03bb's default effort, which bounds its time on large problems.
const DEFAULT_FOUNDER_CITIES: usize = 400_000;

/// So many copies of each of so many founders.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct PopulationSize {
    pub(crate) founders: usize,
    pub(crate) copies: usize,
}

/// 60, 150 and 375 for the populations that take turns with a proof.
pub(super) fn founders_during_proof(number: u32) -> usize {
    (FIRST_FOUNDERS as f64 * 2.5f64.powf(number.into())) as usize
}

impl Situation {
    /// The founders that the population of this number, counted from 0, would have with time to spare. Zero skips it,
    /// and none ends the pass.
    pub(super) fn wanted_founders(&self, number: u32) -> Option<usize> {
        let grown = ((FIRST_FOUNDERS as f64 * GROWTH.powf(number.into())) as usize).min(MOST_FOUNDERS);
        match (self.job, number) {
            (Job::H03bb { effort, .. }, _) => self.h03bb_founders(effort, number),
            (Job::Method(Method::Eax), 0) => Some(THOROUGH_FOUNDERS),
            (Job::Method(Method::Eax), _) => self.fills_time().then_some(grown.max(2 * THOROUGH_FOUNDERS)),
            (_, 0) if self.cities > WHOLE_POPULATION_CITIES && self.time_left.is_none() => Some(0),
            (_, 0) => Some(FIRST_FOUNDERS),
            (_, 1..=LAST_POPULATION_OF_PROOF) if self.must_prove() => {
                // None that would take much of the time that is left.
                let founders = founders_during_proof(number);
                Some(if self.has_time_for(founders) { founders } else { 0 })
            }
            _ if self.must_prove() || !self.is_auto() => None,
            _ if self.fills_time() => Some(grown),
            _ if self.cities > SECOND_POPULATION_CITIES => None,
            _ if self.has_target => (grown <= MOST_FOUNDERS / 2).then_some(grown),
            _ => (number == 1 && !self.is_settled()).then_some(THOROUGH_FOUNDERS),
        }
    }

    fn copies(&self) -> usize {
        if self.is_directed { DIRECTED_COPIES } else { COPIES }
    }

    fn is_settled(&self) -> bool {
        self.searches_agree && self.cities <= LIKELY_PROOF_CITIES
    }

    fn h03bb_founders(&self, effort: Effort, number: u32) -> Option<usize> {
        let is_small = self.cities <= LIKELY_PROOF_CITIES;
        let founders = match (effort, number) {
            (_, 0) if is_small => SMALL_H03BB_FOUNDERS.min(self.cities),
            (_, 0) => (DEFAULT_FOUNDER_CITIES / self.cities).min(THOROUGH_FOUNDERS),
            (Effort::Best, 1 | 2) => MOST_FOUNDERS * number as usize / 2,
            _ => return None,
        };
        let room = H03BB_BYTES.saturating_sub(H03BB_OTHER_BYTES_PER_CITY * self.cities);
        Some(founders.min(room / FOUNDER_BYTES / self.cities).max(LEAST_FOUNDERS))
    }

    /// Whether a population of so many founders would leave time for another.
    pub(super) fn has_time_for(&self, founders: usize) -> bool {
        self.founders_in_time(self.copies()) >= ROOM_FOR_ANOTHER * founders
    }

    /// The population to use in place of the `wanted` founders, if there is time and room for one.
    pub(super) fn affordable(&self, wanted: usize) -> Option<PopulationSize> {
        let most = (MOST_BYTES / FOUNDER_BYTES / self.cities.min(WHOLE_POPULATION_CITIES)).min(MOST_FOUNDERS);
        if self.has_time_for(wanted) {
            let copies = if self.cities <= LIKELY_PROOF_CITIES {
                SMALL_COPIES - usize::from(self.is_directed)
            } else {
                self.copies()
            };
            return (wanted > 0).then_some(PopulationSize { founders: wanted.min(most), copies });
        }
        let size = |copies| PopulationSize { founders: self.founders_in_time(copies).min(most), copies };
        let fits = |size: &PopulationSize| size.founders >= LEAST_FOUNDERS.max(FOUNDERS_PER_COPY * (size.copies - 1));
        (1..=self.copies()).rev().map(size).find(fits)
    }

    /// The share of the time left that new founders may take. If they are slower than was predicted, so are their
    /// generations, and it is right to have fewer.
    pub(super) fn founding_time(&self, size: PopulationSize) -> Option<Duration> {
        let share = self.founder_time().div_duration_f64(self.time_for_each_founder(size.copies));
        self.time_left.map(|left| left.mul_f64(share))
    }

    fn founders_in_time(&self, copies: usize) -> usize {
        // The founders that exist are time saved.
        let time = |left: Duration| left.saturating_add(self.founder_time() * self.founders as u32);
        self.time_left
            .map_or(usize::MAX, |left| time(left).div_duration_f64(self.time_for_each_founder(copies)) as usize)
    }

    /// What the next population will take for a founder, its share of the ascent, and its copies' generations.
    pub(super) fn time_for_each_founder(&self, copies: usize) -> Duration {
        self.founder_time().mul_f64(1.2) + self.member_time() * copies as u32
    }

    fn founder_time(&self) -> Duration {
        // The first descent also filled the cache of weights.
        let descent = if self.has_slow_weights { self.timings.descent.mul_f64(0.6) } else { self.timings.descent };
        // By regions it was thorough, which takes three to five times as long, and threads shared it.
        let guess = if self.cities >= REGIONS_FROM { descent.mul_f64(0.3) } else { descent / self.threads as u32 };
        let least = Duration::from_micros(1) * self.cities as u32 / self.threads as u32;
        self.timings.founder.unwrap_or(guess.max(least))
    }

    /// What it will take to breed each member.
    fn member_time(&self) -> Duration {
        // On maps it took about half a founder's time at 1,000 cities, and as long as a founder at 30,000.
        let founders = 0.5 * (self.cities.min(WHOLE_POPULATION_CITIES) as f64 / 1000.0).powf(0.2);
        // On digraphs it took from two to five times as long as a founder.
        let founders = if self.is_directed { 3.0 } else { founders };
        // A larger population needs more generations.
        self.timings.member.map_or(self.founder_time().mul_f64(founders), |last| last.mul_f64(1.2))
    }
}
