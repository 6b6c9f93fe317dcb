//! How large a population each region of a huge problem can have. The regions that are done tell what the next will
//! take, so that the last ends with the time limit.

use std::time::Duration;

use super::PopulationSize;
use super::sizes::MOST_FOUNDERS;

/// As for a population of 20 founders, which is what a minute buys for a million cities on two threads.
const ASCENT_STEPS: usize = 60;
/// A region that is short of time still gains from a few.
const LEAST_FOUNDERS: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct RegionalPace {
    /// The size where time does not matter.
    wanted: PopulationSize,
    threads: usize,
    cities_left: usize,
    /// The time that regions have taken, and the sum of their cities times their founders.
    seconds: f64,
    work: f64,
}

impl RegionalPace {
    /// `each` is a guess at the time for a founder of the whole problem and its copies' generations.
    pub(super) fn new(wanted: PopulationSize, cities: usize, threads: usize, each: Duration) -> Self {
        // The guess counts as much as a region of 1,000 cities.
        let work = 1000.0 * wanted.founders as f64;
        Self {
            wanted,
            threads,
            cities_left: cities,
            seconds: each.as_secs_f64() * threads as f64 * work / cities as f64,
            work,
        }
    }

    /// The population for a region of so many cities, and the steps of its ascent.
    pub(crate) fn next(&mut self, cities: usize, time_left: Option<Duration>) -> (PopulationSize, usize) {
        // Other threads are in the midst of their regions.
        let to_do = self.cities_left.max(cities) + (self.threads - 1) * cities;
        let in_time =
            |left: Duration| left.as_secs_f64() * self.threads as f64 * self.work / self.seconds / to_do as f64;
        let founders = time_left
            .map_or(self.wanted.founders, |left| (in_time(left) as usize).clamp(LEAST_FOUNDERS, MOST_FOUNDERS));
        self.cities_left = self.cities_left.saturating_sub(cities);
        (PopulationSize { founders, ..self.wanted }, ASCENT_STEPS)
    }

    pub(crate) fn record(&mut self, cities: usize, size: PopulationSize, time: Duration) {
        self.seconds += time.as_secs_f64();
        self.work += (cities * size.founders) as f64;
    }
}
