//! A child: a parent with some AB-cycles exchanged, and the subtours that this leaves joined by cheap 2-opt moves.
//!
//! The parent is never copied. Its legs are changed in place and put back afterwards. Subtours are found
//! by following whole stretches of its order, so the work depends on the size of the change alone.

use super::change::Change;
use super::cycles::Cycle;
use super::edges::{EdgeView, Leg};
use super::member::Member;
use crate::candidates::Candidates;
use crate::error::Result;
use crate::memory;
use crate::problem::{City, Instance, NO_CITY, Weight};
use crate::search::bridge::cheapest_bridge;

/// Bridges are sought among this many cities at each end of a stretch, so that long subtours cost no more than short.
const SCANNED: u32 = 30;
/// On a large general matrix nearly every candidate leads out of a subtour, and each bridge costs a read from memory.
/// On random matrices of 2,000 cities this saved a fifth of a run's time, and the tours were the same.
const SCANNED_ON_GENERAL_MATRIX: u32 = 4;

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
    /// How the last child differs from its parent.
    pub(super) change: Change,
    cuts: Vec<u32>,
    stretches: Vec<Stretch>,
    /// For the two end cities of each stretch, its index.
    stretch_of: Vec<u32>,
    subtour_sizes: Vec<u32>,
    /// A city is in the subtour being joined if its mark is the current one.
    marks: Vec<u32>,
    mark: u32,
    inside: Vec<City>,
}

impl<'a> Child<'a> {
    pub(super) fn new(instance: &'a Instance<'a>, candidates: &'a Candidates) -> Result<Self> {
        let n = instance.cities();
        Ok(Self {
            instance,
            candidates,
            change: Change::default(),
            cuts: memory::with_capacity(n)?,
            stretches: memory::with_capacity(n)?,
            stretch_of: memory::filled(0, n)?,
            subtour_sizes: memory::with_capacity(n)?,
            marks: memory::filled(0, n)?,
            mark: 0,
            inside: memory::with_capacity(n)?,
        })
    }

    /// Exchanges the cycles' edges in the legs of `member`, which is their parent number `parent`, and joins the
    /// subtours. Returns what joining cost, if that is less than `most`. The caller must undo `change`.
    pub(super) fn assemble<'c>(
        &mut self,
        (member, parent): (&mut Member, usize),
        edges: &mut EdgeView,
        cycles: impl Iterator<Item = Cycle<'c>>,
        most: Weight,
    ) -> Result<Option<Weight>> {
        self.change.clear();
        for cycle in cycles {
            self.change.extend(cycle.legs(parent), cycle.legs(parent ^ 1))?;
        }
        // Since the cycles were traced, another child may have taken some of their edges away, or added some.
        if !member.added.is_empty() && !self.change.fits(member) {
            self.change.clear();
            return Ok(None);
        }
        self.change.find_cuts(member, &mut self.cuts);
        self.change.apply(member);
        self.find_subtours(member, edges);
        let mut cost = 0;
        for _ in 1..self.subtour_sizes.len() {
            let Some(bridge) = self.join_smallest_subtour(member, edges, most - cost)? else { return Ok(None) };
            cost += bridge;
        }
        Ok(Some(cost))
    }

    /// Makes the member the child of an earlier `change`.
    pub(super) fn adopt(&mut self, change: &Change, member: &mut Member, edges: &EdgeView) -> Result<()> {
        change.find_cuts(member, &mut self.cuts);
        change.apply(member);
        member.reorder(edges, &self.cuts, &mut self.inside);
        member.weight -= change.gain;
        memory::extend(&mut member.removed, change.removed.iter().copied())?;
        memory::extend(&mut member.added, change.added.iter().copied())
    }

    fn find_subtours(&mut self, parent: &Member, edges: &EdgeView) {
        const UNSEEN: u32 = u32::MAX;
        let n = parent.order.len() as u32;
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
                (from, entry) = parent.cross(edges, (stretch.first, stretch.len), entry, from);
            }
            if size > 0 {
                self.subtour_sizes.push(size);
            }
        }
    }

    /// Joins the smallest subtour to another by the cheapest 2-opt move that costs less than `most`.
    fn join_smallest_subtour(
        &mut self,
        member: &mut Member,
        edges: &mut EdgeView,
        most: Weight,
    ) -> Result<Option<Weight>> {
        let live = (0..).zip(&self.subtour_sizes).filter(|(_, size)| **size > 0);
        let smallest: u32 = live.min_by_key(|(_, size)| **size).expect("there are subtours").0;
        let is_whole = self.list_subtour(member, smallest);
        self.mark_listed();
        let is_outside = |city: City| {
            self.marks[city as usize] != self.mark && (is_whole || self.subtour_of(member, city) != smallest)
        };
        let legs = |city: City| {
            member.legs[city as usize].map(|id| edges.get(id)).map(|edge| (edge.opposite(city), edge.gain))
        };
        let Some(bridge) = cheapest_bridge((self.instance, self.candidates), &self.inside, legs, is_outside, most)
        else {
            return Ok(None);
        };
        let [a, b, c, d] = bridge.cities;
        for cities in [[a, b], [c, d]] {
            self.change.remove(member, cities, edges)?;
        }
        for cities in [[a, c], [b, d]] {
            self.change.add(member, Leg { cities, id: edges.number(self.instance, cities)? })?;
        }
        let other = self.subtour_of(member, c);
        for stretch in self.stretches.iter_mut().filter(|stretch| stretch.subtour == smallest) {
            stretch.subtour = other;
        }
        self.subtour_sizes[other as usize] += std::mem::take(&mut self.subtour_sizes[smallest as usize]);
        Ok(Some(bridge.cost))
    }

    /// Lists the subtour's cities that are near a cut. True if that is all of them.
    fn list_subtour(&mut self, parent: &Member, subtour: u32) -> bool {
        let is_general = self.instance.has_penalties() && self.instance.has_slow_weights();
        let scanned = if is_general { SCANNED_ON_GENERAL_MATRIX } else { SCANNED };
        self.inside.clear();
        for stretch in self.stretches.iter().filter(|stretch| stretch.subtour == subtour) {
            let head = stretch.len.min(scanned);
            let tail = (stretch.len - head).min(scanned);
            let tail_first = (stretch.first + stretch.len - tail) % parent.order.len() as u32;
            for part in [parent.slices(stretch.first, head), parent.slices(tail_first, tail)].as_flattened() {
                self.inside.extend_from_slice(part);
            }
        }
        self.inside.len() == self.subtour_sizes[subtour as usize] as usize
    }

    fn mark_listed(&mut self) {
        self.mark = self.mark.checked_add(1).unwrap_or_else(|| {
            self.marks.fill(0);
            1
        });
        for &city in &self.inside {
            self.marks[city as usize] = self.mark;
        }
    }

    #[inline(always)]
    fn subtour_of(&self, parent: &Member, city: City) -> u32 {
        let position = parent.positions[city as usize];
        let after = self.cuts.partition_point(|&cut| cut <= position);
        self.stretches.get(after).unwrap_or(&self.stretches[0]).subtour
    }
}
