//! A spanning forest of a solution's edges. Modulo 2 and modulo boundaries, the edges outside it are a basis.

use super::fingerprints::scramble;
use super::graph::Support;
use crate::error::Result;
use crate::memory;

pub(super) struct Forest {
    /// Each node that has a parent, with the parent and the edge to it. Parents come first.
    pub(super) links: Vec<[u32; 3]>,
    pub(super) other_edges: Vec<u32>,
}

impl Forest {
    /// Takes the edges of most value first, which leaves a light basis.
    pub(super) fn new(support: &Support) -> Result<Self> {
        let (mut is_reached, mut is_link) =
            (memory::filled(false, support.nodes())?, memory::filled(false, support.values.len())?);
        let (mut links, mut frontier) = (memory::with_capacity(support.nodes())?, std::collections::BinaryHeap::new());
        frontier.try_reserve(2 * support.values.len() + 1)?;
        for root in 0..support.nodes() as u32 {
            frontier.push((0, [root, root, 0]));
            while let Some((_, link @ [node, parent, edge])) = frontier.pop() {
                if std::mem::replace(&mut is_reached[node as usize], true) {
                    continue;
                } else if node != parent {
                    links.push(link);
                    is_link[edge as usize] = true;
                }
                let onward = support.arcs(node as usize).filter(|(arc, _)| !is_reached[arc.head as usize]);
                // Doubles above zero are in the order of their bits.
                frontier.extend(onward.map(|(arc, value)| (value.to_bits(), [arc.head, node, arc.edge])));
            }
        }
        let other_edges = memory::collected((0..is_link.len() as u32).filter(|&edge| !is_link[edge as usize]))?;
        Ok(Self { links, other_edges })
    }

    /// A row of so many words for each edge. `start` fills those of the edges outside the forest, given their place
    /// among them. The forest's edges get what makes the rows cancel at every node, and so across every boundary.
    pub(super) fn balanced(
        &self,
        support: &Support,
        width: usize,
        start: impl Fn(usize, &mut [u64]),
    ) -> Result<Vec<u64>> {
        let mut rows = memory::filled(0, width * support.values.len())?;
        let mut at_nodes = memory::filled(0, width * support.nodes())?;
        let span = |number: u32| number as usize * width..(number as usize + 1) * width;
        for (place, &edge) in self.other_edges.iter().enumerate() {
            start(place, &mut rows[span(edge)]);
            support.graph.ends[edge as usize].iter().for_each(|&end| add(&mut at_nodes[span(end)], &rows[span(edge)]));
        }
        for &[node, parent, edge] in self.links.iter().rev() {
            rows[span(edge)].copy_from_slice(&at_nodes[span(node)]);
            add(&mut at_nodes[span(parent)], &rows[span(edge)]);
        }
        Ok(rows)
    }

    /// A random number for each edge, such that they cancel across every boundary.
    pub(super) fn labels(&self, support: &Support) -> Result<Vec<u64>> {
        self.balanced(support, 1, |place, label| label[0] = scramble(place as u64))
    }
}

#[inline(always)]
pub(super) fn add(sum: &mut [u64], term: &[u64]) {
    sum.iter_mut().zip(term).for_each(|(sum, term)| *sum ^= term);
}
