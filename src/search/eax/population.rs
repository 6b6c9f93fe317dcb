//! A population of symmetric tours.

use super::breed::Breeder;
use super::edges::Edges;
use super::generations::{Generations, Stage, breed_pairs, breeding_threads};
use super::member::Member;
use crate::candidates::Candidates;
use crate::error::Result;
use crate::memory;
use crate::problem::{Instance, Weight};
use crate::search::Random;
use crate::tour::Tour;
use crate::watch::Watch;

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
        let (n, size) = (instance.cities(), tours.len() * copies);
        let threads = breeding_threads(n, size, watch);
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
}

impl Generations for Population<'_> {
    fn weights(&self) -> impl ExactSizeIterator<Item = Weight> {
        self.members.iter().map(|member| member.weight)
    }

    fn remove(&mut self, index: usize) {
        self.members.swap_remove(index).leave(&mut self.edges);
    }

    fn into_best(self) -> Option<Tour> {
        let best = self.members.into_iter().min_by_key(|member| member.weight);
        best.map(|member| Tour { order: member.order, weight: member.weight })
    }

    fn breed_generation(&mut self, stage: Stage, random: &mut Random, watch: &Watch) -> Result<()> {
        let Self { instance, members, edges, breeders } = self;
        breed_pairs(members, breeders, random, watch, |breeder, pair, random| {
            breeder.breed(pair, stage, edges, random)
        })?;
        members.iter_mut().try_for_each(|member| member.count_changes(instance, edges))
    }
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng};

    use super::*;
    use crate::candidates::by_alpha_nearness;
    use crate::problem::{City, Fragments, Layout, Problem, Scale, legs_of};
    use crate::search::shuffle;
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
            let mut gain = 0;
            for generation in 0..24 {
                let before = population.total_weight();
                population.breed_generation([Stage::Single, Stage::Blocks][generation % 2], random, &watch).unwrap();
                gain += before - population.total_weight();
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
            assert!(gain > 0 || n == 5, "seed {seed}");
        }
    }
}
