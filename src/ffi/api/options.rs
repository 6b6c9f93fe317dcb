//! Options and their setters.

use std::borrow::Cow;
use std::ffi::{c_int, c_longlong, c_ulonglong, c_void};
use std::ptr;
use std::time::Duration;

use super::arguments::{city, copied_tour, count, create, destroy};
use super::fault::{Fault, Outcome, report};
use crate::{Method, Options, memory};

/// The best mix of the other methods for the problem's size and the time allowed.
pub const TOURKIT_METHOD_AUTO: c_int = 0;
/// Simulated annealing.
pub const TOURKIT_METHOD_ANNEAL: c_int = 1;
/// Chained Lin-Kernighan; on a directed problem, with moves that reverse nothing.
pub const TOURKIT_METHOD_LIN_KERNIGHAN: c_int = 2;
/// A genetic algorithm with edge assembly crossover.
pub const TOURKIT_METHOD_EAX: c_int = 3;
/// Lin's 3-opt tours from random starts, with reduction.
pub const TOURKIT_METHOD_THREE_OPT: c_int = 4;
/// Moler's random reversals and insertions.
pub const TOURKIT_METHOD_TRAVELER: c_int = 5;
/// Lin's dynamic programme.
pub const TOURKIT_METHOD_DYNAMIC: c_int = 6;
/// Branch and cut, until the tour is proved optimal.
pub const TOURKIT_METHOD_EXACT: c_int = 7;

/// The state of a run that is under way. Later releases may add fields at the end.
#[repr(C)]
pub struct tourkit_progress {
    /// The cost of the best tour so far, to the precision of the search. It is infinite while that tour has a missing link.
    pub cost: f64,
    /// The time since the run began.
    pub seconds: f64,
    /// A cost that no tour falls below, or NaN until the run has proved one. It never falls, and is never above cost.
    pub lower_bound: f64,
    /// With maximize, in place of lower_bound: a cost that no tour exceeds, or NaN. It never rises.
    pub upper_bound: f64,
}

/// Returns 0 to go on, or anything else to end the run with the best tour so far.
/// It must return: no longjmp and no C++ exception may leave it.
pub type tourkit_progress_callback =
    Option<unsafe extern "C" fn(progress: *const tourkit_progress, data: *mut c_void) -> c_int>;

/// How a problem is to be solved. A setter that fails changes nothing. Ranges, and how the options suit each other and
/// the problem, are checked by tourkit_solve.
pub struct tourkit_options {
    solver: Options,
    /// It counts only for a problem whose costs may be negative, and is otherwise the way to say "no target".
    negative_target: Option<f64>,
    pub(super) callback: tourkit_progress_callback,
    pub(super) data: *mut c_void,
}

impl Default for tourkit_options {
    fn default() -> Self {
        Self { solver: Options::default(), negative_target: None, callback: None, data: ptr::null_mut() }
    }
}

impl tourkit_options {
    pub(super) fn for_problem(&self, allows_negative: bool) -> Outcome<'static, Cow<'_, Options>> {
        if !allows_negative || self.negative_target.is_none() {
            return Ok(Cow::Borrowed(&self.solver));
        }
        // `clone` would abort without memory.
        let mut initial_tours = Vec::new();
        for tour in &self.solver.initial_tours {
            memory::push(&mut initial_tours, memory::copied(tour)?)?;
        }
        Ok(Cow::Owned(Options { target: self.negative_target, initial_tours, ..self.solver }))
    }
}

/// Makes options with every default.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tourkit_options_new(options: *mut *mut tourkit_options) -> c_int {
    unsafe { create(options, || Ok(tourkit_options::default())) }
}

/// Frees options. NULL is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tourkit_options_free(options: *mut tourkit_options) {
    unsafe { destroy(options) }
}

unsafe fn set<T>(options: *mut tourkit_options, field: fn(&mut Options) -> &mut T, value: Outcome<T>) -> c_int {
    report(|| {
        *field(&mut unsafe { options.as_mut() }.ok_or(Fault::Null("options"))?.solver) = value?;
        Ok(())
    })
}

