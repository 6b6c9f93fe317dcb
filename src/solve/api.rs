//! The library's own way in: problem and options in, solution out.

use std::cell::RefCell;
use std::ops::ControlFlow;
use std::time::Instant;

use super::pipeline::run_job;
use super::plan::Job;
use super::reporter::{Callback, Reporter};
use super::revisit::find_walk;
use super::terms::Terms;
use super::{Method, Options, Progress, Round, Solution, Status};
use crate::error::Result;
use crate::exact::Verdict;
use crate::problem::Problem;
use crate::watch::{Listener, Signals, Watch};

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
    solve_watched(problem, options, None, Instant::now(), &Signals::default())
}

/// [`solve`], calling `progress` on the caller's thread: at the first tour, the first local optimum and the first
/// lower bound, and up to 50 times a second.
/// When it returns `Break`, the run ends with the best tour so far.
pub fn solve_with_progress(
    problem: &Problem,
    options: &Options,
    mut progress: impl FnMut(&Progress) -> ControlFlow<()>,
) -> Result<Solution> {
    solve_watched(problem, options, Some(&mut progress), Instant::now(), &Signals::default())
}

/// The time limit and the reported seconds count from `began`. `signals` serve one run only.
pub(crate) fn solve_watched(
    problem: &Problem,
    options: &Options,
    callback: Option<Callback>,
    began: Instant,
    signals: &Signals,
) -> Result<Solution> {
    options.check(problem)?;
    let terms = Terms::new(problem, options);
    let reporter = callback.map(|callback| RefCell::new(Reporter::new(callback, terms, began)));
    let listener = reporter.as_ref().map(|reporter| |event| reporter.borrow_mut().hear(event));
    let deadline = options.time_limit.and_then(|limit| began.checked_add(limit));
    let watch =
        Watch::new(signals, listener.as_ref().map(|listener| listener as Listener), deadline, options.thread_count());

    let mut outcome = if options.revisit {
        find_walk(problem, options, reporter.as_ref(), watch)?
    } else {
        run_job(problem, options, Job::Method(options.method), watch)?
    };
    let is_cut_short = outcome.is_cut_short || watch.was_interrupted();
    let (verdict, least_loss) = outcome.certificate();
    let (lower_bound, upper_bound) = terms.bounds(least_loss);
    for Round { worst, best, mean, .. } in &mut outcome.rounds {
        [*worst, *best, *mean] = [*worst, *best, *mean].map(|searched| terms.cost_of(searched));
    }
    let status = match verdict {
        Some(Verdict::Optimal) => Status::Optimal,
        Some(Verdict::Infeasible) => Status::Infeasible,
        None if outcome.is_good_enough() => Status::TargetReached,
        None if is_cut_short && watch.was_cancelled() => Status::Cancelled,
        None if is_cut_short => Status::TimeLimit,
        None => Status::Finished,
    };
    Ok(Solution {
        tour: outcome.tour,
        walk: outcome.walk,
        cost: outcome.cost,
        lower_bound,
        upper_bound,
        status,
        seconds: began.elapsed().as_secs_f64(),
        rounds: outcome.rounds,
        estimated_tours: estimated_tours(problem.cities(), options),
    })
}

/// Lin's appendix C: one 3-opt tour is optimal with a probability that halves with every ten cities.
fn estimated_tours(cities: usize, options: &Options) -> Option<f64> {
    let one_tour = (cities as f64 / -10.0).exp2();
    (options.method == Method::ThreeOpt).then(|| ((-options.probability).ln_1p() / (-one_tour).ln_1p()).ceil().max(1.0))
}
