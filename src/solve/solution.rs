//! What a run reports, while it goes on and when it ends.

use std::fmt;

/// Why a run stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// The tour is proved to be the shortest, or with `maximize` the longest.
    Optimal,
    /// The tour's cost meets the target, or is proved to be within the gap.
    TargetReached,
    /// The method ended by itself.
    Finished,
    /// The time limit was reached.
    TimeLimit,
    /// The progress callback asked to stop.
    Cancelled,
    /// It is proved that every tour needs a missing link: a distance of +Inf. The solution's tour has as few as were
    /// found, and its cost and lower bound are +Inf.
    Infeasible,
}

impl Status {
    /// The name that every front uses.
    pub fn name(self) -> &'static str {
        match self {
            Self::Optimal => "optimal",
            Self::TargetReached => "target_reached",
            Self::Finished => "finished",
            Self::TimeLimit => "time_limit",
            Self::Cancelled => "cancelled",
            Self::Infeasible => "infeasible",
        }
    }
}

impl fmt::Display for Status {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.pad(self.name())
    }
}

/// The best tour that a run found.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Solution {
    /// Every city once. A round trip begins at the start, or else at city 0. Unless the problem is directed, it leaves
    /// by the shorter leg. With `revisit`, it is the order of the walk's first visits, but a fixed end stays last.
    pub tour: Vec<usize>,
    /// With `revisit`, every city that the walk passes, and else empty. A round trip ends with its first city again.
    pub walk: Vec<usize>,
    /// The sum of the tour's legs, in order; with `revisit`, of the walk's.
    pub cost: f64,
    /// A cost that no tour falls below, if the run proved one.
    pub lower_bound: Option<f64>,
    /// With `maximize`, in place of `lower_bound`: a cost that no tour exceeds.
    pub upper_bound: Option<f64>,
    /// Why the run stopped.
    pub status: Status,
    /// How long the run took.
    pub seconds: f64,
    /// The rounds that `ThreeOpt` made; the last may be cut short. Empty for other methods.
    pub rounds: Vec<Round>,
    /// For `ThreeOpt`, Lin's estimate of how many tours hold the optimum with the wanted probability.
    /// A whole number, or infinity above about 10,000 cities.
    pub estimated_tours: Option<f64>,
}

impl Solution {
    /// The most by which the cost can miss the optimum, as a share of the bound's size. An infinite cost has none.
    #[cfg(feature = "writers")]
    pub(crate) fn gap(&self) -> Option<f64> {
        let (cost, bound) = (self.cost, self.lower_bound.or(self.upper_bound)?);
        let gap = if cost == bound { 0.0 } else { ((cost - bound) / bound).abs() };
        Some(gap).filter(|gap| gap.is_finite() && cost.is_finite())
    }
}

/// One round of `ThreeOpt`: a row of Lin's tables. Costs are those of whole tours.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Round {
    /// The cities that reduction has left, Lin's n.
    pub cities: usize,
    /// The tours made, Lin's r.
    pub tours: usize,
    /// How many of the tours differ.
    pub distinct: usize,
    /// The highest cost, or with `maximize` the lowest.
    pub worst: f64,
    /// The lowest cost, or with `maximize` the highest.
    pub best: f64,
    /// The mean cost.
    pub mean: f64,
    /// How many of the tours have the best cost.
    pub times_best: usize,
}

/// The state of a run that is under way.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// The cost of the best tour so far, to the precision of the search. It is infinite while that tour has a missing link.
    pub cost: f64,
    /// A cost that no tour falls below, once the run has proved one. It never falls, and is never above `cost`.
    pub lower_bound: Option<f64>,
    /// With `maximize`, in place of `lower_bound`: a cost that no tour exceeds. It never rises.
    pub upper_bound: Option<f64>,
    /// The time since the run began.
    pub seconds: f64,
    /// Whether Lin-Kernighan's first descent has ended, so that stopping now gives a good tour.
    pub local_optimum: bool,
}
