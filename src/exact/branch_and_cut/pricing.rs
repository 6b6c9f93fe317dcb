//! What follows from the program's duals: a safe bound, edges that are decided, and edges that the core lacks.
//!
//! Amounts of objective are in the program's unit, which is about the spread of the weights at a city.

use super::cities::Ends;
use super::cutting::{Cutting, Progress};
use super::fine::{Fine, fine, least_weight};
use super::safe_bound::Pricing;
use super::schedule::Care;
use super::subproblem::{Outside, Use};
use crate::error::Result;
use crate::exact::meter::{Meter, Step};
use crate::lp::{Ending, Limits, State};
use crate::memory;

/// Between two pricings, other work takes at least so many times as long as the first.
const WORK_PER_PRICING: u64 = 6;
/// The share of the gap by which the edges outside the core may lower a final bound, and a close one. If they lower a
/// rough one by more than the second, the next round is priced too.
const FINAL_LOSS: f64 = 0.02;
const CLOSE_LOSS: f64 = 0.05;
/// The cheapest edges crowd at a few cities, where so many will do.
const NEW_EDGES_PER_CITY: u8 = 3;
/// The core keeps so many unused edges for each city, and any with a reduced cost below `IDLE_COST`.
const IDLE_EDGES_PER_CITY: usize = 3;
const IDLE_COST: f64 = 0.1;
/// A smaller gap is lost in the program's perturbation and tolerances.
const LEAST_GAP: f64 = 1e-3;
/// If a better tour must gain this much, the weights have few values. A program that is just short of the cutoff then
/// has many optimal solutions, and needs its perturbation so as not to wander among them.
const TIED_GAP: f64 = 0.05;
/// Each gains at least three digits, and weights have at most 17.
const MOST_REFINEMENTS: u32 = 4;

