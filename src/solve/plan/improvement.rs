//! The phases that improve a local optimum.
//!
//! Populations evolve, each larger than the last, and their winners are recombined. Under a time limit the last
//! population is as large as the time allows, and where not even a small one could finish, the time goes to kicks.

use std::time::Duration;

use super::proof::{LAST_POPULATION_OF_PROOF, LIKELY_PROOF_CITIES, SECOND_POPULATION_CITIES};
use super::situation::{FIRST_POPULATION, GROWTH, MOST_POPULATION, REGION_CITIES, REGIONS_FROM, grown_population};
use super::stage::{Stages, stages};
use super::{Effort, Job, Repair, Situation, Stage};
use crate::candidates::Width;
use crate::solve::Method;

/// Kicks, in work for each city: before the first population, in place of any, and until the time limit.
const QUICK_KICKS: u64 = 200;
const LONG_KICKS: u64 = 600;
const ENDLESS_KICKS: u64 = u64::MAX;
/// The most work in all before a population of the whole, about 10 ms.
const MOST_QUICK_KICKS: u64 = 150_000;
/// Work on the 2-matching, for each city and each member of the population that follows: half that population's time.
const MATCHING_WORK: u64 = 500;

/// A smaller population does no better than kicks.
const LEAST_POPULATION: usize = 10;
/// The most cities in all the tours of one population. Each takes 16 bytes.
const MOST_POPULATION_CITIES: usize = 32 << 20;
/// The same for h03bb. At the default effort it bounds the time. At best it bounds the memory: 24 MB, which with the
/// cache of weights stays within 64 MB.
const DEFAULT_POPULATION_CITIES: usize = 150_000;
const BEST_POPULATION_CITIES: usize = 1_500_000;
/// A general matrix gets a larger population than a map does, for as long as it fits in this.
const GENERAL_POPULATION_CITIES: usize = 120_000;
/// Above this many cities a population evolves in each region, and in `auto` only under a time limit.
const WHOLE_POPULATION_CITIES: usize = 120_000;
/// Winners kept for recombining, beside the caller's tours.
const MOST_WINNERS: usize = 20;
/// Longer lists, which are slower to search but miss fewer edges of the optimum.
const WIDE: Width = Width { nearest: 12, hiding_cosine: 0.9, far_layers: 6, only_sample: false };

impl Situation {
    pub(super) fn kicks(&self) -> Stages {
        let work = match self.job {
            Job::H03bb { .. } => LONG_KICKS,
            Job::Method(Method::LinKernighan) if self.fills_time() => ENDLESS_KICKS,
            Job::Method(Method::LinKernighan) if self.cities < REGIONS_FROM => 5 * LONG_KICKS,
            Job::Method(Method::LinKernighan) => LONG_KICKS,
            Job::Method(Method::Eax) => 0,
            _ if self.cities > WHOLE_POPULATION_CITIES && self.time_left.is_none() => LONG_KICKS,
            _ if self.cities > WHOLE_POPULATION_CITIES => QUICK_KICKS,
            // Kicks often solve a small problem, but are no use to a population, and keep other threads waiting.
            _ if self.affordable(FIRST_POPULATION) == Some(FIRST_POPULATION) => {
                QUICK_KICKS.min(MOST_QUICK_KICKS / self.cities as u64)
            }
            _ => 0,
        };
        let kicks = (work > 0).then_some(Stage::Kicks { work, region: self.region() });
        kicks
            .into_iter()
            .chain(self.repair())
            .chain(self.matching(FIRST_POPULATION).filter(|_| self.matching_may_help))
            .chain(self.early_bound())
            .collect()
    }

    pub(super) fn population(&self, number: u32) -> Option<Stages> {
        let wanted = self.wanted_population(number)?;
        let recombine = Stage::Recombine { kept: MOST_WINNERS };
        let Some(size) = self.affordable(wanted) else {
            let work = if self.fills_time() && !self.must_prove() { ENDLESS_KICKS } else { LONG_KICKS };
            return Some(if wanted == 0 {
                Stages::new()
            } else {
                stages(&[recombine, Stage::Kicks { work, region: self.region() }])
            });
        };
        // What two populations have missed is likely to need an edge that neither had.
        let widens = matches!(self.job, Job::Method(_)) && wanted > GROWTH * FIRST_POPULATION && size >= wanted;
        let mut stages = match (widens && !self.has_wide_candidates, self.has_penalties) {
            (false, _) => Stages::new(),
            (true, false) => {
                stages(&[Stage::NearestNeighbours, Stage::DirectionCandidates { width: WIDE, is_wide: true }])
            }
            (true, true) => stages(&[Stage::AlphaCandidates { lightest: 9, alpha: 9, is_wide: true }]),
        };
        if number > 0 && (self.matching_may_help || (self.has_penalties && !stages.is_empty())) {
            stages.extend(self.matching(size));
        }
        let region = (self.cities > WHOLE_POPULATION_CITIES).then_some(REGION_CITIES);
        let bound = self.proof_budget(0).filter(|_| number == 1 && self.defers_bound());
        stages.extend([Stage::Population { size, region, bound }, recombine]);
        stages.extend(self.repair());
        Some(stages)
    }

