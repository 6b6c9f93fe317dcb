//! The phases up to the first local optimum, and the methods that have only one stage.

use std::time::Duration;

use super::situation::SMALL;
use super::stage::{Stages, stages};
use super::{Directed, Job, Pass, Situation, Stage};
use crate::candidates::{Kind, NEAREST, Width};
use crate::solve::Method;

/// Until the greedy tour, a matrix has only its cities' given order. That is worth a slight overrun.
const MATRIX_GRACE: Duration = Duration::from_millis(20);

const USUAL_WIDTH: Width = Width { nearest: NEAREST, hiding_cosine: 0.8, far_layers: 4, unsampled_layers: 4 };
const QUICK_WIDTH: Width = Width { unsampled_layers: 1, ..USUAL_WIDTH };
const NEAREST_ONLY: Width = Width { nearest: 8, far_layers: 0, unsampled_layers: 0, ..USUAL_WIDTH };

/// A sweep of the matrix for its nearest neighbours took 2.5 ns a pair at 2,000 cities.
const MOST_SECONDS_A_PAIR: f64 = 2.5e-9;
/// Penalties and alpha-nearness take from 15 such sweeps, so with less than this left there is no time to use them.
const LEAST_SWEEPS_FOR_PENALTIES: f64 = 30.0;
pub(super) const AUCTION_TIME_SHARE: f64 = 0.4;

/// Tries for each city at a temperature.
const ANNEALING: usize = 200;
/// The same if other stages follow. The full count took half of h03bb's time, on maps and on random matrices alike, and
/// the final tour owes next to nothing to it.
const BRIEF_ANNEALING: usize = 10;
/// A small tour needs so many tries at a temperature, for all cities together, to settle before it is cold. NAG's
/// example ends by stalling: with this count 90% of seeds do, as with the full count, and with half of it 75%.
const LEAST_TRIES_IN_ALL: usize = 840;

impl Situation {
    pub(super) fn start(&self) -> Stages {
        let announce = Stage::AnnounceFirstTour { grace: self.grace() };
        match (self.job, self.string_length) {
            // These start from a random tour, which is then the first that the callback hears of.
            (Job::Method(Method::ThreeOpt), _) => stages(&[Stage::ThreeOpt]),
            (Job::Method(Method::Traveler), _) => stages(&[Stage::Traveler]),
            (Job::Method(Method::Dynamic), Some(length)) => stages(&[Stage::OptimiseStrings { length }]),
            (Job::Method(Method::Dynamic), None) => {
                stages(&[announce, Stage::DynamicProgramme { whatever_the_time: false }])
            }
            _ if self.anneals() => stages(&[announce, Stage::RandomWalk, Stage::NearestNeighbours]),
            _ if self.is_small() => stages(&[announce, Stage::DynamicProgramme { whatever_the_time: true }]),
            _ if self.is_directed => stages(&[announce, Stage::Directed(Directed::NearestNeighbour)]),
            _ => stages(&[announce, Stage::NearestNeighbours]),
        }
    }

    pub(super) fn first_tour(&self) -> Stages {
        let greedy = (!self.anneals() && !self.has_starts).then_some(Stage::Greedy);
        let (mut stages, penalties) = (Stages::new(), self.penalties());
        // Penalties take a while, and a run that is stopped during them should have more than the given order.
        if penalties.is_none() || greedy.is_some() {
            let width = if penalties.is_some() { NEAREST_ONLY } else { self.width() };
            stages.push(Stage::DirectionCandidates { width, is_wide: false });
            stages.extend(greedy);
        }
        stages.push(Stage::EndGrace { grace: self.grace() });
        if let Some(penalties) = penalties {
            stages.extend([penalties, Stage::AlphaCandidates { lightest: NEAREST, alpha: 5, is_wide: false }]);
            stages.extend(greedy);
        }
        let tries = if self.only_anneals() {
            ANNEALING
        } else {
            (LEAST_TRIES_IN_ALL / self.cities).clamp(BRIEF_ANNEALING, ANNEALING)
        };
        stages.extend(self.anneals().then_some(Stage::Anneal { tries }));
        if self.is_small() {
            stages.push(Stage::DynamicProgramme { whatever_the_time: false });
        } else if !self.only_anneals() {
            stages.push(Stage::Descent { region: self.region() });
        }
        stages
    }

    pub(super) fn grace(&self) -> Duration {
        if self.is_matrix && self.uses_candidates() && !self.anneals() { MATRIX_GRACE } else { Duration::ZERO }
    }

    fn penalties(&self) -> Option<Stage> {
        // Unmerged copies would fill the lists by direction.
        let is_general = self.kind == Kind::General || (self.is_matrix && self.pass == Pass::Unmerged);
        // Ties and hubs slow the search for the nearest, which is then no guide.
        let sweep = self.timings.nearest.as_secs_f64().min(MOST_SECONDS_A_PAIR * (self.cities as f64).powi(2) / 2.0);
        let sweeps = self.time_left.map_or(f64::INFINITY, |left| left.as_secs_f64() / sweep);
        (is_general && self.cities > SMALL && sweeps >= LEAST_SWEEPS_FOR_PENALTIES)
            .then_some(Stage::Penalties { time: self.time_left.map(|left| left.mul_f64(AUCTION_TIME_SHARE)) })
    }

    /// Directions cost a few times what the nearest did. With little time left, the search needs it more.
    fn width(&self) -> Width {
        match self.time_left.map_or(f64::INFINITY, |left| left.div_duration_f64(self.timings.nearest)) {
            ..6.0 => NEAREST_ONLY,
            ..11.0 => QUICK_WIDTH,
            // At 0.1 s on matrices of 1,300 to 4,300 cities, this left a mean gap about a sixth smaller.
            ..30.0 if self.has_slow_weights => QUICK_WIDTH,
            _ => USUAL_WIDTH,
        }
    }
}
