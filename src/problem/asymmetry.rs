//! How the two directions of a square matrix differ, and whether that is only rounding.

use std::cell::LazyCell;

use super::costs::CostMatrix;
use super::tiles::{bands, visit_pairs};
use super::{Direction, Sizes};
use crate::error::Result;
use crate::memory;

/// Rounding changes a cost by less than this share. Single precision changes it by up to 1.2e-7.
const ROUNDING: f64 = 1e-6;
/// And by less than this share of the range of the costs. A huge constant on every leg hides real differences otherwise.
const ROUNDING_OF_RANGE: f64 = 1e-4;

/// Directions are nearly the same if all differences together are at most this share of a short tour. On 1,500 stops
/// whose directions differ by 0 or 1, which is 0.8%, the symmetric search was 0.2% ahead in a quarter of the time.
const NEARLY: f64 = 0.02;

/// How the costs of a directed problem differ between the two directions.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Asymmetry {
    /// The pairs of cities whose two costs differ.
    pub pairs: usize,
    /// Those of them that have a link in one direction only.
    pub one_way_pairs: usize,
    /// The largest difference of a pair that has both links; 0 if none of those differ.
    pub largest_difference: f64,
    /// Whether the differences are only rounding, so that the problem is solved as a symmetric one.
    pub is_rounding: bool,
    /// The most by which a tour's cost can change if any of its legs are turned round.
    slack: f64,
    /// The same for turning a whole round trip, if that too is only rounding. It is so where the difference comes from
    /// a time at each stop, or from a cost for climbing: what one leg gains by its turn, the others lose.
    round_trip_slack: Option<f64>,
    /// Whether a short tour on the means of the two directions is short in one of them too.
    pub(crate) is_slight: bool,
}

impl Asymmetry {
    pub(crate) fn round_trips_are_reversible(&self) -> bool {
        self.round_trip_slack.is_some()
    }

    /// The most that a tour can cost less than it does when it is read this way.
    pub(crate) fn slack(&self, direction: Direction) -> f64 {
        match direction {
            Direction::Kept => 0.0,
            Direction::Upper => self.slack,
            Direction::Mean => self.round_trip_slack.unwrap_or(self.slack),
        }
    }
}

/// What one pass over all pairs finds. Differences are those of pairs that have both links.
struct Differences {
    pairs: usize,
    one_way_pairs: usize,
    /// Each city's largest.
    largest: Vec<f64>,
    /// Whether each is rounding beside its own cost.
    are_all_tiny: bool,
    /// The most that is left of one after a potential at each city has explained what it can.
    largest_residual: f64,
}

fn differences(matrix: &CostMatrix) -> Result<Differences> {
    let n = matrix.stored.cities;
    let (mut pairs, mut one_way_pairs, mut are_all_tiny) = (0, 0, true);
    let mut largest = memory::filled(0.0, n)?;
    // Where round trips are reversible, each pair's difference is that of its cities' potentials.
    let potential = |city: usize| {
        if city == 0 { 0.0 } else { matrix.cost_of(matrix.line(0)[city]) - matrix.cost_of(matrix.line(city)[0]) }
    };
    let (potentials, mut largest_residual) = (memory::collected((0..n).map(potential))?, 0.0);
    for (top, _) in bands(n) {
        visit_pairs(top, n, true, |row, column| {
            let [there, back] = [matrix.line(row)[column], matrix.line(column)[row]].map(|way| matrix.cost_of(way));
            pairs += usize::from(there != back);
            if there.max(back) == f64::INFINITY {
                one_way_pairs += usize::from(there != back);
                return;
            }
            let difference = (there - back).abs();
            let residual = ((there - back) - (potentials[column] - potentials[row])).abs();
            largest_residual = if residual > largest_residual { residual } else { largest_residual };
            are_all_tiny &= difference <= ROUNDING * there.abs();
            for city in [row, column] {
                largest[city] = if difference > largest[city] { difference } else { largest[city] };
            }
        });
    }
    if !potentials.iter().all(|potential| potential.is_finite()) {
        largest_residual = f64::INFINITY;
    }
    Ok(Differences { pairs, one_way_pairs, largest, are_all_tiny, largest_residual })
}

/// Nothing if the matrix is symmetric. `lowest` is its lowest finite cost.
pub(super) fn asymmetry(matrix: &CostMatrix, sizes: Sizes, lowest: f64) -> Result<Option<Asymmetry>> {
    let Differences { pairs, one_way_pairs, largest, are_all_tiny, largest_residual } = differences(matrix)?;
    if pairs == 0 {
        return Ok(None);
    }
    // A tour leaves each city once, so each city's largest difference counts once.
    let (largest_difference, slack) = (largest.iter().copied().fold(0.0, f64::max), largest.iter().sum::<f64>());
    let (range, is_two_way) = (sizes.longest - lowest, one_way_pairs == 0);
    let short_tour = LazyCell::new(|| sum_of_least_costs(matrix));

    // Whole numbers are proved exactly, so a difference of 1 matters however large they are.
    let may_be_rounding = is_two_way && !sizes.whole && largest_difference <= ROUNDING_OF_RANGE * range;
    // A formula that cancels digits, as for two points at one place, errs by a large share of a tiny cost.
    let is_rounding = may_be_rounding && (are_all_tiny || slack <= ROUNDING * *short_tour);
    let is_slight = is_two_way && largest_difference <= NEARLY * range && slack <= NEARLY * *short_tour;

    // The residuals are themselves rounded, unless they are sums of a few small whole numbers.
    let error = 16.0 * f64::EPSILON * sizes.longest.max(-lowest);
    let on_turning = largest.len() as f64 * (largest_residual + if sizes.whole && error < 1.0 { 0.0 } else { error });
    let is_noise = || !sizes.whole && largest_residual <= 4.0 * error && on_turning <= ROUNDING * *short_tour;
    let is_reversible = is_two_way && (4.0 * range).is_finite() && (on_turning == 0.0 || is_noise());
    let round_trip_slack = is_reversible.then_some(on_turning);
    Ok(Some(Asymmetry { pairs, one_way_pairs, largest_difference, is_rounding, slack, round_trip_slack, is_slight }))
}

/// The sum of each city's smallest cost other than zero: about the size of a short tour.
fn sum_of_least_costs(matrix: &CostMatrix) -> f64 {
    let least = |row: usize| {
        let others = matrix.line(row).iter().enumerate().filter(move |&(column, _)| column != row);
        let sizes = others.map(|(_, &value)| matrix.cost_of(value).abs()).filter(|size| size.is_finite());
        sizes.filter(|&size| size > 0.0).reduce(f64::min).unwrap_or(0.0)
    };
    (0..matrix.stored.cities).map(least).sum()
}
