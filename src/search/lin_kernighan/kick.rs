//! The double bridge (Martin, Otto and Felten 1991): a change that no chain of steps undoes in one move.
//! Its four cuts lie along a random walk over candidate edges, so that the damage is local and quick to mend.

use crate::candidates::Candidates;
use crate::problem::{City, LOCKED};
use crate::search::{Random, below};
use crate::tour::{Exchange, LinkedTour, Order};

/// The kick as three exchanges, or nothing if the walk from `city` did not meet four legs that may be cut.
pub(super) fn double_bridge<O: Order>(
    tour: &LinkedTour<O>,
    candidates: &Candidates,
    mut city: City,
    random: &mut Random,
) -> Option<[Exchange; 3]> {
    /// Steps between cuts. Each kick draws its own number, so that some reach far.
    const LONGEST_WALK: usize = 50;
    const ATTEMPTS: usize = 12;
    let mut cuts = [(0, 0, 0); 4];
    let mut found = 0;
    let steps = 1 + below(random, LONGEST_WALK);
    for _ in 0..ATTEMPTS {
        let (next, gain) = tour.leg(city, false);
        if gain != LOCKED && cuts[..found].iter().all(|cut| cut.1 != city) {
            cuts[found] = (tour.position(city), city, next);
            found += 1;
            if found == cuts.len() {
                cuts.sort_unstable();
                let [(_, a1, a2), (_, b1, b2), (_, c1, c2), (_, d1, d2)] = cuts;
                // a1 [a2..b1] [b2..c1] [c2..d1] d2 becomes a1 [c2..d1] [b2..c1] [a2..b1] d2.
                return Some([[a1, a2, c1, c2], [b2, b1, d1, d2], [a1, c1, c2, a2]]);
            }
        }
        for _ in 0..steps {
            // Legs count as steps too, so that a walk can leave a cluster whose candidates all lie within it.
            let around = candidates.of(city);
            let choice = below(random, around.len() + 2);
            city = around.get(choice).map_or_else(|| tour.legs(city).to[choice & 1], |candidate| candidate.city);
        }
    }
    None
}
