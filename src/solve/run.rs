//! What the stages of one pass work on and hand to each other.

use rand::SeedableRng;

use super::bound_rule::{BoundRule, cost_of};
use super::numbering::Numbering;
use super::plan::{Job, LOOSE_GAP, Pass, Situation, Timings};
use super::{Options, Round};
use crate::candidates::{Arcs, Candidates, Guide, Kind, Nearest};
use crate::error::Result;
use crate::exact::{Bound, Proof};
use crate::memory;
use crate::problem::{City, Digraph, EXACT_SUMS, Instance, Scale, Tariff, Weight};
use crate::search::Random;
use crate::search::anneal::Halt;
use crate::tour::Tour;
use crate::watch::Watch;

/// What h03bb reports of its two stages.
#[derive(Clone, Copy)]
pub(super) struct Annealing {
    /// The mean and deviation of the walk's changes in cost, and its last and best costs.
    pub(super) walk: [f64; 4],
    pub(super) walk_improved: bool,
    /// The first temperature, as a length and as a weight.
    pub(super) temperature: f64,
    pub(super) temperature_in_weights: f64,
    pub(super) halt: Halt,
}

pub(super) struct Run<'a> {
    pub(super) job: Job,
    pub(super) numbering: Numbering<'a>,
    pub(super) options: &'a Options,
    pub(super) instance: Instance<'a>,
    /// What the searches of a directed problem work on. `best` and `elite` stay tours of the doubled instance.
    pub(super) digraph: Option<Digraph<'a>>,
    pub(super) guide: Guide,
    pub(super) arcs: Option<Arcs>,
    pub(super) tariff: Tariff,
    /// The most that a tour could save by visiting merged copies apart, or by the rounding that tells directions apart.
    short_cuts: f64,
    /// A cost that no tour falls below, if an earlier pass has said so.
    earlier_bound: Option<f64>,
    pub(super) watch: Watch<'a>,
    pub(super) random: Random,
    /// The best tour so far. At first it is the shortest that was given, or else any valid tour.
    pub(super) best: Tour,
    /// Tours to recombine, shortest first: the caller's, the annealer's and the winners of populations.
    pub(super) elite: Vec<Tour>,
    /// Whether `best` came from the caller or from an earlier pass.
    pub(super) has_start: bool,
    pub(super) nearest: Option<Nearest>,
    pub(super) kind: Kind,
    /// Each city's neighbours in the 2-matching that gave the penalties.
    pub(super) matched: Vec<[City; 2]>,
    pub(super) candidates: Option<Candidates>,
    /// The same under Held-Karp penalties, once there has been an ascent.
    pub(super) founders_candidates: Option<Candidates>,
    /// The local optima that populations have started from. In a directed problem they are tours of the digraph.
    pub(super) founders: Vec<Tour>,
    pub(super) has_wide_candidates: bool,
    pub(super) matching_may_help: bool,
    /// Whether the last population came to the same weight as the searches before it.
    pub(super) searches_agree: bool,
    pub(super) timings: Timings,
    /// The search for a proof, once it has begun.
    pub(super) proof: Option<Proof>,
    /// No tour weighs less, if a proof has said so.
    pub(super) least_weight: Option<Weight>,
    /// Whether `best` is the shortest tour by the distances themselves.
    pub(super) is_shortest: bool,
    pub(super) rounds: Vec<Round>,
    pub(super) annealing: Option<Annealing>,
}

impl<'a> Run<'a> {
    /// `earlier` is the tour of an earlier pass, or empty.
    pub(super) fn new(
        job: Job,
        numbering: Numbering<'a>,
        scale: Scale,
        short_cuts: f64,
        earlier: &[usize],
        earlier_bound: Option<f64>,
        watch: Watch<'a>,
    ) -> Result<Self> {
        let options = numbering.options;
        let given = options.initial_tours.iter().map(Vec::as_slice);
        let (instance, mut elite) = numbering.instance(scale, given.chain((!earlier.is_empty()).then_some(earlier)))?;
        let has_start = !elite.is_empty();
        let best = match elite.iter().min_by_key(|tour| tour.weight) {
            Some(start) => start.try_clone()?,
            None => Tour::new(&instance, instance.any_tour()?),
        };
        elite.truncate(options.initial_tours.len());
        elite.sort_unstable_by_key(|tour| tour.weight);
        let mut run = Self {
            job,
            numbering,
            options,
            tariff: Tariff::new(&instance, numbering.copies.cost(numbering.problem)),
            short_cuts,
            earlier_bound,
            digraph: Digraph::of(&instance)?,
            guide: Guide::default(),
            arcs: None,
            instance,
            watch,
            random: Random::seed_from_u64(options.seed),
            best,
            elite,
            has_start,
            nearest: None,
            kind: Kind::Map,
            matched: Vec::new(),
            candidates: None,
            founders_candidates: None,
            founders: Vec::new(),
            has_wide_candidates: false,
            matching_may_help: false,
            searches_agree: false,
            timings: Timings::default(),
            proof: None,
            least_weight: None,
            is_shortest: false,
            rounds: Vec::new(),
            annealing: None,
        };
        run.aim();
        Ok(run)
    }

