//! The generations of one population, and when each of its two stages ends.

use rand::{RngCore, SeedableRng};

use super::breed::{Breeder, Stage};
use super::edges::Edges;
use super::member::Member;
use crate::candidates::Candidates;
use crate::error::Result;
use crate::memory;
use crate::problem::{Instance, Weight};
use crate::search::{Random, shuffle};
use crate::tour::Tour;
use crate::watch::Watch;

/// A stage ends after so many generations without any change.
const IDLE_GENERATIONS: usize = 3;
/// Single cycles end once a generation gains this share of the stage's mean. At 30,000 cities, going on until no tour
/// was better took as long again, and 0.3 left tours 0.01 to 0.1% longer.
const SLOW_SHARE: f64 = 0.1;
/// Blocks end after so many generations without a shorter tour.
const PATIENCE: usize = 10;
/// With these shares of its time left, a population moves on to blocks, and begins to lose its worst members.
const BLOCKS_FROM_SHARE: f64 = 0.3;
const SHRINKING_FROM_SHARE: f64 = 0.15;

pub(super) struct Population<'a> {
    instance: &'a Instance<'a>,
    members: Vec<Member>,
    edges: Edges,
    breeders: Vec<Breeder<'a>>,
}

impl<'a> Population<'a> {
    pub(super) fn new(
        instance: &'a Instance<'a>,
        candidates: &'a Candidates,
        tours: &[Tour],
        copies: usize,
        watch: &Watch,
    ) -> Result<Self> {
        /// In a smaller population, counted in cities, a generation takes less time than starting a thread.
        const WORTH_THREADS: usize = 20_000;
        let (n, size) = (instance.cities(), tours.len() * copies);
        let threads = if n * size < WORTH_THREADS { 1 } else { watch.threads.min(size.div_ceil(4)) };
        let (mut members, mut edges) = (memory::with_capacity(size)?, Edges::new(n, size)?);
        for tour in tours.iter().cycle().take(size) {
            members.push(Member::new(instance, tour.try_clone()?, &mut edges)?);
            if watch.interrupted() {
                break;
            }
        }
        let breeders = memory::try_collected((0..threads).map(|_| Breeder::new(instance, candidates)))?;
        Ok(Self { instance, members, edges, breeders })
    }

    pub(super) fn evolve(mut self, random: &mut Random, watch: &Watch) -> Result<Tour> {
        let (size, time) = (self.members.len(), watch.time_left());
        let share_left = || time.zip(watch.time_left()).map_or(1.0, |(time, left)| left.div_duration_f64(time));
        for stage in [Stage::Single, Stage::Blocks] {
            let mut progress = Progress::new(self.best_weight());
            while !progress.has_ended(stage)
                && (stage == Stage::Blocks || share_left() > BLOCKS_FROM_SHARE)
                && !watch.is_done(progress.best)
            {
                self.keep_best((size as f64 * share_left() / SHRINKING_FROM_SHARE) as usize);
                let gain = self.breed_generation(stage, random, watch)?;
                progress.record(gain, self.best_weight());
            }
        }
        let member = self.members.into_iter().min_by_key(|member| member.weight).expect("a population is not empty");
        Ok(Tour { order: member.order, weight: member.weight })
    }

    fn keep_best(&mut self, size: usize) {
        while self.members.len() > size.max(4) {
            let worst = (0..self.members.len()).max_by_key(|&index| self.members[index].weight).unwrap_or(0);
            self.members.swap_remove(worst).leave(&mut self.edges);
        }
    }

    fn best_weight(&self) -> Weight {
        self.members.iter().map(|member| member.weight).fold(Weight::MAX, Weight::min)
    }

    /// Returns what all members gained together.
    fn breed_generation(&mut self, stage: Stage, random: &mut Random, watch: &Watch) -> Result<f64> {
        let total = |members: &[Member]| members.iter().map(|member| i128::from(member.weight)).sum::<i128>();
        let (before, edges) = (total(&self.members), &self.edges);
        shuffle(random, &mut self.members);
        let pairs = self.members.as_chunks_mut().0.iter_mut().map(|pair| (pair, random.next_u64()));
        watch.share(
            &mut self.breeders,
            memory::collected(pairs)?.into_iter(),
            |_, pairs| pairs.next(),
            |breeder, (pair, seed), watch| {
                if watch.interrupted() {
                    return Ok(());
                }
                breeder.breed(pair, stage, edges, &mut Random::seed_from_u64(seed))
            },
        )?;
        self.members.iter_mut().try_for_each(|member| member.count_changes(self.instance, &mut self.edges))?;
        Ok((before - total(&self.members)) as f64)
    }
}

