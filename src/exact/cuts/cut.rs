//! The three kinds of cut, and why every tour keeps them.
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
//!
//! A *star* cut (after Fleischmann 1988; path cuts are among them) has `h` *decks*. Each is a domino-parity cut, and
//! all have the same `p` *teeth*, which are the whole dominoes. From deck to deck a tooth's first half grows or stays.
//! A tooth's *weight* `w` is the most decks that halve it alike. An edge counts
//!
//! - `w` times for each tooth whose boundary it crosses, and
//! - in each deck, once for each domino whose halves it joins, and once more if it is odd.
//!
//! The second count is even for a tour, as above. So it is at least `p + 1` in each deck, less 2 for each domino whose
//! halves the tour does not join. If the tour passes through a tooth `1 + m` times, it leaves at most `m` of the nested
//! halvings unjoined. That saves at most `2wm`, and the boundary then counts `2w + 2wm`. So a tour counts at least
//! `h(p + 1) + 2Σw`. With one deck, this is the domino-parity cut.

use super::fingerprints::scramble;
use super::graph::{Graph, Support};
use super::set::{Set, symmetric_difference};
use crate::error::Result;
use crate::lists::Lists;
use crate::memory;

#[derive(Debug, PartialEq)]
pub(crate) struct Cut {
    /// The subtour's set alone; or for each deck the handle, and then the halves of each domino.
    sets: Lists<u32>,
    decks: usize,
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
        Self::star(&sets, 1, cities)
    }

    /// Nothing if these sets do not make a valid cut.
    pub(super) fn star(sets: &Lists<u32>, decks: usize, cities: usize) -> Result<Option<Self>> {
        // The copy has no spare room.
        Ok(Some(Self { sets: sets.try_clone()?, decks }).filter(|cut| cut.is_valid(cities)))
    }

    /// For tests of what a broken cut can do.
    #[cfg(test)]
    pub(crate) fn unchecked(sets: Lists<u32>, decks: usize) -> Self {
        Self { sets, decks }
    }

    pub(crate) fn try_clone(&self) -> Result<Self> {
        Ok(Self { sets: self.sets.try_clone()?, decks: self.decks })
    }

    /// Whether the conditions of the arguments above hold.
    pub(crate) fn is_valid(&self, cities: usize) -> bool {
        let has_three_parts =
            |[a, b]: [Set; 2]| a.len() > 0 && b.len() > 0 && a.len() + b.len() < cities && a.shared(b) == 0;
        let is_same_tooth_halved_later = |[a, b]: [Set; 2], [next_a, next_b]: [Set; 2]| {
            let (kept, passed) = (b.shared(next_b), b.shared(next_a));
            a.shared(next_a) == a.len()
                && (a.len() + passed, kept, passed + kept) == (next_a.len(), next_b.len(), b.len())
        };
        let is_valid_tooth = |tooth| {
            let dominoes = self.dominoes_of_tooth(tooth);
            dominoes.clone().all(has_three_parts)
                && dominoes.clone().zip(dominoes.skip(1)).all(|(halves, next)| is_same_tooth_halved_later(halves, next))
        };
        self.sets().all(|set| set.is_well_formed(cities))
            && match (self.decks, self.sets.len()) {
                (1, 1) => (1..cities).contains(&self.handle().len()),
                (0, _) => false,
                (decks, sets) => {
                    sets.is_multiple_of(decks) && sets / decks % 4 == 3 && (0..self.teeth()).all(is_valid_tooth)
                }
            }
    }

    /// What every tour counts at least.
    pub(crate) fn least(&self) -> u32 {
        let weights: u32 = (0..self.teeth()).map(|tooth| self.weight_of_tooth(tooth)).sum();
        if self.is_subtour() { 2 } else { (self.decks * (self.teeth() + 1)) as u32 + 2 * weights }
    }

    pub(crate) fn is_subtour(&self) -> bool {
        self.sets.len() == 1
    }

    /// The first deck's, or a subtour's set.
    pub(crate) fn handle(&self) -> Set<'_> {
        self.handle_of_deck(0)
    }

    /// The first deck's.
    pub(crate) fn dominoes(&self) -> impl ExactSizeIterator<Item = [Set<'_>; 2]> {
        (0..self.teeth()).map(|tooth| self.domino(0, tooth))
    }

    fn teeth(&self) -> usize {
        self.sets.len() / self.decks / 2
    }

    fn handle_of_deck(&self, deck: usize) -> Set<'_> {
        Set(&self.sets[deck * self.sets.len() / self.decks])
    }

    fn domino(&self, deck: usize, tooth: usize) -> [Set<'_>; 2] {
        let handle = deck * self.sets.len() / self.decks;
        [1, 2].map(|half| Set(&self.sets[handle + 2 * tooth + half]))
    }

    fn dominoes_of_tooth(&self, tooth: usize) -> impl Iterator<Item = [Set<'_>; 2]> + Clone {
        (0..self.decks).map(move |deck| self.domino(deck, tooth))
    }

    fn weight_of_tooth(&self, tooth: usize) -> u32 {
        let (mut alike, mut most) = (1, 1);
        for deck in 1..self.decks {
            alike = if self.domino(deck, tooth)[0].0 == self.domino(deck - 1, tooth)[0].0 { alike + 1 } else { 1 };
            most = alike.max(most);
        }
        most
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
        for deck in 0..cut.decks {
            let mut add = |edge: u32, count: u32, flips: bool| {
                let (sum, is_odd) = &mut counts[edge as usize];
                if *sum == 0 {
                    touched.push(edge);
                }
                (*sum, *is_odd) = (*sum + count, *is_odd ^ flips);
            };
            for tooth in 0..cut.teeth() {
                let weight = if deck == 0 { cut.weight_of_tooth(tooth) } else { 0 };
                *work += visit_crossings(graph, parts, &cut.domino(deck, tooth), |edge, joins_halves| {
                    if joins_halves || weight > 0 {
                        add(edge, if joins_halves { 1 } else { weight }, joins_halves);
                    }
                });
            }
            *work += visit_crossings(graph, parts, &[cut.handle_of_deck(deck)], |edge, _| add(edge, 0, true));
            for &edge in touched.iter().filter(|_| deck + 1 < cut.decks) {
                let (sum, is_odd) = counts[edge as usize];
                counts[edge as usize] = (sum + u32::from(is_odd), false);
            }
        }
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
pub(super) fn visit_crossings(
    graph: &Graph,
    parts: &mut [u8],
    sets: &[Set],
    mut visit: impl FnMut(u32, bool),
) -> usize {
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