    /// Tells the watch what is good enough: the caller's target or gap, or a tour that comes down to the bound.
    pub(super) fn aim(&mut self) {
        let terms = self.numbering.terms;
        let wanted = self.options.target.map(|cost| terms.searched_within(terms.shift.sign * cost));
        let wanted = wanted.map(|searched| self.tariff.weight_within(searched));
        let decisive = self.least_weight.filter(|_| !self.has_lost_whole_units());
        let unbeatable = decisive.map(|least| least + self.tariff.least_gain(self.best.weight) - 1);
        let rule = self.bound_rule();
        let proved = self.least_weight.and_then(|least| rule.lower_bound(&self.instance, least));
        let bounds = proved.into_iter().chain(self.earlier_bound);
        let within_gap = bounds.filter_map(|bound| rule.weight_within_gap(&self.instance, bound));
        let enough = within_gap.chain(wanted).chain(unbeatable).fold(self.tariff.least_weight(), Weight::max);
        self.watch = self.watch.for_instance(self.tariff, enough);
    }

    pub(super) fn bound_rule(&self) -> BoundRule {
        let (cities, terms) = (self.numbering.problem.cities(), self.numbering.terms);
        BoundRule { tariff: self.tariff, cities, short_cuts: self.short_cuts, gap: self.options.gap, terms }
    }

    /// The size that the plan goes by: the instance's cities, or the digraph's nodes.
    pub(super) fn cities(&self) -> usize {
        self.digraph.as_ref().map_or(self.instance.cities(), Digraph::nodes)
    }

    pub(super) fn finite_no_link(&self) -> Option<f64> {
        self.instance.sizes().finite_no_link(self.cities())
    }

    /// Whole numbers are proved exactly or not at all, so weights that have lost their last bits settle nothing.
    pub(super) fn has_lost_whole_units(&self) -> bool {
        let is_exact = self.instance.sizes().whole && self.tariff.cost_at_least(self.best.weight) < EXACT_SUMS;
        is_exact && self.instance.scale.whole_unit().is_none()
    }

    /// Puts penalties on the cities, and weighs every tour again.
    pub(super) fn penalise(&mut self, penalties: Vec<Weight>) -> Result<()> {
        self.instance.set_penalties(penalties)?;
        for tour in self.elite.iter_mut().chain([&mut self.best]) {
            tour.weight = self.instance.tour_weight(&tour.order);
        }
        self.tariff = Tariff::new(&self.instance, self.numbering.copies.cost(self.numbering.problem));
        self.aim();
        Ok(())
    }

    /// Takes the tour as the best if it is shorter. The other of the two may still have something to give.
    pub(super) fn offer(&mut self, tour: Tour) -> Result<()> {
        let other = if tour.weight < self.best.weight { std::mem::replace(&mut self.best, tour) } else { tour };
        memory::push(&mut self.elite, other)
    }

    pub(super) fn keep_best_for_recombining(&mut self) -> Result<()> {
        memory::push(&mut self.elite, self.best.try_clone()?)
    }

    pub(super) fn is_done(&self) -> bool {
        self.watch.is_done(self.best.weight) || self.is_shortest
    }

    /// What the pass has proved about the problem's tours.
    pub(super) fn bound(&self) -> Option<Bound> {
        self.bound_of_instance()?.lowered_by(self.short_cuts)
    }

    pub(super) fn announce_bound(&self) {
        if let Some(bound) = self.bound() {
            self.watch.tell_bound(cost_of(bound));
        }
    }

    fn bound_of_instance(&self) -> Option<Bound> {
        let Numbering { problem, copies, .. } = self.numbering;
        if self.is_shortest {
            return Some(Bound::from_shortest(
                &self.instance,
                &self.best.order,
                copies.cost(problem),
                problem.cities(),
            ));
        }
        // A tour whose free legs cost nothing needs no proof.
        let is_free = || self.instance.free_legs(&self.best.order).all(|leg| leg == 0.0);
        let weight = self.least_weight.or_else(|| is_free().then(|| self.tariff.least_weight()))?;
        Some(Bound::from_weight(&self.instance, &self.tariff, weight, problem.cities()))
    }

    pub(super) fn situation(&self, pass: Pass) -> Situation {
        Situation {
            job: self.job,
            pass,
            cities: self.cities(),
            is_directed: self.digraph.is_some(),
            is_matrix: self.instance.positions().is_none(),
            kind: self.kind,
            has_penalties: self.instance.has_penalties(),
            has_slow_weights: self.instance.has_slow_weights(),
            has_starts: !self.elite.is_empty(),
            founders: self.founders.len(),
            has_wide_candidates: self.has_wide_candidates,
            matching_may_help: self.matching_may_help,
            searches_agree: self.searches_agree,
            has_loose_bound: self.least_weight.is_some_and(|least| {
                (self.best.weight - least) as f64 > LOOSE_GAP * self.tariff.real_weight(self.best.weight) as f64
            }),
            has_gap: self.options.gap.is_some(),
            has_target: self.options.target.is_some(),
            string_length: self
                .options
                .string_length
                .filter(|&length| length < self.numbering.cities.len().min(self.cities())),
            threads: self.watch.threads,
            time_left: self.watch.time_left(),
            timings: self.timings,
        }
    }
}
