//! The edges that may take the place of a long leg.
//!
//! A leg that leaves a row or a cluster is often best moved by a city or two at one end. The new edge is as long as the
//! old, and so is no city's candidate.

use arrayvec::ArrayVec;

use crate::candidates::{Candidate, Candidates, NEAREST};
use crate::problem::{City, Weight};
use crate::tour::{LinkedTour, Order};

/// On points along the edges of a tetrahedron, 94 to 136 of them, slides cut the time to the best tour from 140 ms to
/// 6 ms. Two did nearly as well as four, and it made no difference whether a long leg had 1, 2 or 4 spreads.
const SLIDES: usize = 4;
const LONG_SPREADS: Weight = 2;

/// Whether a leg of this weight reaches far beyond the city's nearest. Only a map has places to slide along.
#[inline(always)]
pub(super) fn is_long<O: Order>(tour: &LinkedTour<O>, candidates: &Candidates, city: City, leg: Weight) -> bool {
    candidates.of(city).first_chunk::<NEAREST>().is_some_and(|[first, .., last]| {
        (leg - first.weight) / LONG_SPREADS > last.weight - first.weight && !tour.instance.has_penalties()
    })
}

/// The edges from one end of a leg to the neighbours of its other end, lightest first.
#[cold]
pub(super) fn slides<O: Order>(
    tour: &LinkedTour<O>,
    candidates: &Candidates,
    [from, to]: [City; 2],
) -> ArrayVec<Candidate, SLIDES> {
    let near = candidates.of(to).iter().map(|near| near.city).filter(|&city| city != from).take(SLIDES);
    let mut slides = ArrayVec::from_iter(near.map(|city| Candidate { city, weight: tour.edge_weight(from, city) }));
    slides.sort_unstable_by_key(|slide| slide.weight);
    slides
}
