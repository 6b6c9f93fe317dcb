//! The two kinds of cut, and why every tour keeps them.
//!
//! A *subtour* cut says that a tour crosses the boundary of a set at least twice.
//!
//! A *domino-parity* cut (Letchford 2000) has any set as its *handle*, and an odd number `p` of *dominoes*. A domino
//! is two sets, its *halves*, which with the other cities make three parts, none of them empty. Blossoms and combs are
//! such cuts: each tooth is a domino, halved by the handle. An edge counts
//!
//! - once for each domino of which it joins two different parts, and
//! - once more if it is *odd*: if crossing the handle's boundary, and joining a domino's halves, happen to it an odd
//!   number of times in all.
//!
//! A tour changes part at least 3 times for each domino, so it counts at least `3p`. Modulo 2, its count is its
//! crossings of the boundaries of the handle and of each whole domino, and each of those is even. So it is at least
//! `3p + 1`.

use super::fingerprints::scramble;
use super::graph::{Graph, Support};
use super::set::{Set, symmetric_difference};
use crate::error::Result;
use crate::lists::Lists;
use crate::memory;

#[derive(Debug, PartialEq)]
pub(crate) struct Cut {
    /// The subtour's set alone; or the handle, and then the halves of each domino.
    sets: Lists<u32>,
}

impl Cut {
    /// Nothing if the set is empty or holds every city.
    pub(crate) fn subtour(set: Set, cities: usize) -> Result<Option<Self>> {
        Self::domino_parity(memory::copied(set.0)?, Vec::new(), cities)
    }

    /// Nothing if these sets do not make a valid cut. Equal cuts come out alike, with their sets as small as may be.
    pub(super) fn domino_parity(
        mut handle: Vec<u32>,
        mut dominoes: Vec<[Vec<u32>; 2]>,
        cities: usize,
    ) -> Result<Option<Self>> {
        let all = [0, cities as u32];
        for halves in &mut dominoes {
            halves.sort_unstable_by_key(|half| Set(half).len());
            let [smaller, larger] = halves;
            // The rest can take a half's place, if the handle gains or loses the other half.
            if Set(smaller).len() + 2 * Set(larger).len() > cities {
                *larger = symmetric_difference(smaller.iter().chain(&*larger).chain(&all).copied())?;
                handle = symmetric_difference(handle.iter().chain(&*smaller).copied())?;
            }
            halves.sort_unstable();
        }
        if 2 * Set(&handle).len() > cities {
            handle = symmetric_difference(handle.into_iter().chain(all))?;
        }
        dominoes.sort_unstable();
        let mut sets = Lists::default();
        [handle].into_iter().chain(dominoes.into_iter().flatten()).try_for_each(|set| sets.push(set))?;
        // The copy has no spare room.
        Ok(Some(Self { sets: sets.try_clone()? }).filter(|cut| cut.is_valid(cities)))
    }

    /// For tests of what a broken cut can do.
    #[cfg(test)]
    pub(crate) fn unchecked(sets: Lists<u32>) -> Self {
        Self { sets }
    }

    pub(crate) fn try_clone(&self) -> Result<Self> {
        Ok(Self { sets: self.sets.try_clone()? })
    }

    /// Whether the conditions of the argument above hold.
    pub(crate) fn is_valid(&self, cities: usize) -> bool {
        let has_three_parts =
            |[a, b]: [Set; 2]| a.len() > 0 && b.len() > 0 && a.len() + b.len() < cities && !a.meets(b);
        self.sets().all(|set| set.is_well_formed(cities))
            && match self.sets.len() {
                1 => (1..cities).contains(&self.handle().len()),
                sets => sets % 4 == 3 && self.dominoes().all(has_three_parts),
            }
    }

    /// What every tour counts at least.
    pub(crate) fn least(&self) -> u32 {
        if self.is_subtour() { 2 } else { 3 * self.dominoes().len() as u32 + 1 }
    }

    pub(crate) fn is_subtour(&self) -> bool {
        self.sets.len() == 1
    }

