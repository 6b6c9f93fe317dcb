//! The methods that improve a tour by local search and recombination.

use super::{Proof, Run};
use crate::candidates::Candidates;
use crate::error::Result;
use crate::exact::small;
use crate::search::eax::{Population, founders};
use crate::search::greedy::greedy_tour;
use crate::search::lin_kernighan::LinKernighan;
use crate::tour::Tour;

impl Run<'_> {
    pub(super) fn auto(&mut self) -> Result<()> {
        if self.instance.cities() <= small::SMALL {
            (self.best, self.proof) = (small::optimal_tour(self.instance)?, Proof::of_optimum());
            return Ok(());
        }
        let Some(candidates) = self.find_good_tour()? else { return Ok(()) };
        if !self.is_done() {
            self.prove_cheaply(&candidates)?;
        }
        let mut size = 100;
        while !self.is_done() {
            self.evolve(&candidates, size)?;
            size = (2 * size).min(1000);
            if self.watch.time_left().is_none() {
                break;
            }
        }
        Ok(())
    }

    /// The quick first part of `auto`: a tour that is usually optimal up to a few hundred cities.
    /// Returns the candidate lists, unless it was interrupted before it had them.
    pub(super) fn find_good_tour(&mut self) -> Result<Option<Candidates>> {
        let Some(candidates) = self.descend(500)? else { return Ok(None) };
        if !self.is_done() {
            self.evolve(&candidates, 30)?;
        }
        Ok(Some(candidates))
    }

    pub(super) fn lin_kernighan(&mut self) -> Result<()> {
        self.descend(if self.watch.time_left().is_some() { u64::MAX } else { 5000 }).map(drop)
    }

    pub(super) fn eax(&mut self) -> Result<()> {
        let Some(candidates) = self.descend(0)? else { return Ok(()) };
        self.evolve(&candidates, 100)
    }

    fn descend(&mut self, work_per_city: u64) -> Result<Option<Candidates>> {
        let Self { instance, watch, .. } = self;
        let Some(candidates) = Candidates::new(instance, watch)? else { return Ok(None) };
        self.best.keep_shorter(Tour::new(instance, greedy_tour(instance, &candidates, None, watch)?));
        let work = work_per_city.saturating_mul(instance.cities() as u64);
        self.best =
            LinKernighan::new(instance, &candidates).improve(&self.best.order, work, &mut self.random, watch)?;
        Ok(Some(candidates))
    }

    fn evolve(&mut self, candidates: &Candidates, size: usize) -> Result<()> {
        let Self { instance, watch, random, .. } = self;
        let mut tours = founders(instance, candidates, size, random, watch)?;
        tours.append(&mut self.starts);
        if !tours.is_empty() {
            self.best.keep_shorter(Population::new(instance, candidates, tours, watch)?.evolve(random, watch)?);
        }
        Ok(())
    }
}
