//! Improving a large tour region by region, on several threads.
//!
//! A region is a small problem of its own, in which each stretch of the tour outside it is one fixed edge. It fits the
//! processor's cache and its reversals are short. All regions start from the same tour, so threads cannot change the
//! result. Their changes together may leave a few subtours, which are then joined. Each round draws new borders.

mod partition;
mod subtours;

use rand::{RngCore, SeedableRng};

use partition::Partition;

use super::Random;
use crate::candidates::Candidates;
use crate::error::Result;
use crate::memory;
use crate::problem::{City, Fragments, Instance, order_from_links};
use crate::tour::{Tour, links_of};
use crate::watch::Watch;

/// Smaller regions are left as they are.
const LEAST_CITIES: usize = 16;

/// A region as a problem, with its present tour.
pub(crate) struct Region<'a> {
    pub(crate) instance: &'a Instance<'a>,
    pub(crate) candidates: &'a Candidates,
    pub(crate) order: &'a [City],
    /// The cities where a search may still find something.
    pub(crate) awake: &'a [City],
}

pub(crate) struct Regions<'a> {
    instance: &'a Instance<'a>,
    candidates: &'a Candidates,
    /// Cities that no search has yet seen with all their neighbours, since their legs last changed.
    awake: Vec<bool>,
}

impl<'a> Regions<'a> {
    pub(crate) fn new(instance: &'a Instance<'a>, candidates: &'a Candidates, all_awake: bool) -> Result<Self> {
        Ok(Self { instance, candidates, awake: memory::filled(all_awake, instance.cities())? })
    }

    /// The cities that are left for a search of the whole tour.
    pub(crate) fn take_awake(&mut self) -> Result<Vec<City>> {
        memory::collected((0..).zip(&mut self.awake).filter_map(|(city, awake)| std::mem::take(awake).then_some(city)))
    }

    /// Applies `improve` to regions of about `size` cities. In rare cases the result is longer than `tour`.
    pub(crate) fn round(
        &mut self,
        tour: &Tour,
        size: usize,
        random: &mut Random,
        watch: &Watch,
        improve: impl Fn(Region, &mut Random, &Watch) -> Result<Tour> + Sync,
    ) -> Result<Option<Tour>> {
        if watch.interrupted() {
            return Ok(None);
        }
        let mut links = links_of(&tour.order)?;
        let Some(partition) = Partition::new(self.instance, self.candidates, tour, &links, size, random, watch)? else {
            return Ok(None);
        };
        let regions = partition.orders.iter().filter(|order| order.len() >= LEAST_CITIES);
        let mut jobs = memory::collected(regions.map(|order| (order, random.next_u64(), Outcome::default())))?;
        // The largest first, so that the threads finish together.
        jobs.sort_unstable_by_key(|job| std::cmp::Reverse(job.0.len()));
        watch.share_each(jobs.iter_mut(), |(order, seed, outcome), watch| {
            if !watch.interrupted() {
                let improve = |region: Region| improve(region, &mut Random::seed_from_u64(*seed), watch);
                *outcome = self.improve_region(&partition, order, &links, improve)?;
            }
            Ok(())
        })?;
        for (_, _, outcome) in jobs {
            outcome.relinked.into_iter().for_each(|(city, new)| links[city as usize] = new);
            outcome.settled.into_iter().for_each(|city| self.awake[city as usize] = false);
        }
        let wake = |city: City| self.awake[city as usize] = true;
        if !subtours::join(self.instance, self.candidates, &mut links, wake)? {
            return Ok(None);
        }
        Ok(Some(Tour::new(self.instance, order_from_links(links.len(), |city| links[city as usize])?)))
    }

    /// `order` is the region's cities as the tour meets them, which is also their numbering within the region.
    fn improve_region(
        &self,
        partition: &Partition,
        order: &[City],
        links: &[[City; 2]],
        improve: impl FnOnce(Region) -> Result<Tour>,
    ) -> Result<Outcome> {
        let local = |city: City| partition.number_in_region_of(order[0], city);
        let all = 0..order.len() as City;
        let mut instance = self.instance.part(order)?;
        let mut fixed = Fragments::new(order.len())?;
        for (a, b) in all.clone().zip(all.clone().cycle().skip(1)) {
            let (from, to) = (order[a as usize], order[b as usize]);
            if !links[from as usize].contains(&to) || self.instance.is_fixed(from, to) {
                fixed.join(a, b);
            }
        }
        instance.set_fixed(fixed);
        let candidates = self.candidates.part(order, local)?;
        let awake = memory::collected(all.clone().filter(|&city| self.awake[order[city as usize] as usize]))?;
        let start = memory::collected(all)?;
        let improved = improve(Region { instance: &instance, candidates: &candidates, order: &start, awake: &awake })?;

        let mut outcome = Outcome::default();
        for ((own, new), &city) in (0..).zip(links_of(&improved.order)?).zip(order) {
            // A fixed edge stands for whichever of the city's old legs leaves the region or is fixed itself.
            let old = links[city as usize];
            let mut kept = old.into_iter().filter(|&to| local(to).is_none() || self.instance.is_fixed(city, to));
            let global = |to: City| if instance.is_fixed(own, to) { kept.next() } else { Some(order[to as usize]) };
            let new = new.map(global).map(|to| to.expect("each fixed edge has its leg"));
            if new != old && new != [old[1], old[0]] {
                memory::push(&mut outcome.relinked, (city, new))?;
            }
            let is_interior = candidates.of(own).len() == self.candidates.of(city).len()
                && old.map(local).iter().all(Option::is_some);
            if is_interior && self.awake[city as usize] {
                memory::push(&mut outcome.settled, city)?;
            }
        }
        Ok(outcome)
    }
}

/// What became of one region.
#[derive(Default)]
struct Outcome {
    relinked: Vec<(City, [City; 2])>,
    settled: Vec<City>,
}
