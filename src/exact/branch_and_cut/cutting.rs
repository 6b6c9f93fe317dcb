//! The work on one subproblem's bound: solve, price the edges, add cuts, and again while that pays.

use super::relaxation::Relaxation;
use super::schedule::{Care, Schedule};
use crate::candidates::Advice;
use crate::exact::cuts::{Pool, Support};
use crate::exact::meter::{Meter, Step};
use crate::lp::Ending;
use crate::memory;
use crate::problem::{Tariff, Weight};
use crate::search::Random;
use crate::search::rounding::Rounding;
use crate::tour::Tour;

/// Well below the gap at which `pricing.rs` refines the program.
const FLOOR_OF_GAP: f64 = 1e-4;
/// Rounding a solution to a tour takes about this much work for each city.
const ROUNDING_WORK: usize = 100;

/// What a subproblem's bound is measured against.
#[derive(Clone, Copy)]
pub(super) struct Targets {
    /// The weight of the best tour.
    pub(super) best: Weight,
    /// Only a tour of this weight or less is worth finding.
    pub(super) cutoff: Weight,
    /// The caller needs no higher bound than this.
    pub(super) enough: Weight,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Progress {
    /// The bound is past the cutoff, or is enough; or a tour has been found that ends the run.
    Settled,
    /// The program is solved, and the bound is too low.
    Solved,
    /// The program could not be solved.
    Stuck,
}

pub(super) struct Cutting<'a> {
    pub(super) relaxation: Relaxation<'a>,
    pub(super) bound: Weight,
    pub(super) targets: Targets,
    pub(super) tariff: Tariff,
    /// The shared pool, the cuts of it that are worth a look, and the cuts that this subproblem has dropped.
    pub(super) pool: (&'a Pool, &'a [u32]),
    pub(super) own_pool: Pool,
    pub(super) random: Random,
    /// A bound speaks only of tours within the cutoff, so it is told with the targets that it was found under.
    pub(super) announce: &'a dyn Fn(Weight, Targets),
    pub(super) rounding: Option<(Rounding<'a>, &'a Tour)>,
    /// A tour that is better than the best.
    pub(super) tour: Option<Tour>,
    /// In the numbers of the instance.
    pub(super) advice: Advice,
    /// How often the program has been refined.
    pub(super) refinements: u32,
    /// The meter's reading at which pricing has again become a small share of the work.
    pub(super) pricing_due: u64,
}

impl Cutting<'_> {
    pub(super) fn run(&mut self, mut schedule: Schedule, meter: &mut Meter) -> Step<Progress> {
        loop {
            let ending = self.relaxation.solve(self.objective_wanted(), meter)?;
            let gap = self.gap();
            let care = schedule.after_solving(self.relaxation.simplex.objective(), gap, meter)?;
            if ending != Ending::Optimal || care != Care::Rough || meter.spent() >= self.pricing_due {
                match self.settle(ending, care, meter)? {
                    (Progress::Solved, fall) => schedule.after_pricing(fall, gap),
                    (progress, _) => return Ok(progress),
                }
            }

            let values = self.relaxation.simplex.values()?;
            let edges = self.relaxation.core.iter().map(|edge| edge.ends).zip(values.iter().copied());
            let support = Support::new(self.relaxation.cities.len(), edges)?;
            if let Some(tour) = self.better_tour(&support, schedule.wants_a_tour(), meter)? {
                let best = tour.weight;
                self.targets = Targets { best, cutoff: best - self.tariff.least_gain(best), ..self.targets };
                (self.tour, self.pricing_due) = (Some(tour), 0);
                if meter.watch.is_done(best) {
                    return Ok(Progress::Settled);
                }
                continue;
            }

            let found = self.new_cuts(&support, &values, &schedule, meter)?;
            if !found.is_empty() && !schedule.is_over() {
                schedule.before_adding_cuts(self.relaxation.simplex.objective());
                self.relaxation.retire_cuts(&mut self.own_pool)?;
                self.relaxation.add_cuts(found.into_iter().map(|found| found.cut), meter)?;
            } else if schedule.is_ending {
                return Ok(Progress::Solved);
            } else {
                schedule.is_ending = true;
            }
        }
    }

    /// The solution itself, or one rounded from it, if that is a better tour than the best.
    fn better_tour(&mut self, support: &Support, may_round: bool, meter: &mut Meter) -> Step<Option<Tour>> {
        let cities = self.relaxation.cities;
        let edges = support.graph.ends.iter().copied().zip(support.values.iter().copied());
        self.advice.solution.clear();
        let shares = edges.clone().map(|(ends, value)| (ends.map(|city| cities.order[city as usize]), value));
        memory::extend(&mut self.advice.solution, shares)?;
        if support.values.iter().all(|&value| !(0.01..0.99).contains(&value))
            && let Some(tour) = cities.tour_of(edges.clone().filter(|edge| edge.1 > 0.5).map(|edge| edge.0))?
        {
            return Ok(Some(tour).filter(|tour| tour.weight < self.targets.best));
        }
        let Some((rounding, best)) = self.rounding.filter(|_| may_round) else { return Ok(None) };
        let best = self.tour.as_ref().unwrap_or(best);
        meter.spend(ROUNDING_WORK * cities.len())?;
        let watch = meter.watch.for_part();
        Ok(rounding.improve(cities.instance, &self.advice.solution, best, &mut self.random, &watch)?)
    }

    pub(super) fn wanted(&self) -> Weight {
        self.targets.enough.min(self.targets.cutoff + 1)
    }

    pub(super) fn objective_wanted(&self) -> f64 {
        self.relaxation.objective_of(self.wanted())
    }

    /// What is left to gain. A poor tour is no guide to that, and nor is a program that is tied with the cutoff.
    pub(super) fn gap(&self) -> f64 {
        let gap = self.objective_wanted() - self.relaxation.simplex.objective();
        gap.min(0.01 * self.relaxation.cities.len() as f64).max(FLOOR_OF_GAP)
    }
}
