//! How many members of a population have each arc.

use crate::error::Result;
use crate::memory;
use crate::problem::City;
use crate::search::eax::generations::entropy_steps;

pub(super) struct Counts {
    /// For each tail, the heads that some member has, each with its count.
    heads: Vec<Vec<(City, u32)>>,
    entropy_steps: Vec<f32>,
}

impl Counts {
    pub(super) fn new(nodes: usize, population: usize) -> Result<Self> {
        Ok(Self { heads: memory::filled(Vec::new(), nodes)?, entropy_steps: entropy_steps(population)? })
    }

    pub(super) fn add(&mut self, tail: City, head: City) -> Result<()> {
        let heads = &mut self.heads[tail as usize];
        match heads.iter_mut().find(|known| known.0 == head) {
            Some(known) => known.1 += 1,
            None => memory::push(heads, (head, 1))?,
        }
        Ok(())
    }

    pub(super) fn remove(&mut self, tail: City, head: City) {
        let heads = &mut self.heads[tail as usize];
        let index = heads.iter().position(|known| known.0 == head).expect("a member's arcs are counted");
        heads[index].1 -= 1;
        if heads[index].1 == 0 {
            heads.swap_remove(index);
        }
    }

    /// The entropy that the population loses if one member's arc from `tail` goes to `new` in place of `old`.
    #[inline]
    pub(super) fn entropy_loss(&self, tail: City, old: City, new: City) -> f32 {
        let (mut of_old, mut of_new) = (0, 0);
        for &(head, count) in &self.heads[tail as usize] {
            of_old += count * u32::from(head == old);
            of_new += count * u32::from(head == new);
        }
        self.entropy_steps[of_new as usize + 1] - self.entropy_steps[of_old as usize]
    }
}
