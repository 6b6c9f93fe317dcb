//! Local search on a cut: moves single nodes into or out of its sets while that lowers its slack.

use super::graph::{EPSILON, Support};
use super::shrinking::Shape;
use crate::error::Result;
use crate::memory;

/// A node's part of the domino in hand.
const REST: u8 = 0;

pub(super) struct Tightening<'a> {
    support: &'a Support,
    is_in_handle: Vec<bool>,
    /// `REST`, or the half: 1 or 2.
    parts: Vec<u8>,
    is_odd: Vec<bool>,
    /// Every edge that has been odd, and every node that has been in the handle, perhaps more than once.
    odd_edges: Vec<u32>,
    handle: Vec<u32>,
    /// The same for the domino in hand.
    domino: Vec<u32>,
    waiting: Vec<u32>,
    is_waiting: Vec<bool>,
    slack: f64,
    /// The arcs looked at.
    pub(super) work: usize,
}

impl<'a> Tightening<'a> {
    pub(super) fn new(support: &'a Support) -> Result<Self> {
        let nodes = support.nodes();
        Ok(Self {
            support,
            is_in_handle: memory::filled(false, nodes)?,
            parts: memory::filled(REST, nodes)?,
            is_odd: memory::filled(false, support.values.len())?,
            odd_edges: Vec::new(),
            handle: Vec::new(),
            domino: Vec::new(),
            waiting: memory::with_capacity(nodes)?,
            is_waiting: memory::filled(false, nodes)?,
            slack: 0.0,
            work: 0,
        })
    }

    /// The better shape, if it is a broken cut. A shape with more than `most_slack` is not worked on.
    pub(super) fn tighten(&mut self, shape: &Shape, most_slack: f64) -> Result<Option<Shape>> {
        if shape.iter().skip(1).any(<[u32]>::is_empty) {
            return Ok(None);
        }
        self.load(shape)?;
        let mut halves = Shape::default();
        if self.slack <= most_slack {
            self.improve_handle()?;
            for domino in 0..shape.len() / 2 {
                self.improve_domino([&shape[2 * domino + 1], &shape[2 * domino + 2]], &mut halves)?;
            }
            self.improve_handle()?;
        }
        self.odd_edges.drain(..).for_each(|edge| self.is_odd[edge as usize] = false);
        let mut tightened = Shape::default();
        tightened.push(self.handle.drain(..).filter(|&node| std::mem::take(&mut self.is_in_handle[node as usize])))?;
        if self.slack > -EPSILON {
            return Ok(None);
        }
        halves.iter().try_for_each(|half| tightened.push(half.iter().copied()))?;
        Ok(Some(tightened))
    }

    fn load(&mut self, shape: &Shape) -> Result<()> {
        let support = self.support;
        self.slack = -f64::from(3 * (shape.len() as u32 / 2) + 1);
        shape[0].iter().for_each(|&node| self.is_in_handle[node as usize] = true);
        memory::copy_into(&mut self.handle, &shape[0])?;
        for arc in shape[0].iter().flat_map(|&node| &support.graph.arcs[node as usize]) {
            if !self.is_in_handle[arc.head as usize] {
                self.flip_edge(arc.edge)?;
            }
        }
        for domino in 0..shape.len() / 2 {
            let halves = [&shape[2 * domino + 1], &shape[2 * domino + 2]];
            (1..).zip(halves).for_each(|(part, half)| half.iter().for_each(|&node| self.parts[node as usize] = part));
            for &node in halves.into_iter().flatten() {
                for (arc, value) in support.arcs(node as usize) {
                    if self.parts[arc.head as usize] < self.parts[node as usize] {
                        self.slack += value;
                        if self.parts[arc.head as usize] != REST {
                            self.flip_edge(arc.edge)?;
                        }
                    }
                }
            }
            halves.into_iter().flatten().for_each(|&node| self.parts[node as usize] = REST);
        }
        self.work += 4 * shape.items().len();
        Ok(())
    }

    fn flip_edge(&mut self, edge: u32) -> Result<()> {
        let (is_odd, value) = (&mut self.is_odd[edge as usize], self.support.values[edge as usize]);
        *is_odd ^= true;
        self.slack += if *is_odd { value } else { -value };
        memory::push(&mut self.odd_edges, edge)
    }

    fn flip_node(&mut self, node: u32) -> Result<()> {
        self.is_in_handle[node as usize] ^= true;
        memory::push(&mut self.handle, node)?;
        self.support.graph.arcs[node as usize].iter().try_for_each(|arc| self.flip_edge(arc.edge))
    }

