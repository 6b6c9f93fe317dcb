//! Finds the pairs of cities that may have a low reduced cost, without working it out for them all.
//!
//! Suppose that each cut counted an edge once for each of its sets that holds just one of the edge's ends. That is no
//! less than it does count. The duals would then take some amount off the edge's weight, and an edge that is heavier
//! than that amount is of no interest. For one city against all others, the amount is a step function. It changes only
//! for the few sets that begin or end at the next city, so it is kept up to date as the cities are swept.
//!
//! Cities are also taken in blocks, which lie together because they are numbered along a tour. Most blocks are passed
//! over, as their lightest edge to the sweep's block is heavier than the top of their steps.

use std::ops::Range;

use super::cities::{Cities, Ends};
use super::fine::{Fine, fine};
use crate::error::Result;
use crate::exact::cuts::Set;
use crate::exact::meter::{Meter, Step};
use crate::lists::Lists;
use crate::memory;
use crate::problem::{City, Weight, bounding_box};

const BLOCK: usize = 16;

/// For each block, a weight that no edge falls below, to each block up to itself.
#[derive(Default)]
pub(super) struct LightestEdges(Lists<Weight>);

impl LightestEdges {
    /// About what `new` spends.
    pub(super) fn work(cities: Cities) -> u64 {
        if cities.instance.positions().is_some() { 0 } else { (cities.len() as u64).pow(2) / 8 }
    }

    pub(super) fn new(cities: Cities, meter: &mut Meter) -> Step<Self> {
        let Some(positions) = cities.instance.positions() else { return Self::of_matrix(cities, meter) };
        // A depot has no position, and is at no distance from any city.
        let box_of = |block: &[City]| {
            let has_depot = cities.instance.depot().is_some_and(|depot| block.contains(&depot));
            (!has_depot).then(|| bounding_box(block.iter().map(|&city| &positions[city as usize])))
        };
        let (boxes, mut rows) = (memory::collected(cities.order.chunks(BLOCK).map(box_of))?, Lists::default());
        for (block, own) in boxes.iter().enumerate() {
            let least = |other: &Option<_>| Some(cities.instance.least_weight_between(own.as_ref()?, other.as_ref()?));
            rows.push(boxes[..=block].iter().map(|other| least(other).unwrap_or(0)))?;
            meter.spend(block)?;
        }
        Ok(Self(rows))
    }

    fn of_matrix(cities: Cities, meter: &mut Meter) -> Step<Self> {
        let blocks = cities.len().div_ceil(BLOCK);
        let mut lightest = memory::filled(Weight::MAX, blocks * (blocks + 1) / 2)?;
        let mut block_of = memory::filled(0, cities.len())?;
        cities.order.iter().enumerate().for_each(|(number, &city)| block_of[city as usize] = number / BLOCK);
        // In the instance's own order, which reads a matrix from end to end.
        let mut to_blocks = memory::filled(Weight::MAX, blocks)?;
        for (city, &block) in block_of.iter().enumerate() {
            let partners = cities.instance.partners_in_sweep(city, cities.len());
            meter.spend(partners.len() / 4)?;
            for other in partners {
                let to_block = &mut to_blocks[block_of[other]];
                *to_block = cities.instance.weight_once(city as u32, other as u32).min(*to_block);
            }
            for (other, weight) in to_blocks.iter_mut().enumerate() {
                let (low, high) = (other.min(block), other.max(block));
                let known = &mut lightest[high * (high + 1) / 2 + low];
                *known = std::mem::replace(weight, Weight::MAX).min(*known);
            }
        }
        let mut rows = Lists::default();
        (0..blocks).try_for_each(|block| rows.push(lightest[block * (block + 1) / 2..][..=block].iter().copied()))?;
        Ok(Self(rows))
    }
}

/// A function of the cities, as its change from each to the next.
struct Steps {
    steps: Vec<Fine>,
    /// For each block, unless it has changed: the sum of its steps, and the highest that a part of them from its start
    /// comes to.
    blocks: Vec<Option<(Fine, Fine)>>,
}

impl Steps {
    fn add(&mut self, cities: Range<usize>, amount: Fine) {
        for (city, step) in [(cities.start, amount), (cities.end, -amount)] {
            self.steps[city] += step;
            self.blocks[city / BLOCK] = None;
        }
    }

    #[inline(always)]
    fn of_block(&mut self, block: usize) -> (Fine, Fine) {
        let rise = |(sum, top): (Fine, Fine), step: &Fine| (sum + step, top.max(sum + step));
        *self.blocks[block]
            .get_or_insert_with(|| self.steps[block * BLOCK..][..BLOCK].iter().fold((0, Fine::MIN), rise))
    }
}

pub(super) struct Sweep<'a> {
    cities: Cities<'a>,
    lightest: &'a LightestEdges,
    of_cities: &'a [Fine],
    /// Each set with what it adds for a city inside it. That is negated while the sweep's city is inside too.
    sets: Vec<(Set<'a>, Fine)>,
    sets_changing_at: Lists<u32>,
    steps: Steps,
    /// The duals of the sets that hold the sweep's city.
    around: Fine,
    city: usize,
}

impl<'a> Sweep<'a> {
    pub(super) fn new(
        cities: Cities<'a>,
        lightest: &'a LightestEdges,
        of_cities: &'a [Fine],
        sets: Vec<(Set<'a>, Fine)>,
    ) -> Result<Self> {
        let changes =
            (0..).zip(&sets).flat_map(|(number, set)| set.0.changes().iter().map(move |&city| (city, number)));
        let (sets_changing_at, blocks) = (Lists::grouped(cities.len() + 1, changes)?, cities.len() / BLOCK + 1);
        let mut steps = Steps { steps: memory::filled(0, blocks * BLOCK)?, blocks: memory::filled(None, blocks)? };
        of_cities.iter().enumerate().for_each(|(city, &dual)| steps.add(city..city + 1, dual));
        sets.iter().for_each(|&(set, dual)| set.intervals().for_each(|interval| steps.add(interval, dual)));
        Ok(Self { cities, lightest, of_cities, sets, sets_changing_at, steps, around: 0, city: 0 })
    }

    /// Appends the edges from the next city to earlier ones whose reduced cost may be `threshold` or less.
    pub(super) fn next_city(&mut self, threshold: Fine, edges: &mut Vec<Ends>, meter: &mut Meter) -> Step<()> {
        let (city, mut work) = (self.city, 0);
        self.city += 1;
        for &number in &self.sets_changing_at[city] {
            let (set, amount) = &mut self.sets[number as usize];
            set.intervals().for_each(|interval| self.steps.add(interval, -2 * *amount));
            (self.around, *amount) = (self.around + *amount, -*amount);
            work += set.changes().len();
        }
        let mut limit = threshold + self.around + self.of_cities[city];
        for (block, &lightest) in self.lightest.0[city / BLOCK].iter().enumerate() {
            let (sum, top) = self.steps.of_block(block);
            if fine(lightest) <= limit + top {
                let mut limit = limit;
                for other in block * BLOCK..city.min((block + 1) * BLOCK) {
                    limit += self.steps.steps[other];
                    // The sweep's city comes first, so that a full matrix is read along a row and not down a column.
                    let pair = [city as u32, other as u32];
                    if fine(self.cities.weight(pair)) <= limit && self.cities.may_join(pair) {
                        memory::push(edges, [other as u32, city as u32])?;
                    }
                }
                work += BLOCK / 2;
            }
            limit += sum;
        }
        meter.spend(work + city / BLOCK / 6)
    }
}
