//! A genetic algorithm with edge assembly crossover (Nagata and Kobayashi 2013).
//!
//! In each generation the tours stand in a random ring, and each is replaced by its best child with the next. Children
//! first differ from their parent by one AB-cycle, which keeps the population diverse; when that stalls, by blocks of
//! cycles. All pairs see the population as it was when the generation began, so threads cannot change the result.

mod blocks;
mod breed;
mod child;
mod cycles;
mod frequencies;
mod member;

use rand::{RngCore, SeedableRng};

use breed::{Breeder, Pair};
use frequencies::Frequencies;
use member::{Change, Member};

use super::greedy::greedy_tour;
use super::lin_kernighan::{LinKernighan, Reach};
use super::{Random, shuffle};
use crate::candidates::Candidates;
use crate::error::Result;
use crate::memory;
use crate::problem::{City, Instance, Weight};
use crate::tour::{Tour, links_of};
use crate::tune;
use crate::watch::Watch;

/// A city's two neighbours, the lower first.
type Links = [City; 2];

#[derive(Clone, Copy, PartialEq, Debug)]
enum Stage {
    Single,
    Blocks,
}

fn edges(links: &[Links]) -> impl Iterator<Item = [City; 2]> {
    (0..).zip(links).flat_map(|(city, pair)| pair.map(|other| [city, other])).filter(|[city, other]| city < other)
}

/// Different local optima to start a population from. Fewer than `count` if interrupted.
pub(crate) fn founders(
    instance: &Instance,
    candidates: &Candidates,
    count: usize,
    random: &mut Random,
    watch: &Watch,
) -> Result<Vec<Tour>> {
    let reach = Reach {
        first_breadth: tune("FB1", 2.0) as u32,
        breadth: tune("FB2", 1.0) as u32,
        extensions: tune("FEXT", 10.0) as u32,
    };
    let search = LinKernighan { instance, candidates, reach };
    let mut tours = memory::collected((0..count).map(|_| (random.next_u64(), None)))?;
    watch.share_each(tours.iter_mut(), |(seed, tour), watch| {
        if !watch.interrupted() {
            let mut random = Random::seed_from_u64(*seed);
            let start = greedy_tour(instance, candidates, Some(&mut random), watch)?;
            *tour = Some(search.improve(&start, 0, &mut random, watch)?);
        }
        Ok(())
    })?;
    memory::collected(tours.into_iter().filter_map(|(_, tour)| tour))
}

pub(crate) struct Population<'a> {
    members: Vec<Member>,
    links: Vec<Vec<Links>>,
    frequencies: Frequencies,
    breeders: Vec<Breeder<'a>>,
}

impl<'a> Population<'a> {
    /// Returns nothing if there are no tours.
    pub(crate) fn new(
        instance: &'a Instance<'a>,
        candidates: &'a Candidates,
        tours: Vec<Tour>,
        watch: &Watch,
    ) -> Result<Option<Self>> {
        /// In a smaller population, counted in cities, a generation takes less time than starting a thread.
        const WORTH_THREADS: usize = 20_000;
        let (n, size) = (instance.cities(), tours.len());
        let threads = if n * size < WORTH_THREADS { 1 } else { watch.threads.min(size.div_ceil(4)) };
        let mut population = Self {
            members: memory::with_capacity(size)?,
            links: memory::with_capacity(size)?,
            frequencies: Frequencies::new(n, size)?,
            breeders: (0..threads).map(|_| Breeder::new(instance, candidates)).collect::<Result<_>>()?,
        };
        for tour in tours {
            let member = Member::new(tour)?;
            let links = links_of(&member.order)?;
            edges(&links).try_for_each(|edge| population.frequencies.add(edge))?;
            population.members.push(member);
            population.links.push(links);
            if watch.interrupted() {
                break;
            }
        }
        Ok((size > 0).then_some(population))
    }

