//! The costs that a file lists: negative ones, markers for missing links, and what to tell the user about them.

use super::error::{Fault, Result, counted};
use super::input::Input;
use super::options::{NoLink, ReadOptions};
use crate::problem::{CostRules, Layout, MatrixOrder, Problem};

pub(super) const NEGATIVE_ADVICE: &str = "give --allow-negative if it is a cost, or --no-link";
/// The most cities whose rows are searched for zeros.
const ZERO_SAMPLE: usize = 200;

pub(super) fn rules(options: &ReadOptions) -> CostRules {
    let no_link = options.no_link.map(|marker| if let NoLink::Value(value) = marker { value } else { f64::NAN });
    CostRules { allow_negative: options.allow_negative, no_link }
}

pub(super) const EMPTY_ADVICE: &str = "if an empty cell marks a missing link, give --no-link empty";

/// The library's advice on a cost of a TSPLIB file, with the flags named.
pub(super) fn with_flags_named(fault: Fault) -> Fault {
    let negative = format!("{NEGATIVE_ADVICE} with this value if it marks a missing link");
    fault.reworded(|message| {
        let message = message.replace("allow negative costs, or name it as the value for no link", &negative);
        message.replace("name it as the value for no link", "give --no-link with this value")
    })
}

/// `costs` are in `Layout::Lower`.
pub(super) fn symmetric_problem(costs: Vec<f64>, cities: usize, options: &ReadOptions) -> Result<Problem<'static>> {
    Ok(Problem::from_matrix_with(costs, cities, Layout::Lower, rules(options))?)
}

/// `costs` are row after row.
pub(super) fn directed_problem(costs: Vec<f64>, cities: usize, options: &ReadOptions) -> Result<Problem<'static>> {
    Ok(Problem::from_directed_matrix(costs, cities, MatrixOrder::RowMajor, rules(options))?)
}

/// Says how the two directions of a directed problem differ. `one_way` counts the pairs that have only one of them.
pub(super) fn note_asymmetry(input: &mut Input, one_way: fn(usize) -> String) {
    let Some(asymmetry) = input.problem.asymmetry() else { return };
    let pairs = counted(asymmetry.pairs, "pair differs", "pairs differ");
    let has_size = asymmetry.pairs > asymmetry.one_way_pairs;
    let size = if has_size { format!(", by at most {}", rounded(asymmetry.largest_difference)) } else { String::new() };
    let cause = if asymmetry.is_rounding { ", which is only rounding" } else { "" };
    input.note(format!("{pairs} between the two directions{size}{cause}"));
    if asymmetry.one_way_pairs > 0 {
        input.note(one_way(asymmetry.one_way_pairs));
    }
}

pub(super) fn note_directed_matrix(input: &mut Input) {
    input.note("directed, from row to column");
    note_asymmetry(input, |pairs| format!("{} a link one way only", counted(pairs, "pair has", "pairs have")));
}

/// Without the stray last digits that a subtraction leaves.
fn rounded(difference: f64) -> String {
    if !(1e-4..1e15).contains(&difference) {
        return format!("{difference:.1e}");
    }
    let shown = if difference.fract() == 0.0 { Ok(difference) } else { format!("{difference:.7e}").parse() };
    shown.unwrap_or(difference).to_string()
}

pub(super) fn warn_of_zeros(input: &mut Input, options: &ReadOptions) {
    if options.no_link.is_some() || options.allow_negative {
        return;
    }
    if let Some([from, to]) = suspect_zero(&input.problem) {
        let (from, to) = (input.mention(from), input.mention(to));
        input.warnings.push(format!(
            "many costs are 0, such as from {from} to {to}, and are taken as free; if 0 marks a missing link, give --no-link 0"
        ));
    }
}

/// A leg that costs 0, if more than a fiftieth of the costs are zeros that could mean "no link".
pub(crate) fn suspect_zero(problem: &Problem) -> Option<[usize; 2]> {
    let cities = problem.cities();
    let (mut costs, mut odd_zeros, mut example) = (0, 0, None);
    for from in (0..cities).step_by(cities.div_ceil(ZERO_SAMPLE)) {
        let zeros = || (0..cities).filter(|&to| to != from && problem.distance(from, to) == 0.0);
        costs += cities - 1;
        // Two zeros stand for the whole row, so that the time stays in proportion to the matrix.
        let ends = [zeros().next(), zeros().next_back()];
        // In a matrix that is nearly all zeros, all cities seem to be at one address.
        let is_empty_row = cities > 3 && zeros().count() + 1 == cities;
        if let Some(to) = ends.into_iter().flatten().find(|&to| is_empty_row || !are_at_one_address(problem, from, to))
        {
            odd_zeros += zeros().count();
            example.get_or_insert([from, to]);
        }
    }
    example.filter(|_| odd_zeros > 2 && 50 * odd_zeros > costs)
}

/// Whether two cities have nearly the same costs to all the others.
fn are_at_one_address(problem: &Problem, first: usize, second: usize) -> bool {
    let (mut difference, mut size) = (0.0, 0.0);
    for other in 0..problem.cities() {
        let [near, far] = [first, second].map(|city| problem.distance(city, other));
        if near.is_finite() || far.is_finite() {
            difference += (near - far).abs();
            size += near.min(far);
        }
    }
    difference <= 0.2 * size
}

/// The side of the diagonal, if any, on which every cost is `padding`.
pub(crate) fn half_of(problem: &Problem, padding: f64) -> Option<&'static str> {
    let pairs = || (0..problem.cities()).flat_map(|high| (0..high).map(move |low| (low, high)));
    let below = pairs().all(|(low, high)| problem.distance(high, low) == padding).then_some("below");
    below.or_else(|| pairs().all(|(low, high)| problem.distance(low, high) == padding).then_some("above"))
}
