//! The cheapest 2-opt move that joins a subtour to another.

use crate::candidates::Candidates;
use crate::problem::{City, Instance, Weight};

/// Removes (a, b) inside the subtour and (c, d) outside it, and adds (a, c) and (b, d).
#[derive(Clone, Copy)]
pub(super) struct Bridge {
    pub(super) cities: [City; 4],
    pub(super) cost: Weight,
}

impl Bridge {
    /// Each of the four cities, with the neighbour that it loses and the one that it gains.
    pub(super) fn redirections(&self) -> [[City; 3]; 4] {
        let [a, b, c, d] = self.cities;
        [[a, b, c], [b, a, d], [c, d, a], [d, c, b]]
    }
}

/// Tries the candidate edges that lead outside from the cities `inside`, for a bridge that costs less than `most`.
/// `legs` gives a city's two neighbours, each with what removing the leg to it gains.
#[inline(always)]
pub(super) fn cheapest_bridge(
    (instance, candidates): (&Instance, &Candidates),
    inside: &[City],
    legs: impl Fn(City) -> [(City, Weight); 2],
    is_outside: impl Fn(City) -> bool,
    mut most: Weight,
) -> Option<Bridge> {
    let mut best = None;
    for &a in inside {
        for candidate in candidates.of(a).iter().filter(|candidate| is_outside(candidate.city)) {
            let (c, ac) = (candidate.city, candidate.weight);
            let (at_a, at_c) = (legs(a), legs(c));
            // A bridge is met from both of its new edges, so this one may be taken to be the lighter.
            if 2 * ac - at_a[0].1.max(at_a[1].1) - at_c[0].1.max(at_c[1].1) >= most {
                continue;
            }
            for (b, ab) in at_a {
                for (d, cd) in at_c {
                    let partial = ac - ab - cd;
                    if partial + ac < most && partial + instance.weight(b, d) < most {
                        most = partial + instance.weight(b, d);
                        best = Some(Bridge { cities: [a, b, c, d], cost: most });
                    }
                }
            }
        }
    }
    best
}
