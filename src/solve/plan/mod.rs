//! What to run next. Everything here is a pure function, and every threshold of the pipeline is here.
//! The architecture page shows it as a table.

mod directed;
mod first_tour;
mod improvement;
mod passes;
mod phases;
mod proof;
mod regions;
mod situation;
mod sizes;
mod stage;
#[cfg(test)]
mod tests;

pub(super) use passes::{
    BITS_WORTH_A_PASS, Reading, SEARCH_BITS, aims_at_proof, looks_for_copies, measures_short_cuts, merges, most_cities,
    needs_pass_on_all_cities, readings, time_for_copies, time_for_pass_on_all_cities, time_to_wind_up,
};
pub(super) use phases::{Phase, plan};
pub(super) use proof::LOOSE_GAP;
pub(super) use regions::RegionalPace;
pub(crate) use situation::Effort;
pub(super) use situation::{Job, Pass, Situation, Timings};
pub(super) use sizes::PopulationSize;
pub(super) use stage::{Directed, ProofBudget, Repair, Stage};
