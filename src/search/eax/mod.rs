//! A genetic algorithm with edge assembly crossover (Nagata and Kobayashi 2013).
//!
//! In each generation the tours pair off at random, and each takes edges from its mate. Children first differ from
//! their parent by one AB-cycle, which keeps the population diverse; when that slows, by blocks of cycles. All pairs
//! see the counts of edges as they were when the generation began, so threads cannot change the result.

mod blocks;
mod breed;
mod change;
mod child;
mod cycles;
pub(crate) mod directed;
mod edges;
mod generations;
mod member;
mod population;

use rand::SeedableRng;

use generations::run_generations;
use population::Population;

use super::greedy::greedy_tour;
use super::lin_kernighan::{Breadth, LinKernighan};
use super::{Random, below};
use crate::candidates::Candidates;
use crate::error::Result;
use crate::problem::Instance;
use crate::tour::Tour;
use crate::watch::Watch;

/// One of the different local optima that a population starts from, unless interrupted.
///
/// Under Held-Karp penalties, a local optimum has more of the long edges that the optimum needs. One founder in four
/// takes the plain candidates all the same, for what the penalties hide.
pub(crate) fn founder(
    instance: &Instance,
    [plain, penalised]: [&Candidates; 2],
    seed: u64,
    watch: &Watch,
) -> Result<Option<Tour>> {
    if watch.interrupted() {
        return Ok(None);
    }
    let mut random = Random::seed_from_u64(seed);
    let candidates = if below(&mut random, 4) == 0 { plain } else { penalised };
    let start = greedy_tour(instance, candidates, Some(&mut random), watch)?;
    LinKernighan { instance, candidates, breadth: Breadth::Quick }.improve(&start, 0, &mut random, watch).map(Some)
}

/// Breeds so many `copies` of each tour until no child helps any more, and returns the best. Nothing if there are no
/// tours. A copy costs far less than a founder, and does much of the same good: a rare edge is less often lost by chance.
pub(crate) fn evolve(
    instance: &Instance,
    candidates: &Candidates,
    (tours, copies): (&[Tour], usize),
    random: &mut Random,
    watch: &Watch,
) -> Result<Option<Tour>> {
    if tours.is_empty() {
        return Ok(None);
    }
    run_generations(Population::new(instance, candidates, tours, copies, watch)?, random, watch)
}
