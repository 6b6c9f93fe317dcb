//! One turn of one subproblem, on one thread: build its program, cut, and split it if the bound is too low.

use arrayvec::ArrayVec;
use rand::SeedableRng;

use super::all_pairs::LightestEdges;
use super::branching::{any_split, choose_split};
use super::cities::Cities;
use super::cutting::{Cutting, Progress, Targets};
use super::relaxation::Relaxation;
use super::schedule::Schedule;
use super::subproblem::Subproblem;
use crate::candidates::Advice;
use crate::error::Result;
use crate::exact::cuts::Pool;
use crate::exact::meter::{Meter, Step, Stop};
use crate::problem::{Tariff, Weight};
use crate::search::Random;
use crate::search::rounding::Rounding;
use crate::tour::Tour;

/// What the subproblems of a batch share.
pub(super) struct Task<'a> {
    pub(super) cities: Cities<'a>,
    pub(super) lightest: &'a LightestEdges,
    pub(super) unit: Weight,
    pub(super) pool: &'a Pool,
    /// The cuts of the pool that are worth a look.
    pub(super) scanned: &'a [u32],
    pub(super) targets: Targets,
    pub(super) tariff: Tariff,
    pub(super) may_branch: bool,
    /// What is needed to round a solution: searches, and the best tour.
    pub(super) rounding: Option<(Rounding<'a>, &'a Tour)>,
}

/// What came of the work on one subproblem.
#[derive(Default)]
pub(super) struct Outcome {
    /// Their cuts are numbered in `pool`. One is the subproblem itself, to be taken up again.
    pub(super) parts: ArrayVec<Subproblem, 2>,
    pub(super) pool: Pool,
    /// Whether the subproblem is to wait as it was.
    pub(super) is_untouched: bool,
    pub(super) abandoned: Option<Weight>,
    pub(super) tour: Option<Tour>,
    pub(super) advice: Advice,
    pub(super) is_spent: bool,
    pub(super) work: u64,
}

impl Task<'_> {
    pub(super) fn run(
        &self,
        problem: &Subproblem,
        seed: u64,
        announce: &dyn Fn(Weight, Targets),
        mut meter: Meter,
    ) -> Result<Outcome> {
        let relaxation = match Relaxation::new((self.cities, self.lightest), problem, self.pool, self.unit, &mut meter)
        {
            Ok(relaxation) => relaxation,
            Err(Stop::Failed(error)) => return Err(error),
            Err(Stop::Spent) => return Ok(Outcome { is_untouched: true, is_spent: true, ..Outcome::default() }),
        };
        let mut cutting = Cutting {
            relaxation,
            bound: problem.bound,
            targets: self.targets,
            tariff: self.tariff,
            pool: (self.pool, self.scanned),
            own_pool: Pool::default(),
            random: Random::seed_from_u64(seed),
            announce,
            rounding: self.rounding,
            tour: None,
            advice: Advice::default(),
            refinements: 0,
            pricing_due: 0,
        };
        let step = |cutting: &mut Cutting, meter: &mut Meter| -> Step<_> {
            let progress = cutting.run(Schedule::new(problem.depth == 0), meter)?;
            Ok(match progress {
                Progress::Solved if self.may_branch => {
                    let cutoff = cutting.objective_wanted();
                    Some(choose_split(&mut cutting.relaxation, cutoff, meter)?)
                }
                Progress::Stuck if self.may_branch => Some(any_split(&cutting.relaxation)),
                _ => None,
            })
        };
        let (split, is_spent) = match step(&mut cutting, &mut meter) {
            Ok(split) => (split, false),
            Err(Stop::Failed(error)) => return Err(error),
            Err(Stop::Spent) => {
                if !meter.watch.interrupted()
                    && let Err(Stop::Failed(error)) = cutting.wind_up(&mut Meter::new(meter.watch, u64::MAX, None))
                {
                    return Err(error);
                }
                (None, true)
            }
        };
        let Cutting { relaxation, bound, targets, own_pool: mut pool, tour, advice, .. } = cutting;
        let problem = relaxation.into_subproblem(bound, problem.depth, &mut pool)?;
        let mut outcome = Outcome { pool, tour, advice, is_spent, work: meter.spent(), ..Outcome::default() };
        match split {
            Some(Some(split)) => outcome.parts = split.apply(problem)?.into(),
            Some(None) => outcome.abandoned = Some(bound),
            None => outcome.parts.extend((bound <= targets.cutoff).then_some(problem)),
        }
        Ok(outcome)
    }
}
