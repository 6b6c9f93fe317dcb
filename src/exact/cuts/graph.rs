//! Sparse graphs, and a fractional solution as one.

use crate::error::Result;
use crate::lists::Lists;
use crate::memory;

/// Values closer than this are equal.
pub(super) const EPSILON: f64 = 1e-6;
/// A comb that is broken by less is not worth a row.
pub(super) const LEAST_VIOLATION: f64 = 0.01;

/// An edge, seen from one of its ends.
#[derive(Clone, Copy, Default)]
pub(crate) struct Arc {
    pub(crate) head: u32,
    pub(crate) edge: u32,
}

#[derive(Default)]
pub(crate) struct Graph {
    pub(crate) ends: Vec<[u32; 2]>,
    pub(crate) arcs: Lists<Arc>,
}

impl Graph {
    pub(crate) fn new(nodes: usize, ends: impl Iterator<Item = [u32; 2]>) -> Result<Self> {
        let ends = memory::collected(ends)?;
        let arcs =
            (0..).zip(&ends).flat_map(|(edge, &[a, b])| [(a, Arc { head: b, edge }), (b, Arc { head: a, edge })]);
        Ok(Self { arcs: Lists::grouped(nodes, arcs)?, ends })
    }

    pub(crate) fn nodes(&self) -> usize {
        self.arcs.len()
    }

    /// The nodes of each connected component of the edges that `joins` picks, in the order of a breadth-first search.
    pub(super) fn components(&self, joins: impl Fn(usize) -> bool) -> Result<Lists<u32>> {
        let (mut components, mut is_seen) = (Lists::default(), memory::filled(false, self.nodes())?);
        for start in 0..self.nodes() {
            if std::mem::replace(&mut is_seen[start], true) {
                continue;
            }
            let mut next = components.items().len();
            components.push_item(start as u32)?;
            while let Some(&node) = components.items().get(next) {
                for arc in self.arcs[node as usize].iter().filter(|arc| joins(arc.edge as usize)) {
                    if !std::mem::replace(&mut is_seen[arc.head as usize], true) {
                        components.push_item(arc.head)?;
                    }
                }
                next += 1;
            }
            components.end_list()?;
        }
        Ok(components)
    }
}

/// The edges that a solution uses, and how much of each.
pub(crate) struct Support {
    pub(crate) graph: Graph,
    pub(crate) values: Vec<f64>,
}

impl Support {
    pub(crate) fn new(nodes: usize, edges: impl Iterator<Item = ([u32; 2], f64)> + Clone) -> Result<Self> {
        let used = edges.filter(|edge| edge.1 > EPSILON / 100.0);
        let values = memory::collected(used.clone().map(|edge| edge.1))?;
        Ok(Self { graph: Graph::new(nodes, used.map(|edge| edge.0))?, values })
    }

    pub(super) fn nodes(&self) -> usize {
        self.graph.nodes()
    }

    /// Each arc that leaves the node, with its edge's value.
    #[inline(always)]
    pub(super) fn arcs(&self, node: usize) -> impl Iterator<Item = (Arc, f64)> + Clone {
        self.graph.arcs[node].iter().map(|&arc| (arc, self.values[arc.edge as usize]))
    }

    pub(super) fn degree(&self, node: usize) -> f64 {
        self.arcs(node).map(|(_, value)| value).sum()
    }

    pub(super) fn is_fractional(&self, edge: usize) -> bool {
        self.values[edge] < 1.0 - EPSILON
    }
}
