//! The edges that a population has or has had, each with its weight and the number of members that have it.
//! Members name their legs by number, so a crossover looks up no distance.

use super::generations::entropy_steps;
use crate::error::Result;
use crate::memory;
use crate::problem::{City, Instance, Weight};

pub(super) type EdgeId = u32;
pub(super) const NO_EDGE: EdgeId = EdgeId::MAX;

/// An edge with its cities.
#[derive(Clone, Copy)]
pub(super) struct Leg {
    pub(super) cities: [City; 2],
    pub(super) id: EdgeId,
}

#[derive(Clone, Copy)]
pub(super) struct Edge {
    /// What removing it gains: its weight, or `LOCKED`.
    pub(super) gain: Weight,
    /// The exclusive or of its cities, so that either gives the other: 5 ^ 3 is 6, and 6 ^ 5 is 3.
    ends: u32,
    /// How many members have it.
    pub(super) count: u32,
}

impl Edge {
    fn new(instance: &Instance, [a, b]: [City; 2]) -> Self {
        Self { gain: instance.gain_of_removing(a, b), ends: a ^ b, count: 0 }
    }

    #[inline(always)]
    pub(super) fn opposite(&self, city: City) -> City {
        self.ends ^ city
    }
}

pub(super) struct Edges {
    edges: Vec<Edge>,
    /// The edges whose lower city is the same form a linked list.
    first_at: Vec<EdgeId>,
    next: Vec<EdgeId>,
    entropy_steps: Vec<f32>,
}

impl Edges {
    pub(super) fn new(cities: usize, population: usize) -> Result<Self> {
        Ok(Self {
            edges: memory::with_capacity(3 * cities)?,
            first_at: memory::filled(NO_EDGE, cities)?,
            next: memory::with_capacity(3 * cities)?,
            entropy_steps: entropy_steps(population)?,
        })
    }

    #[inline(always)]
    pub(super) fn get(&self, id: EdgeId) -> &Edge {
        &self.edges[id as usize]
    }

    #[inline]
    fn find(&self, [a, b]: [City; 2]) -> Option<EdgeId> {
        let mut id = self.first_at[a.min(b) as usize];
        while self.edges.get(id as usize)?.ends != a ^ b {
            id = self.next[id as usize];
        }
        Some(id)
    }

    /// The edge's number, which it gets now if it is new.
    #[inline]
    pub(super) fn number(&mut self, instance: &Instance, cities: [City; 2]) -> Result<EdgeId> {
        if let Some(id) = self.find(cities) {
            return Ok(id);
        }
        let (id, first) = (self.edges.len() as EdgeId, &mut self.first_at[cities[0].min(cities[1]) as usize]);
        memory::push(&mut self.edges, Edge::new(instance, cities))?;
        memory::push(&mut self.next, std::mem::replace(first, id))?;
        Ok(id)
    }

    #[inline]
    pub(super) fn add(&mut self, id: EdgeId) {
        self.edges[id as usize].count += 1;
    }

    #[inline]
    pub(super) fn remove(&mut self, id: EdgeId) {
        self.edges[id as usize].count -= 1;
    }

    /// The entropy that the population loses if one more member has the edge.
    #[inline(always)]
    pub(super) fn loss_of_adding(&self, edge: &Edge) -> f32 {
        self.entropy_steps[edge.count as usize + 1]
    }

    /// The entropy that it gains if one fewer has it.
    #[inline(always)]
    pub(super) fn gain_of_removing(&self, edge: &Edge) -> f32 {
        self.entropy_steps[edge.count as usize]
    }
}

/// Provisional numbers start here, above any that the table gives.
pub(super) const FIRST_PROVISIONAL: EdgeId = 1 << 31;

/// The edges that have provisional numbers, each with its lower city.
pub(super) type Provisional = Vec<(City, Edge)>;

/// The edges as one pair of parents sees them. The table is shared between threads, so an edge that is not in it gets
/// a provisional number until the generation ends.
pub(super) struct EdgeView<'a> {
    pub(super) shared: &'a Edges,
    pub(super) provisional: &'a mut Provisional,
}

impl EdgeView<'_> {
    #[inline(always)]
    pub(super) fn get(&self, id: EdgeId) -> &Edge {
        self.shared.edges.get(id as usize).unwrap_or_else(|| &self.provisional[(id - FIRST_PROVISIONAL) as usize].1)
    }

    pub(super) fn number(&mut self, instance: &Instance, cities: [City; 2]) -> Result<EdgeId> {
        if let Some(id) = self.shared.find(cities) {
            return Ok(id);
        }
        let (lower, ends) = (cities[0].min(cities[1]), cities[0] ^ cities[1]);
        let known = self.provisional.iter().position(|(city, edge)| (*city, edge.ends) == (lower, ends));
        if known.is_none() {
            memory::push(self.provisional, (lower, Edge::new(instance, cities)))?;
        }
        Ok(FIRST_PROVISIONAL + known.unwrap_or(self.provisional.len() - 1) as EdgeId)
    }
}
