//! The phases of a directed problem.
//!
//! The linear program of a proof is nearer to the best tour here than on a map, and local search is weaker. So the
//! program gets a turn before the first population, and advises every population on its candidates and founders.

use super::first_tour::AUCTION_TIME_SHARE;
use super::improvement::{ENDLESS_KICKS, LONG_KICKS, METHOD_KICKS, MOST_QUICK_KICKS, MOST_WINNERS, QUICK_KICKS};
use super::sizes::{COPIES, FIRST_FOUNDERS};
use super::stage::{Stages, stages};
use super::{Directed, PopulationSize, ProofBudget, Situation, Stage};
use crate::candidates::ArcCounts;
use crate::solve::Method;
use crate::solve::options::BOUNDED_CITIES;

/// The assignment and the candidates after it take at least so many times as long as the nearest-neighbour tour.
const LEAST_TIME_FOR_ASSIGNMENT: f64 = 20.0;

/// The linear program's first turn, in work for each node and as a share of the time left. On changeover times of 500
/// stops, half this work left a mean gap of 0.09% in place of 0.01%.
const ADVICE_WORK: u64 = 20_000;
const ADVICE_TIME_SHARE: f64 = 0.3;
/// Without time for a population of so many founders several times over, the program would not get far enough to help.
const LEAST_FOUNDERS_FOR_ADVICE: usize = 2;

const USUAL_ARCS: ArcCounts = ArcCounts { lightest: 6, discounted: 6, advised: 6 };
const WIDE_ARCS: ArcCounts = ArcCounts { lightest: 10, discounted: 12, advised: 10 };
const WIDE_FROM_POPULATION: u32 = 2;

/// Without a time limit, larger problems get one population. At 5,000 stops a second took twice as long as all before
/// it, and gained 0.2% at most.
const SECOND_POPULATION_NODES: usize = 3_000;

impl Situation {
    pub(super) fn first_directed_tour(&self) -> Stages {
        let has_time = self.time_left.is_none_or(|left| left > self.timings.nearest.mul_f64(LEAST_TIME_FOR_ASSIGNMENT));
        let time = self.time_left.map(|left| left.mul_f64(AUCTION_TIME_SHARE));
        let assignment = has_time.then_some(Directed::Assignment { time });
        let directed = assignment.into_iter().chain([Directed::Arcs(USUAL_ARCS), Directed::Descent]);
        [Stage::EndGrace { grace: self.grace() }].into_iter().chain(directed.map(Stage::Directed)).collect()
    }

    pub(super) fn directed_kicks(&self) -> Stages {
        let kicks = |work| Stage::Directed(Directed::Kicks { work });
        if self.is(Method::LinKernighan) {
            return stages(&[kicks(if self.fills_time() { ENDLESS_KICKS } else { METHOD_KICKS })]);
        }
        let quick = (!self.is(Method::Eax)).then(|| kicks(QUICK_KICKS.min(MOST_QUICK_KICKS / self.cities as u64)));
        let matching = self.matching(FIRST_FOUNDERS).filter(|_| self.matching_may_help);
        quick.into_iter().chain(self.reorder()).chain(matching).chain(self.advice()).collect()
    }

    /// The linear program's first turn.
    fn advice(&self) -> Option<Stage> {
        let is_wanted = (self.is_auto() || self.must_prove()) && self.cities <= BOUNDED_CITIES;
        let time = self.time_left.map(|left| left.mul_f64(ADVICE_TIME_SHARE));
        let budget = ProofBudget { work: ADVICE_WORK * self.cities as u64, time, may_branch: false };
        (is_wanted && self.has_time_for(LEAST_FOUNDERS_FOR_ADVICE)).then_some(Stage::Proof(budget))
    }

    pub(super) fn directed_population(&self, number: u32) -> Option<Stages> {
        let wanted = self.wanted_founders(number)? * 3 / 2;
        if number > 0 && self.cities > SECOND_POPULATION_NODES && self.time_left.is_none() && !self.must_prove() {
            return None;
        }
        let recombine = Stage::Recombine { kept: MOST_WINNERS, copies: COPIES };
        let Some(size) = self.affordable(wanted) else {
            let work = if self.fills_time() && !self.must_prove() { ENDLESS_KICKS } else { LONG_KICKS };
            let kicks = Stage::Directed(Directed::Kicks { work });
            return Some(if wanted == 0 { Stages::new() } else { stages(&[recombine, kicks]) });
        };
        let mut stages = Stages::new();
        if number <= WIDE_FROM_POPULATION && (number == 0 || size.founders >= wanted) {
            stages.push(Stage::Directed(Directed::Arcs(if number == WIDE_FROM_POPULATION {
                WIDE_ARCS
            } else {
                USUAL_ARCS
            })));
        }
        if number > 0 && self.matching_may_help {
            stages.extend(self.matching(size.founders));
        }
        stages.extend([self.breeding(number, size), recombine]);
        stages.extend(self.reorder());
        Some(stages)
    }

    /// With an eighth of the nodes, a round takes a few hundredths of a population's time.
    fn reorder(&self) -> Option<Stage> {
        const LEAST_PIECES: usize = 8;
        let (pieces, population) = (self.cities / 8, PopulationSize { founders: FIRST_FOUNDERS, copies: 1 });
        let reorder = Directed::Reorder { pieces, arcs: USUAL_ARCS, population, rounds: 3 };
        (pieces >= LEAST_PIECES).then_some(Stage::Directed(reorder))
    }
}
