//! A directed problem as its searches see it: nodes, and a weight for each arc.
//!
//! A node is a path that every tour travels whole: a city, cities joined by fixed edges, or the depot with the fixed ends
//! of an open path. So the searches know nothing of fixed edges. Arcs run along the lines of the matrix as it is stored.
//! If that is by columns they run against the direction of travel, which the doubled tour does not show.
//!
//! An arc's *reduced weight* is its weight less a dual for leaving its tail and one for entering its head. Every tour
//! leaves and enters each node once, so duals change no tour's rank.

use super::costs::{CostMatrix, MatrixOrder};
use super::{City, Instance, NO_CITY, Scale, Shift, Weight, is_arrival, legs_of};
use crate::error::Result;
use crate::lists::Lists;
use crate::memory;
use crate::vectorised::vectorised;

/// Up to this many nodes the reduced weights are kept in a table, which takes 8 MB. Beyond, the matrix is read in place.
const TABLE_NODES: usize = 1024;
/// Stands for the arc from a node to itself in a row. It outweighs any arc, whatever the duals.
pub(crate) const NO_ARC: Weight = 1 << 61;

pub(crate) struct Digraph<'a> {
    costs: &'a CostMatrix<'a>,
    shift: Shift,
    pub(crate) scale: Scale,
    /// Each node's path, as cities of the instance or as nodes of the digraph that this one is contracted from.
    paths: Lists<City>,
    /// The line of the matrix by which each node is left, and the place in a line by which it is entered.
    /// Both are `NO_CITY` at the depot.
    lines: Vec<City>,
    places: Vec<City>,
    /// So many of the first nodes have their own number as their place, and are read without looking that up.
    nodes_in_order: usize,
    leaving: Vec<Weight>,
    entering: Vec<Weight>,
    /// What the paths themselves weigh.
    fixed_weight: Weight,
    /// A tour's weight less its reduced weights.
    offset: Weight,
    table: Vec<Weight>,
}

impl<'a> Digraph<'a> {
    /// Nothing, unless the instance is doubled. There are no nodes if its fixed edges make a whole tour.
    pub(crate) fn of(instance: &Instance<'a>) -> Result<Option<Self>> {
        let (Some((costs, shift)), Some(fixed)) = (instance.problem.directed_costs(), &instance.fixed) else {
            return Ok(None);
        };
        let is_first = |city: City| fixed.is_end(city) && is_arrival(city) == (costs.order == MatrixOrder::RowMajor);
        let mut paths = Lists::default();
        for first in (0..instance.cities() as City).filter(|&city| is_first(city)) {
            paths.push(fixed.path_from(first))?;
        }
        let fixed_weight = instance.fixed_edges().map(|(a, b)| instance.weight(a, b)).sum();
        let ends = [&instance.original[..]; 2];
        Self::new((costs, shift, instance.scale), paths, ends, fixed_weight).map(Some)
    }

    /// The digraph whose nodes are these paths, which hold every node once. Its tours weigh what they would here.
    pub(crate) fn contracted(&self, paths: Lists<City>) -> Result<Self> {
        let inner = paths.iter().flat_map(|path| path.windows(2));
        let fixed_weight = self.fixed_weight + inner.map(|arc| self.weight(arc[0], arc[1])).sum::<Weight>();
        Self::new((self.costs, self.shift, self.scale), paths, [&self.lines, &self.places], fixed_weight)
    }

    fn new(
        (costs, shift, scale): (&'a CostMatrix<'a>, Shift, Scale),
        paths: Lists<City>,
        [lines, places]: [&[City]; 2],
        fixed_weight: Weight,
    ) -> Result<Self> {
        let n = paths.len();
        let places = memory::collected(paths.iter().map(|path| places[path[0] as usize]))?;
        let mut digraph = Self {
            costs,
            shift,
            scale,
            lines: memory::collected(paths.iter().map(|path| lines[path[path.len() - 1] as usize]))?,
            nodes_in_order: (0..).zip(&places).take_while(|&(node, &place)| node == place).count(),
            places,
            paths,
            leaving: memory::filled(0, n)?,
            entering: memory::filled(0, n)?,
            fixed_weight,
            offset: fixed_weight,
            table: Vec::new(),
        };
        if n <= TABLE_NODES {
            let mut table = memory::filled(0, n * n)?;
            (0..).zip(table.chunks_mut(n.max(1))).for_each(|(tail, row)| digraph.read_row(tail, row));
            digraph.table = table;
        }
        Ok(digraph)
    }

    /// Takes these amounts off the reduced weights of each node's arcs.
    pub(crate) fn reduce(&mut self, leaving: &[Weight], entering: &[Weight]) {
        let n = self.nodes();
        for (tail, row) in self.table.chunks_mut(n.max(1)).enumerate() {
            row.iter_mut().zip(entering).for_each(|(weight, dual)| *weight -= leaving[tail] + dual);
            row[tail] = NO_ARC;
        }
        for node in 0..n {
            self.leaving[node] += leaving[node];
            self.entering[node] += entering[node];
        }
        self.offset += (0..n).map(|node| i128::from(leaving[node] + entering[node])).sum::<i128>() as Weight;
    }

    #[inline(always)]
    pub(crate) fn nodes(&self) -> usize {
        self.lines.len()
    }

