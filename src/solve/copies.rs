//! Cities at one and the same point.
//!
//! Many copies fill each other's candidate lists and hide the way out. Where a detour never shortens a trip, some
//! optimal tour visits all copies together, so the searches get only one of them.

use super::{Method, Options};
use crate::error::Result;
use crate::memory;
use crate::problem::{City, Distances, Metric, Problem};

/// Each city that was left out, after the one that stands for it. Sorted.
#[derive(Default)]
pub(super) struct Copies(Vec<(City, City)>);

impl Copies {
    /// Removes the copies from `cities`, in which they stand together. Fixed ends stay.
    pub(super) fn take_from(cities: &mut Vec<City>, problem: &Problem, options: &Options) -> Result<Self> {
        let Distances::Points(points) = &problem.distances else { return Ok(Self::default()) };
        // The classic methods report on the cities as given, and rounding to nearest can make a detour shorter.
        if matches!(options.method, Method::ThreeOpt | Method::Traveler | Method::Dynamic)
            || !matches!(points.metric, Metric::Euclidean | Metric::GreatCircle { .. } | Metric::TsplibCeiling)
            || !problem.fixed_edges.is_empty()
        {
            return Ok(Self::default());
        }
        let mut copies = memory::with_capacity(cities.len())?;
        let mut kept: Option<City> = None;
        cities.retain(|&city| {
            if [options.start, options.end].contains(&Some(city as usize)) {
                return true;
            }
            let twin = kept.filter(|&kept| points.positions[kept as usize] == points.positions[city as usize]);
            copies.extend(twin.map(|twin| (twin, city)));
            kept = twin.or(Some(city));
            twin.is_none()
        });
        copies.sort_unstable();
        Ok(Self(copies))
    }

    /// The city, and then its copies.
    pub(super) fn with_copies(&self, city: usize) -> impl Iterator<Item = usize> {
        let from = &self.0[self.0.partition_point(|copy| (copy.0 as usize) < city)..];
        [city]
            .into_iter()
            .chain(from.iter().take_while(move |copy| copy.0 as usize == city).map(|copy| copy.1 as usize))
    }
}
