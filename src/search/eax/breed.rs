//! One pair of parents. Each takes edges from the other: of a few children it becomes the one that buys the most length
//! for the least loss of the population's diversity. Parents that differ in many places do so once in each part.

use std::cmp::Reverse;

use super::blocks::Blocks;
use super::change::Change;
use super::child::Child;
use super::cycles::{Cycles, Worth};
use super::edges::{EdgeView, Edges, Provisional};
use super::generations::{BLOCKS_IN_PART, LEAST_LOSS, Stage, score};
use super::member::Member;
use crate::candidates::Candidates;
use crate::error::Result;
use crate::lists::Lists;
use crate::memory;
use crate::problem::{Instance, Weight};
use crate::search::Random;

/// Longer cycles leave many subtours when taken singly, and wait for the blocks.
const LONGEST_SINGLE: usize = 200;

/// One thread's working memory, on cache lines of its own.
#[repr(align(128))]
pub(super) struct Breeder<'a> {
    instance: &'a Instance<'a>,
    cycles: Cycles,
    /// What each cycle is worth to each parent, before subtours are joined.
    worths: Vec<[Worth; 2]>,
    blocks: Blocks,
    /// The cycles that children are made from or round.
    centres: Vec<u32>,
    /// The cycles of each child in the part at hand.
    sets: Lists<u32>,
    /// The sets that gain, by their index.
    promising: Vec<(usize, Worth)>,
    child: Child<'a>,
    best: Change,
    provisional: Provisional,
}

impl<'a> Breeder<'a> {
    pub(super) fn new(instance: &'a Instance<'a>, candidates: &'a Candidates) -> Result<Self> {
        let n = instance.cities();
        Ok(Self {
            instance,
            cycles: Cycles::new(n)?,
            worths: memory::with_capacity(n / 2)?,
            blocks: Blocks::new(n)?,
            centres: memory::with_capacity(n / 2)?,
            sets: Lists::default(),
            promising: memory::with_capacity(n / 2)?,
            child: Child::new(instance, candidates)?,
            best: Change::default(),
            provisional: Vec::new(),
        })
    }

    pub(super) fn breed(
        &mut self,
        pair: &mut [Member; 2],
        stage: Stage,
        edges: &Edges,
        random: &mut Random,
    ) -> Result<()> {
        self.cycles.trace([&pair[0].legs, &pair[1].legs], edges, random);
        let count = self.cycles.len();
        self.worths.clear();
        self.worths.extend((0..count).map(|index| self.cycles.get(index).worth(edges)));
        self.provisional.clear();
        if stage == Stage::Blocks {
            let cuts = |cycle: usize| self.cycles.get(cycle).legs(0).map(|leg| pair[0].cut(leg.cities));
            self.blocks.prepare((0..count).flat_map(|cycle| cuts(cycle).map(move |cut| (cut, cycle as u32))), count);
        }
        // Cycles are traced in the order of their cities, so a run of them lies in one part of the problem.
        let parts = stage.parts_for(count);
        for part in 0..parts {
            self.choose_sets(part * count / parts..(part + 1) * count / parts, stage, random)?;
            for parent in 0..2 {
                let weight_of_mate = pair[parent ^ 1].weight;
                self.adopt_best_child((&mut pair[parent], parent), weight_of_mate, edges)?;
            }
        }
        let is_true = |member: &Member| member.weight == self.instance.tour_weight(&member.order);
        debug_assert!(pair.iter().all(is_true), "the predicted gain is real");
        Ok(())
    }

    fn choose_sets(&mut self, part: std::ops::Range<usize>, stage: Stage, random: &mut Random) -> Result<()> {
        let Self { cycles, centres, sets, .. } = self;
        let len = |cycle: u32| cycles.get(cycle as usize).len();
        centres.clear();
        centres.extend(part.start as u32..part.end as u32);
        sets.truncate(0);
        if stage == Stage::Single {
            centres.retain(|&cycle| len(cycle) <= LONGEST_SINGLE);
            return centres.iter().try_for_each(|&cycle| sets.push([cycle]));
        }
        centres.sort_unstable_by_key(|&cycle| (Reverse(len(cycle)), cycle));
        centres.truncate(BLOCKS_IN_PART);
        centres.iter().try_for_each(|&centre| sets.push(self.blocks.around(centre, len, random).iter().copied()))
    }

    fn adopt_best_child(
        &mut self,
        (member, parent): (&mut Member, usize),
        weight_of_mate: Weight,
        edges: &Edges,
    ) -> Result<()> {
        let Self { cycles, worths, sets, promising, child, best, provisional, .. } = self;
        let worth = |set: &[u32]| set.iter().map(|&cycle| worths[cycle as usize][parent]).sum::<Worth>();
        promising.clear();
        // Joining subtours hardly ever gains, so a child that has not gained before that is not built.
        promising.extend(sets.iter().map(worth).enumerate().filter(|(_, worth)| worth.gain > 0));
        // The bits of positive floats are in the order of their values.
        promising
            .sort_unstable_by_key(|&(index, worth)| (Reverse(score(worth.gain, worth.entropy_loss).to_bits()), index));
        let (mut edges, mut best_score) = (EdgeView { shared: edges, provisional }, 0.0);
        for &(index, Worth { gain, entropy_loss }) in &*promising {
            // Bridges that cost this much or more would leave the child behind the best so far.
            let most = gain - (best_score * entropy_loss.max(LEAST_LOSS)) as Weight;
            if most <= 0 {
                continue;
            }
            let set = sets[index].iter().map(|&cycle| cycles.get(cycle as usize));
            let cost = child.assemble((member, parent), &mut edges, set, most)?;
            child.change.undo(member);
            // A second copy of the mate would add nothing to the population.
            if let Some(cost) = cost.filter(|cost| member.weight - gain + cost != weight_of_mate) {
                child.change.gain = gain - cost;
                let score = score(child.change.gain, child.change.entropy_loss(&edges));
                if score > best_score {
                    best_score = score;
                    best.copy_from(&child.change)?;
                }
            }
        }
        if best_score > 0.0 { child.adopt(best, member, &edges) } else { Ok(()) }
    }
}