    /// The weight of a tour whose reduced weights are all zero.
    pub(crate) fn offset(&self) -> Weight {
        self.offset
    }

    /// Whether a difference between weights is so large that only a missing link explains it.
    pub(crate) fn is_like_missing_link(&self, difference: Weight) -> bool {
        self.scale.no_link_weight().is_some_and(|missing| difference > missing / 4)
    }

    /// The length of an arc, in the unit of the searched problem.
    #[inline(always)]
    pub(crate) fn distance(&self, tail: City, head: City) -> f64 {
        let (line, place) = (self.lines[tail as usize], self.places[head as usize]);
        if line.max(place) == NO_CITY { 0.0 } else { self.distance_of(self.costs.line(line as usize)[place as usize]) }
    }

    #[inline(always)]
    fn distance_of(&self, stored: f64) -> f64 {
        self.shift.apply(self.costs.cost_of(stored))
    }

    #[inline(always)]
    fn weight(&self, tail: City, head: City) -> Weight {
        self.scale.weight(self.distance(tail, head))
    }

    /// The reduced weight of the arc between two different nodes.
    #[inline(always)]
    pub(crate) fn reduced(&self, tail: City, head: City) -> Weight {
        debug_assert_ne!(tail, head);
        match self.table.get(tail as usize * self.nodes() + head as usize) {
            Some(&weight) => weight,
            None => self.weight(tail, head) - self.leaving[tail as usize] - self.entering[head as usize],
        }
    }

    /// The reduced weights from `tail` to every node. `room` has an entry for each node.
    #[inline]
    pub(crate) fn row<'r>(&'r self, tail: City, room: &'r mut [Weight]) -> &'r [Weight] {
        if self.table.is_empty() {
            self.read_row(tail, room);
            return room;
        }
        &self.table[tail as usize * self.nodes()..][..self.nodes()]
    }

    fn read_row(&self, tail: City, row: &mut [Weight]) {
        let (line, leaving) = (self.lines[tail as usize], self.leaving[tail as usize]);
        let line = if line == NO_CITY { &[][..] } else { self.costs.line(line as usize) };
        let in_order = if self.scale.has_lane_weights() { self.nodes_in_order.min(line.len()) } else { 0 };
        let (first, rest) = row.split_at_mut(in_order);
        let (costs, shift, scale) = (self.costs, self.shift, self.scale);
        vectorised(
            #[inline(always)]
            || {
                for ((reduced, &stored), entering) in first.iter_mut().zip(line).zip(&self.entering) {
                    *reduced = scale.lane_weight(shift.apply(costs.cost_of(stored))) - leaving - entering;
                }
            },
        );
        for ((reduced, &place), entering) in
            rest.iter_mut().zip(&self.places[in_order..]).zip(&self.entering[in_order..])
        {
            let weight = line.get(place as usize).map_or(0, |&stored| self.scale.weight(self.distance_of(stored)));
            *reduced = weight - leaving - entering;
        }
        row[tail as usize] = NO_ARC;
    }

    pub(crate) fn tour_weight(&self, order: &[City]) -> Weight {
        self.offset + legs_of(order).map(|(tail, head)| self.reduced(tail, head)).sum::<Weight>()
    }

    /// The first and the last of the node's path.
    pub(crate) fn ends_of(&self, node: City) -> [City; 2] {
        let path = &self.paths[node as usize];
        [path[0], path[path.len() - 1]]
    }

    /// Those of the doubled instance's edges that lead from one node to another, as tail and head, with their values.
    pub(crate) fn arcs_among(&self, edges: &[([City; 2], f64)]) -> Result<Vec<([City; 2], f64)>> {
        let mut nodes = memory::filled([NO_CITY; 2], self.paths.items().len())?;
        for node in 0..self.nodes() as City {
            let [first, last] = self.ends_of(node);
            (nodes[last as usize][0], nodes[first as usize][1]) = (node, node);
        }
        let both_ways = edges.iter().flat_map(|&([a, b], value)| [([a, b], value), ([b, a], value)]);
        let arcs = both_ways.map(|([a, b], value)| ([nodes[a as usize][0], nodes[b as usize][1]], value));
        memory::collected(arcs.filter(|&([tail, head], _)| tail != head && tail.max(head) != NO_CITY))
    }

    /// The nodes' paths, one after another.
    pub(crate) fn expand(&self, order: &[City]) -> Result<Vec<City>> {
        let mut expanded = memory::with_capacity(self.paths.items().len())?;
        order.iter().for_each(|&node| expanded.extend_from_slice(&self.paths[node as usize]));
        Ok(expanded)
    }

    /// The opposite of `expand`, for a tour that has all the paths. A doubled tour may run either way round.
    pub(crate) fn contract(&self, expanded: &[City]) -> Result<Vec<City>> {
        let mut node_from = memory::filled(NO_CITY, expanded.len())?;
        (0..).zip(self.paths.iter()).for_each(|(node, path)| node_from[path[0] as usize] = node);
        let nodes = expanded.iter().map(|&city| node_from[city as usize]).filter(|&node| node != NO_CITY);
        let mut order = memory::collected(nodes)?;
        let long_path = self.paths.iter().find(|path| path.len() > 1);
        if long_path.is_some_and(|path| !legs_of(expanded).any(|leg| leg == (path[0], path[1]))) {
            order.reverse();
        }
        Ok(order)
    }
}
