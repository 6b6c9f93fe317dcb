//! Solving, and reading the result.

use std::ffi::{c_char, c_int};
use std::ops::ControlFlow;
use std::ptr;

use super::arguments::{create, destroy, handle};
use super::fault::Outcome;
use super::options::{tourkit_options, tourkit_progress};
use super::problem::tourkit_problem;
use crate::{Round, Solution, Status, memory, solve, solve_with_progress};

/// The tour is proved to be the shortest, or with maximize the longest.
pub const TOURKIT_STATUS_OPTIMAL: c_int = 1;
/// The tour's cost meets the target, or is proved to be within the gap.
pub const TOURKIT_STATUS_TARGET_REACHED: c_int = 2;
/// The method ended by itself.
pub const TOURKIT_STATUS_FINISHED: c_int = 3;
/// The time limit was reached.
pub const TOURKIT_STATUS_TIME_LIMIT: c_int = 4;
/// The progress callback asked to stop.
pub const TOURKIT_STATUS_CANCELLED: c_int = 5;
/// It is proved that every tour needs a missing link: a distance of +Inf. The solution's tour has as few as were found,
/// and its cost and lower bound are +Inf.
pub const TOURKIT_STATUS_INFEASIBLE: c_int = 6;

/// One round of three-opt: a row of Lin's tables. Later releases may add fields at the end.
#[repr(C)]
pub struct tourkit_round {
    /// The cities that reduction has left, Lin's n.
    pub cities: c_int,
    /// The tours made, Lin's r.
    pub tours: c_int,
    /// How many of the tours differ.
    pub distinct: c_int,
    /// How many of the tours have the best cost.
    pub times_best: c_int,
    /// The highest cost of a whole tour, or with maximize the lowest.
    pub worst: f64,
    /// The lowest cost, or with maximize the highest.
    pub best: f64,
    /// The mean cost.
    pub mean: f64,
}

/// The best tour that a run found. It outlives its problem and options, and owns what its functions point to.
/// For a NULL solution they return 0, NULL or NaN.
pub struct tourkit_solution {
    found: Solution,
    tour: Vec<c_int>,
    walk: Vec<c_int>,
    rounds: Vec<tourkit_round>,
}

fn run(problem: &tourkit_problem, options: &tourkit_options) -> Outcome<'static, tourkit_solution> {
    let solver = options.for_problem(problem.allows_negative)?;
    let mut found = match options.callback {
        None => solve(&problem.definition, &solver),
        Some(callback) => solve_with_progress(&problem.definition, &solver, |progress| {
            let [lower_bound, upper_bound] =
                [progress.lower_bound, progress.upper_bound].map(|bound| bound.unwrap_or(f64::NAN));
            let progress =
                tourkit_progress { cost: progress.cost, seconds: progress.seconds, lower_bound, upper_bound };
            if unsafe { callback(&progress, options.data) } == 0 {
                ControlFlow::Continue(())
            } else {
                ControlFlow::Break(())
            }
        }),
    }?;
    // Every count is bounded by the limit on cities, or came in as an `int`.
    let row = |Round { cities, tours, distinct, times_best, worst, best, mean }| {
        let [cities, tours, distinct, times_best] = [cities, tours, distinct, times_best].map(|count| count as c_int);
        tourkit_round { cities, tours, distinct, times_best, worst, best, mean }
    };
    let rounds = memory::collected(std::mem::take(&mut found.rounds).into_iter().map(row))?;
    let take =
        |cities: &mut Vec<usize>| memory::collected(std::mem::take(cities).into_iter().map(|city| city as c_int));
    let (tour, walk) = (take(&mut found.tour)?, take(&mut found.walk)?);
    Ok(tourkit_solution { found, tour, walk, rounds })
}

/// Finds a short tour. NULL options are the defaults. A time limit or a cancel is no error: the solution's status says
/// why the run stopped. No thread is left running on return.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tourkit_solve(
    problem: *const tourkit_problem,
    options: *const tourkit_options,
    solution: *mut *mut tourkit_solution,
) -> c_int {
    let defaults = tourkit_options::default();
    unsafe { create(solution, || run(handle(problem, "problem")?, options.as_ref().unwrap_or(&defaults))) }
}

/// The number of cities in the tour.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tourkit_solution_cities(solution: *const tourkit_solution) -> c_int {
    unsafe { solution.as_ref() }.map_or(0, |solution| solution.tour.len() as c_int)
}