    /// Or a subtour's set.
    pub(crate) fn handle(&self) -> Set<'_> {
        Set(&self.sets[0])
    }

    pub(crate) fn dominoes(&self) -> impl ExactSizeIterator<Item = [Set<'_>; 2]> {
        (0..self.sets.len() / 2).map(|domino| [1, 2].map(|half| Set(&self.sets[2 * domino + half])))
    }

    /// No edge counts more than the number of these sets whose boundary it crosses.
    pub(crate) fn sets(&self) -> impl Iterator<Item = Set<'_>> + Clone {
        self.sets.iter().map(Set)
    }

    pub(crate) fn fingerprint(&self) -> u64 {
        self.sets().fold(0, |fingerprint, set| scramble(fingerprint ^ set.fingerprint()))
    }

    pub(super) fn bytes(&self) -> usize {
        size_of::<Self>() + size_of_val(self.sets.items()) + size_of::<usize>() * self.sets.len()
    }
}

/// Works out what cuts count the edges of one graph.
pub(crate) struct Coefficients<'a> {
    graph: &'a Graph,
    /// Each city's part while a set or a domino is looked at, and otherwise zero.
    parts: Vec<u8>,
    /// Each edge's count so far, and whether it is odd.
    counts: Vec<(u32, bool)>,
    touched: Vec<u32>,
    /// The arcs looked at.
    pub(crate) work: usize,
}

impl<'a> Coefficients<'a> {
    pub(crate) fn new(graph: &'a Graph) -> Result<Self> {
        let (parts, counts) = (memory::filled(0, graph.nodes())?, memory::filled((0, false), graph.ends.len())?);
        Ok(Self { graph, parts, counts, touched: memory::with_capacity(graph.ends.len())?, work: 0 })
    }

    /// Visits each edge that counts, with its count.
    pub(crate) fn visit(&mut self, cut: &Cut, mut visit: impl FnMut(usize, u32)) {
        let Self { graph, parts, counts, touched, work } = self;
        let mut add = |edge: u32, count: u32, flips: bool| {
            let (sum, is_odd) = &mut counts[edge as usize];
            if *sum == 0 {
                touched.push(edge);
            }
            (*sum, *is_odd) = (*sum + count, *is_odd ^ flips);
        };
        for halves in cut.dominoes() {
            *work += visit_crossings(graph, parts, &halves, |edge, joins_halves| add(edge, 1, joins_halves));
        }
        *work += visit_crossings(graph, parts, &[cut.handle()], |edge, _| add(edge, 0, true));
        for edge in touched.drain(..) {
            let (sum, is_odd) = std::mem::take(&mut counts[edge as usize]);
            visit(edge as usize, sum + u32::from(is_odd));
        }
    }

    /// How far a solution on this graph counts above what the cut asks. Negative if it breaks the cut.
    pub(crate) fn slack(&mut self, cut: &Cut, support: &Support) -> f64 {
        let mut count = 0.0;
        self.visit(cut, |edge, coefficient| count += f64::from(coefficient) * support.values[edge]);
        count - f64::from(cut.least())
    }
}

/// Visits each edge that joins two different parts, and says whether both are among `sets`. Returns the work.
#[inline(always)]
fn visit_crossings(graph: &Graph, parts: &mut [u8], sets: &[Set], mut visit: impl FnMut(u32, bool)) -> usize {
    let mut work = 0;
    (1..).zip(sets).for_each(|(part, set)| set.intervals().for_each(|interval| parts[interval].fill(part)));
    for (part, set) in (1..).zip(sets) {
        for arcs in set.intervals().map(|interval| graph.arcs.joined(interval)) {
            work += arcs.len() + 8;
            for arc in arcs {
                let other = parts[arc.head as usize];
                if other < part {
                    visit(arc.edge, other != 0);
                }
            }
        }
    }
    sets.iter().flat_map(|set| set.intervals()).for_each(|interval| parts[interval].fill(0));
    work
}
