//! Disjoint paths that can still become one tour: fixed edges, and tours under construction.

use super::city::{City, NO_CITY, arrival, departure};
use crate::error::{Error, Result};
use crate::memory;

#[derive(Debug)]
pub(crate) struct Fragments {
    /// Each city's neighbours so far, filled from the front.
    pub(crate) links: Vec<[City; 2]>,
    /// For the end of a path, its other end.
    far_end: Vec<City>,
    edges: usize,
}

impl Fragments {
    pub(crate) fn new(cities: usize) -> Result<Self> {
        let links = memory::filled([NO_CITY; 2], cities)?;
        Ok(Self { links, far_end: memory::collected(0..cities as City)?, edges: 0 })
    }

    /// An edge given twice counts once.
    pub(crate) fn from_fixed_edges(cities: usize, edges: impl Iterator<Item = (usize, usize)>) -> Result<Self> {
        let mut fragments = Self::new(cities)?;
        for (from, to) in edges {
            let (a, b) = (from as City, to as City);
            if fragments.links[from].contains(&b) || (a != b && fragments.join(a, b)) {
                continue;
            }
            let why = if a == b {
                "it joins a city to itself"
            } else if fragments.is_end(a) && fragments.is_end(b) {
                "it closes a loop that leaves cities out"
            } else {
                "one of its cities has no leg left for it"
            };
            return Err(Error::BadFixedEdge { from, to, why });
        }
        Ok(fragments)
    }

    /// The same for one-way edges, on [doubled cities](super::city::arrival). Each city's own two are joined as well.
    pub(crate) fn from_fixed_arcs(cities: usize, arcs: impl Iterator<Item = (usize, usize)>) -> Result<Self> {
        let mut fragments = Self::new(2 * cities)?;
        for city in 0..cities as City {
            fragments.join(arrival(city), departure(city));
        }
        for (from, to) in arcs {
            let (a, b) = (departure(from as City), arrival(to as City));
            let why = if from == to {
                "it joins a city to itself"
            } else if fragments.links[a as usize].contains(&b) || fragments.join(a, b) {
                continue;
            } else if !fragments.is_end(a) {
                "another fixed edge leaves its first city"
            } else if !fragments.is_end(b) {
                "another fixed edge enters its second city"
            } else {
                "it closes a loop that leaves cities out"
            };
            return Err(Error::BadFixedEdge { from, to, why });
        }
        Ok(fragments)
    }

    /// The cities of the path that ends here, from this end.
    pub(crate) fn path_from(&self, end: City) -> impl Iterator<Item = City> {
        let step = |&(previous, city): &(City, City)| {
            let [a, b] = self.links[city as usize];
            Some((city, a ^ b ^ previous)).filter(|step| step.1 != NO_CITY)
        };
        std::iter::successors(Some((NO_CITY, end)), step).map(|step| step.1)
    }

    pub(crate) fn try_clone(&self) -> Result<Self> {
        Ok(Self { links: memory::copied(&self.links)?, far_end: memory::copied(&self.far_end)?, edges: self.edges })
    }

    /// Joins the paths in the order in which they come, and returns the tour. Needs three cities or more.
    pub(crate) fn into_order(mut self) -> Result<Vec<City>> {
        let cities = 0..self.links.len() as City;
        if let Some(first) = cities.clone().find(|&city| self.is_end(city)) {
            // From the back of the growing path; a first city without edges is its own far end.
            for city in cities.filter(|&city| city != first) {
                if city != self.far_end(first) {
                    self.join(self.far_end(first), city);
                }
            }
            self.join(first, self.far_end(first));
        }
        order_from_links(self.links.len(), |city| self.links[city as usize])
    }

    pub(crate) fn is_end(&self, city: City) -> bool {
        self.links[city as usize][1] == NO_CITY
    }

    /// The other end of the path that ends here.
    pub(crate) fn far_end(&self, end: City) -> City {
        self.far_end[end as usize]
    }

    /// Adds the edge, unless no tour could then hold all the edges.
    pub(crate) fn join(&mut self, a: City, b: City) -> bool {
        if !self.is_end(a) || !self.is_end(b) {
            return false;
        }
        let (far_a, far_b) = (self.far_end(a), self.far_end(b));
        if far_a == b && self.edges + 1 < self.links.len() {
            return false;
        }
        self.far_end[far_a as usize] = far_b;
        self.far_end[far_b as usize] = far_a;
        for (city, other) in [(a, b), (b, a)] {
            let links = &mut self.links[city as usize];
            links[usize::from(links[0] != NO_CITY)] = other;
        }
        self.edges += 1;
        true
    }
}

/// The cities in the order of the tour that their links describe, from city 0.
pub(crate) fn order_from_links(cities: usize, links: impl Fn(City) -> [City; 2]) -> Result<Vec<City>> {
    let mut order = memory::with_capacity(cities)?;
    let (mut previous, mut city) = (links(0)[1], 0);
    for _ in 0..cities {
        order.push(city);
        let [a, b] = links(city);
        (previous, city) = (city, a ^ b ^ previous);
    }
    debug_assert!(city == 0 && !order[1..].contains(&0), "the links form one cycle");
    Ok(order)
}
