//! h03bb: NAG's conventions round the annealer and its finishing stage.

use super::{Cause, Failure, Outcome, g05};
use crate::error::Error;
use crate::problem::{Layout, Problem};
use crate::solve::{Effort, Ending, anneal_and_finish};
use crate::watch::Signals;

/// The `ifail` for a `state` that cannot be used.
pub(crate) const BAD_STATE: i32 = 9;

/// Which entries of `dm` may hold the distances.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Triangle {
    /// Those above the diagonal when `dm` is stored by columns, as NAG documents.
    Documented,
    /// The others too, if the documented ones are all zero: a C programmer who fills `a[i][j]`, i < j, means those.
    EitherOne,
}

/// What h03bb returns beside `path`.
pub(crate) struct Summary {
    pub(crate) cost: f64,
    pub(crate) tmode: i32,
    pub(crate) alg_stats: [f64; 6],
}

impl Summary {
    pub(crate) const AFTER_ERROR: Self = Self { cost: f64::MAX, tmode: -1, alg_stats: [0.0; 6] };
}

/// `nc` as a count whose matrix could exist.
pub(crate) fn cities(nc: i64) -> Outcome<usize> {
    let cities = g05::count("nc", nc, 1, 1)?;
    let limit = Problem::MAX_CITIES.min((isize::MAX as usize / size_of::<f64>()).isqrt());
    if cities > limit {
        return Err(Failure::on_entry(1, Cause::Integer, format!("nc = {nc}; the limit is {limit}")));
    }
    Ok(cities)
}

pub(crate) fn problem(dm: &[f64], cities: usize, triangle: Triangle) -> Outcome<Problem<'_>> {
    let documented_are_zero =
        || dm.chunks_exact(cities).enumerate().all(|(j, column)| column[..j].iter().all(|&entry| entry == 0.0));
    if triangle == Triangle::EitherOne
        && documented_are_zero()
        && let Ok(problem) = Problem::from_matrix(dm, cities, Layout::FullUpper)
    {
        return Ok(problem);
    }
    problem_in(dm, cities, Layout::FullLower)
}

/// `layout` says where the documented triangle of `dm` lies.
pub(crate) fn problem_in(dm: &[f64], cities: usize, layout: Layout) -> Outcome<Problem<'_>> {
    Problem::from_matrix(dm, cities, layout).map_err(|error| match error {
        Error::BadDistance { from, to, value } => {
            let fault = format!("dm({},{}) = {value:?}; distances must be zero or more", from + 1, to + 1);
            Failure::on_entry(2, Cause::RealArray, fault)
        }
        other => other.into(),
    })
}

/// The effort that a value of `TOURKIT_EFFORT` names. An unknown one means the default: failing would stop most relinked
/// programs, and we may not print a warning.
pub(crate) fn effort_named(name: &str) -> Effort {
    match name.trim().to_ascii_lowercase().as_str() {
        "classic" => Effort::Classic,
        "best" => Effort::Best,
        _ => Effort::Default,
    }
}

/// The path, with cities counted from 1, and the other outputs.
pub(crate) fn solve(
    problem: &Problem,
    bound: f64,
    targc: f64,
    effort: Effort,
    seed: u64,
    signals: &Signals,
) -> Outcome<(Vec<usize>, Summary)> {
    // NaN fails both tests, and so counts as not given.
    let bound = (bound > 0.0).then_some(bound);
    let tolerance = if targc > 0.0 { targc } else { 0.0 };
    let mut annealed = anneal_and_finish(problem, bound, tolerance, effort, seed, signals)?;
    let tmode = match annealed.ending {
        Ending::AtBound => 0,
        Ending::Cooled => 1,
        Ending::WithinTarget => 2,
        Ending::Stalled => 3,
        Ending::NoImprovingMove => 4,
    };
    annealed.tour.iter_mut().for_each(|city| *city += 1);
    Ok((annealed.tour, Summary { cost: annealed.cost, tmode, alg_stats: annealed.statistics }))
}
