//! Lower bounds and proofs of optimality for a run.

use std::time::Instant;

use super::Run;
use crate::candidates::Candidates;
use crate::error::{Error, Result};
use crate::exact::{Meter, Verdict, WORK_PER_SECOND, prove, tolerance};
use crate::problem::{Instance, legs_of};
use crate::tour::Tour;
use crate::watch::Watch;

/// The most cities that `exact` takes.
const EXACT_CITIES: usize = 10_000;
/// Without a time limit, `auto` spends this on each city: a tenth or two of a millisecond.
const WORK_PER_CITY: u64 = 10_000;
/// Up to this many cities a proof is likely, and saves the rest of the run, so `auto` spends more.
const LIKELY_PROOF_CITIES: usize = 130;
const LIKELY_PROOF_WORK_PER_CITY: u64 = 40_000;
/// `auto` gives no bound above this many cities: a single step would keep a cancel waiting.
const BOUNDED_CITIES: usize = 20_000;
/// Nor above this many, if it has a target.
const TARGET_CITIES: usize = 30;
/// Above this many cities, `auto` does not branch.
const BRANCHING_CITIES: usize = 500;
/// The share of the time left that `auto` may spend.
const TIME_SHARE: f64 = 0.1;

/// What is known about the optimum.
#[derive(Clone, Copy, Default)]
pub(super) struct Proof {
    /// In the problem's own unit.
    pub(super) lower_bound: Option<f64>,
    /// Whether the run's best tour is proved to be the shortest.
    pub(super) optimal: bool,
}

impl Proof {
    pub(super) fn of_optimum() -> Self {
        Self { lower_bound: None, optimal: true }
    }
}

impl Run<'_> {
    pub(super) fn exact(&mut self) -> Result<()> {
        let cities = self.instance.real_cities();
        if cities > EXACT_CITIES {
            return Err(Error::TooManyCities { cities, limit: EXACT_CITIES, what: "the method exact" });
        }
        if let Some(candidates) = self.find_good_tour()?.filter(|_| !self.is_done()) {
            let attempt = Attempt { work: u64::MAX, deadline: None, may_branch: true };
            self.proof = attempt.make(self.instance, &candidates, &mut self.best, self.watch)?;
        }
        Ok(())
    }

    /// What `auto` can spend on a bound or a proof: a small share of the run.
    pub(super) fn cheap_attempt(&self) -> Option<Attempt> {
        let cities = self.instance.cities();
        if cities > if self.options.target.is_some() { TARGET_CITIES } else { BOUNDED_CITIES } {
            return None;
        }
        let time = self.watch.time_left().map(|left| left.mul_f64(TIME_SHARE));
        let work = match time.filter(|_| self.options.target.is_none()) {
            Some(time) => (time.as_secs_f64() * WORK_PER_SECOND) as u64,
            None if cities <= LIKELY_PROOF_CITIES => LIKELY_PROOF_WORK_PER_CITY * cities as u64,
            None => WORK_PER_CITY * cities as u64,
        };
        let deadline = time.and_then(|time| Instant::now().checked_add(time));
        Some(Attempt { work, deadline, may_branch: cities <= BRANCHING_CITIES })
    }

    /// A tour is optimal too if it comes down to an earlier bound, or if its free legs cost nothing.
    pub(super) fn conclude_proof(&mut self) {
        let Self { instance, best, proof, .. } = self;
        proof.optimal |= legs_of(&best.order).all(|(a, b)| instance.is_fixed(a, b) || instance.distance(a, b) == 0.0);
        proof.optimal |= proof.lower_bound.is_some_and(|bound| instance.tour_cost(&best.order) <= bound);
    }
}

/// The budget of one attempt at a proof.
#[derive(Clone, Copy)]
pub(super) struct Attempt {
    work: u64,
    deadline: Option<Instant>,
    pub(super) may_branch: bool,
}

impl Attempt {
    /// Improves `best` if the search meets a shorter tour.
    pub(super) fn make(
        self,
        instance: &Instance,
        candidates: &Candidates,
        best: &mut Tour,
        watch: Watch,
    ) -> Result<Proof> {
        let meter = || Meter::new(watch, self.work, self.deadline);
        let (bound, optimal) = match prove(instance, candidates, best, meter(), self.may_branch)? {
            Verdict::Unknown => return Ok(Proof::default()),
            Verdict::AtLeast(bound) => (bound, false),
            Verdict::Lightest => (
                tolerance::weight_bound(instance, &best.order),
                tolerance::lightest_is_shortest(instance, &best.order, &mut meter()),
            ),
        };
        Ok(Proof { lower_bound: Some(tolerance::cost_bound(instance, bound)), optimal })
    }
}
