//! What is spent on bounds and proofs. A proof gets a turn after each population, and goes on from where it was.

use std::time::Duration;

use super::situation::LIKELY_PROOF_CITIES;
use super::sizes::{LAST_POPULATION_OF_PROOF, SECOND_POPULATION_CITIES, founders_during_proof};
use super::stage::Stages;
use super::{ProofBudget, Situation, Stage};
use crate::solve::options::BOUNDED_CITIES;

/// Up to here the dynamic programme settles what a proof on weights has left open, within 5 ms.
pub(super) const FAIRLY_SMALL: usize = 17;
/// Without a time limit, `auto` spends this on each city for a bound, which is a quarter of its time on maps of 300 to
/// 2,000 cities. 5,000 narrowed the gap by a third there, and made runs 10% longer.
const PROOF_WORK: u64 = 3_000;
/// Above this many cities that would add a third to a run, so only a time limit brings a bound.
const UNTIMED_BOUNDED_CITIES: usize = 16_000;
/// Where a proof is likely it saves the rest of the run, so `auto` spends more.
const LIKELY_PROOF_WORK: u64 = 40_000;
/// With a time limit, the first turn takes this share of the time left.
const FIRST_TIME_SHARE: f64 = 0.15;
/// Once two searches agree the tour is likely to be optimal, and a turn takes this share.
const LATER_TIME_SHARE: f64 = 0.5;
/// A bound that is further than this below the tour gets another turn, with this share. On maps with rows and grids,
/// 6,000 to 12,000 cities, one turn left it up to 1.7% below.
pub(crate) const LOOSE_GAP: f64 = 0.006;
const LOOSE_TIME_SHARE: f64 = 0.3;
/// `auto` gives no bound above this many cities if it has a target.
const BOUNDED_CITIES_WITH_TARGET: usize = 30;
/// Above this many cities `auto` does not expect a proof: it only takes a bound, and before the first population, which
/// may use up the time.
const PROVABLE_CITIES: usize = 2_000;
/// With less time left than this for each city, that bound is not worth its share. On generated maps of 2,500 to 15,000
/// cities it was then 5% to 96% low, if there was one at all.
const EARLY_BOUND_TIME: Duration = Duration::from_micros(100);
/// Above this many cities, and without a time limit, `auto` does not branch.
pub(super) const BRANCHING_CITIES: usize = 500;
/// A run that must end in a proof works this much on it before each population, for each city and founder. That is
/// about ten times as long as the population takes.
const WORK_BEFORE_POPULATION: u64 = 2_000;

impl Situation {
    /// The turn after the population of this number.
    pub(super) fn proof(&self, number: u32) -> Stages {
        let is_first = number == 0;
        let checks_links = is_first && self.is_matrix && (self.is_auto() || self.must_prove());
        // An early bound counts as the first turn, even if it was skipped for want of time.
        let turn = number + u32::from(self.takes_bound_early() || self.has_had_enough_advice());
        let proof = self.proof_budget(turn).filter(|_| !(is_first && self.defers_bound())).map(Stage::Proof);
        let fallback = proof
            .filter(|_| self.cities <= FAIRLY_SMALL)
            .and(Some(Stage::DynamicProgramme { whatever_the_time: false }));
        checks_links.then_some(Stage::CheckLinks).into_iter().chain(proof).chain(fallback).collect()
    }

    pub(super) fn proof_budget(&self, number: u32) -> Option<ProofBudget> {
        // Where the dynamic programme stands ready, there is no need to wait for a search that is going badly.
        if self.must_prove() && self.cities > FAIRLY_SMALL {
            let next = (self.cities * founders_during_proof(number + 1)) as u64;
            let work =
                if (1..LAST_POPULATION_OF_PROOF).contains(&number) { WORK_BEFORE_POPULATION * next } else { u64::MAX };
            return Some(ProofBudget { work, time: None, may_branch: number > 0 });
        }
        let most_cities = match (self.has_target, self.time_left) {
            // The linear program also finds directed tours.
            (true, _) if !self.is_directed => BOUNDED_CITIES_WITH_TARGET,
            (_, None) => UNTIMED_BOUNDED_CITIES,
            (_, Some(_)) => BOUNDED_CITIES,
        };
        if !(self.is_auto() || self.must_prove()) || self.cities > most_cities {
            return None;
        }
        let share = match number {
            0 => FIRST_TIME_SHARE,
            _ if self.searches_agree && self.cities <= PROVABLE_CITIES && self.fills_time() => LATER_TIME_SHARE,
            _ if self.has_loose_bound && !self.has_target && self.fills_time() => LOOSE_TIME_SHARE,
            _ => return None,
        };
        let time = self.time_left.map(|left| left.mul_f64(share));
        Some(if time.is_some() && !self.has_target {
            let most_cities = if number == 0 { BRANCHING_CITIES } else { PROVABLE_CITIES };
            ProofBudget { work: u64::MAX, time, may_branch: self.cities <= most_cities }
        } else {
            let each = if self.cities <= LIKELY_PROOF_CITIES { LIKELY_PROOF_WORK } else { PROOF_WORK };
            ProofBudget { work: each * self.cities as u64, time, may_branch: self.cities <= BRANCHING_CITIES }
        })
    }

    /// A bound alone seldom ends a run, so it need not keep the other threads waiting.
    pub(super) fn defers_bound(&self) -> bool {
        self.is_auto()
            && !self.is_directed
            && !self.must_prove()
            && self.time_left.is_none()
            && (BRANCHING_CITIES + 1..=SECOND_POPULATION_CITIES).contains(&self.cities)
    }

    /// The turn before the first population.
    pub(super) fn early_bound(&self) -> Option<Stage> {
        let has_time = self.time_left.is_some_and(|left| left >= EARLY_BOUND_TIME.mul_f64(self.cities as f64));
        self.proof_budget(0).filter(|_| self.takes_bound_early() && has_time).map(Stage::Proof)
    }

    /// A directed problem's program has had a turn already. It gets the next only if that may branch.
    fn has_had_enough_advice(&self) -> bool {
        self.is_directed && !self.must_prove() && self.cities > BRANCHING_CITIES
    }

    fn takes_bound_early(&self) -> bool {
        self.is_auto() && !self.must_prove() && self.time_left.is_some() && self.cities > PROVABLE_CITIES
    }
}
