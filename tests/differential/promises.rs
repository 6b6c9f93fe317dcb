//! What every answer must satisfy. Each check returns the promises that were broken.

use tourkit::{CostRules, Error, MatrixOrder, Method, Options, Problem, Solution, Status};

use crate::call::Answer;
use crate::case::{Case, MOST_CITIES_WITH_FALLBACK, loss_of};
use crate::oracle::Truth;

/// How far two orders of summing the same 19 legs can differ, as a share of the legs' sizes.
const SUMMATION: f64 = 19.0 * f64::EPSILON;
/// How much worse than the optimum a proved tour may be, as such a share, unless sums are exact.
const PROOF: f64 = 1e-9;
const EXACT_SUMS: f64 = (1u64 << 53) as f64;
/// Up to this size, h03bb returns the optimum at its default and best efforts.
const H03BB_OPTIMAL_CITIES: usize = 13;

/// What rounding excuses in a sum of legs whose sizes add up to `size`.
fn excused(case: &Case, size: f64, share: f64) -> f64 {
    // Each leg of a revisiting tour is a sum itself.
    let share = if case.options.revisit { share.max(19.0 * SUMMATION) } else { share };
    if case.truth.is_whole && size < EXACT_SUMS { 0.0 } else { share * size.min(f64::MAX) }
}

fn size(case: &Case, tour: &[usize]) -> f64 {
    case.legs(tour).map(f64::abs).sum()
}

/// `margin` is what is excused beyond the oracle's own rounding.
fn at_most_optimum(case: &Case, loss: f64, margin: f64) -> bool {
    loss <= case.truth.optimum + (margin + excused(case, case.truth.size, SUMMATION))
}

fn at_least_optimum(case: &Case, tour: &[usize], loss: f64) -> bool {
    case.truth.optimum <= loss + excused(case, size(case, tour), SUMMATION)
}

fn broken<const N: usize>(promises: [(&'static str, bool); N]) -> Vec<&'static str> {
    promises.into_iter().filter(|(_, is_kept)| !is_kept).map(|(fault, _)| fault).collect()
}

pub fn check_result(case: &Case, options: &Options, result: &Result<Solution, Error>) -> Vec<&'static str> {
    let has_directions = case.problem.asymmetry().is_some_and(|asymmetry| !asymmetry.is_rounding)
        || (case.route.is_directed && !case.route.fixed_edges.is_empty());
    let is_refused = has_directions && matches!(options.method, Method::Anneal | Method::ThreeOpt | Method::Traveler);
    match result {
        Err(Error::BadOption(why)) if is_refused && why.contains("symmetric") => Vec::new(),
        &Err(Error::Unreachable { from, to }) if options.revisit => broken([
            ("a walk was refused", !case.truth.is_feasible),
            ("the city that is named can be reached", case.losses.0[from][to].is_infinite()),
        ]),
        Err(_) => vec!["an error or a panic"],
        Ok(_) if is_refused => vec!["a method that needs symmetry did not say so"],
        Ok(solution) => {
            let mut sorted = solution.tour.clone();
            sorted.sort_unstable();
            if !sorted.into_iter().eq(0..case.problem.cities()) {
                return vec!["not every city once"];
            }
            [check_tour(case, options, solution), check_proof(case, options, solution)].concat()
        }
    }
}

fn check_tour(case: &Case, options: &Options, solution: &Solution) -> Vec<&'static str> {
    let (Solution { tour, walk, .. }, loss) = (solution, loss_of(solution.cost, options.maximize));
    let rounding = |tour| excused(case, size(case, tour), SUMMATION);
    let is_summed = if options.revisit {
        loss == walk.windows(2).fold(0.0, |sum, leg| sum + case.costs.0[leg[0]][leg[1]])
    } else {
        loss == case.loss(tour)
    };
    let mut passed = walk.iter();
    let follows_tour = walk.first() == tour.first()
        && walk.last() == if case.route.open { tour.last() } else { tour.first() }
        && tour.iter().all(|stop| passed.any(|city| city == stop));
    let mut starts = options.initial_tours.iter().filter(|start| case.route.allows(start));
    broken([
        (
            "fixed edges or ends not kept",
            case.route.allows(tour) && case.route.start.is_none_or(|start| start == tour[0]),
        ),
        ("cost is not the sum of the legs", is_summed),
        ("the walk does not follow the tour", if options.revisit { follows_tour } else { walk.is_empty() }),
        ("the walk has a missing link", walk.windows(2).all(|leg| case.costs.0[leg[0]][leg[1]].is_finite())),
        ("the walk is not by shortest paths", loss <= case.loss(tour) + rounding(tour)),
        ("cost better than the oracle's optimum", at_least_optimum(case, tour, loss)),
        ("worse than a starting tour", starts.all(|start| loss <= case.loss(start) + rounding(start))),
    ])
}

fn check_proof(case: &Case, options: &Options, solution: &Solution) -> Vec<&'static str> {
    let Solution { ref tour, cost, lower_bound, upper_bound, status, .. } = *solution;
    let (bound, other_bound) = if options.maximize { (upper_bound, lower_bound) } else { (lower_bound, upper_bound) };
    let (loss, bound) = (loss_of(cost, options.maximize), bound.map(|bound| loss_of(bound, options.maximize)));
    let (is_optimal, is_infeasible) = (status == Status::Optimal, status == Status::Infeasible);
    let margin = if is_optimal { excused(case, size(case, tour), PROOF) } else { 0.0 };
    let meets_target = options.target.is_some_and(|target| loss <= if options.maximize { -target } else { target });
    let within = |(gap, bound): (f64, f64)| loss - bound <= (gap + 4.0 * f64::EPSILON * (1.0 + gap)) * bound.abs();
    let meets_gap = options.gap.zip(bound).is_some_and(within);
    let is_settled = is_optimal || is_infeasible || (status == Status::TargetReached && meets_gap);
    broken([
        ("false `optimal`", !is_optimal || at_most_optimum(case, loss, margin)),
        ("`optimal` with a missing link", !is_optimal || !case.has_missing_link(tour)),
        ("`optimal` without its bound", !is_optimal || bound == Some(loss)),
        ("a bound on the wrong side", other_bound.is_none()),
        ("bound beyond the cost", bound.is_none_or(|bound| bound <= loss)),
        ("bound beyond the optimum", bound.is_none_or(|bound| at_most_optimum(case, bound, margin))),
        ("false `infeasible`", !is_infeasible || !case.truth.is_feasible),
        ("false `target_reached`", status != Status::TargetReached || meets_target || meets_gap),
        (
            "a target was met in silence",
            !meets_target || is_optimal || is_infeasible || status == Status::TargetReached,
        ),
        ("ended without a proof", is_settled || !must_prove(case, options, size(case, &solution.tour))),
    ])
}

