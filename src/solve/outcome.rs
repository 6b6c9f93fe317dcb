//! What a job has found so far, in the caller's cities and true costs.

use super::bound_rule::{cost_of, loss_within_gap};
use super::numbering::{keeps_constraints, orient};
use super::run::Annealing;
use super::terms::Terms;
use super::{Options, Round};
use crate::error::Result;
use crate::exact::{Bound, Verdict};
use crate::memory;
use crate::problem::Problem;

pub(super) struct Outcome<'a> {
    problem: &'a Problem<'a>,
    options: &'a Options,
    pub(super) terms: Terms,
    /// The best tour that was offered. Empty before the first.
    pub(super) tour: Vec<usize>,
    /// With `revisit`, once the job is done: the walk whose legs the cost is of.
    pub(super) walk: Vec<usize>,
    pub(super) cost: f64,
    /// The highest bound that a proof gave, on searched costs.
    pub(super) bound: Option<Bound>,
    /// Whether a part of the job was given up for want of time, though the watch may have had some left.
    pub(super) is_cut_short: bool,
    pub(super) rounds: Vec<Round>,
    pub(super) annealing: Option<Annealing>,
}

impl<'a> Outcome<'a> {
    pub(super) fn new(problem: &'a Problem<'a>, options: &'a Options) -> Self {
        Self {
            problem,
            options,
            terms: Terms::new(problem, options),
            tour: Vec::new(),
            walk: Vec::new(),
            cost: f64::INFINITY,
            bound: None,
            is_cut_short: false,
            rounds: Vec::new(),
            annealing: None,
        }
    }

    pub(super) fn raise_bound(&mut self, bound: Bound) {
        // A pass on the means of whole numbers does not know that every tour's cost is whole.
        let bound = if self.problem.sizes.whole { bound.converted(f64::ceil) } else { bound };
        self.bound = Some(self.bound.map_or(bound, |known| known.max(bound)));
    }

    /// Keeps a search's tour unless it is longer. Between equal costs a later search knows best: the costs may be equal
    /// only because a missing link swamps the other legs.
    pub(super) fn offer(&mut self, mut tour: Vec<usize>) {
        orient(self.problem, self.options, &mut tour);
        let cost = self.cost_of(&tour);
        if self.tour.is_empty() || self.rank(&tour, cost) <= self.rank(&self.tour, self.cost) {
            (self.tour, self.cost) = (tour, cost);
        }
    }

    /// For a round trip without fixed edges, after a search that could not tell its two directions apart.
    pub(super) fn offer_reversal(&mut self) -> Result<()> {
        self.offer(memory::collected(self.tour.iter().rev().copied())?);
        Ok(())
    }

    /// The last step of every job: takes any of the caller's starting tours that is allowed and shorter.
    pub(super) fn offer_starting_tours(&mut self) -> Result<()> {
        for given in &self.options.initial_tours {
            let mut tour = memory::copied(given)?;
            orient(self.problem, self.options, &mut tour);
            let cost = self.cost_of(&tour);
            if self.rank(&tour, cost) < self.rank(&self.tour, self.cost)
                && keeps_constraints(self.problem, self.options, &tour)?
            {
                (self.tour, self.cost) = (tour, cost);
            }
        }
        Ok(())
    }

    /// What is proved of the tour, and the loss that no tour falls below.
    pub(super) fn certificate(&self) -> (Option<Verdict>, Option<f64>) {
        let Some(bound) = self.bound else { return (None, None) };
        let (bound, loss) = (bound.converted(|cost| self.terms.least_loss(cost)), self.terms.loss_of(self.cost));
        let (route, is_closed) =
            if self.walk.is_empty() { (&self.tour, !self.options.is_open()) } else { (&self.walk, false) };
        let verdict = bound.verdict(self.problem.legs(route, is_closed), loss, self.problem.sizes);
        (verdict, Some(bound.lower_bound(verdict, loss)).filter(|&bound| bound > f64::NEG_INFINITY))
    }

    /// A searched cost that no tour falls below.
    pub(super) fn searched_bound(&self) -> Option<f64> {
        self.bound.map(cost_of)
    }

    /// Whether the tour is proved to be within the caller's gap.
    pub(super) fn is_within_gap(&self) -> bool {
        let allowed = self.options.gap.and_then(|gap| Some(loss_within_gap(self.certificate().1?, gap)));
        self.cost.is_finite() && allowed.is_some_and(|allowed| self.terms.loss_of(self.cost) <= allowed)
    }

    /// Whether the tour meets the caller's target or gap.
    pub(super) fn is_good_enough(&self) -> bool {
        let loss = self.terms.loss_of(self.cost);
        self.options.target.is_some_and(|target| loss <= self.terms.shift.sign * target) || self.is_within_gap()
    }

    /// Whether no further pass could be of use.
    pub(super) fn is_settled(&self) -> bool {
        self.certificate().0.is_some() || self.is_good_enough()
    }

    fn legs(&self, tour: &[usize]) -> impl Iterator<Item = f64> {
        self.problem.legs(tour, !self.options.is_open())
    }

    fn cost_of(&self, tour: &[usize]) -> f64 {
        self.problem.sum_legs(tour, !self.options.is_open())
    }

    /// Tours of infinite cost rank by their infinite legs, and then by the others.
    fn rank(&self, tour: &[usize], cost: f64) -> (usize, f64) {
        if cost.is_finite() {
            return (0, self.terms.loss_of(cost));
        }
        let finite = self.legs(tour).filter(|leg| leg.is_finite());
        (self.legs(tour).filter(|leg| leg.is_infinite()).count(), self.terms.shift.sign * finite.sum::<f64>())
    }
}
