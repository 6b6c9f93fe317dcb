//! The steps that a plan is made of. `solve/stages/` carries them out.

use std::time::Duration;

use arrayvec::ArrayVec;

use super::{PopulationSize, RegionalPace};
use crate::candidates::{ArcCounts, Width};

pub(crate) type Stages = ArrayVec<Stage, 10>;

pub(super) fn stages(list: &[Stage]) -> Stages {
    list.iter().copied().collect()
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Stage {
    /// Tells the progress callback of the first tour, then moves the time limit back by so much.
    AnnounceFirstTour {
        grace: Duration,
    },
    /// Each city's nearest neighbours, and from them the kind of problem.
    NearestNeighbours,
    DirectionCandidates {
        width: Width,
        is_wide: bool,
    },
    /// From an auction that may take so long.
    Penalties {
        time: Option<Duration>,
    },
    AlphaCandidates {
        lightest: usize,
        alpha: usize,
        is_wide: bool,
    },
    /// Stage 1 of h03bb.
    RandomWalk,
    /// Stage 2 of h03bb, with at most so many tries for each city at a temperature.
    Anneal {
        tries: usize,
    },
    Greedy,
    /// Moves the time limit forward again.
    EndGrace {
        grace: Duration,
    },
    /// Lin-Kernighan, to a local optimum.
    Descent {
        region: Option<usize>,
    },
    /// Chained Lin-Kernighan, with so much work for each city.
    Kicks {
        work: u64,
        region: Option<usize>,
    },
    /// The same from a new random start. Its tour is kept for recombining.
    Restart {
        work: u64,
    },
    /// Branch and bound on the 2-matching, with so much work for each city, unless it has too many subtours.
    Matching {
        work: u64,
        most_subtours: usize,
    },
    /// Held-Karp penalties for the founders of populations, from so many steps.
    Ascent {
        steps: usize,
    },
    /// Edge assembly crossover. At most so many earlier founders are `reused`. A `bound` is computed beside the new.
    Population {
        size: PopulationSize,
        reused: usize,
        founding_time: Option<Duration>,
        bound: Option<ProofBudget>,
    },
    /// The same in each region of about so many cities.
    RegionalPopulations {
        region: usize,
        pace: RegionalPace,
    },
    /// Breeds the best tours so far, of which so many are kept beside the caller's.
    Recombine {
        kept: usize,
        copies: usize,
    },
    Repair(Repair),
    /// If the best tour has a missing link, looks for a simple reason why every tour must.
    CheckLinks,
    Proof(ProofBudget),
    /// `whatever_the_time` is for problems so small that it is over at once.
    DynamicProgramme {
        whatever_the_time: bool,
    },
    OptimiseStrings {
        length: usize,
    },
    ThreeOpt,
    Traveler,
    Directed(Directed),
}

/// The stages that work on a digraph.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Directed {
    NearestNeighbour,
    /// Duals and a bound from an auction that may take so long, and the tour that patching gives.
    Assignment {
        time: Option<Duration>,
    },
    /// If a linear program has been solved, its advice guides these and the founders that follow.
    Arcs(ArcCounts),
    Descent,
    /// With so much work for each node.
    Kicks {
        work: u64,
    },
    /// The best tour is cut at so many of its heaviest arcs, and a population orders the pieces.
    Reorder {
        pieces: usize,
        arcs: ArcCounts,
        population: PopulationSize,
        rounds: usize,
    },
}

impl Stage {
    /// Whether the stage runs even if the time is up or the first tour is good enough.
    pub(crate) fn always_runs(&self) -> bool {
        matches!(
            self,
            Self::AnnounceFirstTour { .. }
                | Self::EndGrace { .. }
                | Self::RandomWalk
                | Self::DynamicProgramme { whatever_the_time: true }
                | Self::OptimiseStrings { .. }
                | Self::ThreeOpt
                | Self::Traveler
        )
    }
}

/// A population on the ends of the best tour's long legs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Repair {
    pub(crate) most_legs: usize,
    /// There is no repair unless those legs add about this share to the others.
    pub(crate) least_share: f64,
    /// How many of the lightest edges, and of the alpha-nearest, each end gets.
    pub(crate) candidates: (usize, usize),
    pub(crate) population: PopulationSize,
    /// The most times that it is repeated while it gains.
    pub(crate) rounds: usize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct ProofBudget {
    /// In the units of the proof's meter.
    pub(crate) work: u64,
    pub(crate) time: Option<Duration>,
    pub(crate) may_branch: bool,
}
