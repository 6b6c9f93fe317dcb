//! Smaller graphs that hide few cuts, or none (Padberg and Rinaldi 1990).

use super::cut::Cut;
use super::graph::{EPSILON, Support};
use super::set::{Set, symmetric_difference};
use crate::error::Result;
use crate::lists::Lists;
use crate::memory;

/// The sets of a cut as lists of a shrunk graph's nodes: the handle, and then the halves of each domino.
pub(super) type Shape = Lists<u32>;

/// A solution in which each node stands for a set of cities.
pub(super) struct Shrunk {
    pub(super) support: Support,
    /// Each node's set. They are in the order of their first cities, but for an outside node.
    members: Lists<u32>,
    /// For each city, how many nodes begin before it.
    nodes_before: Vec<u32>,
    /// Whether the last node stands for all that lies outside a window.
    pub(super) has_outside: bool,
}

impl Shrunk {
    /// Merges two nodes whenever one edge joins them, and one edge's worth joins the pair to a third. A path of whole
    /// edges becomes a single edge.
    pub(super) fn for_combs(support: &Support) -> Result<Self> {
        let cities = support.nodes();
        let members = Lists::grouped(cities, (0..cities as u32).flat_map(|city| [(city, city), (city, city + 1)]))?;
        let is_one = |value: f64| (value - 1.0).abs() < EPSILON;
        let mut shrunk = Self::merged(support, &members, &memory::collected(0..cities as u32)?, cities, false)?;
        loop {
            let support = &shrunk.support;
            let to =
                |from: usize, head: u32| support.arcs(from).find(|arc| arc.0.head == head).map_or(0.0, |arc| arc.1);
            let has_third = |a: usize, b: usize| {
                support.arcs(a).any(|(arc, value)| arc.head as usize != b && is_one(value + to(b, arc.head)))
            };
            match shrunk.merge_pairs(|a, b, value| is_one(value) && (has_third(a, b) || has_third(b, a)))? {
                Some(smaller) => shrunk = smaller,
                None => return Ok(shrunk),
            }
        }
    }

    /// Merges the ends of edges for which `merges` says so, each node at most once. Nothing if there are none.
    pub(super) fn merge_pairs(&self, mut merges: impl FnMut(usize, usize, f64) -> bool) -> Result<Option<Self>> {
        let (mut numbers, mut count) = (memory::filled(u32::MAX, self.nodes())?, 0);
        for node in 0..self.nodes() {
            if numbers[node] == u32::MAX {
                numbers[node] = count;
                let is_free = |head: u32| numbers[head as usize] == u32::MAX;
                let mut free = self.support.arcs(node).filter(|(arc, _)| is_free(arc.head));
                if let Some(other) = free.find(|(arc, value)| merges(node, arc.head as usize, *value)).map(|arc| arc.0)
                {
                    drop(free);
                    numbers[other.head as usize] = count;
                }
                count += 1;
            }
        }
        let merged = || Self::merged(&self.support, &self.members, &numbers, self.cities(), false);
        ((count as usize) < self.nodes()).then(merged).transpose()
    }

    /// These nodes, which are in rising order, and one outside node for the rest.
    pub(super) fn window(&self, nodes: &[u32]) -> Result<Self> {
        let mut numbers = memory::filled(nodes.len() as u32, self.nodes())?;
        (0..).zip(nodes).for_each(|(number, &node)| numbers[node as usize] = number);
        Self::merged(&self.support, &self.members, &numbers, self.cities(), nodes.len() < self.nodes())
    }

    fn merged(old: &Support, members: &Lists<u32>, numbers: &[u32], cities: usize, has_outside: bool) -> Result<Self> {
        let nodes = numbers.iter().max().map_or(0, |&last| last as usize + 1);
        let groups = Lists::grouped(nodes, numbers.iter().copied().zip(0u32..))?;
        let mut edges: Vec<([u32; 2], f64)> = memory::with_capacity(old.values.len())?;
        let (mut merged_members, mut last_edge_to) = (Lists::default(), memory::filled(usize::MAX, nodes)?);
        for (node, group) in (0..).zip(groups.iter()) {
            let changes = group.iter().flat_map(|&old| &members[old as usize]).copied();
            match group {
                [_] => merged_members.push(changes)?,
                _ => merged_members.push(symmetric_difference(changes)?)?,
            }
            for (arc, value) in group.iter().flat_map(|&member| old.arcs(member as usize)) {
                let head = numbers[arc.head as usize];
                match edges.get_mut(last_edge_to[head as usize]) {
                    _ if head <= node => {}
                    Some(parallel) if parallel.0[0] == node => parallel.1 += value,
                    _ => {
                        last_edge_to[head as usize] = edges.len();
                        edges.push(([node, head], value));
                    }
                }
            }
        }
        let mut nodes_before = memory::filled(0, cities + 1)?;
        let firsts = merged_members.iter().take(nodes - usize::from(has_outside)).map(|set| set[0] as usize);
        firsts.for_each(|first| nodes_before[first + 1] = 1);
        (0..cities).for_each(|city| nodes_before[city + 1] += nodes_before[city]);
        let support = Support::new(nodes, edges.iter().copied())?;
        Ok(Self { support, members: merged_members, nodes_before, has_outside })
    }

    pub(super) fn nodes(&self) -> usize {
        self.support.nodes()
    }

    pub(super) fn cities(&self) -> usize {
        self.nodes_before.len() - 1
    }

    pub(super) fn is_outside(&self, node: u32) -> bool {
        self.has_outside && node as usize + 1 == self.nodes()
    }

    /// The nodes whose first city is in the set.
    pub(super) fn nodes_in(&self, set: Set) -> impl Iterator<Item = u32> + Clone {
        set.intervals().flat_map(|interval| self.nodes_before[interval.start]..self.nodes_before[interval.end])
    }

    /// The nearest thing to a cut that this graph has. Some of its sets may be empty.
    pub(super) fn shape_of(&self, cut: &Cut) -> Result<Shape> {
        let mut shape = Shape::default();
        [cut.handle()]
            .into_iter()
            .chain(cut.dominoes().flatten())
            .try_for_each(|set| shape.push(self.nodes_in(set)))?;
        Ok(shape)
    }

    /// Nothing if the shape is not that of a valid cut.
    pub(super) fn cut_of(&self, shape: &Shape) -> Result<Option<Cut>> {
        let halves =
            |domino: usize| Ok([self.cities_of(&shape[2 * domino + 1])?, self.cities_of(&shape[2 * domino + 2])?]);
        let dominoes = memory::try_collected((0..shape.len() / 2).map(halves))?;
        Cut::domino_parity(self.cities_of(&shape[0])?, dominoes, self.cities())
    }

    pub(super) fn subtour_of(&self, nodes: &[u32]) -> Result<Option<Cut>> {
        Cut::domino_parity(self.cities_of(nodes)?, Vec::new(), self.cities())
    }

    fn cities_of(&self, nodes: &[u32]) -> Result<Vec<u32>> {
        symmetric_difference(nodes.iter().flat_map(|&node| &self.members[node as usize]).copied())
    }
}
