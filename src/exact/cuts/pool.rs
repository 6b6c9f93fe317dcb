//! Every cut that a waiting subproblem has, once, and others that have been of use.

use super::cut::Cut;
use super::fingerprints::Fingerprints;
use crate::error::Result;
use crate::memory;

#[derive(Default)]
pub(crate) struct Pool {
    /// Each with the time at which it was last added.
    cuts: Vec<(Cut, u64)>,
    numbers: Fingerprints,
    time: u64,
    pub(crate) bytes: usize,
}

impl Pool {
    pub(crate) fn len(&self) -> usize {
        self.cuts.len()
    }

    pub(crate) fn cut(&self, number: u32) -> &Cut {
        &self.cuts[number as usize].0
    }

    /// Returns the cut's number, which it may have had before.
    pub(crate) fn add(&mut self, cut: Cut) -> Result<u32> {
        self.time += 1;
        if let Some(known) = self.numbers.get(cut.fingerprint()).filter(|&known| *self.cut(known) == cut) {
            self.cuts[known as usize].1 = self.time;
            return Ok(known);
        }
        let number = self.cuts.len() as u32;
        self.numbers.set(cut.fingerprint(), number)?;
        // The table of numbers, and spare room, take about 48 bytes a cut.
        self.bytes += cut.bytes() + 48;
        memory::push(&mut self.cuts, (cut, self.time))?;
        Ok(number)
    }

    /// In the order of their numbers.
    pub(crate) fn into_cuts(self) -> impl Iterator<Item = Cut> {
        self.cuts.into_iter().map(|(cut, _)| cut)
    }

    /// The numbers of the cuts that were added last, in rising order.
    pub(crate) fn latest(&self, count: usize) -> Result<Vec<u32>> {
        let mut numbers = memory::collected(0..self.cuts.len() as u32)?;
        if count < numbers.len() {
            numbers.select_nth_unstable_by_key(count, |&number| !self.cuts[number as usize].1);
            numbers.truncate(count);
            numbers.sort_unstable();
        }
        Ok(numbers)
    }

    /// Returns the new number of each cut that is kept.
    pub(crate) fn retain(&mut self, is_kept: &[bool]) -> Result<Vec<u32>> {
        let (old, mut numbers) = (std::mem::take(self), memory::filled(0, is_kept.len())?);
        for (((cut, time), number), _) in old.cuts.into_iter().zip(&mut numbers).zip(is_kept).filter(|cut| *cut.1) {
            *number = self.add(cut)?;
            self.cuts[*number as usize].1 = time;
        }
        self.time = old.time;
        Ok(numbers)
    }
}
