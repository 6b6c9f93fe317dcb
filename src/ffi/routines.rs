//! Each routine once, on raw pointers, for all its spellings. Nothing here prints or stops: a failure
//! comes back as a value, message included, and `report` or `nag_error` applies the caller's convention.
//!
//! NAG numbers most errors by the argument's position, and null pointers follow that rule.

use super::integer::Integer;
use super::panic::guard;
use super::pointers::{
    array, integer, load_state, positive_integers, require, save_state, small_integer, value, write,
};
use super::stream::Stream;
use super::width;
use crate::nag::h03bb::{Summary, Triangle};
use crate::nag::{Outcome, g05, h03ad, h03bb};
use crate::rng::{Generator, Kind};
use crate::watch::Signals;

/// h03ad's error numbers are not positions, so its null pointers share the next free one.
const H03AD_NULL: i32 = 7;

/// How a routine ended without failing.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Success {
    Done,
    /// It only reported the length that `state` needs.
    Query,
}

/// Where h03bb's results go.
pub(super) struct TourOutputs {
    pub(super) path: *mut Integer,
    pub(super) cost: *mut f64,
    pub(super) tmode: *mut Integer,
    pub(super) alg_stats: *mut f64,
}

impl TourOutputs {
    fn require_all(&self) -> Outcome {
        require(self.path, "path", 5)?;
        require(self.cost, "cost", 6)?;
        require(self.tmode, "tmode", 7)?;
        require(self.alg_stats, "alg_stats", 8)
    }

    unsafe fn write(&self, path: impl IntoIterator<Item = usize>, summary: &Summary) {
        unsafe {
            write(self.path, path.into_iter().map(|city| city as Integer));
            write(self.cost, [summary.cost]);
            if self.tmode.is_aligned() {
                write(self.tmode, [summary.tmode as Integer]);
            }
            write(self.alg_stats, summary.alg_stats);
        }
    }
}

pub(super) unsafe fn tour(
    nc: *const Integer,
    (dm, triangle): (*const f64, Triangle),
    bound: *const f64,
    targc: *const f64,
    outputs: &TourOutputs,
    stream: impl Stream,
) -> Outcome<Success> {
    let mut cities = 0;
    let outcome = guard(|| unsafe {
        let count = h03bb::cities(small_integer(nc, "nc", 1)?)?;
        // Before `cities` is set: after these errors `path` may be too short to fill.
        width::check_address(outputs.path, "path", 5)?;
        width::check_address(outputs.tmode, "tmode", 7)?;
        stream.check_width()?;
        cities = count;
        let problem = h03bb::problem(array(dm, cities * cities, "dm", 2)?, cities, triangle)?;
        let (bound, targc) = (value(bound, "bound", 3)?, value(targc, "targc", 4)?);
        outputs.require_all()?;
        let effort = h03bb::effort_named(&std::env::var("TOURKIT_EFFORT").unwrap_or_default());
        let (path, summary) =
            stream.with_seed(|seed| h03bb::solve(&problem, bound, targc, effort, seed, &Signals::default()))?;
        outputs.write(path, &summary);
        Ok(Success::Done)
    });
    if outcome.is_err() {
        unsafe { outputs.write(1..=cities, &Summary::AFTER_ERROR) };
    }
    outcome
}

/// What g05kf and g05kg share. `state_position` is `state`'s place among the arguments; `lstate` follows it.
unsafe fn start_generator(
    genid: *const Integer,
    subid: *const Integer,
    state: *mut Integer,
    lstate: *mut Integer,
    state_position: i32,
    start: impl FnOnce(Kind) -> Outcome<Generator>,
) -> Outcome<Success> {
    guard(|| unsafe {
        let kind = g05::kind(small_integer(genid, "genid", 1)?, integer(subid, "subid", 2)?)?;
        let room = small_integer(lstate, "lstate", state_position + 1)?;
        if room < 1 {
            write(lstate, [kind.state_len() as Integer]);
            return Ok(Success::Query);
        }
        let generator = start(kind)?;
        require(state, "state", state_position)?;
        width::check_address(state, "state", state_position)?;
        g05::count("lstate", room, kind.state_len(), state_position + 1)?;
        save_state(state, &generator);
        Ok(Success::Done)
    })
}

pub(super) unsafe fn start_repeatable(
    genid: *const Integer,
    subid: *const Integer,
    seed: *const Integer,
    lseed: *const Integer,
    state: *mut Integer,
    lstate: *mut Integer,
) -> Outcome<Success> {
    unsafe {
        start_generator(genid, subid, state, lstate, 5, |kind| {
            let count = g05::count("lseed", small_integer(lseed, "lseed", 4)?, 1, 4)?;
            g05::repeatable(kind, positive_integers(seed, count, "seed", 3)?)
        })
    }
}

pub(super) unsafe fn start_unrepeatable(
    genid: *const Integer,
    subid: *const Integer,
    state: *mut Integer,
    lstate: *mut Integer,
) -> Outcome<Success> {
    unsafe { start_generator(genid, subid, state, lstate, 3, g05::unrepeatable) }
}

pub(super) unsafe fn uniform(n: *const Integer, state: *mut Integer, x: *mut f64) -> Outcome<Success> {
    guard(|| unsafe {
        let count = g05::count("n", integer(n, "n", 1)?, 0, 1)?;
        width::check_state(state, 2)?;
        let mut generator = load_state(state, 2)?;
        if count > 0 {
            require(x, "x", 3)?;
        }
        write(x, (0..count).map(|_| generator.uniform()));
        save_state(state, &generator);
        Ok(Success::Done)
    })
}

pub(super) unsafe fn shortest_path(
    [n, ns, ne, direct, nnz]: [*const Integer; 5],
    d: *const f64,
    irow: *const Integer,
    icol: *const Integer,
    splen: *mut f64,
    path: *mut Integer,
) -> Outcome<Success> {
    guard(|| unsafe {
        let scalar = |pointer, name, ifail| {
            require(pointer, name, H03AD_NULL)?;
            small_integer(pointer, name, ifail)
        };
        let indices = |pointer, len, name| {
            require(pointer, name, H03AD_NULL)?;
            positive_integers(pointer, len, name, 3)
        };
        let (n, ns, ne) = (scalar(n, "n", 1)?, scalar(ns, "ns", 1)?, scalar(ne, "ne", 1)?);
        let request = h03ad::Request::new(n, ns, ne, scalar(direct, "direct", 1)? != 0, scalar(nnz, "nnz", 2)?)?;
        let d = array(d, request.entries, "d", H03AD_NULL)?;
        let irow = indices(irow, request.entries, "irow")?;
        let icol = indices(icol, request.entries, "icol")?;
        require(splen, "splen", H03AD_NULL)?;
        require(path, "path", H03AD_NULL)?;
        width::check_address(path, "path", H03AD_NULL)?;
        let (length, vertices) = request.solve(d, irow, icol)?;
        write(path, vertices.map(|vertex| vertex as Integer));
        write(splen, [length]);
        Ok(Success::Done)
    })
}
