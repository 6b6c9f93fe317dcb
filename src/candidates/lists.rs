//! Each city's candidates, lightest first.

use crate::error::Result;
use crate::memory;
use crate::problem::{City, Instance, Weight};
use crate::watch::Watch;

const MOST: usize = 15;
/// Every list of a whole problem begins with at least this many nearest neighbours, copies aside.
pub(crate) const NEAREST: usize = 6;

#[derive(Clone, Copy, Debug, Default)]
#[repr(Rust, packed(4))]
pub(crate) struct Candidate {
    pub(crate) weight: Weight,
    pub(crate) city: City,
}

#[derive(Clone, Copy, Default)]
pub(super) struct List {
    entries: [Candidate; MOST],
    len: u32,
}

impl List {
    fn new(lightest_first: impl Iterator<Item = Candidate>) -> Self {
        let mut list = Self::default();
        for (entry, candidate) in list.entries.iter_mut().zip(lightest_first) {
            *entry = candidate;
            list.len += 1;
        }
        list
    }

    #[inline(always)]
    pub(super) fn as_slice(&self) -> &[Candidate] {
        &self.entries[..(self.len as usize).min(MOST)]
    }

    /// Keeps the list in order of weight. A full list takes no more.
    pub(super) fn insert(&mut self, candidate: Candidate) {
        let mut place = self.len as usize;
        if place < MOST {
            while place > 0 && candidate.weight < self.entries[place - 1].weight {
                self.entries[place] = self.entries[place - 1];
                place -= 1;
            }
            self.entries[place] = candidate;
            self.len += 1;
        }
    }
}

pub(crate) struct Candidates {
    pub(super) lists: Vec<List>,
    /// What each city adds to its edges in these lists, beyond the instance's weights; empty if nothing.
    penalties: Vec<Weight>,
}

impl Candidates {
    /// Empty lists, unless interrupted.
    pub(super) fn empty(cities: usize, watch: &Watch) -> Result<Option<Self>> {
        const CITIES_BETWEEN_CHECKS: usize = 1 << 14;
        let mut lists = memory::with_capacity(cities)?;
        // Even touching this much memory takes too long to do at once.
        while lists.len() < cities {
            if watch.interrupted() {
                return Ok(None);
            }
            lists.resize(cities.min(lists.len() + CITIES_BETWEEN_CHECKS), List::default());
        }
        Ok(Some(Self { lists, penalties: Vec::new() }))
    }

    /// Adds `other` to the city's list, if it is not there and there is room.
    pub(crate) fn add(&mut self, instance: &Instance, city: City, other: City) {
        if self.of(city).iter().all(|known| known.city != other) {
            self.lists[city as usize].insert(Candidate { city: other, weight: instance.weight(city, other) });
        }
    }

    /// How much heavier a typical city's sixth candidate is than its first, missing links aside: the size of the gains
    /// that matter.
    pub(crate) fn spread(&self, instance: &Instance) -> Result<Weight> {
        let spread = |list: &List| {
            let spreads = list.as_slice().iter().take(NEAREST).map(|other| other.weight - list.entries[0].weight);
            spreads.take_while(|&spread| !instance.is_like_missing_link(spread)).last()
        };
        let mut spreads = memory::collected(self.lists.iter().filter_map(spread).filter(|&spread| spread > 0))?;
        let middle = spreads.len() / 2;
        Ok(if spreads.is_empty() { 0 } else { *spreads.select_nth_unstable(middle).1 })
    }

    /// The lists of these cities alone. `renumber` gives a city's new number, if it is one of them.
    pub(crate) fn part(&self, cities: &[City], renumber: impl Fn(City) -> Option<City>) -> Result<Self> {
        let keep = |candidate: &Candidate| renumber(candidate.city).map(|city| Candidate { city, ..*candidate });
        let lists = memory::collected(cities.iter().map(|&city| List::new(self.of(city).iter().filter_map(keep))))?;
        let penalties =
            memory::collected(cities.iter().filter_map(|&city| self.penalties.get(city as usize).copied()))?;
        Ok(Self { lists, penalties })
    }

    /// The same edges, with these penalties in their weights. Only the greedy tour and Lin-Kernighan take such lists.
    pub(super) fn under_penalties(&self, penalties: Vec<Weight>) -> Result<Self> {
        let penalised = |(list, own): (&List, &Weight)| {
            let mut sorted = List::default();
            for &Candidate { weight, city } in list.as_slice() {
                sorted.insert(Candidate { weight: weight + own + penalties[city as usize], city });
            }
            sorted
        };
        Ok(Self { lists: memory::collected(self.lists.iter().zip(&penalties).map(penalised))?, penalties })
    }

    pub(crate) fn penalties(&self) -> &[Weight] {
        &self.penalties
    }

    /// Each edge among the `first` of some list, once, with its weight.
    pub(crate) fn distinct_edges(&self, first: usize) -> impl Iterator<Item = ([City; 2], Weight)> {
        let of = move |city: City| self.of(city).iter().take(first);
        let all = (0..self.lists.len() as City).flat_map(move |a| of(a).map(move |b| ([a, b.city], b.weight)));
        all.filter(move |&([a, b], _)| a < b || of(b).all(|back| back.city != a))
    }

    /// The weight of the last of the city's nearest.
    pub(super) fn reach(&self, city: City) -> Option<Weight> {
        self.of(city).iter().take(NEAREST).next_back().map(|candidate| candidate.weight)
    }

    /// Whether the edge may weigh `most` or less, judged without a look at the matrix: an edge that is not among the
    /// nearest of `from` is no lighter than they are.
    #[inline(always)]
    pub(crate) fn may_weigh_at_most(&self, from: City, to: City, most: Weight) -> bool {
        self.of(from).first_chunk::<NEAREST>().is_none_or(|nearest| {
            (most >= nearest[NEAREST - 1].weight) | nearest.iter().fold(false, |any, near| any | (near.city == to))
        })
    }

    /// The city's candidates, lightest first.
    #[inline(always)]
    pub(crate) fn of(&self, city: City) -> &[Candidate] {
        self.lists[city as usize].as_slice()
    }
}
