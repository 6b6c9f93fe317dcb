//! Broken domino-parity cuts, from a list of dominoes.
//!
//! A cut is an odd number of dominoes and its odd edges. It exists whenever their semicuts and those edges add up,
//! modulo 2, to the boundary of a set, which is then the handle. It is broken if the dominoes' excesses and the edges'
//! values add up to less than 1.
//!
//! So take each edge and each semicut as a vector modulo 2 and modulo boundaries, and look for light sets of vectors
//! that add up to zero. Given a basis of light vectors, each other vector makes one such set, its *circuit*. The search
//! walks from basis to basis under weights with some noise, and looks at every circuit that changes on the way.
//! In a planar graph these are cycles of the dual, as in Letchford's algorithm, but the graph need not be planar.

use rand::Rng;

use super::dominoes::{Dominoes, ones};
use super::fingerprints::{Fingerprints, scramble};
use super::forest::{Forest, add};
use super::graph::{LEAST_VIOLATION, Support};
use super::shrinking::Shape;
use crate::error::Result;
use crate::exact::meter::{Meter, Step};
use crate::lists::Lists;
use crate::memory;
use crate::search::Random;

/// How many times the weights get new noise, and the most that it adds to one.
const PASSES: usize = 12;
const NOISE: f64 = 0.2;
/// A circuit is passed over if the chosen ones have used its dominoes more than this often, on average.
const MOST_OVERLAP: f64 = 0.5;

/// Vectors are numbered with the edges first, and then the dominoes.
struct Tableau {
    edges: usize,
    weights: Vec<f64>,
    basis: Vec<u32>,
    basis_weights: Vec<f64>,
    /// The vectors outside the basis, and for each a row of `width` words: the places in the basis of its circuit.
    others: Vec<u32>,
    rows: Vec<u64>,
    width: usize,
    /// Whether each circuit has an odd number of dominoes.
    is_odd: Vec<bool>,
    /// The broken cuts that were met, and their weights.
    circuits: Lists<u32>,
    circuit_weights: Vec<f64>,
    /// For each row, the weight that a circuit must be below to be kept.
    records: Vec<f64>,
    seen: Fingerprints,
}

/// At most `wanted` cuts, which differ from each other.
pub(super) fn broken_circuits(
    support: &Support,
    forest: &Forest,
    dominoes: &Dominoes,
    wanted: usize,
    random: &mut Random,
    meter: &mut Meter,
) -> Step<Vec<Shape>> {
    let mut tableau = Tableau::new(support, forest, dominoes)?;
    (0..tableau.others.len()).try_for_each(|row| tableau.look_at(row))?;
    for pass in 0..PASSES {
        // The first pass only breaks ties.
        let noise = if pass == 0 { 0.001 } else { NOISE };
        let keys = memory::collected(tableau.weights.iter().map(|weight| weight + noise * random.random::<f64>()))?;
        let mut rows = memory::collected(0..tableau.others.len())?;
        let key_of = |row: &usize| keys[tableau.others[*row] as usize];
        rows.sort_unstable_by(|a, b| key_of(a).total_cmp(&key_of(b)));
        meter.spend(8 * rows.len())?;
        for row in rows {
            let (mut heaviest, mut key) = (None, keys[tableau.others[row] as usize]);
            for place in ones(tableau.row(row)) {
                if keys[tableau.basis[place] as usize] > key {
                    (heaviest, key) = (Some(place), keys[tableau.basis[place] as usize]);
                }
            }
            if let Some(place) = heaviest {
                let work = tableau.exchange(row, place)?;
                meter.spend(work)?;
            }
        }
    }
    let chosen = tableau.choose(wanted)?;
    meter.spend(chosen.len() * support.nodes() / 4)?;
    let shape = |&circuit: &usize| shape_of(&tableau.circuits[circuit], support, forest, dominoes);
    Ok(memory::try_collected(chosen.iter().map(shape))?)
}

impl Tableau {
    fn new(support: &Support, forest: &Forest, dominoes: &Dominoes) -> Result<Self> {
        let (edges, width) = (support.values.len(), forest.other_edges.len() / 64 + 1);
        let of_edges = forest.balanced(support, width, |place, row| row[place / 64] = 1 << (place % 64))?;
        let of_edge = |edge: u32| &of_edges[edge as usize * width..][..width];
        let excesses = dominoes.dominoes.iter().map(|domino| domino.excess);
        let weights = memory::collected(support.values.iter().copied().chain(excesses))?;
        let links = forest.links.iter().map(|link| link[2]).filter(|&edge| support.is_fractional(edge as usize));
        let others = memory::collected(links.chain(edges as u32..weights.len() as u32))?;
        let mut rows = memory::filled(0, width * others.len())?;
        for (row, &vector) in rows.chunks_exact_mut(width).zip(&others) {
            match (vector as usize).checked_sub(edges) {
                Some(domino) => dominoes.semicuts[domino].iter().for_each(|&edge| add(row, of_edge(edge))),
                None => add(row, of_edge(vector)),
            }
        }
        Ok(Self {
            edges,
            basis: memory::copied(&forest.other_edges)?,
            basis_weights: memory::collected(forest.other_edges.iter().map(|&edge| weights[edge as usize]))?,
            is_odd: memory::collected(others.iter().map(|&vector| vector as usize >= edges))?,
            records: memory::filled(1.0 - LEAST_VIOLATION, others.len())?,
            weights,
            others,
            rows,
            width,
            circuits: Lists::default(),
            circuit_weights: Vec::new(),
            seen: Fingerprints::default(),
        })
    }

