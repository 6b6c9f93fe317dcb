//! One pair of directed parents. Each takes arcs from the other, by the same rule as symmetric ones do.

use std::cmp::Reverse;
use std::ops::Range;

use super::child::Child;
use super::counts::Counts;
use crate::error::Result;
use crate::lists::Lists;
use crate::memory;
use crate::problem::{City, Weight};
use crate::search::directed::circuit::{Arc, Circuit};
use crate::search::directed::or_opt::OrOpt;
use crate::search::eax::blocks::Blocks;
use crate::search::eax::generations::{BLOCKS_IN_PART, LEAST_LOSS, Stage, score};
use crate::search::{Random, below};

/// A cycle is taken singly if it has at most a fifth of the nodes, within these limits. Longer ones make the members
/// alike too soon, but on 500 stops a limit of 40 left a gap half as wide again.
const LONGEST_SINGLE: Range<usize> = 10..100;

pub(super) struct Member {
    pub(super) circuit: Circuit,
    /// The changes that the population has yet to count: a tail, its old head and its new one.
    pub(super) changes: Vec<[City; 3]>,
}

/// One thread's working memory, on cache lines of its own.
#[repr(align(128))]
pub(super) struct Breeder<'a> {
    /// The AB-cycles: for each of their nodes, its arc in either parent.
    cycles: Lists<[Arc; 2]>,
    is_traced: Vec<bool>,
    blocks: Blocks,
    centres: Vec<u32>,
    /// The cycles of each child in the part at hand.
    sets: Lists<u32>,
    /// The sets that gain, by their index, with the gain and the loss of entropy.
    promising: Vec<(usize, Weight, f32)>,
    child: Child<'a>,
    best: Vec<Arc>,
}

impl<'a> Breeder<'a> {
    pub(super) fn new(search: OrOpt<'a>) -> Result<Self> {
        let n = search.digraph.nodes();
        Ok(Self {
            cycles: Lists::default(),
            is_traced: memory::filled(false, n)?,
            blocks: Blocks::new(n)?,
            centres: memory::with_capacity(n / 2)?,
            sets: Lists::default(),
            promising: memory::with_capacity(n / 2)?,
            child: Child::new(search)?,
            best: Vec::new(),
        })
    }

    pub(super) fn breed(
        &mut self,
        pair: &mut [Member; 2],
        stage: Stage,
        counts: &Counts,
        random: &mut Random,
    ) -> Result<()> {
        self.trace([&pair[0].circuit, &pair[1].circuit], random)?;
        let count = self.cycles.len();
        if stage == Stage::Blocks {
            let position = |(cycle, [arc, _]): (u32, [Arc; 2])| (pair[0].circuit.positions[arc.tail as usize], cycle);
            self.blocks.prepare(self.cycles.numbered_items().map(position), count);
        }
        let parts = stage.parts_for(count);
        for part in 0..parts {
            self.choose_sets(part * count / parts..(part + 1) * count / parts, stage, random)?;
            for parent in 0..2 {
                let weight_of_mate = pair[parent ^ 1].circuit.weight;
                self.adopt_best_child((&mut pair[parent], parent), weight_of_mate, counts)?;
            }
        }
        Ok(())
    }

    /// Cycles are traced along the first parent, so a run of them lies in one part of the problem.
    fn trace(&mut self, [a, b]: [&Circuit; 2], random: &mut Random) -> Result<()> {
        self.cycles.truncate(0);
        self.is_traced.iter_mut().zip(a.next.iter().zip(&b.next)).for_each(|(is_traced, (a, b))| *is_traced = a == b);
        let (before, after) = a.order.split_at(below(random, a.order.len()));
        for part in [after, before] {
            for &first in part {
                let mut node = first;
                if self.is_traced[node as usize] {
                    continue;
                }
                while !std::mem::replace(&mut self.is_traced[node as usize], true) {
                    self.cycles.push_item([a.arc_from(node), b.arc_from(node)])?;
                    node = a.previous[b.next[node as usize] as usize];
                }
                self.cycles.end_list()?;
            }
        }
        Ok(())
    }

    fn choose_sets(&mut self, part: Range<usize>, stage: Stage, random: &mut Random) -> Result<()> {
        let Self { cycles, centres, sets, blocks, .. } = self;
        let len = |cycle: u32| cycles[cycle as usize].len();
        centres.clear();
        centres.extend(part.start as u32..part.end as u32);
        sets.truncate(0);
        if stage == Stage::Single {
            let longest = (self.is_traced.len() / 5).clamp(LONGEST_SINGLE.start, LONGEST_SINGLE.end);
            centres.retain(|&cycle| len(cycle) <= longest);
            return centres.iter().try_for_each(|&cycle| sets.push([cycle]));
        }
        centres.sort_unstable_by_key(|&cycle| (Reverse(len(cycle)), cycle));
        centres.truncate(BLOCKS_IN_PART);
        centres.iter().try_for_each(|&centre| sets.push(blocks.around(centre, len, random).iter().copied()))
    }

    fn adopt_best_child(
        &mut self,
        (member, own): (&mut Member, usize),
        weight_of_mate: Weight,
        counts: &Counts,
    ) -> Result<()> {
        let Self { cycles, sets, promising, child, best, .. } = self;
        let pairs = |set: usize| {
            sets[set].iter().flat_map(|&cycle| &cycles[cycle as usize]).map(|arcs| (arcs[own & 1], arcs[(own ^ 1) & 1]))
        };
        promising.clear();
        for set in 0..sets.len() {
            let gain: Weight = pairs(set).map(|(old, new)| old.weight - new.weight).sum();
            // Joining subtours hardly ever gains, so a child that has not gained before that is not built.
            if gain > 0 {
                promising.push((
                    set,
                    gain,
                    pairs(set).map(|(old, new)| counts.entropy_loss(old.tail, old.head, new.head)).sum(),
                ));
            }
        }
        // The bits of positive floats are in the order of their values.
        promising.sort_unstable_by_key(|&(set, gain, loss)| (Reverse(score(gain, loss).to_bits()), set));
        let (circuit, mut best_score) = (&mut member.circuit, 0.0);
        for &(set, gain, loss) in &*promising {
            // Joins that cost this much or more would leave the child behind the best so far.
            let most = gain - (best_score * loss.max(LEAST_LOSS)) as Weight;
            // Since the cycles were traced, another child may have taken some of their arcs away.
            if most <= 0 || pairs(set).any(|(old, _)| circuit.next[old.tail as usize] != old.head) {
                continue;
            }
            let cost = child.assemble(circuit, pairs(set).map(|(_, new)| new), most);
            // A second copy of the mate would add nothing to the population.
            if let Some(cost) = cost.filter(|cost| circuit.weight - gain + cost != weight_of_mate) {
                let loss = |arc: &Arc| counts.entropy_loss(arc.tail, circuit.next[arc.tail as usize], arc.head);
                let score = score(gain - cost, child.added.iter().map(loss).sum());
                if score > best_score {
                    best_score = score;
                    memory::copy_into(best, &child.added)?;
                }
            }
        }
        if best_score > 0.0 {
            memory::extend(
                &mut member.changes,
                best.iter().map(|arc| [arc.tail, circuit.next[arc.tail as usize], arc.head]),
            )?;
            child.adopt(circuit, best);
        }
        Ok(())
    }
}