/// What the generations of one stage have achieved.
struct Progress {
    generations: usize,
    best: Weight,
    /// The last generations that brought a shorter tour, and any change.
    last_better: usize,
    last_change: usize,
    total_gain: f64,
    /// A mean in which each generation counts half as much as the next.
    recent_gain: f64,
}

impl Progress {
    fn new(best: Weight) -> Self {
        Self { generations: 0, best, last_better: 0, last_change: 0, total_gain: 0.0, recent_gain: 0.0 }
    }

    fn record(&mut self, gain: f64, best: Weight) {
        self.generations += 1;
        self.total_gain += gain;
        self.recent_gain = (self.recent_gain + gain) / 2.0;
        if gain > 0.0 {
            self.last_change = self.generations;
        }
        if best < self.best {
            (self.best, self.last_better) = (best, self.generations);
        }
    }

    fn has_ended(&self, stage: Stage) -> bool {
        let has_slowed = self.recent_gain * (self.generations as f64) < SLOW_SHARE * self.total_gain;
        self.generations - self.last_change >= IDLE_GENERATIONS
            || match stage {
                Stage::Single => has_slowed,
                Stage::Blocks => self.generations - self.last_better >= PATIENCE,
            }
    }
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::*;
    use crate::candidates::by_alpha_nearness;
    use crate::problem::{City, Fragments, Layout, Problem, Scale, legs_of};
    use crate::watch::Signals;

    /// Random tours on a random matrix make bridges that add new edges and remove them again within one generation.
    /// Local optima on a map would seldom reach that.
    #[test]
    fn members_and_the_table_of_edges_agree_after_every_generation() {
        let signals = Signals::default();
        let watch = Watch::unlimited(&signals);
        for (seed, n) in [5, 8, 20, 60, 400].into_iter().cycle().take(25).enumerate() {
            let random = &mut Random::seed_from_u64(seed as u64);
            let distances = Vec::from_iter((0..n * (n - 1) / 2).map(|_| f64::from(random.random_range(1..50))));
            let problem = Problem::from_matrix(&distances[..], n, Layout::Lower).unwrap();
            let mut order = Vec::from_iter(0..n as City);
            let mut instance = Instance::new(&problem, Scale::new(problem.sizes, n + 1), order.clone(), false).unwrap();
            instance.set_fixed(Fragments::from_fixed_edges(n, [(0, 3)].into_iter()).unwrap());
            let candidates = by_alpha_nearness(&instance, (4, 2), &[], &watch).unwrap().unwrap();
            let tours = Vec::from_iter((0..5).map(|_| {
                shuffle(random, &mut order);
                Tour::new(&instance, instance.with_fixed_edges(&order).unwrap())
            }));
            let mut population = Population::new(&instance, &candidates, &tours, 2, &watch).unwrap();
            let mut gain = 0.0;
            for generation in 0..24 {
                gain += population
                    .breed_generation([Stage::Single, Stage::Blocks][generation % 2], random, &watch)
                    .unwrap();
                population.keep_best(10 - generation / 6);
                let Population { members, edges, .. } = &population;
                for member in members {
                    assert_eq!(member.weight, instance.tour_weight(&member.order));
                    assert_eq!(member.positions, crate::tour::inverse(&member.order).unwrap());
                    assert!(member.are_adjacent([0, 3]));
                    for (a, b) in legs_of(&member.order) {
                        let edge =
                            member.legs[a as usize].iter().map(|&id| edges.get(id)).find(|edge| edge.opposite(a) == b);
                        let holders = members.iter().filter(|other| other.are_adjacent([a, b])).count();
                        assert_eq!(edge.map(|edge| edge.count as usize), Some(holders), "seed {seed}");
                    }
                }
            }
            // Among five cities nearly every child is a copy of its other parent, and is refused.
            assert!(gain > 0.0 || n == 5, "seed {seed}");
        }
    }
}
