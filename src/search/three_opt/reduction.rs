//! The problem that is left when some links are settled (Lin's section VI).
//! Of each path of settled links only the two terminals remain, and they stay side by side.

use crate::error::Result;
use crate::memory;
use crate::problem::{City, Fragments, Instance, LOCKED, NO_CITY, Weight, legs_of};
use crate::search::{Random, below, shuffle};

pub(crate) struct Reduced<'a> {
    pub(super) instance: &'a Instance<'a>,
    /// The fixed edges, and the links that reduction has committed to.
    settled: Fragments,
    /// The cities that remain.
    cities: Vec<City>,
    /// For a terminal, the other one.
    partner: Vec<City>,
}

impl<'a> Reduced<'a> {
    pub(crate) fn new(instance: &'a Instance<'a>) -> Result<Self> {
        let n = instance.cities();
        let (cities, partner) = (memory::collected(0..n as City)?, memory::filled(NO_CITY, n)?);
        let mut reduced = Self { instance, settled: instance.fixed_fragments()?, cities, partner };
        reduced.commit(std::iter::empty());
        Ok(reduced)
    }

    /// Settles links of one tour of the reduced problem.
    pub(super) fn commit(&mut self, links: impl Iterator<Item = (City, City)>) {
        for (a, b) in links {
            if self.partner[a as usize] != b && !self.settled.links[a as usize].contains(&b) {
                self.settled.join(a, b);
            }
        }
        self.cities.retain(|&city| self.settled.is_end(city));
        for &city in &self.cities {
            self.partner[city as usize] = self.path_from(city).last().unwrap_or(NO_CITY);
        }
    }

    /// The cities that follow a terminal on its path, up to and including its partner.
    fn path_from(&self, terminal: City) -> impl Iterator<Item = City> {
        let (mut previous, mut city) = (NO_CITY, terminal);
        std::iter::from_fn(move || {
            let [a, b] = self.settled.links[city as usize];
            (previous, city) = (city, a ^ b ^ previous);
            (city != NO_CITY).then_some(city)
        })
    }

    /// Whether more than one tour is left.
    pub(crate) fn has_choice(&self) -> bool {
        self.cities.len() > 3
    }

    /// The number of cities that remain, without the depot.
    pub(crate) fn real_cities(&self) -> usize {
        self.cities.len() - usize::from(self.instance.depot().is_some_and(|depot| self.settled.is_end(depot)))
    }

    /// Lin's artificial cost holds terminals together. It cancels where a move breaks their link and makes it again.
    #[inline(always)]
    pub(super) fn weight(&self, a: City, b: City) -> Weight {
        if self.partner[a as usize] == b { LOCKED } else { self.instance.weight(a, b) }
    }

    /// Any tour of the reduced problem, each as likely as the next.
    pub(crate) fn random_order(&self, random: &mut Random) -> Result<Vec<City>> {
        let mut pieces =
            memory::collected(self.cities.iter().copied().filter(|&city| city < self.partner[city as usize]))?;
        shuffle(random, &mut pieces);
        let mut order = memory::with_capacity(self.cities.len())?;
        for city in pieces {
            match self.partner[city as usize] {
                NO_CITY => order.push(city),
                partner if below(random, 2) == 0 => order.extend([city, partner]),
                partner => order.extend([partner, city]),
            }
        }
        Ok(order)
    }

    /// What remains of a whole tour that has all the settled links.
    pub(crate) fn shrink(&self, whole: &[City]) -> Result<Vec<City>> {
        memory::collected(whole.iter().copied().filter(|&city| self.settled.is_end(city)))
    }

    /// Puts the removed cities back between their terminals.
    pub(super) fn restore(&self, order: &[City]) -> Result<Vec<City>> {
        let mut whole = memory::with_capacity(self.instance.cities())?;
        for (city, next) in legs_of(order) {
            if self.partner[city as usize] == next {
                whole.extend(self.path_from(city));
            } else {
                whole.push(next);
            }
        }
        Ok(whole)
    }
}
