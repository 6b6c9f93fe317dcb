//! Lower bounds and proofs of optimality for a run.

use std::time::Instant;

use super::Run;
use crate::candidates::Candidates;
use crate::error::{Error, Result};
use crate::exact::{Meter, Verdict, WORK_PER_SECOND, prove, tolerance};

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
            self.prove(&candidates, u64::MAX, None, true)?;
        }
        self.proof.optimal |= tolerance::free_cost(self.instance, &self.best.order) == 0.0;
        Ok(())
    }

    /// Bounds the optimum, and tries for a proof, at a small share of what `auto` costs.
    pub(super) fn prove_cheaply(&mut self, candidates: &Candidates) -> Result<()> {
        let cities = self.instance.cities();
        if cities > if self.options.target.is_some() { TARGET_CITIES } else { BOUNDED_CITIES } {
            return Ok(());
        }
        let time = self.watch.time_left().map(|left| left.mul_f64(TIME_SHARE));
        let work = match time.filter(|_| self.options.target.is_none()) {
            Some(time) => (time.as_secs_f64() * WORK_PER_SECOND) as u64,
            None if cities <= LIKELY_PROOF_CITIES => LIKELY_PROOF_WORK_PER_CITY * cities as u64,
            None => WORK_PER_CITY * cities as u64,
        };
        let deadline = time.and_then(|time| Instant::now().checked_add(time));
        self.prove(candidates, work, deadline, cities <= BRANCHING_CITIES)
    }

    fn prove(&mut self, candidates: &Candidates, work: u64, deadline: Option<Instant>, may_branch: bool) -> Result<()> {
        let (instance, watch) = (self.instance, self.watch);
        let meter = || Meter::new(watch, work, deadline);
        let bound = match prove(instance, candidates, &mut self.best, meter(), may_branch)? {
            Verdict::Unknown => return Ok(()),
            Verdict::AtLeast(bound) => bound,
            Verdict::Lightest => {
                self.proof.optimal = tolerance::lightest_is_shortest(instance, &self.best.order, &mut meter());
                tolerance::weight_bound(instance, &self.best.order)
            }
        };
        self.proof.lower_bound = Some(tolerance::cost_bound(instance, bound));
        Ok(())
    }
}
