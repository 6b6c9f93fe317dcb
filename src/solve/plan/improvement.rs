//! The phases that improve a local optimum.
//!
//! Populations evolve, each larger than the last, and their winners are recombined. Where not even a small one could
//! finish within the time limit, the time goes to kicks.

use super::situation::REGIONS_FROM;
use super::sizes::{COPIES, FIRST_FOUNDERS, WHOLE_POPULATION_CITIES};
use super::stage::{Stages, stages};
use super::{Job, PopulationSize, RegionalPace, Repair, Situation, Stage};
use crate::candidates::Width;
use crate::solve::Method;

/// Kicks, in work for each city: before the first population, in place of any, and until the time limit.
pub(super) const QUICK_KICKS: u64 = 200;
pub(super) const LONG_KICKS: u64 = 600;
pub(super) const ENDLESS_KICKS: u64 = u64::MAX;
/// What `lin-kernighan` spends on a whole tour without a time limit.
pub(super) const METHOD_KICKS: u64 = 5 * LONG_KICKS;
/// The most work in all before a population of the whole, about 10 ms.
pub(super) const MOST_QUICK_KICKS: u64 = 150_000;
/// Quick kicks often solve a map of up to so many cities, which ends a run with a target. On a larger one they only
/// delay the population.
const KICKED_MAP_CITIES: usize = 400;
/// On a small problem with time to spare, a restart with this much follows each population from the third. Where all
/// populations fall into one trap, kicks may not. On 94 to 136 points along the edges of a tetrahedron, all of 120 runs
/// reached the best tour within a second, and without restarts 102.
const RESTART_KICKS: u64 = 20_000;
/// Work on the 2-matching, for each city and each founder of the population that follows.
const MATCHING_WORK: u64 = 500;

/// A population in regions has so many cities: few lie on a border, and the members still fit the processor's cache.
const POPULATION_REGION_CITIES: usize = 10_000;
/// Winners kept for recombining, beside the caller's tours.
pub(super) const MOST_WINNERS: usize = 20;
/// What so many populations have missed is likely to need an edge that none of them had.
const WIDE_FROM_POPULATION: u32 = 3;
/// Longer lists, which are slower to search but miss fewer edges of the optimum.
const WIDE: Width = Width { nearest: 12, hiding_cosine: 0.9, far_layers: 6, unsampled_layers: 6 };
/// An ascent has so many steps for each founder, up to a limit. That is a tenth of the population's time or less.
/// On maps of 700 to 2,000 cities, 40 founders left a mean gap of 0.050% with none, 0.036% with 50 and 0.029% with 150.
const STEPS_PER_FOUNDER: usize = 3;
const MOST_STEPS: usize = 400;
/// A later population is worth an ascent of its own from so many founders.
const NEW_ASCENT_FOUNDERS: usize = 80;

impl Situation {
    pub(super) fn kicks(&self) -> Stages {
        let is_huge = self.cities > WHOLE_POPULATION_CITIES;
        let work = match self.job {
            Job::Method(Method::LinKernighan) if self.fills_time() => ENDLESS_KICKS,
            Job::Method(Method::LinKernighan) if self.cities < REGIONS_FROM => METHOD_KICKS,
            Job::Method(Method::LinKernighan) => LONG_KICKS,
            Job::Method(Method::Eax) => 0,
            _ if is_huge && self.time_left.is_none() => LONG_KICKS,
            _ if is_huge => QUICK_KICKS,
            // The 2-matching of a general matrix needs a short tour to bound its search.
            _ if !self.has_penalties && (self.cities > KICKED_MAP_CITIES || matches!(self.job, Job::H03bb { .. })) => 0,
            _ if self.has_time_for(FIRST_FOUNDERS) => QUICK_KICKS.min(MOST_QUICK_KICKS / self.cities as u64),
            _ => 0,
        };
        let kicks = (work > 0).then_some(Stage::Kicks { work, region: self.region() });
        kicks
            .into_iter()
            .chain(self.repair())
            .chain(self.matching(FIRST_FOUNDERS).filter(|_| self.matching_may_help))
            .chain(self.early_bound())
            .collect()
    }

