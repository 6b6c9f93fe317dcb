//! A child: parent A with some AB-cycles exchanged, and the subtours that this leaves joined by cheap 2-opt moves.
//!
//! The parent is never copied. The child is a few changed cities laid over it, and its subtours are found by following
//! whole stretches of the parent, so the work depends on the size of the change alone.

use super::cycles::{a_edges, b_edges};
use super::{Change, Links, Member};
use crate::candidates::Candidates;
use crate::error::Result;
use crate::memory;
use crate::problem::{City, Instance, NO_CITY, Weight};

const UNCHANGED: Links = [NO_CITY; 2];

/// A stretch of the parent between two removed edges.
#[derive(Clone, Copy)]
struct Stretch {
    first: u32,
    len: u32,
    subtour: u32,
}

pub(super) struct Child<'a> {
    instance: &'a Instance<'a>,
    candidates: &'a Candidates,
    overlay: Vec<Links>,
    changed: Vec<City>,
    cuts: Vec<u32>,
    stretches: Vec<Stretch>,
    /// For the two end cities of each stretch, its index.
    stretch_of: Vec<u32>,
    subtour_sizes: Vec<u32>,
    /// A city is in the subtour being joined if its mark is the current one.
    marks: Vec<u32>,
    mark: u32,
    inside: Vec<City>,
    scan: usize,
    pub(super) work: u64,
}

impl<'a> Child<'a> {
    pub(super) fn new(instance: &'a Instance<'a>, candidates: &'a Candidates) -> Result<Self> {
        let n = instance.cities();
        Ok(Self {
            instance,
            candidates,
            overlay: memory::filled(UNCHANGED, n)?,
            changed: memory::with_capacity(n)?,
            cuts: memory::with_capacity(n)?,
            stretches: memory::with_capacity(n)?,
            stretch_of: memory::filled(0, n)?,
            subtour_sizes: memory::with_capacity(n)?,
            marks: memory::filled(0, n)?,
            mark: 0,
            inside: memory::with_capacity(n)?,
            scan: crate::tune("SCAN", 1e9) as usize,
            work: 0,
        })
    }

