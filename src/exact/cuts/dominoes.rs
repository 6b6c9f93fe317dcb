//! Dominoes that a solution crosses hardly more than the 3 times that a tour must.
//!
//! All three parts of such a domino are left hardly more than twice. Such sets are grown from single nodes, and from
//! sets that are known to be tight, by joining neighbours: the one with the least boundary first. Every two that are
//! side by side are a domino's halves.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use arrayvec::ArrayVec;

use super::fingerprints::{Fingerprints, scramble};
use super::graph::Support;
use super::shrinking::Shrunk;
use crate::error::Result;
use crate::exact::meter::{Meter, Step};
use crate::lists::Lists;
use crate::memory;

/// The most nodes of a graph in which dominoes are sought.
pub(super) const MOST_NODES: usize = 512;
/// Beyond each arc, only the first so many sets are tried as neighbours.
const SETS_AT_AN_ARC: usize = 16;
const HALVES_PER_NODE: usize = 10;
/// A set whose boundary is crossed this often is not tried as a half.
const MOST_BOUNDARY: f64 = 3.4;
/// A broken cut's excesses add up to less than 1, and one that is badly broken has only small ones.
const MOST_EXCESS: f64 = 0.7;

#[derive(Clone, Copy, Default)]
pub(super) struct NodeSet([u64; MOST_NODES / 64]);

impl NodeSet {
    fn of(nodes: impl Iterator<Item = u32>) -> Self {
        let mut set = Self::default();
        nodes.for_each(|node| set.0[node as usize / 64] |= 1 << (node % 64));
        set
    }

    #[inline(always)]
    fn contains(&self, node: u32) -> bool {
        self.0[node as usize / 64] >> (node % 64) & 1 == 1
    }

    #[inline(always)]
    fn meets(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).fold(0, |common, (a, b)| common | (a & b)) != 0
    }

    pub(super) fn nodes(&self) -> impl Iterator<Item = u32> + Clone {
        ones(&self.0).map(|node| node as u32)
    }
}

/// The places of the set bits. Bit 6 of word 1 is at 70.
#[inline(always)]
pub(super) fn ones(words: &[u64]) -> impl Iterator<Item = usize> + Clone {
    let (mut place, mut rest) = (0, words.first().copied().unwrap_or(0));
    std::iter::from_fn(move || {
        while rest == 0 {
            place += 1;
            rest = *words.get(place)?;
        }
        let bit = rest.trailing_zeros() as usize;
        rest ^= 1 << bit;
        Some(place * 64 + bit)
    })
}

#[derive(Clone, Copy)]
pub(super) struct Half {
    pub(super) nodes: NodeSet,
    pub(super) size: u32,
    boundary: f64,
    fingerprint: u64,
}

#[derive(Clone, Copy)]
pub(super) struct Domino {
    pub(super) halves: [u32; 2],
    /// Its crossings, less 3.
    pub(super) excess: f64,
}

#[derive(Default)]
pub(super) struct Dominoes {
    pub(super) halves: Vec<Half>,
    pub(super) dominoes: Vec<Domino>,
    /// For each domino, the edges that join its halves.
    pub(super) semicuts: Lists<u32>,
}

/// A set that waits its turn: the union of two halves, or a seed and nothing.
type Waiting = Reverse<(u32, u32, Option<u32>)>;

struct Growth<'a> {
    support: &'a Support,
    found: Dominoes,
    /// For each half, the arcs that leave it. Edge `e` has arc `2e` from its first end, and `2e + 1` from its second.
    boundaries: Lists<u32>,
    /// For each arc, the halves that it leaves.
    left_by: Vec<ArrayVec<u32, SETS_AT_AN_ARC>>,
    waiting: BinaryHeap<Waiting>,
    seen: Fingerprints,
    /// Each edge's label. Semicuts that differ by a boundary have the same sum of labels, and do the same job.
    labels: &'a [u64],
    classes: Fingerprints,
    /// For each half beside the newest, the value and the sum of labels of the edges between them.
    shared: Vec<(f64, u64)>,
    neighbours: Vec<u32>,
}

/// `seeds` are lists of nodes. `labels` gives each edge a random number, such that they cancel across any boundary.
pub(super) fn find_dominoes(shrunk: &Shrunk, seeds: &Lists<u32>, labels: &[u64], meter: &mut Meter) -> Step<Dominoes> {
    let support = &shrunk.support;
    let most_halves = HALVES_PER_NODE * shrunk.nodes();
    let mut growth = Growth {
        support,
        found: Dominoes::default(),
        boundaries: Lists::default(),
        left_by: memory::filled(ArrayVec::new(), 2 * support.values.len())?,
        waiting: BinaryHeap::new(),
        seen: Fingerprints::default(),
        labels,
        classes: Fingerprints::default(),
        shared: memory::filled((0.0, 0), most_halves)?,
        neighbours: memory::with_capacity(most_halves)?,
    };
    let mut starts = Vec::new();
    let singles = memory::collected((0..shrunk.nodes() as u32).filter(|&node| !shrunk.is_outside(node)))?;
    for nodes in singles.chunks(1).chain(seeds.iter().filter(|nodes| nodes.len() > 1)) {
        let fingerprint = nodes.iter().fold(0, |sum, &node| sum ^ scramble(node.into()));
        if growth.seen.get(fingerprint).is_none() {
            let set = NodeSet::of(nodes.iter().copied());
            let leaving =
                nodes.iter().flat_map(|&node| support.arcs(node as usize)).filter(|arc| !set.contains(arc.0.head));
            let half =
                Half { nodes: set, size: nodes.len() as u32, boundary: leaving.map(|arc| arc.1).sum(), fingerprint };
            growth.enqueue(&half, starts.len() as u32, None)?;
            memory::push(&mut starts, half)?;
            meter.spend(nodes.len())?;
        }
    }
    while let Some(Reverse((_, first, second))) =
        growth.waiting.pop().filter(|_| growth.found.halves.len() < most_halves)
    {
        match second {
            Some(second) => growth.add_union(first as usize, second as usize)?,
            None => growth.add_seed(starts[first as usize])?,
        }
        let work = growth.meet_neighbours()?;
        meter.spend(work)?;
    }
    Ok(growth.into_dominoes()?)
}

