//! The stages that improve one tour: whole while it fits the processor's cache, and else by regions.

use std::time::Instant;

use crate::error::Result;
use crate::search::Random;
use crate::search::greedy::greedy_tour;
use crate::search::lin_kernighan::{Breadth, LinKernighan};
use crate::search::matching::branch_on_matching;
use crate::search::regions::{Region, Regions};
use crate::solve::run::Run;
use crate::tour::Tour;
use crate::watch::Watch;

/// The work for each city in a round of kicks by regions. Rounds are short, so that no border stays for long.
const ROUND_WORK: u64 = 200;

impl Run<'_> {
    pub(super) fn greedy(&mut self) -> Result<()> {
        let Some(candidates) = &self.candidates else { return Ok(()) };
        let began = Instant::now();
        let greedy = greedy_tour(&self.instance, candidates, None, &self.watch)?;
        self.best.keep_shorter(Tour::new(&self.instance, greedy));
        self.timings.descent = began.elapsed();
        Ok(())
    }

    pub(super) fn descend(&mut self, region: Option<usize>) -> Result<()> {
        let Some(candidates) = &self.candidates else { return Ok(()) };
        let began = Instant::now();
        if let Some(size) = region {
            // Few cities lie on a border twice, and those are left to a search of the whole.
            self.by_regions(size, true, 2, |region, random, watch| kick_region(region, 0, random, watch))?;
            self.shorten_stray_legs()?;
        } else {
            // As a population's first tours are made, so that its time predicts theirs.
            let search = LinKernighan { instance: &self.instance, candidates, breadth: Breadth::Quick };
            self.best = search.improve(&self.best.order, 0, &mut self.random, &self.watch)?;
        }
        // A given tour may need no descent, and is then no guide.
        if !self.has_start {
            self.timings.descent += began.elapsed();
        }
        if !self.is_done() {
            self.watch.tell_local_optimum();
        }
        Ok(())
    }

    fn shorten_stray_legs(&mut self) -> Result<()> {
        if let Some(candidates) = self.candidates.as_ref().filter(|_| !self.is_done()) {
            let search = LinKernighan::new(&self.instance, candidates);
            self.best = search.shorten_stray_legs(&self.best.order, &mut self.random, &self.watch)?;
        }
        Ok(())
    }

    /// Kicks the best tour, which is a local optimum, with so much work for each city.
    pub(super) fn kick(&mut self, work: u64, region: Option<usize>) -> Result<()> {
        let Some(candidates) = &self.candidates else { return Ok(()) };
        if let Some(size) = region {
            return self.by_regions(size, false, work.div_ceil(ROUND_WORK), |region, random, watch| {
                kick_region(region, ROUND_WORK, random, watch)
            });
        }
        let work = work.saturating_mul(self.instance.cities() as u64);
        let search = LinKernighan::new(&self.instance, candidates);
        self.best = search.improve(&self.best.order, work, &mut self.random, &self.watch)?;
        Ok(())
    }

    pub(super) fn restart(&mut self, work: u64) -> Result<()> {
        let Self { instance, random, watch, candidates: Some(candidates), .. } = self else { return Ok(()) };
        let start = greedy_tour(instance, candidates, Some(random), watch)?;
        let work = work.saturating_mul(instance.cities() as u64);
        let tour = LinKernighan::new(instance, candidates).improve(&start, work, random, watch)?;
        self.offer(tour)
    }

    pub(super) fn branch_on_matching(&mut self, work: u64, most_subtours: usize) -> Result<()> {
        let Some(candidates) = &self.candidates else { return Ok(()) };
        let limits = (work * self.instance.cities() as u64, most_subtours);
        self.matching_may_help = branch_on_matching(&self.instance, candidates, &mut self.best, limits, &self.watch)?;
        Ok(())
    }

    /// Applies `improve` to regions of about `size` cities in so many rounds, and then mends their borders.
    pub(super) fn by_regions(
        &mut self,
        size: usize,
        all_awake: bool,
        rounds: u64,
        improve: impl Fn(Region, &mut Random, &Watch) -> Result<Tour> + Sync,
    ) -> Result<()> {
        let Self { instance, best, random, watch, candidates: Some(candidates), .. } = self else { return Ok(()) };
        let mut regions = Regions::new(instance, candidates, all_awake)?;
        for _ in 0..rounds {
            if let Some(tour) = regions.round(best, size, random, watch, &improve)? {
                best.keep_shorter(tour);
            }
            if watch.is_done(best.weight) {
                return Ok(());
            }
        }
        let awake = regions.take_awake()?;
        *best = LinKernighan::new(instance, candidates).improve_from(&best.order, &awake, 0, random, watch)?;
        Ok(())
    }
}

fn kick_region(region: Region, work: u64, random: &mut Random, watch: &Watch) -> Result<Tour> {
    let search = LinKernighan::new(region.instance, region.candidates);
    search.improve_from(region.order, region.awake, work * region.order.len() as u64, random, watch)
}
