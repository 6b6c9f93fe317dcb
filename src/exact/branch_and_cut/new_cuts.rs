//! Which searches for cuts a round makes, and which of their finds it adds.

use super::cutting::Cutting;
use super::schedule::Schedule;
use crate::exact::cuts::{Found, Separation, Support};
use crate::exact::meter::{Meter, Step};
use crate::memory;

/// A round adds at most one comb for so many cities, and beyond `MANY_COMBS` one for `CITIES_PER_FURTHER_COMB`.
const CITIES_PER_COMB: usize = 5;
const MANY_COMBS: usize = 200;
const CITIES_PER_FURTHER_COMB: usize = 30;
/// A round looks at so many cuts of a pool for each city.
pub(super) const POOL_CUTS_PER_CITY: usize = 3;
/// An early round seeks no combs while it finds a subtour for so many cities.
const CITIES_PER_SUBTOUR: usize = 25;
/// A row with less slack than this is a start for new cuts.
const TIGHT_SLACK: f64 = 0.3;

impl Cutting<'_> {
    /// The most useful cuts that the solution breaks. At the end, only subtours that it breaks badly.
    pub(super) fn new_cuts(
        &mut self,
        support: &Support,
        values: &[f64],
        schedule: &Schedule,
        meter: &mut Meter,
    ) -> Step<Vec<Found>> {
        let Self { relaxation, pool: (pool, scanned), own_pool, random, .. } = self;
        let cities = relaxation.cities.len();
        let mut separation = Separation::new(support, meter)?;
        separation.find_subtours(meter)?;
        if schedule.is_ending {
            separation.found.retain(|found| found.violation > 0.5);
            return Ok(separation.found);
        }
        let subtours = separation.found.len();
        separation.find_simple_blossoms(meter)?;
        if subtours < cities / CITIES_PER_SUBTOUR + 3 || !schedule.is_early() {
            let own = own_pool.latest(POOL_CUTS_PER_CITY * cities)?;
            separation.check(scanned.iter().map(|&cut| pool.cut(cut)), meter)?;
            separation.check(own.iter().map(|&cut| own_pool.cut(cut)), meter)?;
            let logicals = relaxation.simplex.program().logicals().iter().zip(&values[relaxation.core.len()..]);
            let slacks = logicals.skip(cities).map(|(logical, value)| value - logical.lower);
            let tight = relaxation.rows.iter().zip(slacks).filter(|(_, slack)| *slack < TIGHT_SLACK);
            let tight = memory::collected(tight.map(|(row, _)| &row.cut))?;
            separation.tighten(tight.iter().copied(), meter)?;
            // Doubled cities gain less from these. Leaving them to the last took a sixth to a half off proofs of 100 stops.
            let is_doubled = relaxation.cities.instance.is_doubled();
            if !is_doubled || separation.found.is_empty() {
                separation.find_combs(&tight, random, meter)?;
            }
            if schedule.is_late() && !is_doubled {
                separation.find_stars(&tight, meter)?;
            }
            // In every round this cost more time than it saved.
            if separation.found.is_empty() {
                separation.find_all_blossoms(meter)?;
            }
        }
        let (mut found, score) =
            (separation.found, |found: &Found| found.violation / f64::from(found.cut.least()).sqrt());
        found[subtours..].sort_unstable_by(|a, b| score(b).total_cmp(&score(a)));
        found.truncate(subtours + (cities / CITIES_PER_COMB).clamp(20, MANY_COMBS + cities / CITIES_PER_FURTHER_COMB));
        Ok(found)
    }
}
