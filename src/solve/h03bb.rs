//! The run behind h03bb: its two annealing stages, then the common ones, and how it reports on them.

use super::Options;
use super::pipeline::run_job;
use super::plan::{Effort, Job};
use crate::error::{Error, Result};
use crate::exact::one_tree::one_tree_at_last_city;
use crate::problem::{Distances, Problem};
use crate::search::anneal::Halt;
use crate::watch::{Signals, Watch};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    AtBound,
    Cooled,
    WithinTarget,
    Stalled,
    NoImprovingMove,
}

pub(crate) struct Annealed {
    /// From city 0, leaving by the shorter of its legs.
    pub(crate) tour: Vec<usize>,
    pub(crate) cost: f64,
    pub(crate) ending: Ending,
    /// The walk's mean delta, deviation, last cost and best cost; the first temperature; the bound.
    pub(crate) statistics: [f64; 6],
}

/// Stops early at a cost within `tolerance` of the bound, which is the 1-tree at the last city unless given.
pub(crate) fn anneal_and_finish(
    problem: &Problem,
    bound: Option<f64>,
    tolerance: f64,
    effort: Effort,
    seed: u64,
    signals: &Signals,
) -> Result<Annealed> {
    let Distances::Matrix(matrix) = &problem.distances else {
        return Err(Error::BadOption("h03bb needs a distance matrix".into()));
    };
    let n = problem.cities();
    let bound = if bound.is_none() && n > 3 { Some(one_tree_at_last_city(matrix, n)?) } else { bound };
    // Every tour is within reach of an infinite bound, but the caller still wants the best of them.
    let target = bound.filter(|bound| bound.is_finite()).map(|bound| bound + tolerance);
    let options = Options { seed, target, ..Options::default() };
    let job = Job::H03bb { effort, bound: bound.unwrap_or(0.0) };
    let outcome = run_job(problem, &options, job, Watch::unlimited(signals))?;

    let (tour, cost) = (outcome.tour, outcome.cost);
    let bound = bound.unwrap_or(cost);
    // Up to three cities have only one tour, and nothing to anneal.
    let Some(annealing) = outcome.annealing else {
        return Ok(Annealed { tour, cost, ending: Ending::AtBound, statistics: [0.0, 0.0, 0.0, 0.0, 0.0, bound] });
    };
    // Sums of the same legs in different orders differ by this much.
    let rounding = 1.0 + 4.0 * n as f64 * f64::EPSILON;
    let ending = match annealing.halt {
        _ if cost <= bound * rounding && bound <= cost * rounding => Ending::AtBound,
        _ if cost <= bound + tolerance => Ending::WithinTarget,
        _ if !annealing.walk_improved => Ending::NoImprovingMove,
        Halt::Cooled => Ending::Cooled,
        // Short of the target, the annealer is told to stop only where no move can gain.
        Halt::Stalled | Halt::Told => Ending::Stalled,
    };
    let [mean, deviation, last_cost, best_cost] = annealing.walk;
    Ok(Annealed {
        tour,
        cost,
        ending,
        statistics: [mean, deviation, last_cost, best_cost, annealing.temperature, bound],
    })
}
