//! A directed tour that can be changed by giving some nodes new successors.
//!
//! The links change at once and cheaply. The order follows only when a change is kept, so trial changes can be judged
//! by the old positions: cutting the tour after the changed nodes leaves *stretches*, which are linked anew as wholes.

use crate::error::Result;
use crate::memory;
use crate::problem::{City, Digraph, Weight, legs_of};
use crate::tour::{Tour, inverse};

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Arc {
    pub(crate) tail: City,
    pub(crate) head: City,
    pub(crate) weight: Weight,
}

pub(crate) struct Circuit {
    pub(crate) next: Vec<City>,
    pub(crate) previous: Vec<City>,
    /// The reduced weight of the arc out of each node.
    pub(crate) weights: Vec<Weight>,
    pub(crate) order: Vec<City>,
    pub(crate) positions: Vec<u32>,
    pub(crate) weight: Weight,
}

impl Circuit {
    pub(crate) fn new(digraph: &Digraph, order: &[City]) -> Result<Self> {
        let n = order.len();
        let mut circuit = Self {
            next: memory::filled(0, n)?,
            previous: memory::filled(0, n)?,
            weights: memory::filled(0, n)?,
            order: memory::copied(order)?,
            positions: inverse(order)?,
            weight: digraph.offset(),
        };
        for (tail, head) in legs_of(order) {
            circuit.link(Arc { tail, head, weight: digraph.reduced(tail, head) });
        }
        Ok(circuit)
    }

    pub(crate) fn into_tour(self) -> Tour {
        Tour { order: self.order, weight: self.weight }
    }

    #[inline(always)]
    pub(crate) fn arc_from(&self, tail: City) -> Arc {
        Arc { tail, head: self.next[tail as usize], weight: self.weights[tail as usize] }
    }

    /// Puts the arc in place of its tail's, and returns that. The links are sound again once a whole set of nodes have
    /// exchanged their successors.
    #[inline(always)]
    pub(crate) fn link(&mut self, arc: Arc) -> Arc {
        let old = self.arc_from(arc.tail);
        (self.next[arc.tail as usize], self.weights[arc.tail as usize]) = (arc.head, arc.weight);
        self.previous[arc.head as usize] = arc.tail;
        self.weight += arc.weight - old.weight;
        old
    }

    /// The node at a position that may have gone once round.
    #[inline(always)]
    pub(crate) fn at(&self, position: u32) -> City {
        self.order[position.min(position.wrapping_sub(self.order.len() as u32)) as usize]
    }

    /// The stretch that holds the node. Stretch `i` ends at the position `cuts[i]`, and the cuts are in rising order.
    #[inline(always)]
    pub(crate) fn stretch_of(&self, cuts: &[u32], node: City) -> usize {
        let position = self.positions[node as usize];
        let index = cuts.partition_point(|&cut| cut < position);
        if index == cuts.len() { 0 } else { index }
    }

    /// The first position of a stretch, which may be one past the last of the order, and its length.
    #[inline(always)]
    pub(crate) fn stretch(&self, cuts: &[u32], index: usize) -> (u32, u32) {
        let before = if index == 0 { cuts[cuts.len() - 1] } else { cuts[index - 1] };
        (before + 1, cuts[index] + if index == 0 { self.order.len() as u32 } else { 0 } - before)
    }

    /// Brings the order into line with the links, which make one tour and have changed at these `cuts` alone.
    /// The longest stretch stays where it is, and the others are laid out after it. `room` can hold every node.
    pub(crate) fn reorder(&mut self, cuts: &[u32], room: &mut Vec<City>) {
        let n = self.order.len();
        let Some(kept) = (0..cuts.len()).max_by_key(|&index| self.stretch(cuts, index).1) else { return };
        let mut index = kept;
        room.clear();
        for _ in 1..cuts.len() {
            index = self.stretch_of(cuts, self.next[self.order[cuts[index] as usize] as usize]);
            let (first, len) = self.stretch(cuts, index);
            let (first, end) = (first as usize, (first + len) as usize);
            room.extend_from_slice(&self.order[first..end.min(n)]);
            room.extend_from_slice(&self.order[..end.saturating_sub(n)]);
        }
        let start = cuts[kept] as usize + 1;
        let (head, tail) = room.split_at(room.len().min(n - start));
        for (first, nodes) in [(start, head), (0, tail)] {
            self.order[first..first + nodes.len()].copy_from_slice(nodes);
            for (position, &node) in (first as u32..).zip(nodes) {
                self.positions[node as usize] = position;
            }
        }
    }
}
