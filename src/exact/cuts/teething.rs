//! The best teeth for a given handle.
//!
//! Each edge that leaves the handle adds its value to the cut's count, unless it joins the halves of a tooth. A tooth
//! adds its excess instead. Teeth are taken greedily by what they save, and then their number is made odd as cheaply
//! as may be. With single edges alone as teeth, that gives the handle's most broken blossom.

use super::dominoes::Dominoes;
use super::shrinking::{Shape, Shrunk};
use crate::error::Result;
use crate::lists::Lists;
use crate::memory;

#[derive(Clone, Copy, PartialEq)]
enum Tooth {
    Edge(u32),
    Domino(u32),
}

pub(super) struct Teething<'a> {
    shrunk: &'a Shrunk,
    dominoes: &'a Dominoes,
    /// The dominoes whose semicut begins with each edge.
    dominoes_at: Lists<u32>,
    is_in_handle: Vec<bool>,
    /// Whether each edge leaves the handle, and is in no tooth so far.
    is_bare: Vec<bool>,
}

impl<'a> Teething<'a> {
    pub(super) fn new(shrunk: &'a Shrunk, dominoes: &'a Dominoes) -> Result<Self> {
        let edges = shrunk.support.values.len();
        let firsts = dominoes.semicuts.iter().zip(0..).map(|(semicut, domino)| (semicut[0], domino));
        let (is_in_handle, is_bare) = (memory::filled(false, shrunk.nodes())?, memory::filled(false, edges)?);
        Ok(Self { shrunk, dominoes, dominoes_at: Lists::grouped(edges, firsts)?, is_in_handle, is_bare })
    }

    /// The cut, unless its slack is more than `most_slack`.
    pub(super) fn comb(&mut self, handle: &[u32], most_slack: f64) -> Result<Option<Shape>> {
        let support = &self.shrunk.support;
        handle.iter().for_each(|&node| self.is_in_handle[node as usize] = true);
        let arcs = handle.iter().flat_map(|&node| &support.graph.arcs[node as usize]);
        let leaving = memory::collected(arcs.filter(|arc| !self.is_in_handle[arc.head as usize]).map(|arc| arc.edge))?;
        handle.iter().for_each(|&node| self.is_in_handle[node as usize] = false);

        let mut best = None;
        // Greed can lead large teeth astray, so the blossom is tried as well.
        for takes_dominoes in [false, true] {
            leaving.iter().for_each(|&edge| self.is_bare[edge as usize] = true);
            let (slack, teeth) = self.choose_teeth(&leaving, takes_dominoes)?;
            if slack < best.as_ref().map_or(most_slack, |(best, _)| best - 1e-3) {
                best = Some((slack, teeth));
            }
        }
        leaving.iter().for_each(|&edge| self.is_bare[edge as usize] = false);
        best.map(|(_, teeth)| self.shape(handle, &teeth)).transpose()
    }

    fn choose_teeth(&mut self, leaving: &[u32], takes_dominoes: bool) -> Result<(f64, Vec<Tooth>)> {
        let (support, dominoes) = (&self.shrunk.support, self.dominoes);
        let value = |edges: &[u32]| edges.iter().map(|&edge| support.values[edge as usize]).sum::<f64>();
        let mut offers = Vec::new();
        for (place, &edge) in leaving.iter().enumerate() {
            if !self.shrunk.is_outside(support.graph.ends[edge as usize][1]) {
                memory::push(&mut offers, (2.0 * value(&[edge]) - 1.0, Tooth::Edge(edge), &leaving[place..=place]))?;
            }
            for &domino in self.dominoes_at[edge as usize].iter().filter(|_| takes_dominoes) {
                let semicut = &dominoes.semicuts[domino as usize];
                if semicut.iter().all(|&edge| self.is_bare[edge as usize]) {
                    let saving = value(semicut) - dominoes.dominoes[domino as usize].excess;
                    memory::push(&mut offers, (saving, Tooth::Domino(domino), semicut))?;
                }
            }
        }
        offers.sort_unstable_by(|a, b| b.0.total_cmp(&a.0));

        let (mut teeth, mut slack, mut last_saving) = (Vec::new(), value(leaving) - 1.0, f64::INFINITY);
        for (saving, tooth, semicut) in offers {
            if semicut.iter().all(|&edge| self.is_bare[edge as usize]) {
                if saving <= 0.0 && (teeth.len() % 2 == 1 || -saving > last_saving) {
                    break;
                }
                semicut.iter().for_each(|&edge| self.is_bare[edge as usize] = false);
                memory::push(&mut teeth, tooth)?;
                (slack, last_saving) = (slack - saving, saving);
            }
        }
        if teeth.len() % 2 == 0 {
            teeth.pop();
            slack += last_saving;
        }
        Ok((if teeth.len() < 3 { f64::INFINITY } else { slack }, teeth))
    }

    fn shape(&self, handle: &[u32], teeth: &[Tooth]) -> Result<Shape> {
        let mut shape = Shape::default();
        shape.push(handle.iter().copied())?;
        for (tooth, side) in teeth.iter().flat_map(|&tooth| [(tooth, 0), (tooth, 1)]) {
            match tooth {
                Tooth::Edge(edge) => shape.push([self.shrunk.support.graph.ends[edge as usize][side]])?,
                Tooth::Domino(domino) => {
                    let half = self.dominoes.dominoes[domino as usize].halves[side];
                    shape.push(self.dominoes.halves[half as usize].nodes.nodes())?;
                }
            }
        }
        Ok(shape)
    }
}