fn method_numbered(method: c_int) -> Outcome<'static, Method> {
    Ok(match method {
        TOURKIT_METHOD_AUTO => Method::Auto,
        TOURKIT_METHOD_ANNEAL => Method::Anneal,
        TOURKIT_METHOD_LIN_KERNIGHAN => Method::LinKernighan,
        TOURKIT_METHOD_EAX => Method::Eax,
        TOURKIT_METHOD_THREE_OPT => Method::ThreeOpt,
        TOURKIT_METHOD_TRAVELER => Method::Traveler,
        TOURKIT_METHOD_DYNAMIC => Method::Dynamic,
        TOURKIT_METHOD_EXACT => Method::Exact,
        _ => return Err(Fault::Argument { name: "the method", value: method.into(), rule: "a TOURKIT_METHOD_ value" }),
    })
}

/// A time too long to count is no limit.
fn time_limit(seconds: f64) -> Outcome<'static, Option<Duration>> {
    if seconds >= 0.0 {
        Ok(Duration::try_from_secs_f64(seconds.abs()).ok())
    } else {
        Err(Fault::Argument { name: "the time limit", value: seconds, rule: "zero or more" })
    }
}

fn long_count(value: c_longlong, name: &'static str) -> Outcome<'static, u64> {
    u64::try_from(value).map_err(|_| Fault::Argument { name, value: value as f64, rule: "zero or more" })
}

/// A TOURKIT_METHOD_ value. TOURKIT_METHOD_AUTO by default.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tourkit_options_set_method(options: *mut tourkit_options, method: c_int) -> c_int {
    unsafe { set(options, |options| &mut options.method, method_numbered(method)) }
}

/// Without a time limit, the same seed gives the same tour on any number of threads. 1 by default.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tourkit_options_set_seed(options: *mut tourkit_options, seed: c_ulonglong) -> c_int {
    unsafe { set(options, |options| &mut options.seed, Ok(seed)) }
}

/// The most threads to use, the caller's included; 0 for one on each processor. 1 by default.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tourkit_options_set_threads(options: *mut tourkit_options, threads: c_int) -> c_int {
    unsafe { set(options, |options| &mut options.threads, count(threads, "the number of threads")) }
}

/// Stop after this many seconds. INFINITY, the default, is no limit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tourkit_options_set_time_limit(options: *mut tourkit_options, seconds: f64) -> c_int {
    unsafe { set(options, |options| &mut options.time_limit, time_limit(seconds)) }
}

/// If maximize is not 0, find the longest tour, and not the shortest. Missing links are still avoided.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tourkit_options_set_maximize(options: *mut tourkit_options, maximize: c_int) -> c_int {
    unsafe { set(options, |options| &mut options.maximize, Ok(maximize != 0)) }
}

/// If revisit is not 0, cities may be passed again, and each leg is a shortest path: see tourkit_solution_walk.
/// It takes neither maximize, negative costs nor fixed edges, and at most 10,000 cities unless they are points with
/// unrounded distances.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tourkit_options_set_revisit(options: *mut tourkit_options, revisit: c_int) -> c_int {
    unsafe { set(options, |options| &mut options.revisit, Ok(revisit != 0)) }
}

/// Stop at a tour that costs this much or less; with maximize, this much or more. -INFINITY, the default, is no target.
/// Nor is any other negative cost, unless the problem's rules allow negative costs.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tourkit_options_set_target(options: *mut tourkit_options, cost: f64) -> c_int {
    report(|| {
        let options = unsafe { options.as_mut() }.ok_or(Fault::Null("options"))?;
        options.solver.target = (cost >= 0.0 || cost.is_nan()).then_some(cost);
        options.negative_target = (cost < 0.0 && cost.is_finite()).then_some(cost);
        Ok(())
    })
}

/// Stop once the tour is proved within this fraction of the optimum: its cost is finite, and at most 1 + gap times the
/// lower bound. With negative costs or maximize, it is within gap times the size of the bound.
/// The gap is finite, and zero or more; by default there is none. It needs a method that proves a bound:
/// auto up to 20,000 cities, exact, or dynamic without a string length.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tourkit_options_set_gap(options: *mut tourkit_options, gap: f64) -> c_int {
    unsafe { set(options, |options| &mut options.gap, Ok(Some(gap))) }
}

