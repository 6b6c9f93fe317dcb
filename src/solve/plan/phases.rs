//! The phases of a pass. The plan is made a phase at a time, since each depends on what the last found and on how long
//! it took.

use super::Situation;
use super::stage::Stages;
use crate::solve::Method;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Phase {
    Start,
    FirstTour,
    Kicks,
    /// Counted from 0.
    Population(u32),
    /// After the population of that number.
    Proof(u32),
}

impl Phase {
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        let turns = (0..).flat_map(|number| [Self::Population(number), Self::Proof(number)]);
        [Self::Start, Self::FirstTour, Self::Kicks].into_iter().chain(turns)
    }
}

/// The stages of a phase, or nothing if the pass is over.
pub(crate) fn plan(phase: Phase, situation: &Situation) -> Option<Stages> {
    match phase {
        Phase::Start => Some(situation.start()),
        _ if !situation.uses_candidates() => None,
        Phase::FirstTour if situation.is_directed => Some(situation.first_directed_tour()),
        Phase::FirstTour => Some(situation.first_tour()),
        _ if situation.only_anneals() || situation.is_small() => None,
        Phase::Kicks if situation.is_directed => Some(situation.directed_kicks()),
        Phase::Kicks => Some(situation.kicks()),
        _ if situation.is(Method::LinKernighan) => None,
        Phase::Population(number) if situation.is_directed => situation.directed_population(number),
        Phase::Population(number) => situation.population(number),
        Phase::Proof(number) => Some(situation.proof(number)),
    }
}
