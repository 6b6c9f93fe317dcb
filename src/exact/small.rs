//! The optimum of a handful of cities, by dynamic programming over subsets (Held and Karp 1962).

use crate::error::Result;
use crate::memory;
use crate::problem::{City, Instance, Weight};
use crate::tour::Tour;

/// Up to here the optimum takes less time than a search.
pub(crate) const SMALL: usize = 13;

/// Needs three cities or more.
pub(crate) fn optimal_tour(instance: &Instance) -> Result<Tour> {
    // The last city is home. Paths rank first by the fixed edges that they use, then by weight.
    let home = instance.cities() - 1;
    let leg = |a: usize, b: usize| {
        let (a, b) = (a as City, b as City);
        i128::from(instance.weight(a, b)) - (i128::from(instance.is_fixed(a, b)) << Weight::BITS)
    };
    let members = |set: usize| (0..home).filter(move |city| set >> city & 1 == 1);
    let best_way_to = |paths: &[i128], set: usize, next: usize| {
        members(set).map(|last| (paths[set * home + last] + leg(last, next), last)).min()
    };
    let mut paths = memory::filled(0, home << home)?;
    for set in 1..1 << home {
        for last in members(set) {
            let way = best_way_to(&paths, set ^ 1 << last, last);
            paths[set * home + last] = way.map_or_else(|| leg(home, last), |way| way.0);
        }
    }
    let (mut order, mut set, mut next) = (vec![home as City], (1 << home) - 1, home);
    while let Some((_, last)) = best_way_to(&paths, set, next) {
        order.push(last as City);
        (set, next) = (set ^ 1 << last, last);
    }
    Ok(Tour::new(instance, order))
}
