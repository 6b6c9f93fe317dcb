//! Passing a run's progress on to the caller's callback, at a gentle rate.

use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use super::Progress;
use super::terms::Terms;
use crate::watch::Event;

const INTERVAL: Duration = Duration::from_millis(20);

pub(crate) type Callback<'a> = &'a mut dyn FnMut(&Progress) -> ControlFlow<()>;

pub(super) struct Reporter<'a> {
    callback: Callback<'a>,
    terms: Terms,
    began: Instant,
    due: Instant,
    /// These two are searched costs.
    best: Option<f64>,
    lower_bound: Option<f64>,
    local_optimum: bool,
    ignores_bounds: bool,
}

impl<'a> Reporter<'a> {
    pub(super) fn new(callback: Callback<'a>, terms: Terms, began: Instant) -> Self {
        Self {
            callback,
            terms,
            began,
            due: began,
            best: None,
            lower_bound: None,
            local_optimum: false,
            ignores_bounds: false,
        }
    }

    /// Takes the cost of a result that no search has found. The next event reports it.
    pub(super) fn begin_with(&mut self, cost: f64) {
        self.best = Some(cost);
    }

    /// For searches whose tours are of use, but whose bounds do not hold for the caller's problem.
    pub(super) fn ignore_bounds(&mut self) {
        self.ignores_bounds = true;
    }

    /// Returns true to cancel.
    pub(super) fn hear(&mut self, event: Event) -> bool {
        let now = Instant::now();
        match event {
            Event::Tick => {}
            Event::Bound(_) if self.ignores_bounds => {}
            // Rounding must not let the cost and the bound cross, so each stops at the other.
            Event::Tour(cost) => {
                let cost = self.lower_bound.map_or(cost, |bound| bound.max(cost));
                self.best = Some(self.best.map_or(cost, |best| best.min(cost)));
            }
            Event::Bound(bound) => {
                if self.lower_bound.is_none() {
                    self.due = now;
                }
                let bound = self.best.map_or(bound, |best| best.min(bound));
                self.lower_bound = Some(self.lower_bound.map_or(bound, |known| known.max(bound)));
            }
            Event::LocalOptimum => (self.local_optimum, self.due) = (true, now),
        }
        let Some(cost) = self.best.filter(|_| now >= self.due) else { return false };
        let seconds = (now - self.began).as_secs_f64();
        let Self { terms, local_optimum, .. } = *self;
        let least_loss = self.lower_bound.map(|bound| terms.least_loss(bound));
        let (lower_bound, upper_bound) = terms.bounds(least_loss.filter(|&loss| loss > f64::NEG_INFINITY));
        let cost = terms.cost_of(cost);
        let flow = (self.callback)(&Progress { cost, lower_bound, upper_bound, seconds, local_optimum });
        self.due = Instant::now() + INTERVAL;
        flow.is_break()
    }
}
