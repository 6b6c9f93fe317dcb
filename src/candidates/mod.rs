//! Candidate lists: the few edges at each city that a search tries to add.

mod directions;
mod kd_tree;
mod nearest;

use std::time::Instant;

use directions::Layers;
pub(crate) use nearest::Nearest;

use crate::error::Result;
use crate::memory;
use crate::problem::{City, Instance, Weight};
use crate::watch::Watch;

const MOST: usize = 15;
/// Every list of a whole problem begins with at least this many nearest neighbours.
pub(crate) const NEAREST: usize = 6;
const NEAR_POOL: usize = 12;

/// How many candidates a city gets.
#[derive(Clone, Copy)]
struct Width {
    /// So many nearest neighbours are always taken.
    nearest: usize,
    /// A further city is hidden by a chosen one within the angle of this cosine.
    hiding_cosine: f64,
    /// How many layers above its own a city looks for far neighbours.
    sight: usize,
    /// Whether only a sample of the cities looks beyond the nearest at all.
    is_rushed: bool,
}

#[derive(Clone, Copy, Debug, Default)]
#[repr(Rust, packed(4))]
pub(crate) struct Candidate {
    pub(crate) weight: Weight,
    pub(crate) city: City,
}

#[derive(Clone, Copy, Default)]
struct List {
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
    fn as_slice(&self) -> &[Candidate] {
        &self.entries[..(self.len as usize).min(MOST)]
    }

    /// Keeps the list in order of weight. A full list takes no more.
    fn insert(&mut self, candidate: Candidate) {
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
    lists: Vec<List>,
}

impl Candidates {
    /// Returns nothing if interrupted.
    pub(crate) fn new(instance: &Instance, watch: &Watch) -> Result<Option<Self>> {
        Self::with_width(instance, Width { nearest: NEAREST, hiding_cosine: 0.8, sight: 4, is_rushed: false }, watch)
    }

    /// Longer lists, which are slower to search but miss fewer edges of the optimum.
    pub(crate) fn wide(instance: &Instance, watch: &Watch) -> Result<Option<Self>> {
        Self::with_width(instance, Width { nearest: 12, hiding_cosine: 0.9, sight: 6, is_rushed: false }, watch)
    }

    fn with_width(instance: &Instance, width: Width, watch: &Watch) -> Result<Option<Self>> {
        const JOB: usize = 1024;
        let began = Instant::now();
        let cities = memory::collected(0..instance.real_cities() as City)?;
        let Some(nearest) = Nearest::among(instance, &cities, NEAR_POOL, watch)? else { return Ok(None) };
        // Directions cost a few times what the nearest did. With little time left, the search needs it more.
        let width = match watch.time_left().map_or(f64::INFINITY, |left| left.div_duration_f64(began.elapsed())) {
            ..6.0 => Width { nearest: 8, sight: 0, is_rushed: true, ..width },
            ..11.0 => Width { nearest: 7, is_rushed: true, ..width },
            _ => width,
        };
        let Some(layers) = Layers::new(instance, cities, nearest, width, watch)? else { return Ok(None) };
        // Any city may be the best end of an open path.
        let depot = instance.depot().filter(|&depot| instance.is_free(depot)).map(|city| Candidate { city, weight: 0 });
        let mut lists = memory::with_capacity(instance.cities())?;
        // Even touching this much memory takes too long to do at once.
        while lists.len() < instance.cities() {
            if watch.interrupted() {
                return Ok(None);
            }
            lists.resize(instance.cities().min(lists.len() + 16 * JOB), List::default());
        }
        watch.share_each(lists[..instance.real_cities()].chunks_mut(JOB).enumerate(), |(job, lists), watch| {
            if !watch.interrupted() {
                for (city, list) in ((job * JOB) as City..).zip(lists) {
                    depot.into_iter().for_each(|depot| list.insert(depot));
                    layers.choose(instance, city, width, list);
                }
            }
            Ok(())
        })?;
        Ok((!watch.interrupted()).then_some(Self { lists }))
    }

    /// The lists of these cities alone. `renumber` gives a city's new number, if it is one of them.
    pub(crate) fn part(&self, cities: &[City], renumber: impl Fn(City) -> Option<City>) -> Result<Self> {
        let keep = |candidate: &Candidate| renumber(candidate.city).map(|city| Candidate { city, ..*candidate });
        Ok(Self {
            lists: memory::collected(cities.iter().map(|&city| List::new(self.of(city).iter().filter_map(keep))))?,
        })
    }

    /// The city's candidates, lightest first.
    #[inline(always)]
    pub(crate) fn of(&self, city: City) -> &[Candidate] {
        self.lists[city as usize].as_slice()
    }
}
