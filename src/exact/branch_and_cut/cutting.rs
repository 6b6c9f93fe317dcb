//! The work on one subproblem's bound: solve, price the edges, add cuts, and again while that pays.

use super::relaxation::Relaxation;
use crate::candidates::Candidates;
use crate::exact::cuts::{Found, Pool, Separation, Support};
use crate::exact::meter::{Meter, Step};
use crate::lp::Ending;
use crate::memory;
use crate::problem::{Tariff, Weight};
use crate::search::Random;
use crate::search::rounding::improve_by_rounding;
use crate::tour::Tour;

/// Cutting ends when so many rounds together have closed less than this share of the gap.
const ROOT_TAIL: (usize, f64) = (5, 0.03);
const BRANCH_TAIL: (usize, f64) = (3, 0.1);
/// After that only subtours are cut, and for no more rounds than this: among ties there can always be another.
const MOST_LAST_ROUNDS: usize = 30;
/// Well below the gap at which `pricing.rs` refines the program.
const FLOOR_OF_GAP: f64 = 1e-4;
/// Cutting goes on after all if new edges have widened the gap by this share.
const FALL_TO_RESUME: f64 = 0.1;
/// The root's bound is made close when there is work left for no more rounds than this, and whenever its work has
/// grown by `WORK_GROWTH`. A run that is stopped then loses little of what the program had reached.
const ROUNDS_IN_RESERVE: f64 = 3.0;
const WORK_GROWTH: u64 = 3;
/// A round adds at most one comb for so many cities, and beyond `MANY_COMBS` one for `CITIES_PER_FURTHER_COMB`.
const CITIES_PER_COMB: usize = 5;
const MANY_COMBS: usize = 200;
const CITIES_PER_FURTHER_COMB: usize = 30;
/// A round looks at so many cuts of a pool for each city.
pub(super) const POOL_CUTS_PER_CITY: usize = 3;
/// In its first rounds the root seeks no combs while it finds a subtour for so many cities.
const FIRST_ROUNDS: usize = 8;
const CITIES_PER_SUBTOUR: usize = 25;
/// The root's early rounds are far from any tour, and have plenty of combs. From this one it seeks stars, and rounds.
const FIRST_LATE_ROUND: usize = 10;
/// A late solution is rounded to a tour once in so many rounds, at about this much work for each city.
const ROUNDS_PER_ROUNDING: usize = 3;
const ROUNDING_WORK: usize = 100;
/// A row with less slack than this is a start for new cuts.
const TIGHT_SLACK: f64 = 0.3;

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

/// How near the safe bound must come to the program's optimum.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Care {
    /// One pricing will do.
    Rough,
    Close,
    /// Cutting ends here, so it also pays to list the outside edges that are still in question.
    Final,
}

pub(super) struct Cutting<'a> {
    pub(super) relaxation: Relaxation<'a>,
    pub(super) bound: Weight,
    pub(super) targets: Targets,
    pub(super) tariff: Tariff,
    pub(super) is_root: bool,
    /// The shared pool, the cuts of it that are worth a look, and the cuts that this subproblem has dropped.
    pub(super) pool: (&'a Pool, &'a [u32]),
    pub(super) own_pool: Pool,
    pub(super) random: Random,
    /// A bound speaks only of tours within the cutoff, so it is told with the targets that it was found under.
    pub(super) announce: &'a dyn Fn(Weight, Targets),
    pub(super) rounding: Option<(&'a Candidates, &'a Tour)>,
    /// A tour that is better than the best.
    pub(super) tour: Option<Tour>,
    /// How often the program has been refined.
    pub(super) refinements: u32,
    /// The meter's reading at which pricing has again become a small share of the work.
    pub(super) pricing_due: u64,
}

