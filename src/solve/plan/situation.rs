//! All that a plan depends on.

use std::time::Duration;

use crate::candidates::Kind;
use crate::solve::Method;

/// Up to here the dynamic programme takes less time than a search: 0.2 ms.
pub(super) const SMALL: usize = 13;
/// Up to this many cities a proof is likely, and two searches that agree have nearly always found the optimum.
pub(super) const LIKELY_PROOF_CITIES: usize = 130;
/// From this many cities, a tour no longer fits the processor's cache, and is searched in regions that do.
pub(super) const REGIONS_FROM: usize = 20_000;
pub(super) const REGION_CITIES: usize = 5_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Effort {
    Classic,
    Default,
    Best,
}

/// What the caller asked for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Job {
    Method(Method),
    /// `bound` is the one that h03bb reports, on which its first temperature depends.
    H03bb {
        effort: Effort,
        bound: f64,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pass {
    Only,
    /// On merged copies, with a pass on all cities to follow.
    Merged,
    /// That pass.
    Unmerged,
}

/// How long stages took. Only a time limit makes these matter.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Timings {
    pub(crate) nearest: Duration,
    /// The greedy tour and its descent; zero if a given tour took their place.
    pub(crate) descent: Duration,
    /// The last population's time for making each founder, and for breeding each member.
    pub(crate) founder: Option<Duration>,
    pub(crate) member: Option<Duration>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Situation {
    pub(crate) job: Job,
    pub(crate) pass: Pass,
    /// With the depot of an open path, and without merged copies. In a directed problem, a path of fixed edges counts once.
    pub(crate) cities: usize,
    pub(crate) is_directed: bool,
    pub(crate) is_matrix: bool,
    pub(crate) kind: Kind,
    pub(crate) has_penalties: bool,
    pub(crate) has_slow_weights: bool,
    /// Whether there is a tour to start from, the caller's or the annealer's.
    pub(crate) has_starts: bool,
    /// How many founders the populations so far have left.
    pub(crate) founders: usize,
    pub(crate) has_wide_candidates: bool,
    /// Whether the candidates were chosen under penalties, and their 2-matching has not yet proved to be of no use.
    pub(crate) matching_may_help: bool,
    /// Whether the last population came to the same weight as the searches before it.
    pub(crate) searches_agree: bool,
    /// Whether there is a bound, and it is more than `LOOSE_GAP` below the best tour.
    pub(crate) has_loose_bound: bool,
    pub(crate) has_target: bool,
    pub(crate) has_gap: bool,
    /// Only if it is less than the number of cities.
    pub(crate) string_length: Option<usize>,
    pub(crate) threads: usize,
    pub(crate) time_left: Option<Duration>,
    pub(crate) timings: Timings,
}

impl Situation {
    pub(super) fn is(&self, method: Method) -> bool {
        self.job == Job::Method(method)
    }

    /// `exact` keeps its proof for the pass on all cities.
    pub(super) fn is_auto(&self) -> bool {
        self.is(Method::Auto) || (self.is(Method::Exact) && self.pass == Pass::Merged)
    }

    /// Whether the run goes on until it has a proof, or has proved the caller's gap.
    pub(super) fn must_prove(&self) -> bool {
        (self.is(Method::Exact) || (self.is(Method::Auto) && self.has_gap)) && self.pass != Pass::Merged
    }

    pub(super) fn anneals(&self) -> bool {
        (self.is(Method::Anneal) || matches!(self.job, Job::H03bb { .. })) && self.pass != Pass::Unmerged
    }

    pub(super) fn only_anneals(&self) -> bool {
        self.is(Method::Anneal) || matches!(self.job, Job::H03bb { effort: Effort::Classic, .. })
    }

    /// Whether the dynamic programme takes the place of the searches.
    pub(super) fn is_small(&self) -> bool {
        let keeps_to_search = self.only_anneals() || self.is(Method::LinKernighan) || self.is(Method::Eax);
        // Three nodes have too few arcs for a kick.
        (self.cities <= SMALL && !keeps_to_search) || self.cities <= 3
    }

    pub(super) fn uses_candidates(&self) -> bool {
        let is_classic = self.is(Method::ThreeOpt) || self.is(Method::Traveler) || self.is(Method::Dynamic);
        !is_classic && (self.anneals() || !self.is_small())
    }

    /// Whether to go on until the time limit. The pass on merged copies leaves what it does not need to the next.
    pub(super) fn fills_time(&self) -> bool {
        self.time_left.is_some() && self.pass != Pass::Merged
    }

    pub(super) fn region(&self) -> Option<usize> {
        (self.cities >= REGIONS_FROM).then_some(REGION_CITIES)
    }
}
