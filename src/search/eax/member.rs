//! One tour of the population: each city's legs, and the order as an array.

use super::edges::{EdgeId, EdgeView, Edges, FIRST_PROVISIONAL, Leg};
use crate::error::Result;
use crate::memory;
use crate::problem::{City, Instance, NO_CITY, Weight};
use crate::tour::{Tour, inverse};

/// A city's two legs, in no particular order.
pub(super) type Legs = [EdgeId; 2];

pub(super) struct Member {
    pub(super) legs: Vec<Legs>,
    pub(super) order: Vec<City>,
    pub(super) positions: Vec<u32>,
    pub(super) weight: Weight,
    /// The changes that the table of edges has yet to count.
    pub(super) removed: Vec<Leg>,
    pub(super) added: Vec<Leg>,
}

impl Member {
    pub(super) fn new(instance: &Instance, tour: Tour, edges: &mut Edges) -> Result<Self> {
        let mut legs = memory::filled([0; 2], tour.order.len())?;
        let mut previous = tour.order[tour.order.len() - 1];
        for &city in &tour.order {
            let id = edges.number(instance, [previous, city])?;
            edges.add(id);
            (legs[previous as usize][0], legs[city as usize][1]) = (id, id);
            previous = city;
        }
        let (positions, Tour { order, weight }) = (inverse(&tour.order)?, tour);
        Ok(Self { legs, order, positions, weight, removed: Vec::new(), added: Vec::new() })
    }

    /// Brings the table up to date with this member, and gives its provisional edges their lasting numbers.
    pub(super) fn count_changes(&mut self, instance: &Instance, edges: &mut Edges) -> Result<()> {
        let lasting = |edges: &mut Edges, leg: Leg| match leg.id {
            FIRST_PROVISIONAL.. => edges.number(instance, leg.cities),
            id => Ok(id),
        };
        for leg in self.added.drain(..) {
            let id = lasting(edges, leg)?;
            edges.add(id);
            // A later change may have removed it again.
            for city in leg.cities.into_iter().filter(|_| id != leg.id) {
                self.legs[city as usize].iter_mut().filter(|own| **own == leg.id).for_each(|own| *own = id);
            }
        }
        for leg in self.removed.drain(..) {
            let id = lasting(edges, leg)?;
            edges.remove(id);
        }
        Ok(())
    }

    /// Takes the member's edges out of the table's counts.
    pub(super) fn leave(self, edges: &mut Edges) {
        for (city, legs) in (0..).zip(self.legs) {
            for id in legs {
                if city < edges.get(id).opposite(city) {
                    edges.remove(id);
                }
            }
        }
    }

    /// Turns the leg `old` of both cities into `new`.
    #[inline(always)]
    pub(super) fn replace(&mut self, cities: [City; 2], old: EdgeId, new: EdgeId) {
        for city in cities {
            let legs = &mut self.legs[city as usize];
            legs[usize::from(legs[0] != old)] = new;
        }
    }

    /// The city at a position that may have gone once round.
    #[inline(always)]
    pub(super) fn at(&self, position: u32) -> City {
        self.order[position.min(position.wrapping_sub(self.order.len() as u32)) as usize]
    }

    /// The position that follows an edge of the tour.
    #[inline(always)]
    pub(super) fn cut(&self, [a, b]: [City; 2]) -> u32 {
        let (a, b) = (self.positions[a as usize], self.positions[b as usize]);
        if a.abs_diff(b) == 1 { a.max(b) } else { 0 }
    }

    #[inline(always)]
    pub(super) fn are_adjacent(&self, [a, b]: [City; 2]) -> bool {
        let apart = self.positions[a as usize].abs_diff(self.positions[b as usize]);
        (apart == 1) | (apart as usize == self.order.len() - 1)
    }

    /// A stretch of the tour, in two parts if it wraps round.
    pub(super) fn slices(&self, first: u32, len: u32) -> [&[City]; 2] {
        let (first, end, n) = (first as usize, (first + len) as usize, self.order.len());
        [&self.order[first..end.min(n)], &self.order[..end.saturating_sub(n)]]
    }

    /// Where a walk that comes from `from` and enters a stretch at `entry` leaves it, and the city that it goes on to.
    #[inline(always)]
    pub(super) fn cross(&self, edges: &EdgeView, (first, len): (u32, u32), entry: City, from: City) -> (City, City) {
        let (exit, behind) = match len {
            1 => (entry, from),
            _ if entry == self.at(first) => (self.at(first + len - 1), self.at(first + len - 2)),
            _ => (self.at(first), self.at(first + 1)),
        };
        let [a, b] = self.legs[exit as usize].map(|id| edges.get(id).opposite(exit));
        (exit, if a == behind { b } else { a })
    }

    /// Brings the order into line with the legs, which have lost the edges before these `cuts`, in rising order.
    /// The longest stretch stays where it is, and the others are laid out after it.
    pub(super) fn reorder(&mut self, edges: &EdgeView, cuts: &[u32], rewritten: &mut Vec<City>) {
        let n = self.order.len() as u32;
        let stretch = |index: usize| (cuts[index], cuts.get(index + 1).map_or(cuts[0] + n, |&cut| cut) - cuts[index]);
        let Some((kept_first, kept_len)) = (0..cuts.len()).map(stretch).max_by_key(|stretch| stretch.1) else { return };
        let (mut from, mut entry) = self.cross(edges, (kept_first, kept_len), self.at(kept_first), NO_CITY);
        rewritten.clear();
        for _ in 1..cuts.len() {
            let after = cuts.partition_point(|&cut| cut <= self.positions[entry as usize]);
            let (first, len) = stretch(after.checked_sub(1).unwrap_or(cuts.len() - 1));
            let [head, tail] = self.slices(first, len);
            if entry == head[0] {
                rewritten.extend_from_slice(head);
                rewritten.extend_from_slice(tail);
            } else {
                rewritten.extend(tail.iter().rev());
                rewritten.extend(head.iter().rev());
            }
            (from, entry) = self.cross(edges, (first, len), entry, from);
        }
        let start = ((kept_first + kept_len) % n) as usize;
        let (head, tail) = rewritten.split_at(rewritten.len().min(n as usize - start));
        for (first, cities) in [(start, head), (0, tail)] {
            self.order[first..first + cities.len()].copy_from_slice(cities);
            for (position, &city) in (first as u32..).zip(cities) {
                self.positions[city as usize] = position;
            }
        }
    }
}
