//! Edge assembly crossover on directed tours (Nagata and Soler 2012).
//!
//! Here an AB-cycle is a set of nodes that can exchange their successors in A for those in B. Each node has one of each,
//! so the cycles follow from the parents without any choice. Subtours are joined by exchanging two more successors.

mod breed;
mod child;
mod counts;
mod population;

use rand::SeedableRng;

use population::Population;

use super::generations::run_generations;
use crate::candidates::Valued;
use crate::error::Result;
use crate::search::directed::greedy::noisy_order;
use crate::search::directed::or_opt::OrOpt;
use crate::search::{Random, below};
use crate::tour::Tour;
use crate::watch::Watch;

/// One of the different local optima that a population starts from, unless interrupted.
///
/// One in two follows the `solution` of a linear program, if there is one. Where all did, they were too much alike.
pub(crate) fn founder(search: OrOpt, solution: &[Valued], seed: u64, watch: &Watch) -> Result<Option<Tour>> {
    if watch.interrupted() {
        return Ok(None);
    }
    let mut random = Random::seed_from_u64(seed);
    let solution = if below(&mut random, 2) == 0 { solution } else { &[] };
    let start = noisy_order(search, solution, &mut random, watch)?;
    search.improve(&start, 0, &mut random, watch).map(Some)
}

/// Breeds so many `copies` of each tour until no child helps any more, and returns the best. Nothing if there are none.
pub(crate) fn evolve(
    search: OrOpt,
    (tours, copies): (&[Tour], usize),
    random: &mut Random,
    watch: &Watch,
) -> Result<Option<Tour>> {
    if tours.is_empty() {
        return Ok(None);
    }
    run_generations(Population::new(search, tours, copies, watch)?, random, watch)
}