    pub(super) fn population(&self, number: u32) -> Option<Stages> {
        let wanted = self.wanted_founders(number)?;
        let recombine = Stage::Recombine { kept: MOST_WINNERS, copies: COPIES };
        let Some(size) = self.affordable(wanted) else {
            let work = if self.fills_time() && !self.must_prove() { ENDLESS_KICKS } else { LONG_KICKS };
            return Some(if wanted == 0 {
                Stages::new()
            } else {
                stages(&[recombine, Stage::Kicks { work, region: self.region() }])
            });
        };
        if self.cities > WHOLE_POPULATION_CITIES {
            let pace = RegionalPace::new(size, self.cities, self.threads, self.time_for_each_founder(size.copies));
            return Some(stages(&[Stage::RegionalPopulations { region: POPULATION_REGION_CITIES, pace }]));
        }
        let is_late = number >= WIDE_FROM_POPULATION || (self.must_prove() && number >= 2);
        let widens = is_late && size.founders >= wanted && !self.has_wide_candidates;
        let mut stages = if widens { self.widening() } else { Stages::new() };
        if number > 0 && (self.matching_may_help || (self.has_penalties && widens)) {
            stages.extend(self.matching(size.founders));
        }
        let is_larger = size.founders >= NEW_ASCENT_FOUNDERS && size.founders > self.founders;
        if self.founders == 0 || widens || is_larger {
            let steps = (STEPS_PER_FOUNDER * size.founders).min(MOST_STEPS).min(self.cities / 2);
            stages.push(Stage::Ascent { steps });
        }
        stages.push(self.breeding(number, size));
        if number >= 2 && self.cities <= KICKED_MAP_CITIES && self.is_auto() && self.fills_time() {
            stages.push(Stage::Restart { work: RESTART_KICKS });
        }
        stages.push(recombine);
        stages.extend(self.repair());
        Some(stages)
    }

    pub(super) fn breeding(&self, number: u32, size: PopulationSize) -> Stage {
        Stage::Population {
            size,
            // Without new founders, a population would lack the same edges as the last.
            reused: 2 * size.founders / 3,
            founding_time: self.founding_time(size),
            bound: self.proof_budget(0).filter(|_| number == 1 && self.defers_bound()),
        }
    }

    fn widening(&self) -> Stages {
        if self.has_penalties {
            stages(&[Stage::AlphaCandidates { lightest: 9, alpha: 9, is_wide: true }])
        } else {
            stages(&[Stage::NearestNeighbours, Stage::DirectionCandidates { width: WIDE, is_wide: true }])
        }
    }

    fn repair(&self) -> Option<Stage> {
        // At most a quarter of the cities are ends, so a round takes at most a quarter of the first population's time.
        let most_legs = (self.cities / 8).clamp(12, 1000);
        let repair = Repair {
            most_legs,
            least_share: 0.5,
            candidates: (10, 5),
            population: PopulationSize { founders: FIRST_FOUNDERS, copies: 1 },
            rounds: 3,
        };
        (!self.is(Method::LinKernighan) && self.cities <= WHOLE_POPULATION_CITIES).then_some(Stage::Repair(repair))
    }

    /// The methods that are named after one search keep to it. A random matrix's 2-matching has a few subtours at any
    /// size. A map's has one for every 12 cities or so, which is too many to branch on.
    pub(super) fn matching(&self, founders: usize) -> Option<Stage> {
        let work = MATCHING_WORK * founders as u64;
        (!self.is(Method::LinKernighan) && !self.is(Method::Eax))
            .then_some(Stage::Matching { work, most_subtours: 4 + self.cities / 100 })
    }
}