    /// Builds the child of `cycles`, whose exchange alone gains `gain`, and describes it in `change`.
    /// False if the child turns out to gain no more than `least_gain`.
    pub(super) fn assemble<'c>(
        &mut self,
        (parent, links): (&Member, &[Links]),
        cycles: impl Iterator<Item = &'c [City]> + Clone,
        (mut gain, least_gain): (Weight, Weight),
        change: &mut Change,
    ) -> Result<bool> {
        for city in self.changed.drain(..) {
            self.overlay[city as usize] = UNCHANGED;
        }
        self.cuts.clear();
        for [a, b] in cycles.clone().flat_map(a_edges) {
            self.cuts.push(parent.cut([a, b]));
            // The city itself holds the place, which no real leg can equal.
            self.redirect(links, a, b, a);
            self.redirect(links, b, a, b);
        }
        for [a, b] in cycles.flat_map(b_edges) {
            self.redirect(links, a, a, b);
            self.redirect(links, b, b, a);
        }
        self.find_subtours(parent);
        for _ in 1..self.subtour_sizes.len() {
            let Some(cost) = self.join_smallest_subtour(parent, links, gain - least_gain) else { return Ok(false) };
            gain -= cost;
        }
        if gain <= least_gain {
            return Ok(false);
        }
        change.clear();
        change.gain = gain;
        for &city in &self.changed {
            let (old, new) = (links[city as usize], self.overlay[city as usize]);
            for (edges, from, to) in [(&mut change.removed, old, new), (&mut change.added, new, old)] {
                for other in from.into_iter().filter(|other| *other > city && !to.contains(other)) {
                    memory::push(edges, [city, other])?;
                }
            }
        }
        Ok(true)
    }

    #[inline(always)]
    fn links(&self, parent: &[Links], city: City) -> Links {
        let laid_over = self.overlay[city as usize];
        if laid_over[0] == NO_CITY { parent[city as usize] } else { laid_over }
    }

    #[inline(always)]
    fn redirect(&mut self, parent: &[Links], city: City, old: City, new: City) {
        let links = &mut self.overlay[city as usize];
        if links[0] == NO_CITY {
            *links = parent[city as usize];
            self.changed.push(city);
        }
        links[usize::from(links[0] != old)] = new;
    }

    fn find_subtours(&mut self, parent: &Member) {
        const UNSEEN: u32 = u32::MAX;
        let n = parent.order.len() as u32;
        self.cuts.sort_unstable();
        self.stretches.clear();
        let mut previous = self.cuts[self.cuts.len() - 1].wrapping_sub(n);
        for (index, &cut) in (0..).zip(&self.cuts) {
            let first = previous.min(previous.wrapping_add(n));
            let len = cut.wrapping_sub(previous);
            self.stretches.push(Stretch { first, len, subtour: UNSEEN });
            self.stretch_of[parent.at(first) as usize] = index;
            self.stretch_of[parent.at(first + len - 1) as usize] = index;
            previous = cut;
        }
        self.subtour_sizes.clear();
        for start in 0..self.stretches.len() {
            let (subtour, mut size) = (self.subtour_sizes.len() as u32, 0);
            let (mut from, mut entry) = (NO_CITY, parent.at(self.stretches[start].first));
            while let stretch = &mut self.stretches[self.stretch_of[entry as usize] as usize]
                && stretch.subtour == UNSEEN
            {
                stretch.subtour = subtour;
                size += stretch.len;
                let (exit, behind) = parent.cross(stretch.first, stretch.len, entry, from);
                let [a, b] = self.overlay[exit as usize];
                (from, entry) = (exit, if a == behind { b } else { a });
            }
            if size > 0 {
                self.subtour_sizes.push(size);
            }
        }
    }

    /// Joins the smallest subtour to another by the cheapest 2-opt move that costs less than `most`.
    fn join_smallest_subtour(&mut self, parent: &Member, links: &[Links], most: Weight) -> Option<Weight> {
        let live = (0..).zip(&self.subtour_sizes).filter(|(_, size)| **size > 0);
        let smallest: u32 = live.min_by_key(|(_, size)| **size)?.0;
        self.mark_subtour(parent, smallest);
        let (cost, [a, b, c, d]) = self.cheapest_bridge(links, most)?;
        for (city, old, new) in [(a, b, c), (b, a, d), (c, d, a), (d, c, b)] {
            self.redirect(links, city, old, new);
        }
        let position = parent.positions[c as usize];
        let other = self.stretches[self.cuts.partition_point(|&cut| cut <= position) % self.cuts.len()].subtour;
        for stretch in self.stretches.iter_mut().filter(|stretch| stretch.subtour == smallest) {
            stretch.subtour = other;
        }
        self.subtour_sizes[other as usize] += std::mem::take(&mut self.subtour_sizes[smallest as usize]);
        Some(cost)
    }

    fn mark_subtour(&mut self, parent: &Member, subtour: u32) {
        self.mark = self.mark.checked_add(1).unwrap_or_else(|| {
            self.marks.fill(0);
            1
        });
        self.inside.clear();
        for stretch in self.stretches.iter().filter(|stretch| stretch.subtour == subtour) {
            for part in parent.slices(stretch.first, stretch.len) {
                for &city in part {
                    self.marks[city as usize] = self.mark;
                }
                if part.len() / 2 > self.scan {
                    self.inside.extend_from_slice(&part[..self.scan]);
                    self.inside.extend_from_slice(&part[part.len() - self.scan..]);
                } else {
                    self.inside.extend_from_slice(part);
                }
            }
        }
        self.work += self.inside.len() as u64;
    }

    /// The move removes (a, b) inside the marked subtour and (c, d) outside, and adds (a, c) and (b, d).
    fn cheapest_bridge(&self, links: &[Links], mut most: Weight) -> Option<(Weight, [City; 4])> {
        let instance = self.instance;
        let legs = |city: City| self.links(links, city).map(|to| (to, instance.gain_of_removing(city, to)));
        let mut best = None;
        for &a in &self.inside {
            let mut legs_of_a = None;
            for candidate in self.candidates.of(a) {
                let c = candidate.city;
                if self.marks[c as usize] == self.mark {
                    continue;
                }
                let legs_of_c = legs(c);
                for (b, ab) in *legs_of_a.get_or_insert_with(|| legs(a)) {
                    for (d, cd) in legs_of_c {
                        let partial = candidate.weight - ab - cd;
                        if partial < most {
                            let cost = partial + instance.weight(b, d);
                            if cost < most {
                                (most, best) = (cost, Some([a, b, c, d]));
                            }
                        }
                    }
                }
            }
        }
        best.map(|bridge| (most, bridge))
    }
}