    fn repair(&self) -> Option<Stage> {
        // At most a quarter of the cities are ends, so a round takes at most a quarter of the first population's time.
        let most_legs = (self.cities / 8).clamp(12, 1000);
        let repair =
            Repair { most_legs, least_share: 0.5, candidates: (10, 5), population: FIRST_POPULATION, rounds: 3 };
        (!self.is(Method::LinKernighan) && self.cities <= WHOLE_POPULATION_CITIES).then_some(Stage::Repair(repair))
    }

    /// The methods that are named after one search keep to it. A random matrix's 2-matching has a few subtours at any
    /// size. A map's has one for every 12 cities or so, which is too many to branch on.
    fn matching(&self, population: usize) -> Option<Stage> {
        let work = MATCHING_WORK * population as u64;
        (!self.is(Method::LinKernighan) && !self.is(Method::Eax))
            .then_some(Stage::Matching { work, most_subtours: 4 + self.cities / 100 })
    }

    /// The size that the population of this number would have with time to spare. Zero skips it, and none ends the pass.
    fn wanted_population(&self, number: u32) -> Option<usize> {
        // On a small problem, two searches that agree have nearly always found the optimum.
        let is_settled = self.searches_agree && self.cities <= LIKELY_PROOF_CITIES && !self.has_target;
        let later =
            if self.cities > SECOND_POPULATION_CITIES || is_settled { 0 } else { 1 + u32::from(self.has_target) };
        match (self.job, number) {
            (Job::H03bb { .. }, 0) => Some(self.default_h03bb_population()),
            (Job::H03bb { effort: Effort::Best, .. }, 1) => Some((BEST_POPULATION_CITIES / self.cities).clamp(1, 100)),
            (Job::H03bb { effort: Effort::Best, .. }, 2) => Some((BEST_POPULATION_CITIES / self.cities).clamp(1, 300)),
            (Job::Method(Method::Eax), _) => (number == 0 || self.fills_time()).then(|| grown_population(number + 1)),
            (Job::H03bb { .. }, _) => None,
            (_, 0) if self.cities > WHOLE_POPULATION_CITIES && self.time_left.is_none() => Some(0),
            (_, 0) => Some(FIRST_POPULATION),
            _ if self.must_prove() => {
                (number <= LAST_POPULATION_OF_PROOF).then(|| self.population_during_proof(number))
            }
            _ => (self.is_auto() && (self.fills_time() || number <= later)).then(|| grown_population(number)),
        }
    }

    /// Zero if it would take much of the time that is left.
    fn population_during_proof(&self, number: u32) -> usize {
        let size = grown_population(number);
        if self.affordable(size) == Some(size) { size } else { 0 }
    }

    fn default_h03bb_population(&self) -> usize {
        let on_a_map = (DEFAULT_POPULATION_CITIES / self.cities).clamp(12, 40);
        // Brief annealing has saved the time for more. With 40, forbidden groups ended up to 0.1% off at 500 cities and
        // 0.05% at 2,000; there 56 left 0.04%, and 72 left 0.02% but took 1.8 times as long.
        let larger = (GENERAL_POPULATION_CITIES / self.cities).min(GROWTH * FIRST_POPULATION);
        if self.has_penalties { on_a_map.max(larger) } else { on_a_map }
    }

    /// The population to use in place of `wanted`, if there is time and room for one.
    fn affordable(&self, wanted: usize) -> Option<usize> {
        let most = (MOST_POPULATION_CITIES / self.cities.min(WHOLE_POPULATION_CITIES)).min(MOST_POPULATION);
        let in_time = self.time_left.map_or(usize::MAX, |left| left.div_duration_f64(self.member_time()) as usize);
        // Rather one large population than a smaller one and another with what remains.
        let size = if in_time < GROWTH * wanted { in_time } else { wanted }.min(most);
        (size >= LEAST_POPULATION).then_some(size)
    }

    /// What the next population will take for each member.
    fn member_time(&self) -> Duration {
        if let Some(last) = self.timings.member {
            // A larger population also needs more generations.
            return last.mul_f64(1.25);
        }
        // The first descent also filled the cache of weights.
        let descent = if self.has_slow_weights { self.timings.descent.mul_f64(0.6) } else { self.timings.descent };
        let least = Duration::from_micros(2) * self.cities as u32 / self.threads as u32;
        if self.cities >= REGIONS_FROM {
            return 3 * descent.max(least);
        }
        // Each member starts with such a descent, and threads share them. With the generations, a member took about 4
        // descents on 2,000 uniform points. Larger problems need more generations.
        (descent / self.threads as u32).max(least).mul_f64((2.5 + self.cities as f64 / 1000.0).min(8.0))
    }
}