/// A proof is as precise as the returned tour's legs are large, and their sizes add up to `own_size`.
fn must_prove(case: &Case, options: &Options, own_size: f64) -> bool {
    let (cities, Truth { is_feasible, is_whole, size, .. }) = (case.problem.cities(), &case.truth);
    let paths =
        || Problem::from_directed_matrix(case.losses.0.concat(), cities, MatrixOrder::RowMajor, CostRules::default());
    let asymmetry = if options.revisit { paths().unwrap().asymmetry() } else { case.problem.asymmetry() };
    let is_rounding = asymmetry.is_some_and(|asymmetry| asymmetry.is_rounding);
    let is_complete = match options.method {
        Method::Exact => true,
        Method::Auto => cities <= MOST_CITIES_WITH_FALLBACK && !is_rounding,
        Method::Dynamic => options.string_length.is_none(),
        _ => false,
    };
    // The searches add this much to a tour, so that no leg is negative, and it may take the bits that a proof needs.
    let shift = -(cities as f64) * case.losses.finite().fold(0.0, f64::min);
    let keeps_bits = match *is_whole && *size < EXACT_SUMS {
        true => shift + size < EXACT_SUMS / (64 * cities) as f64,
        false => shift <= 4.0 * size.min(own_size),
    };
    let can_prove = shift == 0.0 || keeps_bits || !is_feasible;
    is_complete && can_prove && options.time_limit.is_none() && options.target.is_none()
}

/// The call itself has checked the tour and its cost.
pub fn check_h03bb(case: &Case, effort: &str, answer: &Answer) -> Vec<&'static str> {
    let must_be_optimal = effort != "classic" && case.problem.cities() <= H03BB_OPTIMAL_CITIES;
    let has_needless_missing_link = case.truth.is_feasible && case.has_missing_link(&answer.tour);
    broken([
        ("cost below the oracle's optimum", at_least_optimum(case, &answer.tour, answer.cost)),
        (
            "not the optimum",
            !must_be_optimal || at_most_optimum(case, answer.cost, excused(case, case.truth.size, PROOF)),
        ),
        ("a needless missing link", !must_be_optimal || !has_needless_missing_link),
        ("bound above the cost", answer.bound <= answer.cost),
        ("bound above the optimum", at_most_optimum(case, answer.bound, 0.0)),
    ])
}
