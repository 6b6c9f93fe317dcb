//! The search over subproblems, which can be left and taken up again.
//!
//! Subproblems are taken in batches, lowest bound first. A batch's work depends only on the state before it, and its
//! results are merged in order, so the number of threads changes nothing.

use super::all_pairs::LightestEdges;
use super::cities::{Cities, Ends, ends};
use super::cutting::Targets;
use super::new_cuts::POOL_CUTS_PER_CITY;
use super::subproblem::{CoreEdge, Outside, Subproblem, Use};
use super::task::{Outcome, Task};
use crate::candidates::{Advice, Candidates};
use crate::error::Result;
use crate::exact::cuts::Pool;
use crate::exact::meter::{Meter, Stop};
use crate::lists::Lists;
use crate::lp::State;
use crate::memory;
use crate::problem::{City, Instance, Tariff, Weight, legs_of};
use crate::search::rounding::Rounding;
use crate::tour::{Tour, inverse};

/// Waiting subproblems are taken lowest bound first while they and the pool fit in this many bytes, then deepest first.
const BEST_FIRST_BYTES: usize = 256 << 20;
/// The search gives up rather than keep more.
const MOST_BYTES: usize = 512 << 20;
/// The first core has so many of each city's candidates.
const FIRST_EDGES_PER_CITY: usize = 5;
/// A batch is a quarter of the waiting subproblems, within these limits. Its members do not see each other's cuts.
const LEAST_BATCH: usize = 16;
const MOST_BATCH: usize = 128;

/// What the caller wants of a proof.
pub(crate) struct Goal<'a> {
    pub(crate) may_branch: bool,
    /// With this, fractional solutions are also rounded to tours, which may use any edge.
    pub(crate) rounding: Option<Rounding<'a>>,
    /// The bound that is enough beside a tour of some weight, if less than a proof will do.
    pub(crate) enough: &'a dyn Fn(Weight) -> Option<Weight>,
    /// Hears of weights that no tour falls below.
    pub(crate) announce: &'a dyn Fn(Weight),
}

pub(crate) struct Proof {
    order: Vec<City>,
    tariff: Tariff,
    unit: Weight,
    lightest: LightestEdges,
    /// Whether `lightest` is still to be worked out.
    needs_lightest: bool,
    pool: Pool,
    waiting: Vec<Subproblem>,
    /// The least bound of the subproblems that could be neither solved nor split.
    abandoned: Option<Weight>,
    /// Without penalties, every free edge that is still in question weighs a multiple of this.
    common_divisor: Weight,
    /// From the latest linear program on all tours; empty before the first.
    pub(crate) advice: Advice,
    pub(crate) subproblems: u64,
}

impl Proof {
    /// A proof about all tours. The first core is the best tour and the nearest candidates.
    pub(crate) fn new(instance: &Instance, candidates: &Candidates, best: &Tour) -> Result<Self> {
        let near = |a: City| candidates.of(a).iter().take(FIRST_EDGES_PER_CITY).map(move |b| (a, b.city));
        let edges = (0..instance.cities() as City).flat_map(near);
        let (order, numbers) = (memory::copied(&best.order)?, inverse(&best.order)?);
        let edges = edges.chain(legs_of(&order)).chain(instance.fixed_edges()).filter(|(a, b)| a != b);
        let mut edges = memory::collected(edges.map(|(a, b)| ends(numbers[a as usize], numbers[b as usize])))?;
        edges.sort_unstable();
        edges.dedup();
        let is_fixed = |[a, b]: Ends| instance.is_fixed(order[a as usize], order[b as usize]);
        let core =
            edges.iter().map(|&ends| CoreEdge { ends, usage: if is_fixed(ends) { Use::Always } else { Use::Free } });
        let basis = edges.iter().map(|_| State::AtLower).chain(order.iter().map(|_| State::Basic { steepness: 1.0 }));
        let (core, basis, tariff) = (memory::collected(core)?, memory::collected(basis)?, Tariff::new(instance, 0.0));
        let root =
            Subproblem { bound: tariff.least_weight(), core, outside: Outside::All, rows: Vec::new(), basis, depth: 0 };
        Ok(Self {
            unit: typical_difference(Cities { instance, order: &order }, &edges, best.weight)?,
            order,
            lightest: LightestEdges::default(),
            needs_lightest: true,
            tariff,
            pool: Pool::default(),
            waiting: memory::collected([root])?,
            abandoned: None,
            common_divisor: 1,
            advice: Advice::default(),
            subproblems: 0,
        })
    }

