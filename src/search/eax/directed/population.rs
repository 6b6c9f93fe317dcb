//! A population of directed tours.

use super::breed::{Breeder, Member};
use super::counts::Counts;
use crate::error::Result;
use crate::memory;
use crate::problem::{Digraph, Weight};
use crate::search::Random;
use crate::search::directed::circuit::Circuit;
use crate::search::directed::or_opt::OrOpt;
use crate::search::eax::generations::{Generations, Stage, breed_pairs, breeding_threads};
use crate::tour::Tour;
use crate::watch::Watch;

pub(super) struct Population<'a> {
    digraph: &'a Digraph<'a>,
    members: Vec<Member>,
    counts: Counts,
    breeders: Vec<Breeder<'a>>,
}

impl<'a> Population<'a> {
    pub(super) fn new(search: OrOpt<'a>, tours: &[Tour], copies: usize, watch: &Watch) -> Result<Self> {
        let (digraph, size) = (search.digraph, tours.len() * copies);
        let (mut members, mut counts) = (memory::with_capacity(size)?, Counts::new(digraph.nodes(), size)?);
        for tour in tours.iter().cycle().take(size) {
            let circuit = Circuit::new(digraph, &tour.order)?;
            (0..).zip(&circuit.next).try_for_each(|(tail, &head)| counts.add(tail, head))?;
            members.push(Member { circuit, changes: Vec::new() });
            if watch.interrupted() {
                break;
            }
        }
        let breeders = (0..breeding_threads(digraph.nodes(), size, watch)).map(|_| Breeder::new(search));
        Ok(Self { digraph, members, counts, breeders: memory::try_collected(breeders)? })
    }
}

impl Generations for Population<'_> {
    fn weights(&self) -> impl ExactSizeIterator<Item = Weight> {
        self.members.iter().map(|member| member.circuit.weight)
    }

    fn remove(&mut self, index: usize) {
        (0..).zip(self.members.swap_remove(index).circuit.next).for_each(|(tail, head)| self.counts.remove(tail, head));
    }

    fn into_best(self) -> Option<Tour> {
        self.members.into_iter().map(|member| member.circuit.into_tour()).min_by_key(|tour| tour.weight)
    }

    fn breed_generation(&mut self, stage: Stage, random: &mut Random, watch: &Watch) -> Result<()> {
        let Self { digraph, members, counts, breeders } = self;
        breed_pairs(members, breeders, random, watch, |breeder, pair, random| {
            breeder.breed(pair, stage, counts, random)
        })?;
        for Member { circuit, changes } in members {
            debug_assert_eq!(circuit.weight, digraph.tour_weight(&circuit.order), "the predicted gain is real");
            for [tail, old, new] in changes.drain(..) {
                counts.remove(tail, old);
                counts.add(tail, new)?;
            }
        }
        Ok(())
    }
}