    fn row(&self, row: usize) -> &[u64] {
        &self.rows[row * self.width..][..self.width]
    }

    /// Keeps the row's circuit if it is a broken cut, and the lightest that the row has had.
    #[inline(always)]
    fn look_at(&mut self, row: usize) -> Result<()> {
        if !self.is_odd[row] {
            return Ok(());
        }
        let (places, mut weight) =
            (ones(&self.rows[row * self.width..][..self.width]), self.weights[self.others[row] as usize]);
        for place in places.clone() {
            weight += self.basis_weights[place];
            if weight >= self.records[row] {
                return Ok(());
            }
        }
        let circuit = places.map(|place| self.basis[place]).chain([self.others[row]]);
        if self.seen.insert(circuit.clone().fold(0, |sum, vector| sum ^ scramble(vector.into())))? {
            self.records[row] = weight - 1e-3;
            self.circuits.push(circuit)?;
            memory::push(&mut self.circuit_weights, weight)?;
        }
        Ok(())
    }

    /// Swaps a row's vector with one of its circuit. Every other circuit that held that one gains this circuit.
    fn exchange(&mut self, row: usize, place: usize) -> Result<usize> {
        std::mem::swap(&mut self.others[row], &mut self.basis[place]);
        self.basis_weights[place] = self.weights[self.basis[place] as usize];
        let (word, bit, mut work) = (place / 64, 1 << (place % 64), self.others.len() / 16);
        let mut change = memory::copied(self.row(row))?;
        change[word] ^= bit;
        for other in 0..self.others.len() {
            if self.rows[other * self.width + word] & bit != 0 && other != row {
                add(&mut self.rows[other * self.width..][..self.width], &change);
                self.is_odd[other] ^= self.is_odd[row];
                self.look_at(other)?;
                work += 2;
            }
        }
        Ok(work)
    }

    /// The best circuits, but for those that are much like a better one.
    fn choose(&self, wanted: usize) -> Result<Vec<usize>> {
        let score =
            |circuit: usize| (1.0 - self.circuit_weights[circuit]) / (self.circuits[circuit].len() as f64).sqrt();
        let mut ranked = memory::collected((0..self.circuits.len()).map(|circuit| (score(circuit), circuit)))?;
        ranked.sort_unstable_by(|a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));
        let (mut chosen, mut uses) = (Vec::new(), memory::filled(0.0, self.weights.len())?);
        for (_, circuit) in ranked {
            let dominoes =
                self.circuits[circuit].iter().map(|&vector| vector as usize).filter(|&vector| vector >= self.edges);
            let used: f64 = dominoes.clone().map(|vector| uses[vector]).sum();
            if chosen.len() < wanted && used <= MOST_OVERLAP * dominoes.clone().count() as f64 {
                dominoes.for_each(|vector| uses[vector] += 1.0);
                memory::push(&mut chosen, circuit)?;
            }
        }
        Ok(chosen)
    }
}

fn shape_of(circuit: &[u32], support: &Support, forest: &Forest, dominoes: &Dominoes) -> Result<Shape> {
    let edges = support.values.len();
    let (mut leaves_handle, mut is_in_handle) =
        (memory::filled(false, edges)?, memory::filled(false, support.nodes())?);
    let chosen = circuit.iter().filter_map(|&vector| (vector as usize).checked_sub(edges));
    let odd_edges = circuit.iter().filter(|&&vector| (vector as usize) < edges);
    for &edge in chosen.clone().flat_map(|domino| &dominoes.semicuts[domino]).chain(odd_edges) {
        leaves_handle[edge as usize] ^= true;
    }
    for &[node, parent, edge] in &forest.links {
        is_in_handle[node as usize] = is_in_handle[parent as usize] ^ leaves_handle[edge as usize];
    }
    let smaller_side = 2 * is_in_handle.iter().filter(|&&is_in| is_in).count() < support.nodes();
    let mut shape = Shape::default();
    shape.push((0..support.nodes() as u32).filter(|&node| is_in_handle[node as usize] == smaller_side))?;
    for half in chosen.flat_map(|domino| dominoes.dominoes[domino].halves) {
        shape.push(dominoes.halves[half as usize].nodes.nodes())?;
    }
    Ok(shape)
}
