//! Kicks at the ends of a tour's longest legs.
//!
//! The last edges of a greedy tour may cross the whole map, and a descent leaves some of them. No region can change a
//! leg that leaves it. Each kick that succeeds moves one end a few cities towards the other.

use std::collections::BinaryHeap;

use super::Search;
use super::slides::is_long;
use crate::error::Result;
use crate::memory;
use crate::problem::{City, Weight};
use crate::search::Random;
use crate::tour::Order;
use crate::watch::Watch;

/// An end is left alone after so many kicks. On 30,000 to 200,000 points, 10 or 100 did no better.
const PATIENCE: u32 = 30;
/// Work for each city. On 200,000 uniform points in 3 s, tours were 0.22% shorter with 5, 0.29% with 10, and little
/// more with 40.
const MOST_WORK: u64 = 10;

impl<O: Order> Search<'_, O> {
    /// The tour is a local optimum. The longest leg goes first.
    pub(super) fn shorten_stray_legs(&mut self, random: &mut Random, watch: &Watch) -> Result<()> {
        let cities = self.tour.cities();
        let mut ends = BinaryHeap::from(memory::collected((0..cities).filter_map(|city| self.long_leg_at(city)))?);
        let budget = self.chain.work + MOST_WORK * u64::from(cities);
        while let Some(end @ (_, city)) = ends.pop() {
            let mut kicks = 0;
            // A leg that has changed since is in the heap with its new ends.
            while kicks < PATIENCE && self.long_leg_at(city) == Some(end) {
                if self.chain.work >= budget || self.should_stop(watch) {
                    return Ok(());
                }
                let before = self.tour.weight();
                self.kick_and_mend(city, random)?;
                kicks += 1;
                if self.tour.weight() < before {
                    for moved in self.journal.iter().flatten().filter_map(|&city| self.long_leg_at(city)) {
                        ends.try_reserve(1)?;
                        ends.push(moved);
                    }
                }
            }
            // A city occurs in the journal several times.
            while kicks == PATIENCE && ends.peek() == Some(&end) {
                ends.pop();
            }
        }
        Ok(())
    }

    /// The weight of the city's heavier leg and the city, if that leg is long.
    fn long_leg_at(&self, city: City) -> Option<(Weight, City)> {
        let [a, b] = self.tour.legs(city).gain;
        is_long(&self.tour, self.settings.candidates, city, a.max(b)).then_some((a.max(b), city))
    }
}