    /// Works until the goal is met or the meter runs out, and improves `best` on the way. Returns a weight that no tour
    /// falls below. If the search is complete, no tour is lighter than `best` by `Tariff::least_gain`.
    pub(crate) fn advance(
        &mut self,
        instance: &Instance,
        best: &mut Tour,
        goal: &Goal,
        mut meter: Meter,
    ) -> Result<Option<Weight>> {
        if self.needs_lightest {
            // Half of the work must be left for the bound itself.
            if !meter.affords(2 * LightestEdges::work(Cities { instance, order: &self.order })) {
                return Ok(None);
            }
            match LightestEdges::new(Cities { instance, order: &self.order }, &mut meter) {
                Ok(lightest) => (self.lightest, self.needs_lightest) = (lightest, false),
                Err(Stop::Spent) => return Ok(None),
                Err(Stop::Failed(error)) => return Err(error),
            }
        }
        loop {
            let enough = (goal.enough)(best.weight).unwrap_or(Weight::MAX);
            let targets = Targets { best: best.weight, cutoff: self.cutoff(instance, best), enough };
            self.waiting.retain(|problem| problem.bound <= targets.cutoff);
            let bound = self.bound(targets);
            let mut batch = self.take_batch(enough)?;
            if batch.is_empty() || meter.watch.is_done(best.weight) {
                memory::extend(&mut self.waiting, batch)?;
                return Ok(Some(bound).filter(|&bound| bound > self.tariff.least_weight()));
            }
            let outcomes = self.work_on((instance, best), &batch, targets, goal, &meter)?;
            let mut is_over = false;
            for (problem, outcome) in batch.drain(..).zip(outcomes) {
                let is_left = outcome.parts.len() == 1 && !goal.may_branch;
                is_over |= outcome.is_spent || is_left || meter.spend(outcome.work as usize).is_err();
                self.merge(instance, problem, outcome, best)?;
            }
            let targets = Targets { best: best.weight, cutoff: self.cutoff(instance, best), enough };
            (goal.announce)(self.bound(targets));
            if is_over || !self.make_room()? {
                return Ok(Some(self.bound(targets)).filter(|&bound| bound > self.tariff.least_weight()));
            }
        }
    }

    fn cutoff(&self, instance: &Instance, best: &Tour) -> Weight {
        let free_legs = legs_of(&best.order).filter(|&(a, b)| !instance.is_fixed(a, b));
        let divisor = gcd(self.common_divisor, free_legs.map(|(a, b)| plain_weight(instance, a, b)).sum());
        best.weight - self.tariff.least_gain(best.weight).max(divisor)
    }

    /// A weight that no tour falls below, whether worth finding or not.
    fn bound(&self, targets: Targets) -> Weight {
        let least = self.waiting.iter().map(|problem| problem.bound).chain(self.abandoned).min();
        self.bound_given(least.unwrap_or(Weight::MAX), targets)
    }

    fn bound_given(&self, least: Weight, targets: Targets) -> Weight {
        if least > targets.cutoff { targets.best - self.tariff.least_gain(targets.best) + 1 } else { least }
    }

    fn bytes(&self) -> usize {
        self.pool.bytes + self.waiting.iter().map(Subproblem::bytes).sum::<usize>()
    }

    fn take_batch(&mut self, enough: Weight) -> Result<Vec<Subproblem>> {
        let is_deep = self.bytes() > BEST_FIRST_BYTES;
        self.waiting.sort_unstable_by_key(|problem| {
            (problem.bound < enough, if is_deep { problem.depth } else { 0 }, std::cmp::Reverse(problem.bound))
        });
        let wanted = self.waiting.iter().filter(|problem| problem.bound < enough).count();
        let size = (wanted / 4).clamp(LEAST_BATCH, MOST_BATCH).min(wanted);
        memory::collected(self.waiting.drain(self.waiting.len() - size..).rev())
    }