/// Every city once; with revisit, in the order of first visits, but a fixed end stays last.
/// A round trip begins at the start, or else at city 0. Unless the problem is directed, it leaves by the shorter leg.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tourkit_solution_tour(solution: *const tourkit_solution) -> *const c_int {
    unsafe { solution.as_ref() }.map_or(ptr::null(), |solution| solution.tour.as_ptr())
}

/// The number of elements in the walk; 0 without revisit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tourkit_solution_walk_cities(solution: *const tourkit_solution) -> c_int {
    unsafe { solution.as_ref() }.map_or(0, |solution| solution.walk.len() as c_int)
}

/// With revisit, every city that is passed, in order. A round trip's walk ends with its first city again.
/// NULL without revisit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tourkit_solution_walk(solution: *const tourkit_solution) -> *const c_int {
    unsafe { solution.as_ref() }
        .filter(|solution| !solution.walk.is_empty())
        .map_or(ptr::null(), |solution| solution.walk.as_ptr())
}

/// The sum of the tour's legs, in order; with revisit, of the walk's.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tourkit_solution_cost(solution: *const tourkit_solution) -> f64 {
    unsafe { solution.as_ref() }.map_or(f64::NAN, |solution| solution.found.cost)
}

/// A cost that no tour falls below, or NaN if the run proved none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tourkit_solution_lower_bound(solution: *const tourkit_solution) -> f64 {
    unsafe { solution.as_ref() }.map_or(f64::NAN, |solution| solution.found.lower_bound.unwrap_or(f64::NAN))
}

/// With maximize, in place of the lower bound: a cost that no tour exceeds, or NaN if the run proved none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tourkit_solution_upper_bound(solution: *const tourkit_solution) -> f64 {
    unsafe { solution.as_ref() }.map_or(f64::NAN, |solution| solution.found.upper_bound.unwrap_or(f64::NAN))
}

/// Why the run stopped: a TOURKIT_STATUS_ value.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tourkit_solution_status(solution: *const tourkit_solution) -> c_int {
    unsafe { solution.as_ref() }.map_or(0, |solution| match solution.found.status {
        Status::Optimal => TOURKIT_STATUS_OPTIMAL,
        Status::TargetReached => TOURKIT_STATUS_TARGET_REACHED,
        Status::Finished => TOURKIT_STATUS_FINISHED,
        Status::TimeLimit => TOURKIT_STATUS_TIME_LIMIT,
        Status::Cancelled => TOURKIT_STATUS_CANCELLED,
        Status::Infeasible => TOURKIT_STATUS_INFEASIBLE,
    })
}

/// How long the run took.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tourkit_solution_seconds(solution: *const tourkit_solution) -> f64 {
    unsafe { solution.as_ref() }.map_or(f64::NAN, |solution| solution.found.seconds)
}

/// Three-opt: Lin's estimate of how many tours hold the optimum with the wanted probability. NaN for other methods.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tourkit_solution_estimated_tours(solution: *const tourkit_solution) -> f64 {
    unsafe { solution.as_ref() }.map_or(f64::NAN, |solution| solution.found.estimated_tours.unwrap_or(f64::NAN))
}

/// Three-opt: the number of rounds made. 0 for other methods.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tourkit_solution_rounds(solution: *const tourkit_solution) -> c_int {
    unsafe { solution.as_ref() }.map_or(0, |solution| solution.rounds.len() as c_int)
}

/// Three-opt: the round numbered index, from 0, or NULL if there is none. Ask for each round: they are not an array.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tourkit_solution_round(
    solution: *const tourkit_solution,
    index: c_int,
) -> *const tourkit_round {
    unsafe { solution.as_ref() }
        .and_then(|solution| solution.rounds.get(usize::try_from(index).ok()?))
        .map_or(ptr::null(), ptr::from_ref)
}

/// Frees a solution. NULL is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tourkit_solution_free(solution: *mut tourkit_solution) {
    unsafe { destroy(solution) }
}

/// The name of a TOURKIT_STATUS_ value, such as "time_limit"; "unknown" for any other number. The text is static.
#[unsafe(no_mangle)]
pub extern "C" fn tourkit_status_name(status: c_int) -> *const c_char {
    let name = match status {
        TOURKIT_STATUS_OPTIMAL => c"optimal",
        TOURKIT_STATUS_TARGET_REACHED => c"target_reached",
        TOURKIT_STATUS_FINISHED => c"finished",
        TOURKIT_STATUS_TIME_LIMIT => c"time_limit",
        TOURKIT_STATUS_CANCELLED => c"cancelled",
        TOURKIT_STATUS_INFEASIBLE => c"infeasible",
        _ => c"unknown",
    };
    name.as_ptr()
}