impl Cutting<'_> {
    /// Raises the bound as far as the program's duals allow, brings in the edges that it lacks, and solves it again.
    /// Returns also how far its optimum fell.
    pub(super) fn settle(&mut self, mut ending: Ending, care: Care, meter: &mut Meter) -> Step<(Progress, f64)> {
        let is_thorough = care == Care::Final;
        let (before, mut cutoff) = (self.relaxation.simplex.objective(), self.objective_wanted());
        loop {
            let (began, wanted) = (meter.spent(), self.wanted());
            let duals = self.relaxation.duals(ending, wanted)?;
            let pricing = self.relaxation.price(&duals, self.edges_to_keep(ending, is_thorough), meter)?;
            self.pricing_due = meter.spent() + WORK_PER_PRICING * (meter.spent() - began);
            if least_weight(pricing.bound) > self.bound {
                self.bound = least_weight(pricing.bound);
                (self.announce)(self.bound, self.targets);
            }
            if self.bound >= wanted {
                return Ok((Progress::Settled, 0.0));
            }
            self.advise(&pricing)?;
            let (bound, gap) = (pricing.bound, fine(self.targets.best).saturating_sub(pricing.bound));
            let missed = -pricing.cheap.iter().map(|edge| self.relaxation.in_units(edge.0.min(0))).sum::<f64>();
            let is_slight =
                care == Care::Rough || missed < self.gap() * if is_thorough { FINAL_LOSS } else { CLOSE_LOSS };
            if missed > CLOSE_LOSS * self.gap() {
                self.pricing_due = 0;
            }
            let has_added = self.revise_core(pricing, ending, is_thorough, meter)?;
            let mut is_done = ending == Ending::Optimal && (!has_added || is_slight);
            let to_best = self.relaxation.in_units(gap);
            let is_coarse = to_best < LEAST_GAP || (self.gap() < LEAST_GAP && to_best < TIED_GAP);
            if !has_added && (ending != Ending::Optimal || is_coarse) {
                // The program says more than its duals prove, or works too coarsely to say anything.
                is_done = false;
                if ending == Ending::Cutoff {
                    cutoff = f64::INFINITY;
                } else if self.relaxation.simplex.program().is_perturbed() {
                    self.relaxation.simplex.change().set_perturbed(false);
                } else if self.refinements < MOST_REFINEMENTS && ending == Ending::Optimal && to_best < LEAST_GAP {
                    self.refinements += 1;
                    self.relaxation.refine(duals, bound, gap)?;
                } else if ending == Ending::Optimal {
                    is_done = true;
                } else {
                    return Ok((Progress::Stuck, 0.0));
                }
            }
            ending = self.relaxation.solve(cutoff, meter)?;
            if is_done && ending == Ending::Optimal {
                return Ok((Progress::Solved, before - self.relaxation.simplex.objective()));
            }
        }
    }

    /// Keeps the reduced costs for the directed searches.
    fn advise(&mut self, pricing: &Pricing) -> Result<()> {
        let Self { relaxation, advice, .. } = self;
        if !relaxation.cities.instance.is_doubled() {
            return Ok(());
        }
        let core = pricing.of_core.iter().copied().zip(relaxation.core.iter().map(|edge| edge.ends));
        let valued =
            |(cost, ends): (Fine, Ends)| (ends.map(|city| relaxation.cities.order[city as usize]), cost as f64);
        advice.reduced_costs.clear();
        memory::extend(&mut advice.reduced_costs, core.chain(pricing.cheap.iter().copied()).map(valued))
    }

    /// The greatest reduced cost of the outside edges to keep from pricing, and how many of them.
    fn edges_to_keep(&self, ending: Ending, is_thorough: bool) -> (Fine, usize) {
        let cities = self.relaxation.cities.len();
        if self.relaxation.outside.listed().is_some() {
            return (Fine::MAX, usize::MAX);
        }
        let room = self.relaxation.objective_of(self.targets.cutoff) - self.relaxation.simplex.objective();
        if ending == Ending::Optimal && room < if is_thorough { 20.0 } else { 3.0 } {
            // The safe bound is a little lower than the program's, and leaves that much more room.
            (self.relaxation.fine_of(1.2 * room.max(0.0) + LEAST_GAP), 50 * cities)
        } else {
            (0, 10 * cities)
        }
    }

    /// Decides the edges whose reduced cost allows only one choice, and exchanges core edges that are far from use for
    /// outside edges that would lower the optimum. Returns whether there were any of those.
    fn revise_core(
        &mut self,
        mut pricing: Pricing,
        ending: Ending,
        is_thorough: bool,
        meter: &mut Meter,
    ) -> Step<bool> {
        let threshold = self.edges_to_keep(ending, is_thorough).0;
        let Self { relaxation, targets, .. } = self;
        let (cities, room) = (relaxation.cities.len(), fine(targets.cutoff) - pricing.bound);
        let is_listed = pricing.is_complete && threshold >= room;
        pricing.cheap.retain(|edge| edge.0 <= room);

        let is_wanted = |cost: Fine| relaxation.in_units(cost) < -1e-7;
        let mut wanted = memory::collected(pricing.cheap.extract_if(.., |edge| is_wanted(edge.0)))?;
        wanted.sort_unstable();
        let mut added_at = memory::filled(0u8, cities)?;
        let is_added = |edge: &mut (Fine, Ends)| {
            let has_room = edge.1.iter().all(|&city| added_at[city as usize] < NEW_EDGES_PER_CITY);
            edge.1.iter().for_each(|&city| added_at[city as usize] += u8::from(has_room));
            has_room
        };
        let added = memory::collected(wanted.extract_if(.., is_added).map(|edge| edge.1))?;
        let mut outside = memory::collected(pricing.cheap.iter().chain(&wanted).map(|edge| edge.1))?;

        for (edge, &cost) in pricing.of_core.iter().enumerate() {
            if relaxation.core[edge].usage == Use::Free && cost.abs() > room {
                relaxation.set_usage(edge, if cost > 0 { Use::Never } else { Use::Always });
            }
        }
        let columns = relaxation.simplex.program().columns();
        // The first tour stays, so that no cut leaves the core without a solution.
        let is_in_tour = |[a, b]: Ends| b - a == 1 || (b - a) as usize == cities - 1;
        let is_idle = |edge: usize| {
            columns[edge].state == State::AtLower
                && relaxation.core[edge].usage == Use::Free
                && !is_in_tour(relaxation.core[edge].ends)
        };
        let mut idle = memory::collected(
            (0..columns.len()).filter(|&edge| is_idle(edge)).map(|edge| (pricing.of_core[edge], edge)),
        )?;
        // Among all pairs, an edge is kept out only by being in the core.
        let is_gone =
            |edge: usize| is_listed && relaxation.core[edge].usage == Use::Never && !columns[edge].state.is_basic();
        let mut is_kept = memory::collected((0..columns.len()).map(|edge| !is_gone(edge)))?;
        let most_idle = IDLE_EDGES_PER_CITY * cities;
        if ending == Ending::Optimal && idle.len() > most_idle && self.refinements == 0 {
            idle.select_nth_unstable(most_idle);
            for &(_, edge) in idle[most_idle..].iter().filter(|edge| relaxation.in_units(edge.0) > IDLE_COST) {
                is_kept[edge] = false;
                memory::push(&mut outside, relaxation.core[edge].ends)?;
            }
        }
        relaxation.retain_edges(&is_kept)?;
        if is_listed {
            relaxation.outside = Outside::Listed(outside);
        }
        if !added.is_empty() {
            relaxation.add_edges(&added, meter)?;
        }
        Ok(!added.is_empty())
    }

    /// Takes a bound from whatever duals the program has, when there is no work left to solve it.
    pub(super) fn wind_up(&mut self, meter: &mut Meter) -> Step<()> {
        self.relaxation.simplex.solve(Limits { cutoff: f64::INFINITY, pivots: 0 }, |_| false)?;
        let duals = self.relaxation.duals(Ending::Stopped, 0)?;
        let pricing = self.relaxation.price(&duals, (0, 0), meter)?;
        self.bound = self.bound.max(least_weight(pricing.bound));
        Ok(())
    }
}