    fn wake(&mut self, node: u32) {
        if !std::mem::replace(&mut self.is_waiting[node as usize], true) {
            self.waiting.push(node);
        }
    }

    fn wake_neighbours(&mut self, node: u32) {
        self.support.graph.arcs[node as usize].iter().for_each(|arc| self.wake(arc.head));
    }

    fn next_waiting(&mut self) -> Option<u32> {
        self.waiting.pop().inspect(|&node| self.is_waiting[node as usize] = false)
    }

    fn improve_handle(&mut self) -> Result<()> {
        for place in 0..self.odd_edges.len() {
            if self.is_odd[self.odd_edges[place] as usize] {
                self.support.graph.ends[self.odd_edges[place] as usize].into_iter().for_each(|end| self.wake(end));
            }
        }
        while let Some(node) = self.next_waiting() {
            let arcs = self.support.arcs(node as usize);
            if arcs.map(|(arc, value)| if self.is_odd[arc.edge as usize] { value } else { -value }).sum::<f64>()
                > EPSILON
            {
                self.flip_node(node)?;
                self.wake_neighbours(node);
            }
            self.work += 4;
        }
        Ok(())
    }

    /// Appends the new halves to `improved`.
    fn improve_domino(&mut self, halves: [&[u32]; 2], improved: &mut Shape) -> Result<()> {
        let support = self.support;
        let mut sizes =
            [support.nodes().saturating_sub(halves[0].len() + halves[1].len()), halves[0].len(), halves[1].len()];
        (1..).zip(halves).for_each(|(part, half)| half.iter().for_each(|&node| self.parts[node as usize] = part));
        memory::extend(&mut self.domino, halves.into_iter().flatten().copied())?;
        for &node in halves.into_iter().flatten() {
            for arc in &support.graph.arcs[node as usize] {
                if self.parts[arc.head as usize] != self.parts[node as usize] {
                    self.wake(node);
                    self.wake(arc.head);
                }
            }
        }
        while let Some(node) = self.next_waiting() {
            let from = self.parts[node as usize];
            self.work += 12;
            let Some((to, flips)) = self.best_move(node).filter(|_| sizes[usize::from(from)] > 1) else { continue };
            for (arc, value) in support.arcs(node as usize) {
                let other = self.parts[arc.head as usize];
                self.slack += value * (f64::from(other != to) - f64::from(other != from));
                if joins_halves(from, other) != joins_halves(to, other) {
                    self.flip_edge(arc.edge)?;
                }
            }
            if flips {
                self.flip_node(node)?;
            }
            self.parts[node as usize] = to;
            sizes[usize::from(from)] -= 1;
            sizes[usize::from(to)] += 1;
            memory::push(&mut self.domino, node)?;
            self.wake_neighbours(node);
        }
        for part in [1, 2] {
            for &node in &self.domino {
                if self.parts[node as usize] == part {
                    self.parts[node as usize] = REST;
                    improved.push_item(node)?;
                }
            }
            improved.end_list()?;
        }
        self.domino.clear();
        Ok(())
    }

    /// The part to go to and whether to change sides of the handle too, if that gains. A move that makes the domino
    /// smaller need not gain.
    fn best_move(&self, node: u32) -> Option<(u8, bool)> {
        // The value of the node's edges to each part: the even ones, and the odd.
        let mut values = [[0.0; 2]; 3];
        for (arc, value) in self.support.arcs(node as usize) {
            values[usize::from(self.parts[arc.head as usize])][usize::from(self.is_odd[arc.edge as usize])] += value;
        }
        let from = self.parts[node as usize];
        let count = |to: u8, flips: bool| {
            let to_part = |(other, values): (u8, &[f64; 2])| {
                let changes = flips ^ (joins_halves(from, other) != joins_halves(to, other));
                values[usize::from(!changes)] + if other == to { 0.0 } else { values[0] + values[1] }
            };
            (0..).zip(&values).map(to_part).sum::<f64>() + if to == REST { 0.0 } else { 2.0 * EPSILON }
        };
        let (mut best, mut least) = (None, count(from, false) - EPSILON);
        for (to, flips) in
            [(1, false), (1, true), (2, false), (2, true)].map(|(turn, flips)| ((from + turn) % 3, flips))
        {
            if count(to, flips) < least {
                (best, least) = (Some((to, flips)), count(to, flips));
            }
        }
        best
    }
}

fn joins_halves(a: u8, b: u8) -> bool {
    a + b == 3
}
