//! Which passes a job makes: when copies are merged, and when a finer scale is worth starting again.

use std::time::Duration;

use super::proof::{BRANCHING_CITIES, FAIRLY_SMALL};
use super::situation::REGIONS_FROM;
use super::{Effort, Job};
use crate::candidates::NEAREST;
use crate::problem::{Direction, Problem, Sizes};
use crate::solve::{Method, Options};

const EXACT_CITIES: usize = 10_000;
/// A search is not misled by weights that are true to this many bits of a tour: 0.00001%.
pub(crate) const SEARCH_BITS: u32 = 23;
/// A pass starts again only for a scale that is so many bits finer, or exact. This also bounds the number of passes.
pub(crate) const BITS_WORTH_A_PASS: i32 = 2;

pub(crate) fn most_cities(job: Job) -> Option<usize> {
    (job == Job::Method(Method::Exact)).then_some(EXACT_CITIES)
}

/// One series of passes: how it reads the problem's two directions, and the share of the time that it leaves to the next.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Reading {
    pub(crate) direction: Direction,
    pub(crate) share_left: f64,
}

pub(crate) fn readings(job: Job, problem: &Problem, options: &Options) -> impl Iterator<Item = Reading> + use<> {
    let asymmetry = problem.asymmetry();
    let needs_symmetry = matches!(job, Job::Method(method) if method.needs_symmetry());
    // The dynamic programme is as quick either way, and then rounding cannot stand in the way of its proof.
    let is_dynamic = job == Job::Method(Method::Dynamic) || (problem.cities() <= FAIRLY_SMALL && !needs_symmetry);
    let is_free_round_trip = !options.is_open() && problem.fixed_edges.is_empty();
    let symmetric = match asymmetry {
        _ if !problem.is_directed() => None,
        Some(_) if is_dynamic => None,
        _ if problem.is_as_good_as_symmetric() => Some(Direction::Upper),
        Some(asymmetry) if asymmetry.round_trips_are_reversible() && is_free_round_trip => Some(Direction::Mean),
        _ => None,
    };
    let must_prove = options.gap.is_some() || job == Job::Method(Method::Exact);
    let as_given = symmetric.is_none() || (asymmetry.is_some() && must_prove);
    // Where no proof is likely, the symmetric search gives a nearly symmetric problem its start. Whole numbers that
    // differ by 1 at most have been rounded, and leave the directed search too little to gain for its time.
    let is_large = problem.cities() > BRANCHING_CITIES;
    let slight = asymmetry.filter(|asymmetry| {
        asymmetry.is_slight && symmetric.is_none() && is_free_round_trip && is_large && !is_dynamic && !must_prove
    });
    let is_rounded = slight.is_some_and(|asymmetry| problem.sizes.whole && asymmetry.largest_difference <= 1.0);
    let as_given = as_given && (!is_rounded || options.time_limit.is_some());
    let start = slight.map(|_| Reading { direction: Direction::Mean, share_left: if is_rounded { 0.25 } else { 0.5 } });
    let others = symmetric.into_iter().chain(as_given.then_some(Direction::Kept));
    start.into_iter().chain(others.map(|direction| Reading { direction, share_left: 0.0 }))
}

/// The methods of Lin and Moler report on the cities as given.
pub(crate) fn looks_for_copies(job: Job) -> bool {
    !matches!(job, Job::Method(Method::ThreeOpt | Method::Traveler | Method::Dynamic))
}

pub(crate) fn time_for_copies(time_left: Option<Duration>) -> Option<Duration> {
    time_left.map(|left| left / 4)
}

/// It takes a look at every pair of kept cities for each class. That may cost a few sweeps of the whole matrix, or
/// a few milliseconds.
pub(crate) fn measures_short_cuts(cities: usize, kept: usize, classes: usize) -> bool {
    (kept as f64).powi(2) * classes as f64 <= (8.0 * (cities as f64).powi(2)).max(1e6)
}

/// Merging that may lose something costs a second pass, which is worth it only for copies that fill a candidate list.
pub(crate) fn merges(largest_class: usize, short_cuts: f64) -> bool {
    short_cuts == 0.0 || largest_class >= NEAREST
}

/// Distances worked out in doubles break the triangle inequality in their last bits, which is not worth a pass.
/// Annealing alone promises no more than the merged pass gives.
pub(crate) fn needs_pass_on_all_cities(job: Job, sizes: Sizes, short_cuts: f64) -> bool {
    let is_annealing = matches!(job, Job::Method(Method::Anneal) | Job::H03bb { effort: Effort::Classic, .. });
    let is_rounding = !sizes.whole && sizes.finite_no_link(1).is_none() && short_cuts <= 1e-12 * sizes.longest;
    short_cuts > 0.0 && !is_rounding && !is_annealing
}

pub(crate) fn time_for_pass_on_all_cities(time_left: Option<Duration>) -> Duration {
    time_left.unwrap_or_default() / 4
}

/// Winding up takes a few passes over the cities, much as getting ready did, and more to put regions together.
pub(crate) fn time_to_wind_up(cities: usize, getting_ready: Duration) -> Duration {
    getting_ready * if cities < REGIONS_FROM { 1 } else { 2 }
}

/// Whether the weights must be precise enough for a proof, and not only for a search.
pub(crate) fn aims_at_proof(job: Job, cities: usize, has_gap: bool) -> bool {
    has_gap || job == Job::Method(Method::Exact) || (job == Job::Method(Method::Auto) && cities <= BRANCHING_CITIES)
}
