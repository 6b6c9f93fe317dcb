//! The methods of Lin and Moler.

use crate::error::Result;
use crate::exact::dynamic;
use crate::memory;
use crate::problem::City;
use crate::search::shuffle;
use crate::search::three_opt::{Reduced, RoundTours};
use crate::search::traveler::travel;
use crate::solve::Round;
use crate::solve::run::Run;
use crate::tour::Tour;

impl Run<'_> {
    pub(super) fn three_opt(&mut self) -> Result<()> {
        self.start_at_random()?;
        let options = self.options;
        let mut reduced = Reduced::new(&self.instance)?;
        // Only the first round can use these: later they may lack links that reduction has settled.
        let given = std::iter::once(&self.best).chain(self.elite.iter().skip(1)).take(options.tours_per_round);
        let mut given = memory::collected(given.map(|tour| reduced.shrink(&tour.order)))?.into_iter();
        while self.rounds.len() < options.rounds && reduced.has_choice() && !self.is_done() {
            let mut round = RoundTours::default();
            while round.costs.len() < options.tours_per_round && !self.is_done() {
                let order = given.next().unwrap_or_else(|| reduced.random_order(&mut self.random))?;
                self.best.keep_shorter(round.add_tour(&reduced, order, options.almost_three_opt, &self.watch)?);
            }
            if !round.costs.is_empty() {
                memory::push(&mut self.rounds, summarise(&round, reduced.real_cities()))?;
            }
            if options.reduction {
                round.reduce(&mut reduced);
            }
        }
        Ok(())
    }

    pub(super) fn traveler(&mut self) -> Result<()> {
        self.start_at_random()?;
        let Self { instance, options, best, random, watch, .. } = self;
        travel(instance, best, options.iterations, options.improvements.unwrap_or(u64::MAX), random, watch);
        Ok(())
    }

    pub(super) fn optimise_strings(&mut self, length: usize) -> Result<()> {
        self.start_at_random()?;
        let no_link = self.finite_no_link();
        let Some(digraph) = &self.digraph else {
            return dynamic::optimise_strings(&self.instance, no_link, &mut self.best, length, &self.watch);
        };
        let mut tour = self.best.contracted(digraph)?;
        dynamic::optimise_strings(digraph, no_link, &mut tour, length, &self.watch)?;
        self.best = tour.expanded(digraph)?;
        Ok(())
    }

    /// Without a tour from the caller, these methods owe nothing to the order in which the cities come.
    fn start_at_random(&mut self) -> Result<()> {
        if !self.has_start {
            let mut order = memory::collected(0..self.instance.cities() as City)?;
            shuffle(&mut self.random, &mut order);
            self.best = Tour::new(&self.instance, self.instance.with_fixed_edges(&order)?);
        }
        Ok(())
    }
}

fn summarise(round: &RoundTours, cities: usize) -> Round {
    let (costs, tours) = (round.costs.iter().copied(), round.costs.len());
    let (best, worst) = (costs.clone().fold(f64::INFINITY, f64::min), costs.clone().fold(0.0, f64::max));
    let mean = (costs.clone().sum::<f64>() / tours as f64).clamp(best, worst);
    let times_best = costs.filter(|&cost| cost == best).count();
    Round { cities, tours, distinct: round.distinct(), worst, best, mean, times_best }
}
