//! The methods of Lin and Moler.

use super::{Method, Options, Proof, Round, Run};
use crate::error::Result;
use crate::exact::dynamic;
use crate::memory;
use crate::problem::City;
use crate::search::shuffle;
use crate::search::three_opt::{Harvest, Reduced};
use crate::search::traveler::travel;
use crate::tour::Tour;

impl Run<'_> {
    pub(super) fn three_opt(&mut self) -> Result<()> {
        self.start_at_random()?;
        let options = self.options;
        let mut reduced = Reduced::new(self.instance)?;
        // Only the first round can use these: later they may lack links that reduction has settled.
        let given = std::iter::once(&self.best).chain(self.starts.iter().skip(1)).take(options.tours_per_round);
        let mut given = memory::collected(given.map(|tour| reduced.shrink(&tour.order)))?.into_iter();
        while self.rounds.len() < options.rounds && reduced.has_choice() && !self.is_done() {
            let mut harvest = Harvest::default();
            while harvest.costs.len() < options.tours_per_round && !self.is_done() {
                let order = given.next().unwrap_or_else(|| reduced.random_order(&mut self.random))?;
                self.best.keep_shorter(harvest.add_tour(&reduced, order, options.almost_three_opt, &self.watch)?);
            }
            if !harvest.costs.is_empty() {
                memory::push(&mut self.rounds, summarise(&harvest, reduced.real_cities()))?;
            }
            if options.reduction {
                harvest.reduce(&mut reduced);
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

    pub(super) fn dynamic(&mut self) -> Result<()> {
        if let Some(length) = self.options.string_length.filter(|&length| length < self.instance.real_cities()) {
            self.start_at_random()?;
            return dynamic::optimise_strings(self.instance, &mut self.best, length, &self.watch);
        }
        if self.options.target.is_some() && self.is_done() {
            return Ok(());
        }
        if let Some(optimum) = dynamic::shortest_tour(self.instance, &self.watch)? {
            (self.best, self.proof) = (optimum, Proof::of_optimum());
        }
        Ok(())
    }

    /// Without a tour from the caller, these methods owe nothing to the order in which the cities come.
    fn start_at_random(&mut self) -> Result<()> {
        if self.starts.is_empty() {
            let mut order = memory::collected(0..self.instance.cities() as City)?;
            shuffle(&mut self.random, &mut order);
            self.best = Tour::new(self.instance, self.instance.with_fixed_edges(&order)?);
        }
        Ok(())
    }
}

fn summarise(harvest: &Harvest, cities: usize) -> Round {
    let (costs, tours) = (harvest.costs.iter().copied(), harvest.costs.len());
    let (best, worst) = (costs.clone().fold(f64::INFINITY, f64::min), costs.clone().fold(0.0, f64::max));
    let mean = (costs.clone().sum::<f64>() / tours as f64).clamp(best, worst);
    let times_best = costs.filter(|&cost| cost == best).count();
    Round { cities, tours, distinct: harvest.distinct(), worst, best, mean, times_best }
}

/// Lin's appendix C: one 3-opt tour is optimal with a probability that halves with every ten cities.
pub(super) fn estimated_tours(cities: usize, options: &Options) -> Option<f64> {
    let one_tour = (cities as f64 / -10.0).exp2();
    (options.method == Method::ThreeOpt).then(|| ((-options.probability).ln_1p() / (-one_tour).ln_1p()).ceil().max(1.0))
}
