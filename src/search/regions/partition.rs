//! Compact regions without coordinates: each grows breadth-first over candidate edges from a seed on the tour.

use crate::candidates::Candidates;
use crate::error::Result;
use crate::memory;
use crate::problem::{City, Instance};
use crate::search::{Random, below};
use crate::tour::Tour;
use crate::watch::Watch;

const UNCLAIMED: u32 = u32::MAX;
/// Growing over the nearest few candidates alone keeps regions round.
const GROWTH_EDGES: usize = 5;

pub(super) struct Partition {
    /// Each region's cities in the order of the tour. The depot is in none, as it is next to all.
    pub(super) orders: Vec<Vec<City>>,
    region_of: Vec<u32>,
    numbers: Vec<City>,
}

impl Partition {
    /// Returns nothing if interrupted.
    pub(super) fn new(
        instance: &Instance,
        candidates: &Candidates,
        tour: &Tour,
        links: &[[City; 2]],
        size: usize,
        random: &mut Random,
        watch: &Watch,
    ) -> Result<Option<Self>> {
        let (n, real) = (instance.cities(), instance.real_cities());
        let mut region_of = memory::filled(UNCLAIMED, n)?;
        let mut queue = memory::with_capacity(n)?;
        let seeds = tour.order.iter().skip(below(random, size.min(real))).step_by(size);
        queue.extend(seeds.filter(|&&city| Some(city) != instance.depot()));
        let regions = queue.len();
        for (region, &seed) in (0..).zip(&queue) {
            region_of[seed as usize] = region;
        }
        let mut next = 0;
        while let Some(&city) = queue.get(next) {
            if next % 4096 == 0 && watch.interrupted() {
                return Ok(None);
            }
            let near = candidates.of(city).iter().take(GROWTH_EDGES).map(|candidate| candidate.city);
            for other in near.chain(links[city as usize]) {
                if region_of[other as usize] == UNCLAIMED && (other as usize) < real {
                    region_of[other as usize] = region_of[city as usize];
                    queue.push(other);
                }
            }
            next += 1;
        }
        let mut partition = Self { orders: memory::filled(Vec::new(), regions)?, region_of, numbers: queue };
        partition.numbers.resize(n, 0);
        for &city in &tour.order {
            if let Some(order) = partition.orders.get_mut(partition.region_of[city as usize] as usize) {
                partition.numbers[city as usize] = order.len() as City;
                memory::push(order, city)?;
            }
        }
        Ok(Some(partition))
    }

    /// The number of `city` within the region that holds `member`, if it is there.
    pub(super) fn number_in_region_of(&self, member: City, city: City) -> Option<City> {
        (self.region_of[city as usize] == self.region_of[member as usize]).then(|| self.numbers[city as usize])
    }
}
