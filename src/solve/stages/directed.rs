//! The stages that work on a digraph. Each takes the best tour from the doubled instance, and gives it back.

use std::time::{Duration, Instant};

use rand::RngCore;

use crate::candidates::{ArcCounts, Arcs, Guide};
use crate::error::Result;
use crate::memory;
use crate::problem::{City, Digraph, PROOF_BITS, Weight};
use crate::search::directed::construction::{nearest_neighbour_order, patched_order};
use crate::search::directed::or_opt::OrOpt;
use crate::search::directed::pieces::between_heaviest_arcs;
use crate::search::eax::directed::{evolve, founder};
use crate::solve::plan::{Directed, PopulationSize};
use crate::solve::run::Run;
use crate::tour::Tour;

impl Run<'_> {
    pub(super) fn perform_directed(&mut self, stage: Directed) -> Result<()> {
        let began = Instant::now();
        match stage {
            Directed::NearestNeighbour => {
                let Some(digraph) = &self.digraph else { return Ok(()) };
                keep_shorter(&mut self.best, digraph, &nearest_neighbour_order(digraph, &self.watch)?)?;
                self.timings.nearest = began.elapsed();
            }
            Directed::Assignment { time } => self.assign(time)?,
            Directed::Arcs(counts) => self.choose_arcs(counts)?,
            Directed::Descent => {
                let Self { digraph: Some(digraph), arcs: Some(arcs), random, watch, .. } = self else { return Ok(()) };
                // As a population's first tours are made, so that its time predicts theirs.
                if let Some(tour) = founder(OrOpt { digraph, arcs }, &[], random.next_u64(), watch)? {
                    keep_shorter(&mut self.best, digraph, &tour.order)?;
                }
                self.timings.descent = began.elapsed();
                self.improve_by_or_opt(0)?;
                if !self.is_done() {
                    self.watch.tell_local_optimum();
                }
            }
            Directed::Kicks { work } => self.improve_by_or_opt(work)?,
            Directed::Reorder { pieces, arcs, population, rounds } => {
                for _ in 0..rounds {
                    if self.is_done() || !self.reorder(pieces, arcs, population)? {
                        break;
                    }
                    self.improve_by_or_opt(0)?;
                }
            }
        }
        Ok(())
    }

    fn assign(&mut self, time: Option<Duration>) -> Result<()> {
        let Self { digraph: Some(digraph), best, watch, tariff, .. } = self else { return Ok(()) };
        let deadline = time.and_then(|time| Instant::now().checked_add(time));
        let should_stop = || watch.interrupted() || deadline.is_some_and(|deadline| Instant::now() >= deadline);
        // The optimum may be much lighter than this tour, and a proof must be precise beside that.
        let tolerance = digraph.scale.whole_unit().unwrap_or(tariff.real_weight(best.weight) >> (PROOF_BITS + 2));
        let Some((guide, bound)) = Guide::new(digraph, (best.weight, tolerance), should_stop, watch)? else {
            return Ok(());
        };
        if !guide.successors.is_empty()
            && !should_stop()
            && let Some(order) = patched_order(digraph, &guide.successors, watch)?
        {
            keep_shorter(best, digraph, &order)?;
        }
        (self.guide, self.matching_may_help) = (guide, true);
        self.raise_least_weight(Some(bound.max(self.tariff.least_weight())));
        Ok(())
    }

    fn choose_arcs(&mut self, counts: ArcCounts) -> Result<()> {
        let Some(digraph) = &self.digraph else { return Ok(()) };
        if let Some(proof) = &self.proof {
            self.guide.advice = proof.advice.for_digraph(digraph)?;
        }
        self.arcs = Arcs::new(digraph, counts, &self.guide, &self.watch)?;
        let Some(arcs) = &self.arcs else { return Ok(()) };
        self.candidates = arcs.doubled(digraph, self.instance.cities(), &self.watch)?;
        Ok(())
    }

    /// A descent from the best tour, and then kicks with so much work for each node.
    fn improve_by_or_opt(&mut self, work: u64) -> Result<()> {
        let Self { digraph: Some(digraph), arcs: Some(arcs), best, random, watch, .. } = self else { return Ok(()) };
        let work = work.saturating_mul(digraph.nodes() as u64);
        let tour = OrOpt { digraph, arcs }.improve(&digraph.contract(&best.order)?, work, random, watch)?;
        keep_shorter(best, digraph, &tour.order).map(drop)
    }

    /// Returns whether the best tour is now shorter.
    fn reorder(&mut self, pieces: usize, counts: ArcCounts, size: PopulationSize) -> Result<bool> {
        let Self { digraph: Some(digraph), best, random, watch, .. } = self else { return Ok(false) };
        let mut small = digraph.contracted(between_heaviest_arcs(digraph, &digraph.contract(&best.order)?, pieces)?)?;
        let tolerance = self.guide.precision * small.nodes() as Weight;
        let Some((guide, _)) = Guide::new(&mut small, (best.weight, tolerance), || watch.interrupted(), watch)? else {
            return Ok(false);
        };
        let Some(arcs) = Arcs::new(&small, counts, &guide, watch)? else { return Ok(false) };
        let (search, mut tours) = (OrOpt { digraph: &small, arcs: &arcs }, memory::with_capacity(size.founders + 1)?);
        tours.push(Tour { order: memory::collected(0..small.nodes() as City)?, weight: best.weight });
        for _ in 0..size.founders {
            tours.extend(founder(search, &[], random.next_u64(), watch)?);
        }
        let Some(winner) = evolve(search, (&tours, size.copies), random, watch)? else { return Ok(false) };
        keep_shorter(best, digraph, &small.expand(&winner.order)?)
    }
}

/// Returns whether the digraph's tour has replaced `best`, a tour of the doubled instance.
fn keep_shorter(best: &mut Tour, digraph: &Digraph, order: &[City]) -> Result<bool> {
    let weight = digraph.tour_weight(order);
    let is_shorter = weight < best.weight;
    if is_shorter {
        *best = Tour { order: digraph.expand(order)?, weight };
    }
    Ok(is_shorter)
}
