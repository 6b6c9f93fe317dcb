//! A proof under way, with its best tour and the highest bound that it has ever given.

use std::cell::Cell;

use crate::candidates::{Candidates, by_alpha_nearness};
use crate::error::Result;
use crate::exact::{Goal, Meter, Proof};
use crate::problem::{Instance, Tariff, Weight, legs_of};
use crate::search::rounding::Rounding;
use crate::tour::Tour;
use crate::watch::{Signals, Watch};

pub(crate) struct Search<'a> {
    instance: &'a Instance<'a>,
    pub(crate) proof: Proof,
    pub(crate) best: Tour,
    /// Whether returned or only announced.
    pub(crate) bound: Weight,
    pub(crate) may_branch: bool,
    /// With these, solutions are rounded to tours. That finds the optimum so soon that it would hide a fault.
    pub(crate) candidates: Option<Candidates>,
    /// The bound at which to stop, if less than a proof will do.
    pub(crate) enough: Option<Weight>,
}

/// So few that the optimum often needs edges which only pricing can bring in.
pub(crate) fn few_candidates(instance: &Instance) -> Candidates {
    by_alpha_nearness(instance, (2, 1), &[], &Watch::unlimited(&Signals::default())).unwrap().unwrap()
}

impl<'a> Search<'a> {
    pub(crate) fn new(instance: &'a Instance, start: Tour) -> Self {
        Self::of(instance, Proof::new(instance, &few_candidates(instance), &start).unwrap(), start)
    }

    pub(crate) fn of(instance: &'a Instance, proof: Proof, best: Tour) -> Self {
        let bound = Tariff::new(instance, 0.0).least_weight();
        Self { instance, proof, best, bound, may_branch: true, candidates: None, enough: None }
    }

    pub(crate) fn advance(&mut self, work: u64) {
        self.advance_with(Meter::new(Watch::unlimited(&Signals::default()), work, None)).unwrap();
    }

    pub(crate) fn advance_with(&mut self, mut meter: Meter) -> Result<()> {
        // With penalties a tour may weigh nothing, which would meet the usual target.
        meter.watch.target = -1;
        let (highest, enough) = (Cell::new(self.bound), self.enough);
        let announce = |bound: Weight| highest.set(highest.get().max(bound));
        let goal = Goal {
            may_branch: self.may_branch,
            rounding: self.candidates.as_ref().map(Rounding::Symmetric),
            enough: &|_| enough,
            announce: &announce,
        };
        self.proof.advance(self.instance, &mut self.best, &goal, meter)?.into_iter().for_each(announce);
        self.bound = highest.get();
        Ok(())
    }

    pub(crate) fn finished(mut self) -> Self {
        self.advance(u64::MAX);
        self
    }

    pub(crate) fn is_proved(&self) -> bool {
        self.bound > self.best.weight - Tariff::new(self.instance, 0.0).least_gain(self.best.weight)
    }

    /// What must hold wherever the search stops, given that some tour weighs `optimum`.
    #[track_caller]
    pub(crate) fn assert_sound(&self, optimum: Weight, name: &str) {
        let Self { instance, best: Tour { order, weight }, bound, .. } = self;
        assert!(*bound <= optimum, "{name}: the bound {bound} is above {optimum}");
        let mut sorted = order.clone();
        sorted.sort_unstable();
        assert!(sorted.into_iter().eq(0..instance.cities() as u32), "{name}: {order:?} is no tour");
        let kept = legs_of(order).filter(|&(a, b)| instance.is_fixed(a, b)).count();
        assert_eq!((kept, *weight), (instance.fixed_edges().count(), instance.tour_weight(order)), "{name}");
    }

    /// A sound bound that proves the tour also puts it within the least gain of the optimum.
    #[track_caller]
    pub(crate) fn assert_proves(&self, optimum: Weight, name: &str) {
        self.assert_sound(optimum, name);
        assert!(self.is_proved(), "{name}: it ends with {} over {}, for {optimum}", self.best.weight, self.bound);
    }
}
