//! Chained Lin-Kernighan (Applegate, Cook and Rohe 2003).
//!
//! Improving moves are made until none is left. Then the tour is kicked and mended, again and again; a result that
//! is longer is undone from a journal. Only cities next to a change are searched from (the "don't look" bits).

mod chain;
mod kick;
mod slides;
mod stray_legs;

pub(crate) use chain::Breadth;
use chain::Chain;

use super::queue::Queue;
use super::{Random, below};
use crate::candidates::Candidates;
use crate::error::Result;
use crate::memory;
use crate::problem::{City, Instance, Weight};
use crate::tour::{ArrayOrder, Exchange, LinkedTour, Order, TWO_LEVELS_FROM, Tour, TwoLevelOrder};
use crate::watch::Watch;

/// The watch is asked after this much work, about a quarter of a millisecond.
const WORK_BETWEEN_CHECKS: u64 = 4096;

#[derive(Clone, Copy)]
pub(crate) struct LinKernighan<'a> {
    pub(crate) instance: &'a Instance<'a>,
    pub(crate) candidates: &'a Candidates,
    pub(crate) breadth: Breadth,
}

impl<'a> LinKernighan<'a> {
    pub(crate) fn new(instance: &'a Instance<'a>, candidates: &'a Candidates) -> Self {
        Self { instance, candidates, breadth: Breadth::Thorough }
    }

    /// Descends to a local optimum, then kicks until `kick_work` more candidate edges have been looked at.
    pub(crate) fn improve(&self, order: &[City], kick_work: u64, random: &mut Random, watch: &Watch) -> Result<Tour> {
        self.improve_from(order, order, kick_work, random, watch)
    }

    /// `improve` for a tour in which only the `awake` cities can start an improving move.
    pub(crate) fn improve_from(
        &self,
        order: &[City],
        awake: &[City],
        kick_work: u64,
        random: &mut Random,
        watch: &Watch,
    ) -> Result<Tour> {
        if order.len() < TWO_LEVELS_FROM {
            Search::<ArrayOrder>::new(*self, order)?.run(awake, kick_work, random, watch)
        } else {
            Search::<TwoLevelOrder>::new(*self, order)?.run(awake, kick_work, random, watch)
        }
    }

    /// Kicks a large local optimum at the ends of its longest legs.
    pub(crate) fn shorten_stray_legs(&self, order: &[City], random: &mut Random, watch: &Watch) -> Result<Tour> {
        let mut search = Search::<TwoLevelOrder>::new(*self, order)?;
        search.shorten_stray_legs(random, watch)?;
        search.tour.to_tour()
    }
}

struct Search<'a, O> {
    settings: LinKernighan<'a>,
    tour: LinkedTour<'a, O>,
    chain: Chain,
    queue: Queue,
    journal: Vec<Exchange>,
    next_check: u64,
}

impl<'a, O: Order> Search<'a, O> {
    fn new(settings: LinKernighan<'a>, order: &[City]) -> Result<Self> {
        let (tour, queue) =
            (LinkedTour::new(settings.instance, settings.candidates.penalties(), order)?, Queue::new(order.len())?);
        // The journal always has room for a kick.
        let (chain, journal) = (Chain::new()?, memory::with_capacity(64)?);
        Ok(Self { settings, tour, chain, queue, journal, next_check: 0 })
    }

    fn run(mut self, awake: &[City], kick_work: u64, random: &mut Random, watch: &Watch) -> Result<Tour> {
        awake.iter().for_each(|&city| self.queue.push(city));
        while !self.should_stop(watch)
            && let Some(city) = self.queue.pop()
        {
            self.improve_at(city)?;
            self.journal.clear();
        }
        let budget = self.chain.work.saturating_add(kick_work);
        while self.chain.work < budget && !self.should_stop(watch) {
            self.kick_and_mend(below(random, self.tour.cities() as usize) as City, random)?;
        }
        self.tour.to_tour()
    }

    fn should_stop(&mut self, watch: &Watch) -> bool {
        if self.chain.work >= self.next_check {
            if watch.is_done(self.tour.weight()) {
                return true;
            }
            self.next_check = self.chain.work + WORK_BETWEEN_CHECKS;
        }
        self.tour.weight() <= watch.target
    }

    fn kick_and_mend(&mut self, city: City, random: &mut Random) -> Result<()> {
        /// What drawing a kick costs, in the unit of work. It also ends a run in which no move can be made.
        const KICK_WORK: u64 = 50;
        self.chain.work += KICK_WORK;
        let Some(kick) = kick::double_bridge(&self.tour, self.settings.candidates, city, random) else { return Ok(()) };
        let before: Weight = self.tour.weight();
        self.journal.clear();
        self.journal.extend(kick);
        self.make_exchanges(0);
        while let Some(city) = self.queue.pop() {
            // Back at the same weight is nearly always back at the same tour, where nothing more is to be found.
            if self.improve_at(city)? && self.tour.weight() == before {
                while self.queue.pop().is_some() {}
            }
        }
        if self.tour.weight() > before {
            self.journal.iter().rev().for_each(|&exchange| self.tour.undo(exchange));
        }
        Ok(())
    }

    fn improve_at(&mut self, t1: City) -> Result<bool> {
        let LinKernighan { candidates, breadth, .. } = self.settings;
        let heavier = usize::from(self.tour.legs(t1).gain[1] > self.tour.legs(t1).gain[0]);
        if ![heavier, heavier ^ 1]
            .into_iter()
            .any(|side| self.chain.find(&mut self.tour, candidates, breadth, t1, side))
        {
            return Ok(false);
        }
        let (before, made) = (self.tour.weight(), self.journal.len());
        for exchange in self.chain.exchanges() {
            memory::push(&mut self.journal, exchange)?;
        }
        self.make_exchanges(made);
        debug_assert!(self.tour.weight() < before, "the predicted gain is real");
        Ok(true)
    }

    /// Makes the journal's exchanges from index `first` on, and wakes their cities.
    fn make_exchanges(&mut self, first: usize) {
        for &exchange in &self.journal[first..] {
            self.tour.exchange(exchange);
            exchange.into_iter().for_each(|city| self.queue.push(city));
        }
    }
}
