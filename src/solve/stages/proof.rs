//! The stages that prove something.

use std::time::Instant;

use crate::candidates::Candidates;
use crate::error::Result;
use crate::exact::{Goal, Meter, Proof, dynamic, needs_missing_link};
use crate::memory;
use crate::problem::{Instance, Weight};
use crate::search::directed::or_opt::OrOpt;
use crate::search::rounding::Rounding;
use crate::solve::bound_rule::BoundRule;
use crate::solve::plan::ProofBudget;
use crate::solve::run::Run;
use crate::tour::Tour;
use crate::watch::{Signals, Watch};

impl Run<'_> {
    pub(super) fn prove(&mut self, budget: ProofBudget) -> Result<()> {
        let (rule, watch) = (self.bound_rule(), self.watch);
        let Self { instance, best, proof, candidates: Some(candidates), .. } = self else { return Ok(()) };
        let or_opt = self.digraph.as_ref().zip(self.arcs.as_ref()).map(|(digraph, arcs)| OrOpt { digraph, arcs });
        let rounding = or_opt.map_or(Rounding::Symmetric(candidates), Rounding::Directed);
        let proved = advance_proof(proof, instance, (candidates, rounding), best, rule, budget, watch)?;
        self.raise_least_weight(proved);
        Ok(())
    }

    pub(super) fn check_links(&mut self) -> Result<()> {
        if self.tariff.implies_infinite_leg(self.best.weight) && needs_missing_link(&self.instance, &self.watch)? {
            self.raise_least_weight(self.instance.scale.no_link_weight().map(|link| self.tariff.least_weight() + link));
        }
        Ok(())
    }

    pub(super) fn raise_least_weight(&mut self, proved: Option<Weight>) {
        self.least_weight = self.least_weight.max(proved);
        self.aim();
    }

    pub(super) fn dynamic_programme(&mut self, whatever_the_time: bool) -> Result<()> {
        let signals = Signals::default();
        let watch = if whatever_the_time { Watch::unlimited(&signals) } else { self.watch };
        let (cities, no_link) = (self.cities(), self.finite_no_link());
        let shortest = match &self.digraph {
            // The fixed edges leave only one tour.
            Some(_) if cities < 3 => Some(memory::copied(&self.best.order)?),
            Some(digraph) => dynamic::shortest_order(digraph, cities, no_link, &watch)?
                .map(|order| digraph.expand(&order))
                .transpose()?,
            None => dynamic::shortest_order(&self.instance, cities, no_link, &watch)?,
        };
        if let Some(order) = shortest {
            (self.best, self.is_shortest) = (Tour::new(&self.instance, order), true);
        }
        Ok(())
    }
}

/// Begins the proof, or takes it up where it was left. Returns a weight that no tour falls below, and improves `best`
/// if the search meets a shorter tour.
pub(super) fn advance_proof(
    proof: &mut Option<Proof>,
    instance: &Instance,
    (candidates, rounding): (&Candidates, Rounding),
    best: &mut Tour,
    rule: BoundRule,
    budget: ProofBudget,
    watch: Watch,
) -> Result<Option<Weight>> {
    let deadline = budget.time.and_then(|time| Instant::now().checked_add(time));
    let proof = match proof {
        Some(proof) => proof,
        None => proof.insert(Proof::new(instance, candidates, best)?),
    };
    let goal = Goal {
        may_branch: budget.may_branch,
        rounding: Some(rounding),
        enough: &|best| rule.bound_needed(instance, best),
        announce: &|least| rule.lower_bound(instance, least).into_iter().for_each(|cost| watch.tell_bound(cost)),
    };
    proof.advance(instance, best, &goal, Meter::new(watch, budget.work, deadline))
}
