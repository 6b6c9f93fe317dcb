//! The default method, and the two of its parts that can be run alone.
//!
//! Lin-Kernighan gives a good tour at once. Then populations evolve, each larger than the last, and their winners are
//! recombined. Under a time limit the last population is as large as the time allows, and where not even a small one
//! could finish, the time goes to kicks.

use std::time::{Duration, Instant};

use super::descent::{ENDLESS, REGIONS_FROM};
use super::{Proof, Run};
use crate::candidates::Candidates;
use crate::error::Result;
use crate::exact::small;
use crate::memory;
use crate::search::eax::{evolve, founders};
use crate::watch::Watch;

/// Work for each city: before the first population, and in place of any.
const QUICK_KICKS: u64 = 200;
const LONG_KICKS: u64 = 600;
/// Work in all, before a population of the whole.
const MOST_QUICK_KICKS: u64 = 150_000;
const FIRST_POPULATION: usize = 24;
const GROWTH: usize = 3;
/// A smaller population does no better than kicks.
const LEAST_POPULATION: usize = 10;
const MOST_POPULATION: usize = 1000;
/// Above this many cities a population evolves in each region, and in `auto` only under a time limit.
const EVOLVING_CITIES: usize = 120_000;
/// The most cities in all the tours of one population. Each takes 16 bytes.
const MOST_POPULATION_CITIES: usize = 32 << 20;
/// Without a time limit, larger problems get no second population.
const REEVOLVING_CITIES: usize = 10_000;
/// Winners kept for recombining, beside the caller's tours.
const MOST_WINNERS: usize = 20;

