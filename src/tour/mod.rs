//! Tours that can be changed quickly.

mod array;
mod linked;
mod two_level;

pub(crate) use array::ArrayOrder;
pub(crate) use linked::{Exchange, LinkedTour};
pub(crate) use two_level::TwoLevelOrder;

use crate::error::Result;
use crate::problem::{City, Digraph, Instance, Weight};

/// From this many cities, reversals are faster in two levels than in one array.
pub(crate) const TWO_LEVELS_FROM: usize = 1500;

/// A finished tour.
#[derive(Debug)]
pub(crate) struct Tour {
    pub(crate) order: Vec<City>,
    pub(crate) weight: Weight,
}

impl Tour {
    pub(crate) fn new(instance: &Instance, order: Vec<City>) -> Self {
        Self { weight: instance.tour_weight(&order), order }
    }

    pub(crate) fn try_clone(&self) -> Result<Self> {
        Ok(Self { order: crate::memory::copied(&self.order)?, weight: self.weight })
    }

    /// A tour of the doubled instance as one of its digraph, where it weighs the same.
    pub(crate) fn contracted(&self, digraph: &Digraph) -> Result<Self> {
        Ok(Self { order: digraph.contract(&self.order)?, weight: self.weight })
    }

    /// The opposite of `contracted`.
    pub(crate) fn expanded(&self, digraph: &Digraph) -> Result<Self> {
        Ok(Self { order: digraph.expand(&self.order)?, weight: self.weight })
    }

    pub(crate) fn keep_shorter(&mut self, other: Self) {
        if other.weight < self.weight {
            *self = other;
        }
    }
}

/// Each city's place in `order`.
pub(crate) fn inverse(order: &[City]) -> Result<Vec<u32>> {
    let mut positions = crate::memory::filled(0, order.len())?;
    for (position, &city) in order.iter().enumerate() {
        positions[city as usize] = position as u32;
    }
    Ok(positions)
}

/// Each city's two neighbours in `order`, the lower first.
pub(crate) fn links_of(order: &[City]) -> Result<Vec<[City; 2]>> {
    let mut links = crate::memory::filled([0; 2], order.len())?;
    let (mut before, mut city) = (order[order.len() - 2], order[order.len() - 1]);
    for &after in order {
        links[city as usize] = [before.min(after), before.max(after)];
        (before, city) = (city, after);
    }
    Ok(links)
}

/// A cyclic order of cities.
pub(crate) trait Order: Sized + Send {
    fn new(order: &[City]) -> Result<Self>;

    /// The city's place in the cycle, from 0.
    fn position(&self, city: City) -> u32;

    /// Reverses the path from `first` forwards to `last`, or else the rest of the cycle.
    fn reverse(&mut self, first: City, last: City);
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use super::*;
    use crate::search::Random;

    fn follows_a_plain_vector<O: Order>() {
        let mut random = <Random as rand::SeedableRng>::seed_from_u64(1);
        for cities in [4, 9, 70, 1000] {
            let mut plain: Vec<City> = (0..cities).collect();
            let mut order = O::new(&plain).unwrap();
            for _ in 0..2000 {
                plain.sort_by_key(|&city| order.position(city));
                plain.rotate_left(random.random_range(0..cities) as usize);
                let longest = if random.random() { cities - 1 } else { 3 };
                let last = random.random_range(0..longest) as usize;
                order.reverse(plain[0], plain[last]);
                plain[..=last].reverse();
                let step = |leg: &[City]| (order.position(leg[1]) + cities - order.position(leg[0])) % cities;
                assert!([1, cities - 1].iter().any(|&way| plain.windows(2).all(|leg| step(leg) == way)));
            }
        }
    }

    #[test]
    fn both_orders_reverse_like_a_plain_vector() {
        follows_a_plain_vector::<ArrayOrder>();
        follows_a_plain_vector::<TwoLevelOrder>();
    }
}
