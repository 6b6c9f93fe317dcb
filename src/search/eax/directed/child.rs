//! A child: a parent with some successors exchanged, and the subtours that this leaves joined cheaply.
//! The parent's links are changed in place and put back, so the work depends on the size of the change alone.

use crate::error::Result;
use crate::memory;
use crate::problem::{City, NO_CITY, Weight};
use crate::search::directed::circuit::{Arc, Circuit};
use crate::search::directed::or_opt::OrOpt;

/// Joins are sought among this many nodes at each end of a stretch. On 500 stops, all of them did no better.
const SCANNED: u32 = 30;

pub(super) struct Child<'a> {
    search: OrOpt<'a>,
    /// The arcs of the last child that its parent lacks.
    pub(super) added: Vec<Arc>,
    /// The parent's arcs that were replaced, in the order in which they were.
    replaced: Vec<Arc>,
    cuts: Vec<u32>,
    subtour_of_stretch: Vec<u32>,
    /// For the first node of each stretch, its index.
    stretch_from: Vec<u32>,
    subtour_sizes: Vec<u32>,
    /// A node is among those listed `inside` if its mark is the current one.
    marks: Vec<u32>,
    mark: u32,
    inside: Vec<City>,
}

impl<'a> Child<'a> {
    pub(super) fn new(search: OrOpt<'a>) -> Result<Self> {
        let n = search.digraph.nodes();
        Ok(Self {
            search,
            added: memory::with_capacity(2 * n)?,
            // A join replaces two arcs, and there are at most half as many subtours as nodes.
            replaced: memory::with_capacity(2 * n)?,
            cuts: memory::with_capacity(n)?,
            subtour_of_stretch: memory::with_capacity(n)?,
            subtour_sizes: memory::with_capacity(n)?,
            stretch_from: memory::filled(0, n)?,
            marks: memory::filled(0, n)?,
            mark: 0,
            inside: memory::with_capacity(n)?,
        })
    }

    /// Tries the parent with these arcs, which give each of their heads a new predecessor. Returns what joining the
    /// subtours costs, if that is less than `most`. The parent is left as it was.
    pub(super) fn assemble(
        &mut self,
        parent: &mut Circuit,
        arcs: impl Iterator<Item = Arc>,
        most: Weight,
    ) -> Option<Weight> {
        self.replaced.clear();
        self.replaced.extend(arcs.map(|arc| parent.link(arc)));
        self.cuts.clear();
        self.cuts.extend(self.replaced.iter().map(|arc| parent.positions[arc.tail as usize]));
        self.cuts.sort_unstable();
        self.find_subtours(parent);
        let mut joins = 1..self.subtour_sizes.len();
        let cost = joins.try_fold(0, |cost, _| Some(cost + self.join_smallest_subtour(parent, most - cost)?));
        self.added.clear();
        if cost.is_some() {
            self.added.extend(self.replaced.iter().map(|old| parent.arc_from(old.tail)));
        }
        self.replaced.iter().rev().for_each(|&arc| _ = parent.link(arc));
        // A join may have changed an arc a second time, or changed it back.
        self.added.retain(|arc| parent.next[arc.tail as usize] != arc.head);
        if self.replaced.len() > self.cuts.len() {
            self.added.sort_unstable_by_key(|arc| arc.tail);
            self.added.dedup_by_key(|arc| arc.tail);
        }
        cost
    }

    /// Makes the parent the child that had these arcs.
    pub(super) fn adopt(&mut self, parent: &mut Circuit, added: &[Arc]) {
        self.cuts.clear();
        self.cuts.extend(added.iter().map(|&arc| parent.positions[arc.tail as usize]));
        self.cuts.sort_unstable();
        added.iter().for_each(|&arc| _ = parent.link(arc));
        parent.reorder(&self.cuts, &mut self.inside);
    }

