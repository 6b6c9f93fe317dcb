//! The stages that breed tours.

use std::sync::Mutex;
use std::time::{Duration, Instant};

use rand::RngCore;

use super::proof::advance_proof;
use crate::candidates::{by_alpha_nearness, under_held_karp_penalties};
use crate::error::Result;
use crate::exact::Proof;
use crate::memory;
use crate::problem::Weight;
use crate::search::Random;
use crate::search::directed::or_opt::OrOpt;
use crate::search::eax::{directed, evolve, founder};
use crate::search::lin_kernighan::LinKernighan;
use crate::search::long_legs::LongLegs;
use crate::search::regions::Region;
use crate::search::rounding::Rounding;
use crate::solve::plan::{PopulationSize, ProofBudget, RegionalPace, Repair};
use crate::solve::run::Run;
use crate::tour::Tour;
use crate::watch::Watch;

/// Work that threads share before a population breeds, with the place for its result.
enum Task<'a> {
    Bound(ProofBudget, &'a mut Option<Proof>, &'a mut Tour, &'a mut Option<Weight>),
    Founder(u64, &'a mut Option<Tour>),
}

impl Run<'_> {
    pub(super) fn evolve(
        &mut self,
        size: PopulationSize,
        reused: usize,
        founding_time: Option<Duration>,
        bound: Option<ProofBudget>,
    ) -> Result<()> {
        // The latest founders have seen the widest candidates.
        self.founders.drain(..self.founders.len().saturating_sub(reused));
        self.add_founders(size.founders, founding_time, bound)?;
        let (began, founders) = (Instant::now(), std::mem::take(&mut self.founders));
        if self.best.weight > self.watch.target
            && let Some(winner) = self.breed(&founders, size.copies)?
        {
            self.timings.member = Some(began.elapsed() / (founders.len() * size.copies) as u32);
            self.searches_agree = winner.weight == self.best.weight;
            self.offer(winner)?;
        }
        self.founders = founders;
        Ok(())
    }

    /// Breeds tours of the digraph if there is one, and else of the instance. The winner is a tour of the instance.
    fn breed(&mut self, tours: &[Tour], copies: usize) -> Result<Option<Tour>> {
        let Self { instance, random, watch, .. } = self;
        match (&self.digraph, &self.arcs, &self.candidates) {
            (Some(digraph), Some(arcs), _) => {
                directed::evolve(OrOpt { digraph, arcs }, (tours, copies), random, watch)?
                    .map(|winner| winner.expanded(digraph))
                    .transpose()
            }
            (None, _, Some(candidates)) => evolve(instance, candidates, (tours, copies), random, watch),
            _ => Ok(None),
        }
    }

    /// Makes founders until there are so many, or the `time` is up. A `bound` is computed beside them.
    fn add_founders(&mut self, count: usize, time: Option<Duration>, bound: Option<ProofBudget>) -> Result<()> {
        let (rule, began) = (self.bound_rule(), Instant::now());
        let Self { instance, best, random, watch, proof, candidates: Some(candidates), .. } = self else {
            return Ok(());
        };
        let guide = self.founders_candidates.as_ref().unwrap_or(candidates);
        let or_opt = self.digraph.as_ref().zip(self.arcs.as_ref()).map(|(digraph, arcs)| OrOpt { digraph, arcs });
        let (rounding, solution) =
            (or_opt.map_or(Rounding::Symmetric(candidates), Rounding::Directed), &self.guide.advice.solution);
        let (mut added, mut proved) = (memory::collected((self.founders.len()..count).map(|_| None))?, None);
        let bound = bound.map(|budget| Task::Bound(budget, proof, best, &mut proved));
        let tasks = bound.into_iter().chain(added.iter_mut().map(|tour| Task::Founder(random.next_u64(), tour)));
        watch.share_each(memory::collected(tasks)?.into_iter(), |task, watch| {
            match task {
                Task::Bound(budget, proof, best, proved) => {
                    *proved = advance_proof(proof, instance, (candidates, rounding), best, rule, budget, *watch)?
                }
                Task::Founder(..) if time.is_some_and(|time| began.elapsed() > time) => {}
                Task::Founder(seed, tour) => {
                    *tour = match or_opt {
                        Some(search) => directed::founder(search, solution, seed, watch)?,
                        None => founder(instance, [candidates, guide], seed, watch)?,
                    }
                }
            }
            Ok(())
        })?;
        self.timings.founder =
            began.elapsed().checked_div(added.iter().flatten().count() as u32).or(self.timings.founder);
        self.raise_least_weight(proved);
        memory::extend(&mut self.founders, added.into_iter().flatten())
    }

    /// Gives each region of about so many cities a population, as large as its share of the time allows.
    pub(super) fn evolve_regions(&mut self, cities: usize, pace: RegionalPace) -> Result<()> {
        let pace = Mutex::new(pace);
        let pace = || pace.lock().expect("no thread has panicked");
        self.by_regions(cities, false, 1, |region, random, watch| {
            let (began, cities) = (Instant::now(), region.order.len());
            let (size, ascent) = pace().next(cities, watch.time_left());
            let tour = evolve_region(region, size, ascent, random, watch)?;
            pace().record(cities, size, began.elapsed());
            Ok(tour)
        })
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
            let order = evolve_region(region, repair.population, 0, random, &part)?.order;
            let tour = Tour::new(instance, legs.reconnect(&best.order, &order)?);
            if tour.weight >= best.weight {
                break;
            }
            *best = LinKernighan::new(instance, candidates).improve_from(&tour.order, &legs.ends, 0, random, watch)?;
        }
        Ok(())
    }

    /// Makes the best tour out of itself and the elite, of which `kept` stay beside the caller's tours.
    pub(super) fn recombine(&mut self, kept: usize, copies: usize) -> Result<()> {
        self.keep_best_for_recombining()?;
        self.elite.sort_unstable_by_key(|tour| tour.weight);
        self.elite.dedup_by(|a, b| a.order == b.order);
        self.elite.truncate(kept + self.options.initial_tours.len());
        let parent = |tour: &Tour| match &self.digraph {
            Some(digraph) => tour.contracted(digraph),
            None => tour.try_clone(),
        };
        let parents = memory::try_collected(self.elite.iter().map(parent))?;
        if parents.len() > 1
            && let Some(winner) = self.breed(&parents, copies)?
        {
            self.best.keep_shorter(winner);
        }
        Ok(())
    }
}

/// Gives a region a population of this size, and its own tour besides. Its founders follow an ascent of so many steps.
fn evolve_region(
    Region { instance, candidates, order, .. }: Region,
    size: PopulationSize,
    ascent: usize,
    random: &mut Random,
    watch: &Watch,
) -> Result<Tour> {
    let mut best = Tour::new(instance, memory::copied(order)?);
    let Some(guide) = under_held_karp_penalties(instance, candidates, ascent, watch)? else { return Ok(best) };
    let mut tours = memory::with_capacity(size.founders + 1)?;
    for _ in 0..size.founders {
        tours.extend(founder(instance, [candidates, &guide], random.next_u64(), watch)?);
    }
    tours.push(best.try_clone()?);
    if let Some(winner) = evolve(instance, candidates, (&tours, size.copies), random, watch)? {
        best.keep_shorter(winner);
    }
    Ok(best)
}