    fn work_on(
        &self,
        (instance, best): (&Instance, &Tour),
        batch: &[Subproblem],
        targets: Targets,
        goal: &Goal,
        meter: &Meter,
    ) -> Result<Vec<Outcome>> {
        let scanned = self.pool.latest(POOL_CUTS_PER_CITY * self.order.len())?;
        let cities = Cities { instance, order: &self.order };
        let task = Task {
            cities,
            lightest: &self.lightest,
            unit: self.unit,
            pool: &self.pool,
            scanned: &scanned,
            targets,
            tariff: self.tariff,
            may_branch: goal.may_branch,
            rounding: goal.rounding.map(|rounding| (rounding, best)),
        };
        let mut outcomes = memory::collected(batch.iter().map(|_| Outcome::default()))?;
        let allowance = meter.allowance(batch.len());
        if let [only] = batch {
            let others = self.bound(targets);
            let announce = |bound, targets| (goal.announce)(self.bound_given(bound, targets).min(others));
            outcomes[0] = task.run(only, self.subproblems, &announce, Meter::with(meter.watch, allowance))?;
        } else {
            meter.watch.share_each(
                batch.iter().zip(&mut outcomes).enumerate(),
                |(place, (problem, outcome)), watch| {
                    *outcome =
                        task.run(problem, self.subproblems + place as u64, &|_, _| {}, Meter::with(*watch, allowance))?;
                    Ok(())
                },
            )?;
        }
        Ok(outcomes)
    }

    fn merge(&mut self, instance: &Instance, problem: Subproblem, outcome: Outcome, best: &mut Tour) -> Result<()> {
        self.subproblems += 1;
        self.abandoned = self.abandoned.into_iter().chain(outcome.abandoned).min();
        outcome.tour.into_iter().for_each(|tour| best.keep_shorter(tour));
        if problem.depth == 0 && !outcome.advice.solution.is_empty() {
            self.advice = outcome.advice;
        }
        let numbers = memory::try_collected(outcome.pool.into_cuts().map(|cut| self.pool.add(cut)))?;
        if problem.depth == 0
            && let Some(root) = outcome.parts.first()
            && let Some(outside) = root.outside.listed()
        {
            let edges = root.core.iter().map(|edge| &edge.ends).chain(outside);
            let edges =
                edges.map(|ends| ends.map(|city| self.order[city as usize])).filter(|&[a, b]| !instance.is_fixed(a, b));
            self.common_divisor = edges.map(|[a, b]| plain_weight(instance, a, b)).fold(0, gcd);
        }
        for mut part in outcome.parts {
            part.rows.iter_mut().for_each(|row| row.cut = numbers[row.cut as usize]);
            memory::push(&mut self.waiting, part)?;
        }
        memory::extend(&mut self.waiting, outcome.is_untouched.then_some(problem))
    }

    /// Forgets old cuts that no subproblem has. Returns whether the search is within its limit of memory.
    fn make_room(&mut self) -> Result<bool> {
        let in_use: usize = self.waiting.iter().map(|problem| problem.rows.len()).sum();
        let latest = 10 * self.order.len();
        if self.pool.len() > 2 * (in_use + latest) || self.bytes() > MOST_BYTES {
            let mut is_kept = memory::filled(false, self.pool.len())?;
            let used = self.waiting.iter().flat_map(|problem| &problem.rows).map(|row| row.cut);
            used.chain(self.pool.latest(latest)?).for_each(|cut| is_kept[cut as usize] = true);
            let numbers = self.pool.retain(&is_kept)?;
            self.waiting
                .iter_mut()
                .flat_map(|problem| &mut problem.rows)
                .for_each(|row| row.cut = numbers[row.cut as usize]);
        }
        Ok(self.bytes() <= MOST_BYTES)
    }
}

fn plain_weight(instance: &Instance, a: City, b: City) -> Weight {
    instance.weight(a, b) - instance.penalty(a) - instance.penalty(b)
}

fn gcd(a: Weight, b: Weight) -> Weight {
    if b == 0 { a } else { gcd(b, a % b) }
}

/// How much heavier a typical city's heaviest core edge is than its lightest. It is the linear program's unit of cost.
fn typical_difference(cities: Cities, core: &[Ends], tour: Weight) -> Result<Weight> {
    let weights =
        Lists::grouped(cities.len(), core.iter().flat_map(|&ends| ends.map(|city| (city, cities.weight(ends)))))?;
    let spread = |weights: &[Weight]| {
        let lightest = weights.iter().min()?;
        weights.iter().map(|weight| weight - lightest).filter(|&more| !cities.instance.is_like_missing_link(more)).max()
    };
    let mut spreads = memory::collected(weights.iter().filter_map(spread).filter(|&spread| spread > 0))?;
    let middle = spreads.len() / 2;
    let typical =
        if spreads.is_empty() { tour / cities.len() as Weight } else { *spreads.select_nth_unstable(middle).1 };
    // Doubles could not tell finer differences in the whole objective.
    Ok(typical.max(tour >> 24).max(1))
}