    fn find_subtours(&mut self, parent: &Circuit) {
        self.subtour_of_stretch.clear();
        self.subtour_of_stretch.resize(self.cuts.len(), NO_CITY);
        self.subtour_sizes.clear();
        for (index, &cut) in (1..).zip(&self.cuts) {
            self.stretch_from[parent.at(cut + 1) as usize] = if index == self.cuts.len() as u32 { 0 } else { index };
        }
        for mut stretch in 0..self.cuts.len() {
            let mut size = 0;
            while self.subtour_of_stretch[stretch] == NO_CITY {
                self.subtour_of_stretch[stretch] = self.subtour_sizes.len() as u32;
                size += parent.stretch(&self.cuts, stretch).1;
                stretch = self.stretch_from[parent.next[parent.at(self.cuts[stretch]) as usize] as usize] as usize;
            }
            self.subtour_sizes.extend((size > 0).then_some(size));
        }
    }

    /// Exchanges the successors of a node in the smallest subtour and of one outside it, if that costs less than `most`.
    fn join_smallest_subtour(&mut self, parent: &mut Circuit, mut most: Weight) -> Option<Weight> {
        let live = (0..).zip(&self.subtour_sizes).filter(|(_, size)| **size > 0);
        let smallest: u32 = live.min_by_key(|(_, size)| **size)?.0;
        self.list_subtour(parent, smallest);
        let subtour_of = |node: City| self.subtour_of_stretch[parent.stretch_of(&self.cuts, node)];
        let is_whole = self.inside.len() == self.subtour_sizes[smallest as usize] as usize;
        let is_outside =
            |node: City| self.marks[node as usize] != self.mark && (is_whole || subtour_of(node) != smallest);
        let (OrOpt { digraph, arcs }, mut best) = (self.search, None);
        for &a in &self.inside {
            let own = parent.arc_from(a);
            // Hardly any reduced weight is negative, so the join's second arc is seldom looked up.
            for head in &arcs.out_of[a as usize] {
                let b = parent.previous[head.city as usize];
                let partial = head.weight - own.weight - parent.weights[b as usize];
                if partial + head.weight < most && is_outside(b) {
                    let cost = partial + digraph.reduced(b, own.head);
                    (most, best) = if cost < most { (cost, Some(b).zip(Some(a))) } else { (most, best) };
                }
            }
            for tail in &arcs.into[own.head as usize] {
                let b = tail.city;
                let partial = tail.weight - own.weight - parent.weights[b as usize];
                if partial + tail.weight < most && is_outside(b) {
                    let cost = partial + digraph.reduced(a, parent.next[b as usize]);
                    (most, best) = if cost < most { (cost, Some(b).zip(Some(a))) } else { (most, best) };
                }
            }
        }
        let (b, a) = best?;
        let other = subtour_of(b);
        for (tail, head) in [(a, parent.next[b as usize]), (b, parent.next[a as usize])] {
            self.replaced.push(parent.link(Arc { tail, head, weight: digraph.reduced(tail, head) }));
        }
        self.subtour_of_stretch.iter_mut().filter(|subtour| **subtour == smallest).for_each(|subtour| *subtour = other);
        self.subtour_sizes[other as usize] += std::mem::take(&mut self.subtour_sizes[smallest as usize]);
        Some(most)
    }

    /// Lists the subtour's nodes that are near a cut.
    fn list_subtour(&mut self, parent: &Circuit, subtour: u32) {
        self.inside.clear();
        for stretch in (0..self.cuts.len()).filter(|&stretch| self.subtour_of_stretch[stretch] == subtour) {
            let (first, len) = parent.stretch(&self.cuts, stretch);
            let head = len.min(SCANNED);
            let offsets = (0..head).chain(len - (len - head).min(SCANNED)..len);
            self.inside.extend(offsets.map(|offset| parent.at(first + offset)));
        }
        self.mark = self.mark.checked_add(1).unwrap_or_else(|| {
            self.marks.fill(0);
            1
        });
        self.inside.iter().for_each(|&node| self.marks[node as usize] = self.mark);
    }
}
