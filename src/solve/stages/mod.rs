//! Carrying out the plan's stages. They decide nothing: every size and budget comes with the stage.

mod annealing;
mod candidates;
mod classics;
mod descent;
mod directed;
mod population;
mod proof;

use super::plan::Stage;
use super::run::Run;
use crate::error::Result;

impl Run<'_> {
    pub(super) fn perform(&mut self, stage: Stage) -> Result<()> {
        match stage {
            Stage::AnnounceFirstTour { grace } => {
                self.is_done();
                self.watch = self.watch.later_by(grace);
            }
            Stage::EndGrace { grace } => self.watch = self.watch.earlier_by(grace),
            Stage::NearestNeighbours => self.find_nearest()?,
            Stage::DirectionCandidates { width, is_wide } => self.choose_by_direction(width, is_wide)?,
            Stage::Penalties { time } => self.find_penalties(time)?,
            Stage::AlphaCandidates { lightest, alpha, is_wide } => self.choose_by_alpha((lightest, alpha), is_wide)?,
            Stage::RandomWalk => self.walk()?,
            Stage::Anneal { tries } => self.anneal(tries)?,
            Stage::Greedy => self.greedy()?,
            Stage::Descent { region } => self.descend(region)?,
            Stage::Kicks { work, region } => self.kick(work, region)?,
            Stage::Restart { work } => self.restart(work)?,
            Stage::Matching { work, most_subtours } => self.branch_on_matching(work, most_subtours)?,
            Stage::Ascent { steps } => self.ascend(steps)?,
            Stage::Population { size, reused, founding_time, bound } => {
                self.evolve(size, reused, founding_time, bound)?
            }
            Stage::RegionalPopulations { region, pace } => self.evolve_regions(region, pace)?,
            Stage::Recombine { kept, copies } => self.recombine(kept, copies)?,
            Stage::Repair(repair) => self.repair(repair)?,
            Stage::CheckLinks => self.check_links()?,
            Stage::Proof(budget) => self.prove(budget)?,
            Stage::DynamicProgramme { whatever_the_time } => self.dynamic_programme(whatever_the_time)?,
            Stage::OptimiseStrings { length } => self.optimise_strings(length)?,
            Stage::ThreeOpt => self.three_opt()?,
            Stage::Traveler => self.traveler()?,
            Stage::Directed(stage) => self.perform_directed(stage)?,
        }
        Ok(())
    }
}
