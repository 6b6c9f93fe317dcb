//! Shortest paths from one city, by Dijkstra's method, or by A* where the distances to the goal are known.
//!
//! A length that would overflow stays at the largest double, so that only a city without a path is infinitely far.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::links::Network;
use crate::error::Result;
use crate::memory;
use crate::problem::City;

/// Where a search is to lead.
pub(super) struct Goal<G, E> {
    pub(super) is_goal: G,
    /// No path from this city to a goal is shorter.
    pub(super) estimate: E,
    /// Only a path that is shorter than this is of use.
    pub(super) below: f64,
    /// Whether the first path that is found will do.
    pub(super) takes_any: bool,
}

/// Room for one search after another. Each takes time only for the cities that it comes to.
pub(super) struct Dijkstra {
    lengths: Vec<f64>,
    previous: Vec<City>,
    is_queued: Vec<bool>,
    touched: Vec<City>,
    queue: BinaryHeap<Reverse<u128>>,
    /// The links looked at by all searches so far.
    pub(super) work: usize,
}

impl Dijkstra {
    pub(super) fn new(cities: usize) -> Result<Self> {
        Ok(Self {
            lengths: memory::filled(f64::INFINITY, cities)?,
            previous: memory::filled(0, cities)?,
            is_queued: memory::filled(false, cities)?,
            touched: memory::with_capacity(cities)?,
            queue: BinaryHeap::new(),
            work: 0,
        })
    }

    /// The length of the shortest path to every city.
    pub(super) fn lengths_from(&mut self, network: &Network, from: usize) -> Result<&[f64]> {
        let nowhere = Goal { is_goal: |_| false, estimate: |_| 0.0, below: f64::INFINITY, takes_any: false };
        self.search(network, from, nowhere)?;
        Ok(&self.lengths)
    }

    /// Extends the walk by the shortest path from its last city to a goal. Returns false if there is none.
    pub(super) fn extend(
        &mut self,
        network: &Network,
        walk: &mut Vec<usize>,
        goal: Goal<impl Fn(usize) -> bool, impl Fn(usize) -> f64>,
    ) -> Result<bool> {
        let (old, from) = (walk.len(), walk[walk.len() - 1]);
        let Some(found) = self.search(network, from, goal)? else { return Ok(false) };
        let back = std::iter::successors(Some(found), |&city| Some(self.previous[city] as usize));
        memory::extend(walk, back.take_while(|&city| city != from))?;
        walk[old..].reverse();
        Ok(true)
    }

    /// The nearest goal other than `from`.
    fn search(
        &mut self,
        network: &Network,
        from: usize,
        goal: Goal<impl Fn(usize) -> bool, impl Fn(usize) -> f64>,
    ) -> Result<Option<usize>> {
        let Self { lengths, previous, is_queued, touched, queue, work } = self;
        for city in touched.drain(..) {
            (lengths[city as usize], is_queued[city as usize]) = (f64::INFINITY, false);
        }
        queue.clear();
        queue.try_reserve(1)?;
        queue.push(entry(from, 0.0, (goal.estimate)(from)));
        touched.push(from as City);
        (lengths[from], is_queued[from]) = (0.0, true);

        let (mut found, mut shortest) = (None, goal.below);
        while let Some(Reverse(first)) = queue.pop() {
            let (least, city) = (f64::from_bits((first >> 64) as u64), first as City as usize);
            if least >= shortest || (goal.takes_any && found.is_some()) {
                break;
            } else if !std::mem::take(&mut is_queued[city]) {
                continue;
            }
            *work += network.work_at(city);
            queue.try_reserve(network.work_at(city))?;
            let so_far = lengths[city];
            network.visit_links(city, |next, cost| {
                let length = (so_far + cost).min(f64::MAX);
                if length < lengths[next] && length < shortest {
                    touched.extend(lengths[next].is_infinite().then_some(next as City));
                    (lengths[next], previous[next], is_queued[next]) = (length, city as City, true);
                    if (goal.is_goal)(next) {
                        (found, shortest) = (Some(next), length);
                    } else {
                        queue.push(entry(next, length, (goal.estimate)(next)));
                    }
                }
            });
        }
        Ok(found)
    }
}

/// The bits of numbers that are zero or more sort as the numbers do. Between equal totals, the city that is nearer to
/// the goal comes first, so that a search follows one of many shortest paths and not all of them.
#[inline(always)]
fn entry(city: usize, length: f64, estimate: f64) -> Reverse<u128> {
    let total = (length + estimate).min(f64::MAX).to_bits();
    Reverse(u128::from(total) << 64 | u128::from((estimate as f32).to_bits()) << 32 | city as u128)
}