    /// Breeds until neither kind of child helps any more, and returns the best tour.
    pub(crate) fn evolve(mut self, random: &mut Random, watch: &Watch) -> Result<Tour> {
        let mut best = self.best_weight();
        let t0 = std::time::Instant::now();
        let (size, time) = (self.members.len(), watch.time_left());
        let share_left = || time.zip(watch.time_left()).map_or(1.0, |(time, left)| left.div_duration_f64(time));
        for stage in [Stage::Single, Stage::Blocks] {
            let (mut generation, mut last_better, mut idle) = (0, 0, 0);
            let patience = tune("PAT", 20.0) as usize;
            while generation - last_better < patience.max(generation / 10) && idle < 3 && !watch.is_done(best) {
                // A population that would not converge in time is hurried on, and in the end thinned out.
                if stage == Stage::Single && share_left() < tune("HURRY", 0.45) {
                    break;
                }
                self.keep_best((size as f64 * share_left() / tune("THIN", 0.3)) as usize);
                let changed = self.breed_generation(stage, random, watch)?;
                generation += 1;
                idle = if changed == 0 { idle + 1 } else { 0 };
                if self.best_weight() < best {
                    (best, last_better) = (self.best_weight(), generation);
                }
                if tune("LOG", 0.0) > 1.0 && generation % 20 == 0 {
                    eprintln!(
                        "   g{generation} best {:.0} mean {:.0} changed {changed} {:.3}s",
                        best as f64 / watch.target as f64 * 1e5 - 1e5,
                        self.members.iter().map(|m| m.weight as f64).sum::<f64>()
                            / self.members.len() as f64
                            / watch.target as f64
                            * 1e5
                            - 1e5,
                        t0.elapsed().as_secs_f64()
                    );
                }
            }
            if tune("LOG", 0.0) > 0.0 {
                eprintln!(
                    "  {stage:?} pop {} gens {generation} gap {:.4} {:.3}s",
                    self.members.len(),
                    best as f64 / watch.target as f64 * 100.0 - 100.0,
                    t0.elapsed().as_secs_f64()
                );
            }
        }
        let member = self.members.into_iter().min_by_key(|member| member.weight).expect("a population is not empty");
        Ok(Tour { order: member.order, weight: member.weight })
    }

    fn keep_best(&mut self, size: usize) {
        while self.members.len() > size.max(4) {
            let worst = (0..self.members.len()).max_by_key(|&index| self.members[index].weight).unwrap_or(0);
            self.members.swap_remove(worst);
            edges(&self.links.swap_remove(worst)).for_each(|edge| self.frequencies.remove(edge));
        }
    }

    fn best_weight(&self) -> Weight {
        self.members.iter().map(|member| member.weight).fold(Weight::MAX, Weight::min)
    }

    /// Returns how many members changed.
    fn breed_generation(&mut self, stage: Stage, random: &mut Random, watch: &Watch) -> Result<usize> {
        let mut ring = memory::collected(self.members.iter_mut().zip(&self.links))?;
        shuffle(random, &mut ring);
        let mates = ring.iter().cycle().skip(1).take(ring.len());
        let mates = memory::collected(mates.map(|(b, links)| (b.weight, &links[..], random.next_u64())))?;
        let pairs = ring.into_iter().zip(mates).map(|((a, links), (weight_of_b, links_of_b, seed))| {
            (Pair { a, links: [links, links_of_b], weight_of_b }, seed)
        });
        let frequencies = &self.frequencies;
        watch.share(&mut self.breeders, pairs, |breeder, (pair, seed), watch| {
            if watch.interrupted() {
                return Ok(());
            }
            breeder.breed(pair, stage, frequencies, &mut Random::seed_from_u64(seed))
        })?;
        let mut changed = 0;
        for (member, links) in self.members.iter_mut().zip(&mut self.links) {
            member.pending.relink(links);
            member.pending.removed.iter().for_each(|&edge| self.frequencies.remove(edge));
            member.pending.added.iter().try_for_each(|&edge| self.frequencies.add(edge))?;
            changed += usize::from(member.pending.gain > 0);
            member.pending.clear();
        }
        Ok(changed)
    }
}
