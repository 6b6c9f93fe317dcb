//! What a run reports, while it goes on and when it ends.

use std::fmt;

/// Why a run stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// The tour is proved to be the shortest.
    Optimal,
    /// The tour costs no more than the target.
    TargetReached,
    /// The method ended by itself.
    Finished,
    /// The time limit was reached.
    TimeLimit,
    /// The progress callback asked to stop.
    Cancelled,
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
    /// Every city once. A round trip begins at the start, or else at city 0, and leaves by the shorter leg.
    pub tour: Vec<usize>,
    /// The sum of the tour's legs, in order.
    pub cost: f64,
    /// A cost that no tour falls below, if the run proved one.
    pub lower_bound: Option<f64>,
    /// Why the run stopped.
    pub status: Status,
    /// How long the run took.
    pub seconds: f64,
}

/// The state of a run that is under way.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// The cost of the best tour so far, to the precision of the search. A "no link" distance counts for less.
    pub cost: f64,
    /// The time since the run began.
    pub seconds: f64,
}