impl Cutting<'_> {
    pub(super) fn run(&mut self, meter: &mut Meter) -> Step<Progress> {
        let (mut gains, mut before) = (Vec::new(), None);
        let (mut is_ending, mut round, mut last_rounds) = (false, 0, 0);
        let (mut round_began, mut close_due) = (0, 0);
        loop {
            let ending = self.relaxation.solve(self.objective_wanted(), meter)?;
            memory::extend(&mut gains, before.take().map(|before: f64| self.relaxation.simplex.objective() - before))?;
            let gap = self.gap();
            let (rounds, share) = if self.is_root { ROOT_TAIL } else { BRANCH_TAIL };
            is_ending |= gains.len() >= rounds && gains.iter().rev().take(rounds).sum::<f64>() < share * gap;
            last_rounds += usize::from(is_ending);
            let round_work = meter.spent() - std::mem::replace(&mut round_began, meter.spent());
            let is_short = !meter.affords((ROUNDS_IN_RESERVE * round_work as f64) as u64);
            let care = if is_ending {
                Care::Final
            } else if self.is_root && round > 0 && (is_short || (meter.spent() >= close_due && round >= FIRST_ROUNDS)) {
                close_due = WORK_GROWTH * meter.spent();
                Care::Close
            } else {
                Care::Rough
            };
            if ending != Ending::Optimal || care != Care::Rough || meter.spent() >= self.pricing_due {
                let (progress, fall) = self.settle(ending, care, meter)?;
                if progress != Progress::Solved {
                    return Ok(progress);
                } else if fall > FALL_TO_RESUME * gap && last_rounds <= MOST_LAST_ROUNDS {
                    is_ending = false;
                    gains.clear();
                }
            }

            let values = self.relaxation.simplex.values()?;
            let edges = self.relaxation.core.iter().map(|edge| edge.ends).zip(values.iter().copied());
            let support = Support::new(self.relaxation.cities.len(), edges)?;
            let is_due = self.is_late(round) && (round + 1).is_multiple_of(ROUNDS_PER_ROUNDING);
            if let Some(tour) = self.better_tour(&support, is_due && !is_ending, meter)? {
                let best = tour.weight;
                self.targets = Targets { best, cutoff: best - self.tariff.least_gain(best), ..self.targets };
                (self.tour, self.pricing_due) = (Some(tour), 0);
                if meter.watch.is_done(best) {
                    return Ok(Progress::Settled);
                }
                continue;
            }
            let found = self.separate(&support, &values, is_ending, round, meter)?;
            if found.is_empty() || (is_ending && last_rounds > MOST_LAST_ROUNDS) {
                if is_ending {
                    return Ok(Progress::Solved);
                }
                is_ending = true;
                continue;
            }
            before = Some(self.relaxation.simplex.objective());
            self.relaxation.retire_cuts(&mut self.own_pool)?;
            self.relaxation.add_cuts(found.into_iter().map(|found| found.cut), meter)?;
            round += 1;
        }
    }

    fn is_late(&self, round: usize) -> bool {
        round >= FIRST_LATE_ROUND || !self.is_root
    }

    /// The solution itself, or one rounded from it, if that is a better tour than the best.
    fn better_tour(&mut self, support: &Support, may_round: bool, meter: &mut Meter) -> Step<Option<Tour>> {
        let cities = self.relaxation.cities;
        let edges = support.graph.ends.iter().copied().zip(support.values.iter().copied());
        if support.values.iter().all(|&value| !(0.01..0.99).contains(&value))
            && let Some(tour) = cities.tour_of(edges.clone().filter(|edge| edge.1 > 0.5).map(|edge| edge.0))?
        {
            return Ok(Some(tour).filter(|tour| tour.weight < self.targets.best));
        }
        let Some((candidates, best)) = self.rounding.filter(|_| may_round) else { return Ok(None) };
        let best = self.tour.as_ref().unwrap_or(best);
        meter.spend(ROUNDING_WORK * cities.len())?;
        let solution = edges.map(|(ends, value)| (ends.map(|city| cities.order[city as usize]), value));
        let watch = meter.watch.for_part();
        Ok(improve_by_rounding((cities.instance, candidates), solution, best, &mut self.random, &watch)?)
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

    /// The most useful cuts that the solution breaks. At the end, only subtours that it breaks badly.
    fn separate(
        &mut self,
        support: &Support,
        values: &[f64],
        is_ending: bool,
        round: usize,
        meter: &mut Meter,
    ) -> Step<Vec<Found>> {
        let is_late = self.is_late(round);
        let Self { relaxation, pool: (pool, scanned), own_pool, random, .. } = self;
        let cities = relaxation.cities.len();
        let mut separation = Separation::new(support, meter)?;
        separation.find_subtours(meter)?;
        if is_ending {
            separation.found.retain(|found| found.violation > 0.5);
            return Ok(separation.found);
        }
        let subtours = separation.found.len();
        separation.find_simple_blossoms(meter)?;
        if subtours < cities / CITIES_PER_SUBTOUR + 3 || round >= FIRST_ROUNDS || !self.is_root {
            let own = own_pool.latest(POOL_CUTS_PER_CITY * cities)?;
            separation.check(scanned.iter().map(|&cut| pool.cut(cut)), meter)?;
            separation.check(own.iter().map(|&cut| own_pool.cut(cut)), meter)?;
            let logicals = relaxation.simplex.program().logicals().iter().zip(&values[relaxation.core.len()..]);
            let slacks = logicals.skip(cities).map(|(logical, value)| value - logical.lower);
            let tight = relaxation.rows.iter().zip(slacks).filter(|(_, slack)| *slack < TIGHT_SLACK);
            let tight = memory::collected(tight.map(|(row, _)| &row.cut))?;
            separation.tighten(tight.iter().copied(), meter)?;
            separation.find_combs(&tight, random, meter)?;
            if is_late {
                separation.find_stars(&tight, meter)?;
            }
            // In every round this cost more time than it saved.
            if separation.found.is_empty() {
                separation.find_all_blossoms(meter)?;
            }
        }
        let (mut found, score) =
            (separation.found, |found: &Found| found.violation / f64::from(found.cut.least()).sqrt());
        found[subtours..].sort_unstable_by(|a, b| score(b).total_cmp(&score(a)));
        found.truncate(subtours + (cities / CITIES_PER_COMB).clamp(20, MANY_COMBS + cities / CITIES_PER_FURTHER_COMB));
        Ok(found)
    }
}
