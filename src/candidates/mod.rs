//! Candidate lists: the few edges at each city that a search tries to add.

mod directions;
mod kd_tree;
mod nearest;

use directions::Layers;
pub(crate) use nearest::Nearest;

use crate::error::Result;
use crate::memory;
use crate::problem::{City, Instance, Weight};
use crate::tune;
use crate::watch::Watch;

const MOST: usize = 15;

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
    fn new(candidates: impl Iterator<Item = Candidate>) -> Self {
        let mut list = Self::default();
        for (entry, candidate) in list.entries.iter_mut().zip(candidates) {
            *entry = candidate;
            list.len += 1;
        }
        list
    }
}

pub(crate) struct Candidates {
    lists: Vec<List>,
}

impl Candidates {
    /// Returns nothing if interrupted.
    pub(crate) fn new(instance: &Instance, watch: &Watch) -> Result<Option<Self>> {
        const JOB: usize = 1024;
        let Some(layers) = Layers::new(instance, watch)? else { return Ok(None) };
        // Any city may be the best end of an open path.
        let depot = instance.depot().filter(|&depot| instance.is_free(depot)).map(|city| Candidate { city, weight: 0 });
        let mut lists = memory::filled(List::default(), instance.cities())?;
        let near = tune("NEAR", 6.0) as usize;
        watch.share_each(lists[..instance.real_cities()].chunks_mut(JOB).enumerate(), |(job, lists), watch| {
            if !watch.interrupted() {
                for (city, list) in ((job * JOB) as City..).zip(lists) {
                    let chosen = layers.choose(instance, city, near, MOST - usize::from(depot.is_some()));
                    *list = List::new(depot.into_iter().chain(chosen));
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
        let list = &self.lists[city as usize];
        &list.entries[..(list.len as usize).min(MOST)]
    }
}
