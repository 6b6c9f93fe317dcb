//! The right answers for a few cities. They are in weights, as the prover's are. The library's dynamic programme adds
//! distances, and may choose another tour where the scale has rounded them.

use crate::problem::{City, Instance, Weight};

/// The weight of the lightest tour that has the fixed edges.
pub(crate) fn optimum(instance: &Instance) -> Weight {
    // Each is more than any tour weighs, and a city's edge to itself is worse than losing every fixed one.
    const FIXED: i128 = -1 << 64;
    const FORBIDDEN: i128 = 1 << 80;
    let leg = |a: City, b: City| match () {
        () if instance.is_fixed(a, b) => FIXED + i128::from(instance.weight(a, b)),
        () if a != b => instance.weight(a, b).into(),
        () => FORBIDDEN,
    };
    let home = instance.cities() - 1;
    let legs = Vec::from_iter((0..=home as City).map(|a| Vec::from_iter((0..=home as City).map(|b| leg(a, b)))));
    let members = |set: usize| (0..home).filter(move |city| set >> city & 1 == 1);
    let through = |ways: &[i128], set: usize, to: usize| {
        members(set).map(|last| ways[set * home + last] + legs[to][last]).min().unwrap_or(legs[to][home])
    };
    let mut ways = vec![0; home << home];
    for set in 1..1 << home {
        for last in members(set) {
            ways[set * home + last] = through(&ways, set ^ 1 << last, last);
        }
    }
    let least = through(&ways, (1 << home) - 1, home) - FIXED * instance.fixed_edges().count() as i128;
    least.try_into().expect("some tour has the fixed edges")
}

/// Every tour, in one direction.
pub(crate) fn all_tours(cities: usize) -> Vec<Vec<City>> {
    let with = |tour: &Vec<City>, city: City, at: usize| [&tour[..at], &[city], &tour[at..]].concat();
    (3..cities as City).fold(vec![vec![0, 1, 2]], |tours, city| {
        tours.iter().flat_map(|tour| (0..tour.len()).map(move |at| with(tour, city, at))).collect()
    })
}
