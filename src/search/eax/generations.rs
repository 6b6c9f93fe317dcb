//! What symmetric and directed populations share: the generations, when each of their two stages ends, and the score.

use rand::{RngCore, SeedableRng};

use crate::error::Result;
use crate::memory;
use crate::problem::Weight;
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
/// A part has about so many cycles. With 12, the mean gap on maps of 700 to 2,000 cities was a third larger.
const SINGLES_IN_PART: usize = 24;
/// Of so many cycles, the longest few are the centres of blocks. 20 of 100 did no better on maps of 30,000 cities.
const CYCLES_FOR_BLOCKS: usize = 40;
pub(super) const BLOCKS_IN_PART: usize = 8;
/// A change that loses no entropy counts as losing this much.
pub(super) const LEAST_LOSS: f32 = 1e-6;

#[derive(Clone, Copy, PartialEq, Debug)]
pub(super) enum Stage {
    Single,
    Blocks,
}

impl Stage {
    /// Parents that differ by so many cycles take a child in each of so many parts.
    pub(super) fn parts_for(self, cycles: usize) -> usize {
        (cycles / if self == Self::Single { SINGLES_IN_PART } else { CYCLES_FOR_BLOCKS }).max(1)
    }
}

/// Of a few children, a parent becomes the one with the highest score.
pub(super) fn score(gain: Weight, entropy_loss: f32) -> f32 {
    gain as f32 / entropy_loss.max(LEAST_LOSS)
}

/// How much `count * ln(count)` grows on reaching each count of an edge. The entropy falls by as much.
pub(super) fn entropy_steps(population: usize) -> Result<Vec<f32>> {
    let term = |count: usize| count as f64 * (count.max(1) as f64).ln();
    // Entry 0 is for an edge that one child has added and the next removes, before it has been counted.
    memory::collected((0..population + 2).map(|count| (term(count) - term(count.saturating_sub(1))) as f32))
}

pub(super) trait Generations {
    /// The weight of each member.
    fn weights(&self) -> impl ExactSizeIterator<Item = Weight>;

    fn remove(&mut self, index: usize);

    fn breed_generation(&mut self, stage: Stage, random: &mut Random, watch: &Watch) -> Result<()>;

    fn into_best(self) -> Option<Tour>;

    fn best_weight(&self) -> Weight {
        self.weights().fold(Weight::MAX, Weight::min)
    }

    fn total_weight(&self) -> i128 {
        self.weights().map(i128::from).sum()
    }

    fn keep_best(&mut self, size: usize) {
        while self.weights().len() > size.max(4) {
            let worst = self.weights().enumerate().max_by_key(|&(_, weight)| weight).map_or(0, |(index, _)| index);
            self.remove(worst);
        }
    }
}

/// Breeds until no child helps any more, and returns the best member.
pub(super) fn run_generations(
    mut population: impl Generations,
    random: &mut Random,
    watch: &Watch,
) -> Result<Option<Tour>> {
    let (size, time) = (population.weights().len(), watch.time_left());
    let share_left = || time.zip(watch.time_left()).map_or(1.0, |(time, left)| left.div_duration_f64(time));
    for stage in [Stage::Single, Stage::Blocks] {
        let mut progress = Progress::new(population.best_weight());
        while !progress.has_ended(stage)
            && (stage == Stage::Blocks || share_left() > BLOCKS_FROM_SHARE)
            && !watch.is_done(progress.best)
        {
            population.keep_best((size as f64 * share_left() / SHRINKING_FROM_SHARE) as usize);
            let before = population.total_weight();
            population.breed_generation(stage, random, watch)?;
            progress.record((before - population.total_weight()) as f64, population.best_weight());
        }
    }
    Ok(population.into_best())
}

pub(super) fn breeding_threads(cities: usize, members: usize, watch: &Watch) -> usize {
    /// In a smaller population, counted in cities, a generation takes less time than starting a thread.
    const WORTH_THREADS: usize = 20_000;
    if cities * members < WORTH_THREADS { 1 } else { watch.threads.min(members.div_ceil(4)) }
}

/// Pairs the members off at random, and breeds each pair with its own seed.
pub(super) fn breed_pairs<M: Send, B: Send>(
    members: &mut [M],
    breeders: &mut [B],
    random: &mut Random,
    watch: &Watch,
    breed: impl Fn(&mut B, &mut [M; 2], &mut Random) -> Result<()> + Sync,
) -> Result<()> {
    shuffle(random, members);
    let pairs = members.as_chunks_mut().0.iter_mut().map(|pair| (pair, random.next_u64()));
    watch.share(
        breeders,
        memory::collected(pairs)?.into_iter(),
        |_, pairs| pairs.next(),
        |breeder, (pair, seed), watch| {
            if watch.interrupted() { Ok(()) } else { breed(breeder, pair, &mut Random::seed_from_u64(seed)) }
        },
    )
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
