//! Minimum spanning forests of a sparse graph by Borůvka's method, which needs no sorting: every component takes its
//! lightest edge, and the components that this joins are numbered afresh.

use crate::error::Result;
use crate::memory;
use crate::problem::{City, Weight};

#[derive(Clone, Copy)]
pub(super) struct Edge {
    weight: Weight,
    /// The two components that it joins, which at first are its cities.
    ends: [u32; 2],
    cities: [City; 2],
}

impl Edge {
    pub(super) fn new(cities: [City; 2], weight: Weight) -> Self {
        Self { weight, ends: cities, cities }
    }
}

pub(super) struct Forest {
    /// The edges that still join two components.
    live: Vec<Edge>,
    /// For each component, the key of its lightest edge.
    lightest: Vec<i64>,
    parents: Vec<u32>,
    labels: Vec<u32>,
    degrees: Vec<u32>,
}

impl Forest {
    pub(super) fn new(cities: usize, edges: usize) -> Result<Self> {
        Ok(Self {
            live: memory::with_capacity(edges)?,
            lightest: memory::with_capacity(cities)?,
            parents: memory::filled(0, cities)?,
            labels: memory::filled(0, cities)?,
            degrees: memory::filled(0, cities)?,
        })
    }

    /// Each city's degree in the forest.
    pub(super) fn degrees(&mut self, edges: &[Edge], penalties: &[Weight]) -> &[u32] {
        self.degrees.fill(0);
        self.live.clear();
        self.live.extend(edges.iter().map(|&edge| {
            let [a, b] = edge.cities.map(|city| penalties[city as usize]);
            Edge { weight: edge.weight + a + b, ..edge }
        }));
        let mut components = self.degrees.len();
        while !self.live.is_empty() {
            self.take_lightest_edges(components);
            components = self.merge(components);
        }
        &self.degrees
    }

    fn take_lightest_edges(&mut self, components: usize) {
        // A key is a weight's upper bits followed by the edge's index, so no two are equal and the least names its edge.
        // With 4 bits of index, edge 5 of weight 0x300 has the key 0x35. It fits, since a whole tour takes 55 bits.
        const DROPPED_BITS: u32 = 8;
        let index_bits = self.live.len().next_power_of_two().ilog2();
        self.lightest.clear();
        self.lightest.resize(components, i64::MAX);
        for (index, edge) in (0..).zip(&self.live) {
            let key = edge.weight >> DROPPED_BITS << index_bits | index;
            for end in edge.ends {
                self.lightest[end as usize] = self.lightest[end as usize].min(key);
            }
        }
        for (component, &key) in (0..).zip(&self.lightest) {
            if key == i64::MAX {
                self.parents[component as usize] = component;
                continue;
            }
            let edge = &self.live[(key & ((1 << index_bits) - 1)) as usize];
            let other = edge.ends[0] ^ edge.ends[1] ^ component;
            // Of two components that take the same edge, the lower is the root.
            let is_root = (self.lightest[other as usize] == key) & (component < other);
            self.parents[component as usize] = if is_root { component } else { other };
            edge.cities.iter().for_each(|&city| self.degrees[city as usize] += u32::from(!is_root));
        }
    }

    /// Returns how many components are left.
    fn merge(&mut self, components: usize) -> usize {
        let (parents, labels) = (&mut self.parents[..components], &mut self.labels[..components]);
        let mut is_flat = false;
        while !is_flat {
            is_flat = true;
            for component in 0..components {
                let grandparent = parents[parents[component] as usize];
                is_flat &= std::mem::replace(&mut parents[component], grandparent) == grandparent;
            }
        }
        let mut roots = 0;
        for (component, (label, &parent)) in (0..).zip(labels.iter_mut().zip(&*parents)) {
            *label = roots;
            roots += u32::from(parent == component);
        }
        parents.iter_mut().for_each(|root| *root = labels[*root as usize]);
        let mut kept = 0;
        for index in 0..self.live.len() {
            let edge = self.live[index];
            let ends = edge.ends.map(|end| parents[end as usize]);
            self.live[kept] = Edge { ends, ..edge };
            kept += usize::from(ends[0] != ends[1]);
        }
        self.live.truncate(kept);
        roots as usize
    }
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng};

    use super::*;
    use crate::search::Random;

    /// Kruskal's method, with ties falling to the earlier edge.
    fn degrees_by_sorting(edges: &[Edge], penalties: &[Weight]) -> Vec<u32> {
        let mut sorted = edges.to_vec();
        sorted.sort_by_key(|edge| edge.weight + edge.cities.iter().map(|&city| penalties[city as usize]).sum::<i64>());
        let (mut labels, mut degrees) = (Vec::from_iter(0..penalties.len()), vec![0; penalties.len()]);
        for edge in sorted {
            let [a, b] = edge.cities.map(|city| labels[city as usize]);
            if a != b {
                labels.iter_mut().filter(|label| **label == a).for_each(|label| *label = b);
                edge.cities.iter().for_each(|&city| degrees[city as usize] += 1);
            }
        }
        degrees
    }

    #[test]
    fn agrees_with_kruskal_despite_ties_negative_weights_and_separate_parts() {
        let random = &mut Random::seed_from_u64(1);
        for cities in 2..200 {
            let count = random.random_range(0..4 * cities);
            let edges = Vec::from_iter((0..count).map(|_| {
                let a = random.random_range(0..cities);
                Edge::new([a, (a + random.random_range(1..cities)) % cities], random.random_range(0..20) << 8)
            }));
            let mut forest = Forest::new(cities as usize, edges.len()).unwrap();
            for _ in 0..2 {
                let penalties = Vec::from_iter((0..cities).map(|_| random.random_range(-9..9) << 8));
                assert_eq!(forest.degrees(&edges, &penalties), degrees_by_sorting(&edges, &penalties));
            }
        }
    }
}