impl Growth<'_> {
    fn head(&self, arc: u32) -> u32 {
        self.support.graph.ends[arc as usize / 2][1 - arc as usize % 2]
    }

    fn enqueue(&mut self, half: &Half, first: u32, second: Option<u32>) -> Result<()> {
        if half.boundary < MOST_BOUNDARY && self.seen.insert(half.fingerprint)? {
            // Of equal boundaries, the smaller set goes first.
            let rank = if half.size == 1 { 0 } else { (half.boundary * 4096.0) as u32 + half.size };
            self.waiting.try_reserve(1)?;
            self.waiting.push(Reverse((rank, first, second)));
        }
        Ok(())
    }

    fn add_seed(&mut self, half: Half) -> Result<()> {
        let graph = &self.support.graph;
        let arcs = half.nodes.nodes().flat_map(|node| &graph.arcs[node as usize]);
        let leaving = arcs.filter(|arc| !half.nodes.contains(arc.head));
        self.boundaries
            .push(leaving.map(|arc| 2 * arc.edge + u32::from(graph.ends[arc.edge as usize][0] == arc.head)))?;
        memory::push(&mut self.found.halves, half)
    }

    fn add_union(&mut self, first: usize, second: usize) -> Result<()> {
        let [a, b] = [first, second].map(|half| self.found.halves[half]);
        let (nodes, mut boundary) = (NodeSet(std::array::from_fn(|word| a.nodes.0[word] | b.nodes.0[word])), 0.0);
        for half in [first, second] {
            for place in 0..self.boundaries[half].len() {
                let arc = self.boundaries[half][place];
                if !nodes.contains(self.head(arc)) {
                    self.boundaries.push_item(arc)?;
                    boundary += self.support.values[arc as usize / 2];
                }
            }
        }
        self.boundaries.end_list()?;
        let union = Half { nodes, size: a.size + b.size, boundary, fingerprint: a.fingerprint ^ b.fingerprint };
        memory::push(&mut self.found.halves, union)
    }

    /// Pairs the newest half with those beside it. Returns the work.
    fn meet_neighbours(&mut self) -> Result<usize> {
        let (newest, mut work) = (self.found.halves.len() - 1, 10);
        let half = self.found.halves[newest];
        for &arc in &self.boundaries[newest] {
            let (value, label) = (self.support.values[arc as usize / 2], self.labels[arc as usize / 2]);
            for &other in &self.left_by[arc as usize ^ 1] {
                let shared = &mut self.shared[other as usize];
                if shared.0 == 0.0 {
                    self.neighbours.push(other);
                }
                *shared = (shared.0 + value, shared.1 ^ label);
            }
            self.left_by[arc as usize].try_push(newest as u32).ok();
        }
        work += self.neighbours.len();
        while let Some(number) = self.neighbours.pop() {
            let ((between, class), other) =
                (std::mem::take(&mut self.shared[number as usize]), &self.found.halves[number as usize]);
            let (excess, size) = (half.boundary + other.boundary - between - 3.0, half.size + other.size);
            let boundary = half.boundary + other.boundary - 2.0 * between;
            let is_wanted = excess < MOST_EXCESS || boundary < MOST_BOUNDARY;
            if !is_wanted || half.nodes.meets(&other.nodes) || size as usize >= self.support.nodes() {
                continue;
            }
            let union = Half { size, boundary, fingerprint: half.fingerprint ^ other.fingerprint, ..half };
            if excess < MOST_EXCESS {
                self.offer(Domino { halves: [number, newest as u32], excess: excess.max(0.0) }, class)?;
            }
            if 2 * size as usize <= self.support.nodes() {
                self.enqueue(&union, number, Some(newest as u32))?;
            }
        }
        Ok(work)
    }

    /// Keeps the best of each class: of equal ones, the smallest.
    fn offer(&mut self, domino: Domino, class: u64) -> Result<()> {
        let Dominoes { halves, dominoes, .. } = &mut self.found;
        let rank = |domino: &Domino| {
            domino.excess + 1e-5 * f64::from(domino.halves.iter().map(|&half| halves[half as usize].size).sum::<u32>())
        };
        match self.classes.get(class).map(|known| &mut dominoes[known as usize]) {
            Some(known) if rank(&domino) < rank(known) => *known = domino,
            Some(_) => {}
            None => {
                self.classes.set(class, dominoes.len() as u32)?;
                memory::push(dominoes, domino)?;
            }
        }
        Ok(())
    }

    fn into_dominoes(mut self) -> Result<Dominoes> {
        let mut semicuts = Lists::default();
        for &Domino { halves: [first, second], .. } in &self.found.dominoes {
            let second = &self.found.halves[second as usize].nodes;
            let between = self.boundaries[first as usize].iter().filter(|&&arc| second.contains(self.head(arc)));
            semicuts.push(between.map(|arc| arc / 2))?;
        }
        self.found.semicuts = semicuts;
        Ok(self.found)
    }
}
