//! A set of tours: those that use every forced edge, and otherwise only free ones.

use crate::error::Result;
use crate::memory;
use crate::problem::{City, Instance, NO_CITY, Weight};

/// The bound of a subproblem that holds no tour worth finding.
pub(super) const CLOSED: Weight = Weight::MAX;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Edge {
    /// The lower city first.
    pub(super) ends: [City; 2],
    pub(super) weight: Weight,
}

impl Edge {
    pub(super) fn new(instance: &Instance, a: City, b: City) -> Self {
        Self { ends: [a.min(b), a.max(b)], weight: instance.weight(a, b) }
    }

    #[inline(always)]
    pub(super) fn cities(&self) -> [usize; 2] {
        self.ends.map(|city| city as usize)
    }

    /// The weight with both cities' penalties.
    #[inline(always)]
    pub(super) fn key(&self, penalties: &[Weight]) -> Weight {
        self.weight + penalties[self.ends[0] as usize] + penalties[self.ends[1] as usize]
    }
}

pub(super) struct Subproblem {
    pub(super) free: Vec<Edge>,
    pub(super) forced: Vec<Edge>,
    /// How many more edges each city needs. A city that needs any is *open*.
    pub(super) needs: Vec<u8>,
    /// For an open city, the other end of its path of forced edges.
    far_end: Vec<City>,
    /// The city that a 1-tree leaves out of its tree.
    pub(super) special: usize,
    pub(super) penalties: Vec<Weight>,
    /// No tour of the set weighs less.
    pub(super) bound: Weight,
}

impl Subproblem {
    /// The instance's fixed edges, and no free ones yet.
    pub(super) fn new(instance: &Instance) -> Result<Self> {
        let cities = instance.cities();
        let mut root = Self {
            free: Vec::new(),
            forced: Vec::new(),
            needs: memory::filled(2, cities)?,
            far_end: memory::collected(0..cities as City)?,
            // In the tree, the depot would be every city's nearest neighbour.
            special: instance.depot().unwrap_or(0) as usize,
            penalties: memory::filled(0, cities)?,
            bound: 0,
        };
        for (a, links) in (0..).zip(instance.fixed_fragments()?.links) {
            for b in links.into_iter().filter(|&b| a < b && b != NO_CITY) {
                root.force(Edge::new(instance, a, b))?;
            }
        }
        Ok(root)
    }

    pub(super) fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            free: memory::copied(&self.free)?,
            forced: memory::copied(&self.forced)?,
            needs: memory::copied(&self.needs)?,
            far_end: memory::copied(&self.far_end)?,
            penalties: memory::copied(&self.penalties)?,
            ..*self
        })
    }

    pub(super) fn cities(&self) -> usize {
        self.needs.len()
    }

    pub(super) fn bytes(&self) -> usize {
        size_of::<Edge>() * (self.free.capacity() + self.forced.capacity() + self.cities())
    }

    pub(super) fn is_closed(&self) -> bool {
        self.bound == CLOSED
    }

    /// The open cities but the special one.
    pub(super) fn tree_cities(&self) -> impl Iterator<Item = usize> {
        (0..self.cities()).filter(|&city| self.needs[city] > 0 && city != self.special)
    }

    /// For each of `tree_cities`, the one that forced edges join it to without the special city, or else itself.
    pub(super) fn partners(&self) -> Result<Vec<City>> {
        let mut partners = memory::copied(&self.far_end)?;
        // Cities inside a path keep the end that they last had, which leads on to a present end.
        let mut end = self.special;
        for _ in 0..self.cities() {
            if self.needs[end] > 0 {
                break;
            }
            end = self.far_end[end] as usize;
        }
        for city in [end as City, self.far_end[end]] {
            partners[city as usize] = city;
        }
        Ok(partners)
    }

    /// Whether a tour can hold the edge as well as the forced ones.
    pub(super) fn admits(&self, edge: &Edge) -> bool {
        let [a, b] = edge.cities();
        let closes_early = self.far_end[a] as usize == b && self.forced.len() + 1 < self.cities();
        self.needs[a] > 0 && self.needs[b] > 0 && !closes_early
    }

    /// The caller takes the edge out of the free ones.
    pub(super) fn force(&mut self, edge: Edge) -> Result<()> {
        if !self.admits(&edge) {
            self.bound = CLOSED;
            return Ok(());
        }
        let [a, b] = edge.cities();
        let (far_a, far_b) = (self.far_end[a], self.far_end[b]);
        self.far_end[far_a as usize] = far_b;
        self.far_end[far_b as usize] = far_a;
        self.needs[a] -= 1;
        self.needs[b] -= 1;
        memory::push(&mut self.forced, edge)
    }

    /// Drops the edges that no tour can hold and forces those that a city cannot do without, until none is left.
    pub(super) fn propagate(&mut self) -> Result<()> {
        let mut offers = memory::filled(0u32, self.cities())?;
        let mut free = std::mem::take(&mut self.free);
        while !self.is_closed() {
            offers.fill(0);
            free.retain(|edge| self.admits(edge));
            free.iter().flat_map(Edge::cities).for_each(|city| offers[city] += 1);
            for (offered, &needed) in offers.iter_mut().zip(&self.needs) {
                match offered.checked_sub(needed.into()) {
                    Some(spare) => *offered = spare,
                    None => self.bound = CLOSED,
                }
            }
            let forced_before = self.forced.len();
            for edge in free.extract_if(.., |edge| edge.cities().iter().any(|&city| offers[city] == 0)) {
                self.force(edge)?;
            }
            if self.forced.len() == forced_before {
                break;
            }
        }
        self.free = free;
        Ok(())
    }

    /// The part of the set whose tours use a free edge, or the part whose tours do not.
    pub(super) fn with_choice(&self, edge: usize, used: bool) -> Result<Self> {
        let mut part = self.try_clone()?;
        let edge = part.free.remove(edge);
        if used {
            part.force(edge)?;
        }
        part.propagate()?;
        Ok(part)
    }
}
