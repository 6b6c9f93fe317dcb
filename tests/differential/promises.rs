//! What every answer must satisfy. Each check returns the promises that were broken.

use tourkit::{Method, Options, Solution, Status};

use crate::call::Answer;
use crate::case::{Case, MOST_CITIES_WITH_FALLBACK};

/// How far two orders of summing the same 19 legs can differ, relatively.
const SUMMATION: f64 = 19.0 * f64::EPSILON;
/// How far above the optimum a proved tour may be, relatively, unless the distances are small whole numbers.
const PROOF: f64 = 1e-9;
/// Up to this size, h03bb returns the optimum at its default and best efforts.
const H03BB_OPTIMAL_CITIES: usize = 13;

fn at_most(value: f64, limit: f64, tolerance: f64) -> bool {
    value <= limit * (1.0 + tolerance)
}

fn at_most_optimum(case: &Case, value: f64, tolerance: f64) -> bool {
    at_most(value, case.truth.optimum, if case.truth.is_exact { 0.0 } else { tolerance })
}

fn broken<const N: usize>(promises: [(&'static str, bool); N]) -> Vec<&'static str> {
    promises.into_iter().filter(|(_, is_kept)| !is_kept).map(|(fault, _)| fault).collect()
}

pub fn check_solution(case: &Case, options: &Options, solution: &Solution) -> Vec<&'static str> {
    let Solution { ref tour, cost, lower_bound, status, .. } = *solution;
    let mut sorted = tour.clone();
    sorted.sort_unstable();
    if !sorted.into_iter().eq(0..case.problem.cities()) {
        return vec!["not every city once"];
    }
    let (is_optimal, is_infeasible) = (status == Status::Optimal, status.name() == "infeasible");
    let is_complete = match options.method {
        Method::Exact => true,
        Method::Auto => case.problem.cities() <= MOST_CITIES_WITH_FALLBACK,
        Method::Dynamic => options.string_length.is_none(),
        _ => false,
    };
    let must_prove = is_complete && options.time_limit.is_none() && options.target.is_none();
    let bound_tolerance = if is_optimal { PROOF } else { SUMMATION };
    let mut starts = options.initial_tours.iter().filter(|start| case.route.allows(start));
    broken([
        (
            "fixed edges or ends not kept",
            case.route.allows(tour) && case.route.start.is_none_or(|start| start == tour[0]),
        ),
        ("cost is not the sum of the legs", cost == case.length(tour)),
        ("cost below the oracle's optimum", at_most(case.truth.optimum, cost, SUMMATION)),
        ("false `optimal`", !is_optimal || at_most_optimum(case, cost, PROOF)),
        ("`optimal` with a missing link", !is_optimal || !case.has_missing_link(tour)),
        ("bound above the cost", lower_bound.is_none_or(|bound| bound <= cost)),
        ("bound above the optimum", lower_bound.is_none_or(|bound| at_most_optimum(case, bound, bound_tolerance))),
        ("false `infeasible`", !is_infeasible || !case.truth.is_feasible),
        (
            "false `target_reached`",
            status != Status::TargetReached || options.target.is_some_and(|target| cost <= target),
        ),
        ("longer than a starting tour", starts.all(|start| at_most(cost, case.length(start), SUMMATION))),
        ("ended without a proof", !must_prove || is_optimal || is_infeasible),
    ])
}

/// The call itself has checked the tour and its cost.
pub fn check_h03bb(case: &Case, effort: &str, answer: &Answer) -> Vec<&'static str> {
    let must_be_optimal = effort != "classic" && case.problem.cities() <= H03BB_OPTIMAL_CITIES;
    let has_needless_missing_link = case.truth.is_feasible && case.has_missing_link(&answer.tour);
    broken([
        ("cost below the oracle's optimum", at_most(case.truth.optimum, answer.cost, SUMMATION)),
        ("not the optimum", !must_be_optimal || at_most_optimum(case, answer.cost, PROOF)),
        ("a needless missing link", !must_be_optimal || !has_needless_missing_link),
        ("bound above the cost", answer.bound <= answer.cost),
        ("bound above the optimum", at_most_optimum(case, answer.bound, SUMMATION)),
    ])
}
