//! Proofs that every tour needs a missing link, from the graph of the links that exist.
//!
//! A tour survives the loss of any one city as a path, so its graph has no cut vertex. And a city with just two links
//! forces both, which may leave others too few, or close a subtour. Other cases are left to branch and cut.

use crate::error::Result;
use crate::memory;
use crate::problem::{City, Instance};
use crate::watch::Watch;

/// A graph with more links for each city than this is not listed, and so not searched for forced edges.
const MOST_LINKS: usize = 32;

/// False if that is not proved, or if interrupted.
pub(crate) fn needs_missing_link(instance: &Instance, watch: &Watch) -> Result<bool> {
    Ok(forced_edges_conflict(instance, watch)? || has_cut_vertex(instance, watch)?)
}

fn forced_edges_conflict(instance: &Instance, watch: &Watch) -> Result<bool> {
    let (n, mut free) = (instance.cities(), Vec::new());
    for a in 0..n {
        if free.len() > MOST_LINKS * n || watch.interrupted() {
            return Ok(false);
        }
        for (a, b) in instance.partners_in_sweep(a, n).map(|b| (a as City, b as City)) {
            if instance.distance(a, b).is_finite() && !instance.is_fixed(a, b) {
                memory::push(&mut free, [a as usize, b as usize])?;
            }
        }
    }
    let mut paths = Paths { needs: memory::filled(2, n)?, far_end: memory::collected(0..n)?, edges: 0 };
    if !instance.fixed_edges().all(|(a, b)| paths.force([a as usize, b as usize])) {
        return Ok(true);
    }
    let mut offers = memory::filled(0, n)?;
    loop {
        offers.fill(0);
        free.retain(|&edge| paths.admit(edge));
        free.iter().flatten().for_each(|&city| offers[city] += 1);
        for (offered, &needed) in offers.iter_mut().zip(&paths.needs) {
            let Some(spare) = u32::checked_sub(*offered, needed) else { return Ok(true) };
            *offered = spare;
        }
        let edges_before = paths.edges;
        if !free.extract_if(.., |edge| edge.iter().any(|&city| offers[city] == 0)).all(|edge| paths.force(edge)) {
            return Ok(true);
        } else if paths.edges == edges_before {
            return Ok(false);
        }
    }
}

/// The edges that every tour has.
struct Paths {
    /// How many more edges each city needs.
    needs: Vec<u32>,
    /// For a city that needs any, the other end of its path.
    far_end: Vec<usize>,
    edges: usize,
}

impl Paths {
    /// Whether a tour can hold this edge as well.
    fn admit(&self, [a, b]: [usize; 2]) -> bool {
        let closes_early = self.far_end[a] == b && self.edges + 1 < self.needs.len();
        self.needs[a] > 0 && self.needs[b] > 0 && !closes_early
    }

    /// Adds the edge, and returns whether a tour can hold it.
    fn force(&mut self, [a, b]: [usize; 2]) -> bool {
        if !self.admit([a, b]) {
            return false;
        }
        let (far_a, far_b) = (self.far_end[a], self.far_end[b]);
        (self.far_end[far_a], self.far_end[far_b]) = (far_b, far_a);
        self.needs[a] -= 1;
        self.needs[b] -= 1;
        self.edges += 1;
        true
    }
}

/// A city on the path of the depth-first search.
struct Visit {
    city: City,
    /// The cities below this have been tried as its neighbours.
    next: City,
    /// The earliest visit that a link from its subtree leads to.
    low: u32,
}

/// Whether the graph falls apart without some city, or already has (Hopcroft and Tarjan 1973).
fn has_cut_vertex(instance: &Instance, watch: &Watch) -> Result<bool> {
    const UNSEEN: u32 = u32::MAX;
    let n = instance.cities() as City;
    let (mut numbers, mut path) = (memory::filled(UNSEEN, n as usize)?, memory::with_capacity(n as usize)?);
    let mut visited = 1;
    numbers[0] = 0;
    path.push(Visit { city: 0, next: 0, low: 0 });
    while let Some(mut visit) = path.pop() {
        if watch.interrupted() {
            return Ok(false);
        }
        let city = visit.city;
        let mut linked = (visit.next..n).filter(|&other| other != city && instance.distance(city, other).is_finite());
        let unseen = linked.find(|&other| {
            visit.low = visit.low.min(numbers[other as usize]);
            numbers[other as usize] == UNSEEN
        });
        match (unseen, &mut path[..]) {
            (Some(other), _) => {
                numbers[other as usize] = visited;
                path.extend([Visit { next: other + 1, ..visit }, Visit { city: other, next: 0, low: visited }]);
                visited += 1;
            }
            // The first city has no links, or the rest are not all in its first subtree.
            (None, [] | [_]) => return Ok(visited < n),
            (None, [.., parent]) if visit.low >= numbers[parent.city as usize] => return Ok(true),
            (None, [.., parent]) => parent.low = parent.low.min(visit.low),
        }
    }
    Ok(false)
}
