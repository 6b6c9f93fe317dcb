//! The stages that breed tours.

use std::time::Instant;

use rand::RngCore;

use super::proof::advance_proof;
use crate::candidates::by_alpha_nearness;
use crate::error::Result;
use crate::exact::Proof;
use crate::memory;
use crate::problem::Weight;
use crate::search::Random;
use crate::search::eax::{evolve, initial_member};
use crate::search::lin_kernighan::LinKernighan;
use crate::search::long_legs::LongLegs;
use crate::search::regions::Region;
use crate::solve::plan::{ProofBudget, Repair};
use crate::solve::run::Run;
use crate::tour::Tour;
use crate::watch::Watch;

/// Work that threads share before a population breeds, with the place for its result.
enum Task<'a> {
    Bound(ProofBudget, &'a mut Option<Proof>, &'a mut Tour, &'a mut Option<Weight>),
    Member(u64, &'a mut Option<Tour>),
}

impl Run<'_> {
    pub(super) fn evolve(&mut self, size: usize, region: Option<usize>, bound: Option<ProofBudget>) -> Result<()> {
        let began = Instant::now();
        match region {
            Some(cities) => {
                self.by_regions(cities, false, 1, |region, random, watch| evolve_region(region, size, random, watch))?
            }
            None => self.evolve_whole(size, bound)?,
        }
        self.timings.member = Some(began.elapsed() / size as u32);
        Ok(())
    }

    fn evolve_whole(&mut self, size: usize, bound: Option<ProofBudget>) -> Result<()> {
        let rule = self.bound_rule();
        let Self { instance, best, random, watch, proof, candidates: Some(candidates), .. } = self else {
            return Ok(());
        };
        let (mut members, mut proved) = (memory::collected((0..size).map(|_| None))?, None);
        let bound = bound.map(|budget| Task::Bound(budget, proof, best, &mut proved));
        let tasks = bound.into_iter().chain(members.iter_mut().map(|member| Task::Member(random.next_u64(), member)));
        watch.share_each(memory::collected(tasks)?.into_iter(), |task, watch| {
            match task {
                Task::Bound(budget, proof, best, proved) => {
                    *proved = advance_proof(proof, instance, candidates, best, rule, budget, *watch)?
                }
                Task::Member(seed, member) => *member = initial_member(instance, candidates, seed, watch)?,
            }
            Ok(())
        })?;
        self.raise_least_weight(proved);

        let Self { instance, best, random, watch, candidates: Some(candidates), .. } = self else { return Ok(()) };
        if best.weight > watch.target
            && let Some(winner) =
                evolve(instance, candidates, memory::collected(members.into_iter().flatten())?, random, watch)?
        {
            // The tour that it replaces may still have something to give.
            self.searches_agree = winner.weight == best.weight;
            let other = if winner.weight < best.weight { std::mem::replace(best, winner) } else { winner };
            memory::push(&mut self.elite, other)?;
        }
        Ok(())
    }

    /// Finds the best order for the stretches between the best tour's long legs, and mends the tour round their ends.
    pub(super) fn repair(&mut self, repair: Repair) -> Result<()> {
        let Self { instance, best, random, watch, candidates: Some(candidates), .. } = self else { return Ok(()) };
        for _ in 0..repair.rounds {
            let Some(legs) = LongLegs::of(instance, candidates, best, repair.most_legs, repair.least_share)? else {
                break;
            };
            let part = watch.for_part();
            let Some(between_ends) = by_alpha_nearness(&legs.instance, repair.candidates, &[], &part)? else { break };
            let region = Region { instance: &legs.instance, candidates: &between_ends, order: &legs.order, awake: &[] };
            let order = evolve_region(region, repair.population, random, &part)?.order;
            let tour = Tour::new(instance, legs.reconnect(&best.order, &order)?);
            if tour.weight >= best.weight {
                break;
            }
            *best = LinKernighan::new(instance, candidates).improve_from(&tour.order, &legs.ends, 0, random, watch)?;
        }
        Ok(())
    }

    /// Makes the best tour out of itself and the elite, of which `kept` stay beside the caller's tours.
    pub(super) fn recombine(&mut self, kept: usize) -> Result<()> {
        self.keep_best_for_recombining()?;
        let Self { instance, best, elite, random, watch, candidates: Some(candidates), .. } = self else {
            return Ok(());
        };
        elite.sort_unstable_by_key(|tour| tour.weight);
        elite.dedup_by(|a, b| a.order == b.order);
        elite.truncate(kept + self.options.initial_tours.len());
        if elite.len() > 1 {
            let tours = memory::try_collected(elite.iter().map(Tour::try_clone))?;
            if let Some(winner) = evolve(instance, candidates, tours, random, watch)? {
                best.keep_shorter(winner);
            }
        }
        Ok(())
    }
}

/// Gives a region a population of this size, and its own tour besides.
fn evolve_region(region: Region, size: usize, random: &mut Random, watch: &Watch) -> Result<Tour> {
    let Region { instance, candidates, .. } = region;
    let mut best = Tour::new(instance, memory::copied(region.order)?);
    let mut tours = memory::with_capacity(size + 1)?;
    for _ in 0..size {
        tours.extend(initial_member(instance, candidates, random.next_u64(), watch)?);
    }
    tours.push(best.try_clone()?);
    if let Some(winner) = evolve(instance, candidates, tours, random, watch)? {
        best.keep_shorter(winner);
    }
    Ok(best)
}