impl Run<'_> {
    pub(super) fn auto(&mut self) -> Result<()> {
        if self.solve_if_small()? {
            return Ok(());
        }
        let Some(candidates) = self.find_good_tour()? else { return Ok(()) };
        if let Some(attempt) = self.cheap_attempt().filter(|_| !self.is_done()) {
            // A bound alone ends no run, so it need not keep the other threads waiting.
            if attempt.may_branch || self.has_time_limit() || self.instance.cities() > REEVOLVING_CITIES {
                self.proof = attempt.make(self.instance, &candidates, &mut self.best, self.watch)?;
            } else {
                self.deferred = Some(attempt);
            }
        }
        self.evolve_on(&candidates, GROWTH * FIRST_POPULATION)
    }

    pub(super) fn lin_kernighan(&mut self) -> Result<()> {
        let Some(candidates) = self.find_local_optimum()? else { return Ok(()) };
        let patience = if self.instance.cities() < REGIONS_FROM { 5 } else { 1 };
        self.kick(&candidates, if self.has_time_limit() { ENDLESS } else { patience * LONG_KICKS })
    }

    pub(super) fn eax(&mut self) -> Result<()> {
        let Some(candidates) = self.find_local_optimum()? else { return Ok(()) };
        self.evolve(&candidates, GROWTH * FIRST_POPULATION)?;
        if self.has_time_limit() { self.evolve_on(&candidates, GROWTH * GROWTH * FIRST_POPULATION) } else { Ok(()) }
    }

    pub(super) fn solve_if_small(&mut self) -> Result<bool> {
        let is_small = self.instance.cities() <= small::SMALL;
        if is_small {
            (self.best, self.proof) = (small::optimal_tour(self.instance)?, Proof::of_optimum());
        }
        Ok(is_small)
    }

    /// The quick first part of `auto`: a tour that is usually optimal up to a few hundred cities.
    /// Returns the candidate lists, unless it was interrupted before it had them.
    pub(super) fn find_good_tour(&mut self) -> Result<Option<Candidates>> {
        let Some(candidates) = self.find_local_optimum()? else { return Ok(None) };
        if self.instance.cities() > EVOLVING_CITIES && !self.has_time_limit() {
            self.kick(&candidates, LONG_KICKS)?;
        } else {
            let cities = self.instance.cities();
            if cities > EVOLVING_CITIES {
                self.kick(&candidates, QUICK_KICKS)?;
            } else if self.affordable(FIRST_POPULATION) == Some(FIRST_POPULATION) {
                // Kicks often solve a small problem, but are no use to a population, and keep other threads waiting.
                self.kick(&candidates, QUICK_KICKS.min(MOST_QUICK_KICKS / cities as u64))?;
            }
            self.evolve(&candidates, FIRST_POPULATION)?;
        }
        Ok(Some(candidates))
    }

    fn find_local_optimum(&mut self) -> Result<Option<Candidates>> {
        let Some(candidates) = Candidates::new(self.instance, &self.first_tour_watch())? else { return Ok(None) };
        let began = Instant::now();
        self.descend(&candidates)?;
        // The caller's tours may need no descent, and are then no guide.
        self.member_time =
            self.guess_member_time(if self.starts.is_empty() { began.elapsed() } else { Duration::ZERO });
        Ok(Some(candidates))
    }

    /// What a population will take for each member, until one has been timed.
    fn guess_member_time(&self, descent: Duration) -> Duration {
        let (cities, threads) = (self.instance.cities(), self.watch.threads as u32);
        // The first descent also filled the cache of weights.
        let descent = if self.instance.has_slow_weights() { descent.mul_f64(0.6) } else { descent };
        let least = Duration::from_micros(2) * cities as u32 / threads;
        if cities < REGIONS_FROM {
            // That descent was a founder's, on one thread. Generations add the more to it, the more cities there are.
            (descent / threads).max(least).mul_f64((2.5 + cities as f64 / 1000.0).min(8.0))
        } else {
            3 * descent.max(least)
        }
    }

    /// Evolves ever larger populations: until the time limit, or else one, or with a target to reach, two.
    fn evolve_on(&mut self, candidates: &Candidates, mut size: usize) -> Result<()> {
        let mut left =
            if self.instance.cities() > REEVOLVING_CITIES { 0 } else { 1 + usize::from(self.options.target.is_some()) };
        let mut wide = None;
        while !self.is_done() && (self.has_time_limit() || left > 0) {
            // What two populations have missed is likely to need an edge that neither had.
            if wide.is_none() && size > GROWTH * FIRST_POPULATION && self.affordable(size) >= Some(size) {
                wide = Candidates::wide(self.instance, &self.watch)?;
            }
            self.evolve(wide.as_ref().unwrap_or(candidates), size)?;
            (size, left) = ((GROWTH * size).min(MOST_POPULATION), left.saturating_sub(1));
        }
        Ok(())
    }

    /// The population to use in place of `wanted`, if there is time and room for one.
    fn affordable(&self, wanted: usize) -> Option<usize> {
        let most = (MOST_POPULATION_CITIES / self.instance.cities().min(EVOLVING_CITIES)).min(MOST_POPULATION);
        let in_time =
            self.watch.time_left().map_or(usize::MAX, |left| left.div_duration_f64(self.member_time) as usize);
        // Rather one large population than a smaller one and another with what remains.
        let size = if in_time < GROWTH * wanted { in_time } else { wanted }.min(most);
        (size >= LEAST_POPULATION).then_some(size)
    }

    /// Evolves one population, and recombines its winner with the earlier ones.
    pub(super) fn evolve(&mut self, candidates: &Candidates, wanted: usize) -> Result<()> {
        if self.is_done() {
            return Ok(());
        }
        let Some(size) = self.affordable(wanted) else {
            self.recombine(candidates)?;
            return self.kick(candidates, if self.has_time_limit() { ENDLESS } else { LONG_KICKS });
        };
        let began = Instant::now();
        if self.instance.cities() > EVOLVING_CITIES {
            self.evolve_by_regions(candidates, size)?;
        } else {
            let Self { instance, best, proof, deferred, .. } = self;
            let bound = |watch: &Watch| {
                if let Some(attempt) = deferred.take() {
                    *proof = attempt.make(instance, candidates, best, *watch)?;
                }
                Ok(())
            };
            let tours = founders(instance, candidates, size, bound, &mut self.random, &self.watch)?;
            if let Some(winner) = evolve(self.instance, candidates, tours, &mut self.random, &self.watch)? {
                memory::push(&mut self.starts, winner)?;
            }
        }
        // A larger population also needs more generations.
        self.member_time = began.elapsed().mul_f64(1.25 / size as f64);
        self.recombine(candidates)
    }

    /// Makes the best tour out of itself, the winners and the caller's tours, which all stay in `starts`.
    fn recombine(&mut self, candidates: &Candidates) -> Result<()> {
        memory::push(&mut self.starts, self.best.try_clone()?)?;
        self.starts.sort_unstable_by_key(|tour| tour.weight);
        self.starts.dedup_by(|a, b| a.order == b.order);
        self.starts.truncate(MOST_WINNERS + self.options.initial_tours.len());
        self.best.keep_shorter(self.starts[0].try_clone()?);
        if self.starts.len() > 1 && !self.is_done() {
            let tours = memory::try_collected(self.starts.iter().map(|tour| tour.try_clone()))?;
            if let Some(winner) = evolve(self.instance, candidates, tours, &mut self.random, &self.watch)? {
                self.best.keep_shorter(winner);
            }
        }
        Ok(())
    }

    fn has_time_limit(&self) -> bool {
        self.watch.time_left().is_some()
    }
}
