//! Problem and options in, solution out: the searches, assembled.

mod annealing;
mod auto;
mod classics;
mod copies;
mod descent;
mod numbering;
mod options;
mod proof;
mod reporter;
mod solution;

use std::cell::RefCell;
use std::ops::ControlFlow;
use std::sync::atomic::Ordering::Relaxed;
use std::time::{Duration, Instant};

use rand::SeedableRng;

pub(crate) use annealing::{Effort, Ending, anneal_and_finish};
pub use options::{Method, Options};
pub use solution::{Progress, Round, Solution, Status};

use crate::error::Result;
use crate::memory;
use crate::problem::{City, Instance, Problem, Scale};
use crate::search::Random;
use crate::tour::Tour;
use crate::watch::{Limits, Listener, Watch};
use proof::{Attempt, Proof};
use reporter::{Callback, Reporter};

/// Finds a short tour.
///
/// ```
/// use tourkit::{Metric, Options, Problem};
///
/// let corners = [0.0, 0.0, 3.0, 4.0, 3.0, 0.0, 0.0, 4.0];
/// let problem = Problem::from_points(&corners, 2, Metric::Euclidean)?;
/// let solution = tourkit::solve(&problem, &Options::default())?;
/// assert_eq!((solution.tour, solution.cost), (vec![0, 2, 1, 3], 14.0));
/// # Ok::<(), tourkit::Error>(())
/// ```
pub fn solve(problem: &Problem, options: &Options) -> Result<Solution> {
    solve_watched(problem, options, None)
}

/// [`solve`], calling `progress` on the caller's thread: at the first tour and the first local optimum, and
/// up to 50 times a second.
/// When it returns `Break`, the run ends with the best tour so far.
pub fn solve_with_progress(
    problem: &Problem,
    options: &Options,
    mut progress: impl FnMut(&Progress) -> ControlFlow<()>,
) -> Result<Solution> {
    solve_watched(problem, options, Some(&mut progress))
}

/// What a method has to work with.
struct Run<'a> {
    instance: &'a Instance<'a>,
    options: &'a Options,
    watch: Watch<'a>,
    random: Random,
    /// The caller's starting tours, and later the winners of populations too; shortest first.
    starts: Vec<Tour>,
    /// The best tour so far, and so the result. At first it is the shortest of `starts`, or else any valid tour.
    best: Tour,
    proof: Proof,
    rounds: Vec<Round>,
    /// What a population is expected to take for each member. Only a time limit makes it matter.
    member_time: Duration,
    /// A bound that is to be computed while the next population's founders are.
    deferred: Option<Attempt>,
}

fn solve_watched(problem: &Problem, options: &Options, callback: Option<Callback>) -> Result<Solution> {
    let began = Instant::now();
    options.check(problem)?;
    let limits =
        Limits { deadline: options.time_limit.and_then(|limit| began.checked_add(limit)), ..Limits::default() };
    let reporter = callback.map(|callback| RefCell::new(Reporter::new(callback, began)));
    let mut earlier: Option<Solution> = None;
    let mut solution = Scale::fitted(problem, |scale| {
        let listener = reporter.as_ref().map(|reporter| move |event| reporter.borrow_mut().hear(event, scale));
        let listener = listener.as_ref().map(|listener| listener as Listener);
        let target = options.target.map_or(0, |cost| scale.weight_within(cost).max(0));
        let watch = Watch::new(&limits, listener, options.thread_count(), target);
        let mut solution = solve_on_scale(problem, scale, options, watch)?;
        if let Some(earlier) = earlier.take().filter(|earlier| earlier.cost < solution.cost) {
            (solution.tour, solution.cost) = (earlier.tour, earlier.cost);
        }
        if solution.status == Status::TimeLimit && limits.cancelled.load(Relaxed) {
            solution.status = Status::Cancelled;
        }
        // There is no time for a run on a better scale after an interruption.
        let longest_leg = (!watch.interrupted()).then(|| problem.longest_leg(&solution.tour, !options.is_open()));
        earlier = Some(solution);
        Ok(((), longest_leg))
    })
    .map(|()| earlier.expect("the search ran"))?;
    solution.seconds = began.elapsed().as_secs_f64();
    Ok(solution)
}

fn solve_on_scale(problem: &Problem, scale: &Scale, options: &Options, watch: Watch) -> Result<Solution> {
    let began = Instant::now();
    let (instance, copies, starts) = numbering::prepare(problem, scale, options)?;
    let (order, proof, rounds) = if instance.cities() <= 3 {
        (trivial_order(&instance)?, Proof::of_optimum(), Vec::new())
    } else {
        let first = match starts.first() {
            Some(start) => memory::copied(&start.order)?,
            None => instance.fixed_fragments()?.into_order()?,
        };
        let (best, random) = (Tour::new(&instance, first), Random::seed_from_u64(options.seed));
        // Winding up takes a few passes over the cities, much as getting ready did, and more to put regions together.
        let watch = watch.earlier_by(began.elapsed() * if instance.cities() < descent::REGIONS_FROM { 1 } else { 2 });
        let mut run = Run { starts, ..Run::new(&instance, options, watch, random, best) };
        run.apply_method()?;
        (run.best.order, run.proof, run.rounds)
    };
    let tour = numbering::present(problem, &instance, &copies, &order, options)?;
    let cost = problem.sum_legs(&tour, !options.is_open());
    let status = if proof.optimal {
        Status::Optimal
    } else if options.target.is_some_and(|target| cost <= target) {
        Status::TargetReached
    } else if watch.was_interrupted() {
        Status::TimeLimit
    } else {
        Status::Finished
    };
    let lower_bound = if proof.optimal { Some(cost) } else { proof.lower_bound.map(|bound| bound.min(cost)) };
    let estimated_tours = classics::estimated_tours(problem.cities(), options);
    Ok(Solution { tour, cost, lower_bound, status, seconds: 0.0, rounds, estimated_tours })
}

/// Up to three cities have only one round trip.
fn trivial_order(instance: &Instance) -> Result<Vec<City>> {
    memory::collected(0..instance.cities() as City)
}

impl<'a> Run<'a> {
    fn new(instance: &'a Instance<'a>, options: &'a Options, watch: Watch<'a>, random: Random, best: Tour) -> Self {
        let (starts, rounds, member_time) = (Vec::new(), Vec::new(), Duration::ZERO);
        Self {
            instance,
            options,
            watch,
            random,
            starts,
            best,
            proof: Proof::default(),
            rounds,
            member_time,
            deferred: None,
        }
    }

    fn apply_method(&mut self) -> Result<()> {
        // The listener hears of the first tour at once, unless the method is to start from a random one instead.
        let restarts = matches!(self.options.method, Method::ThreeOpt | Method::Traveler)
            || (self.options.method == Method::Dynamic && self.options.string_length.is_some());
        if !restarts {
            self.is_done();
        }
        match self.options.method {
            Method::Auto => self.auto(),
            Method::Anneal => self.anneal(),
            Method::LinKernighan => self.lin_kernighan(),
            Method::Eax => self.eax(),
            Method::ThreeOpt => self.three_opt(),
            Method::Traveler => self.traveler(),
            Method::Dynamic => self.dynamic(),
            Method::Exact => self.exact(),
        }?;
        self.conclude_proof();
        Ok(())
    }

    fn is_done(&self) -> bool {
        self.watch.is_done(self.best.weight) || self.proof.optimal
    }
}
