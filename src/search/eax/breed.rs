//! One pair of parents: make children of A with edges from B, and keep the one that buys the most length for the
//! least loss of the population's diversity.

use super::blocks::Blocks;
use super::child::Child;
use super::cycles::{Cycles, a_edges, b_edges};
use super::frequencies::Frequencies;
use super::member::Workshop;
use super::{Change, Links, Member, Stage};
use crate::candidates::Candidates;
use crate::error::Result;
use crate::memory;
use crate::problem::{City, Instance, Weight};
use crate::search::Random;
use crate::tune;

/// A change that loses no entropy counts as losing this much.
const LEAST_LOSS: f64 = 1e-6;

pub(super) struct Pair<'a> {
    pub(super) a: &'a mut Member,
    pub(super) links: [&'a [Links]; 2],
    pub(super) weight_of_b: Weight,
}

/// One thread's working memory.
pub(super) struct Breeder<'a> {
    instance: &'a Instance<'a>,
    cycles: Cycles,
    /// What exchanging each cycle gains, before subtours are joined.
    gains: Vec<Weight>,
    ranking: Vec<u32>,
    blocks: Blocks,
    child: Child<'a>,
    trial: Change,
    workshop: Workshop,
    children: usize,
    block_children: usize,
    tried: usize,
    slack: f64,
    maxlen: usize,
    bonus: f64,
}

impl<'a> Breeder<'a> {
    pub(super) fn new(instance: &'a Instance<'a>, candidates: &'a Candidates) -> Result<Self> {
        let n = instance.cities();
        Ok(Self {
            instance,
            cycles: Cycles::new(n)?,
            gains: memory::with_capacity(n)?,
            ranking: memory::with_capacity(n)?,
            blocks: Blocks::new(n)?,
            child: Child::new(instance, candidates)?,
            trial: Change::default(),
            workshop: Workshop::new(n)?,
            children: tune("NCH", 30.0) as usize,
            block_children: tune("NCH2", 20.0) as usize,
            tried: tune("TRIED", 30.0) as usize,
            bonus: tune("BONUS", 1.0),
            maxlen: tune("MAXLEN", 200.0) as usize,
            slack: tune("SLACK", 0.0),
        })
    }

    /// Makes A its best child, if any is shorter, and leaves the change in `pending`.
    pub(super) fn breed(
        &mut self,
        pair: Pair,
        stage: Stage,
        frequencies: &Frequencies,
        random: &mut Random,
    ) -> Result<()> {
        let Self { instance, cycles, gains, ranking, .. } = self;
        cycles.trace(pair.links, if stage == Stage::Single { self.children } else { usize::MAX }, random);
        let weight = |[a, b]: [City; 2]| instance.weight(a, b);
        gains.clear();
        gains.extend((0..cycles.len()).map(|index| {
            if stage == Stage::Single && cycles.get(index).len() > self.maxlen {
                return Weight::MIN / 2;
            }
            a_edges(cycles.get(index)).map(weight).sum::<Weight>()
                - b_edges(cycles.get(index)).map(weight).sum::<Weight>()
        }));
        let slack = (self.slack * pair.a.weight as f64 / instance.cities() as f64) as Weight;
        ranking.clear();
        ranking.extend(0..cycles.len() as u32);
        if stage == Stage::Single {
            ranking.retain(|&cycle| gains[cycle as usize] + slack > 0);
            if ranking.len() > self.tried {
                let bonus = self.bonus;
                ranking.sort_by_cached_key(|&cycle| {
                    let c = cycles.get(cycle as usize);
                    let loss = frequencies.entropy_loss(a_edges(c), b_edges(c));
                    std::cmp::Reverse(((gains[cycle as usize] + slack) as f64 / (loss.max(0.0) + bonus)).to_bits())
                });
                ranking.truncate(self.tried);
            }
        } else {
            ranking.sort_unstable_by_key(|&cycle| (std::cmp::Reverse(cycles.get(cycle as usize).len()), cycle));
            ranking.truncate(self.block_children);
            self.blocks.prepare(pair.a, cycles);
        }
        let mut best_score = 0.0;
        for centre in &*ranking {
            let set = match stage {
                Stage::Single => std::slice::from_ref(centre),
                Stage::Blocks => self.blocks.around(*centre, cycles, random),
            };
            let gain: Weight = set.iter().map(|&cycle| gains[cycle as usize]).sum();
            let set = set.iter().map(|&cycle| cycles.get(cycle as usize));
            if gain + slack <= 0
                || !self.child.assemble((pair.a, pair.links[0]), set, (gain, 0), &mut self.trial)?
                // A second copy of B would add nothing to the population.
                || pair.a.weight - self.trial.gain == pair.weight_of_b
            {
                continue;
            }
            let score = self.trial.gain as f64
                / frequencies
                    .entropy_loss(self.trial.removed.iter().copied(), self.trial.added.iter().copied())
                    .max(LEAST_LOSS);
            if score > best_score {
                best_score = score;
                std::mem::swap(&mut self.trial, &mut pair.a.pending);
            }
        }
        pair.a.adopt(&mut self.workshop);
        debug_assert_eq!(pair.a.weight, instance.tour_weight(&pair.a.order), "the predicted gain is real");
        Ok(())
    }
}
