//! The phases of a directed problem. Its populations and proofs have the same sizes and budgets as a symmetric one's.

use super::improvement::{ENDLESS_KICKS, MOST_WINNERS};
use super::sizes::{COPIES, FIRST_FOUNDERS};
use super::stage::{Stages, stages};
use super::{Directed, PopulationSize, Situation, Stage};
use crate::solve::Method;

const AUCTION_TIME_SHARE: f64 = 0.4;

impl Situation {
    pub(super) fn first_directed_tour(&self) -> Stages {
        let time = self.time_left.map(|left| left.mul_f64(AUCTION_TIME_SHARE));
        let directed =
            [Directed::Assignment { time }, Directed::Arcs { count: 8_usize, is_wide: false }, Directed::Descent];
        [Stage::EndGrace { grace: self.grace() }].into_iter().chain(directed.map(Stage::Directed)).collect()
    }

    pub(super) fn directed_kicks(&self) -> Stages {
        let work = match self.is(Method::LinKernighan) {
            true if self.fills_time() => ENDLESS_KICKS,
            true => 3000_u64,
            false if self.is(Method::Eax) => 0,
            false => (200_u64).min(150_000 / self.cities as u64),
        };
        let kicks = Stage::Directed(Directed::Kicks { work });
        [kicks]
            .into_iter()
            .chain(self.reorder())
            .chain(self.matching(FIRST_FOUNDERS).filter(|_| 1.0 > 0.0))
            .chain(self.early_bound())
            .collect()
    }

    pub(super) fn directed_population(&self, number: u32) -> Option<Stages> {
        let wanted = self.wanted_founders(number)?;
        let recombine = Stage::Recombine { kept: MOST_WINNERS, copies: COPIES };
        let Some(size) = self.affordable(wanted) else {
            let work = if self.fills_time() && !self.must_prove() { ENDLESS_KICKS } else { 600 };
            let kicks = Stage::Directed(Directed::Kicks { work });
            return Some(if wanted == 0 { Stages::new() } else { stages(&[recombine, kicks]) });
        };
        let mut stages = Stages::new();
        if number >= 2 && !self.has_wide_candidates {
            stages.push(Stage::Directed(Directed::Arcs { count: 12, is_wide: true }));
        }
        if number > 0 && self.matching_may_help {
            stages.extend(self.matching(size.founders));
        }
        stages.extend([self.breeding(number, size), recombine]);
        stages.extend(self.reorder());
        Some(stages)
    }

    fn reorder(&self) -> Option<Stage> {
        let population = PopulationSize { founders: FIRST_FOUNDERS, copies: 1 };
        let pieces = self.cities / 8_usize;
        let reorder = Directed::Reorder { pieces, arcs: 8, population, rounds: 3 };
        (pieces >= 8 && !self.is(Method::LinKernighan)).then_some(Stage::Directed(reorder))
    }
}
