//! Improving one tour of any size: whole while it fits the processor's cache, and else by regions.

use std::time::Duration;

use super::Run;
use crate::candidates::Candidates;
use crate::error::Result;
use crate::memory;
use crate::search::Random;
use crate::search::eax::{evolve, founders};
use crate::search::greedy::greedy_tour;
use crate::search::lin_kernighan::{LinKernighan, Reach};
use crate::search::regions::{Region, Regions};
use crate::tour::Tour;
use crate::watch::Watch;

/// From this many cities the search goes by regions.
pub(super) const REGIONS_FROM: usize = 20_000;
const REGION_CITIES: usize = 5_000;
/// The work for each city in a round of kicks. Rounds are short, so that no border stays for long.
const ROUND_WORK: u64 = 200;
const MATRIX_GRACE: Duration = Duration::from_millis(20);
/// Work for each city that only a time limit ends.
pub(super) const ENDLESS: u64 = u64::MAX;

impl<'a> Run<'a> {
    /// Until the greedy tour, a matrix has only its cities' given order. That is worth a slight overrun.
    pub(super) fn first_tour_watch(&self) -> Watch<'a> {
        self.watch.later_by(if self.instance.positions().is_some() { Duration::ZERO } else { MATRIX_GRACE })
    }

    /// Takes the caller's best tour, or else the greedy tour, to a local optimum.
    pub(super) fn descend(&mut self, candidates: &Candidates) -> Result<()> {
        if self.starts.is_empty() {
            let greedy = greedy_tour(self.instance, candidates, None, &self.first_tour_watch())?;
            self.best.keep_shorter(Tour::new(self.instance, greedy));
        }
        if self.is_done() {
            return Ok(());
        }
        if self.instance.cities() < REGIONS_FROM {
            // As a population's founders are made, so that its time predicts theirs.
            let search = LinKernighan { instance: self.instance, candidates, reach: Reach::QUICK };
            self.best = search.improve(&self.best.order, 0, &mut self.random, &self.watch)?;
        } else {
            // Few cities lie on a border twice, and those are left to a search of the whole.
            self.by_regions(candidates, true, 2, |region, random, watch| kick_region(region, 0, random, watch))?;
        }
        if !self.is_done() {
            self.watch.tell_local_optimum();
        }
        Ok(())
    }

    /// Kicks the best tour, which is a local optimum, with so much work for each city.
    pub(super) fn kick(&mut self, candidates: &Candidates, work: u64) -> Result<()> {
        if self.is_done() {
            return Ok(());
        }
        let cities = self.instance.cities();
        if cities >= REGIONS_FROM {
            let rounds = work.div_ceil(ROUND_WORK);
            return self.by_regions(candidates, false, rounds, |region, random, watch| {
                kick_region(region, ROUND_WORK, random, watch)
            });
        }
        let (search, work) = (LinKernighan::new(self.instance, candidates), work.saturating_mul(cities as u64));
        self.best = search.improve(&self.best.order, work, &mut self.random, &self.watch)?;
        Ok(())
    }

    /// Gives each region a population of this size, to which its own tour belongs.
    pub(super) fn evolve_by_regions(&mut self, candidates: &Candidates, size: usize) -> Result<()> {
        self.by_regions(candidates, false, 1, |region, random, watch| {
            let Region { instance, candidates, .. } = region;
            let mut best = Tour::new(instance, memory::copied(region.order)?);
            let mut tours = founders(instance, candidates, size, |_| Ok(()), random, watch)?;
            memory::push(&mut tours, best.try_clone()?)?;
            if let Some(winner) = evolve(instance, candidates, tours, random, watch)? {
                best.keep_shorter(winner);
            }
            Ok(best)
        })
    }

    fn by_regions(
        &mut self,
        candidates: &Candidates,
        all_awake: bool,
        rounds: u64,
        improve: impl Fn(Region, &mut Random, &Watch) -> Result<Tour> + Sync,
    ) -> Result<()> {
        let mut regions = Regions::new(self.instance, candidates, all_awake)?;
        for _ in 0..rounds {
            if let Some(tour) = regions.round(&self.best, REGION_CITIES, &mut self.random, &self.watch, &improve)? {
                self.best.keep_shorter(tour);
            }
            if self.is_done() {
                return Ok(());
            }
        }
        let (search, awake) = (LinKernighan::new(self.instance, candidates), regions.take_awake()?);
        self.best = search.improve_from(&self.best.order, &awake, 0, &mut self.random, &self.watch)?;
        Ok(())
    }
}

fn kick_region(region: Region, work: u64, random: &mut Random, watch: &Watch) -> Result<Tour> {
    let search = LinKernighan::new(region.instance, region.candidates);
    search.improve_from(region.order, region.awake, work * region.order.len() as u64, random, watch)
}