/// If open is not 0, find a path that does not return to its first city.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tourkit_options_set_open(options: *mut tourkit_options, open: c_int) -> c_int {
    unsafe { set(options, |options| &mut options.open, Ok(open != 0)) }
}

/// The first city of the tour or path.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tourkit_options_set_start(options: *mut tourkit_options, start: c_int) -> c_int {
    unsafe { set(options, |options| &mut options.start, city(start, "the start").map(Some)) }
}

/// The last city, which makes the result an open path. The same city as the start asks for a round trip.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tourkit_options_set_end(options: *mut tourkit_options, end: c_int) -> c_int {
    unsafe { set(options, |options| &mut options.end, city(end, "the end").map(Some)) }
}

/// Adds a tour, of cities elements, to those that the run starts from and recombines. The result is no worse than any
/// of them that keeps the fixed edges and ends.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tourkit_options_add_initial_tour(
    options: *mut tourkit_options,
    tour: *const c_int,
    cities: c_int,
) -> c_int {
    report(|| {
        let options = unsafe { options.as_mut() }.ok_or(Fault::Null("options"))?;
        Ok(memory::push(&mut options.solver.initial_tours, unsafe { copied_tour(tour, cities) }?)?)
    })
}

/// Has tourkit_solve call callback with data, on the caller's thread: once when there is a first tour, then up to 50
/// times a second. NULL, the default, is no callback.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tourkit_options_set_progress(
    options: *mut tourkit_options,
    callback: tourkit_progress_callback,
    data: *mut c_void,
) -> c_int {
    report(|| {
        let options = unsafe { options.as_mut() }.ok_or(Fault::Null("options"))?;
        (options.callback, options.data) = (callback, data);
        Ok(())
    })
}

/// Dynamic: optimise each string of this many consecutive cities (4 to 24), and not the whole tour at once.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tourkit_options_set_string_length(options: *mut tourkit_options, cities: c_int) -> c_int {
    unsafe { set(options, |options| &mut options.string_length, count(cities, "the string length").map(Some)) }
}

/// Three-opt: the number of rounds. 10 by default.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tourkit_options_set_rounds(options: *mut tourkit_options, rounds: c_int) -> c_int {
    unsafe { set(options, |options| &mut options.rounds, count(rounds, "the number of rounds")) }
}

/// Three-opt: the tours in each round, Lin's r. 10 by default.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tourkit_options_set_tours_per_round(options: *mut tourkit_options, tours: c_int) -> c_int {
    unsafe { set(options, |options| &mut options.tours_per_round, count(tours, "the number of tours per round")) }
}

/// Three-opt: after each round, commit to the links that all its tours share. On (not 0) by default.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tourkit_options_set_reduction(options: *mut tourkit_options, on: c_int) -> c_int {
    unsafe { set(options, |options| &mut options.reduction, Ok(on != 0)) }
}

/// Three-opt: try last to replace the links that earlier tours have. On (not 0) by default.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tourkit_options_set_almost_three_opt(options: *mut tourkit_options, on: c_int) -> c_int {
    unsafe { set(options, |options| &mut options.almost_three_opt, Ok(on != 0)) }
}

/// Three-opt: the chance of the optimum for tourkit_solution_estimated_tours. 0.99 by default.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tourkit_options_set_probability(options: *mut tourkit_options, probability: f64) -> c_int {
    unsafe { set(options, |options| &mut options.probability, Ok(probability)) }
}

/// Traveler: the number of iterations, each a reversal and an insertion. 10,000 by default.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tourkit_options_set_iterations(
    options: *mut tourkit_options,
    iterations: c_longlong,
) -> c_int {
    unsafe { set(options, |options| &mut options.iterations, long_count(iterations, "the number of iterations")) }
}

/// Traveler: stop after this many moves that shorten the tour.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tourkit_options_set_improvements(
    options: *mut tourkit_options,
    improvements: c_longlong,
) -> c_int {
    unsafe {
        set(
            options,
            |options| &mut options.improvements,
            long_count(improvements, "the number of improvements").map(Some),
        )
    }
}
