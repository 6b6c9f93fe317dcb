//! The edges by which a child differs from its parent, and how they go into and out of the parent's legs.

use super::edges::{EdgeView, Leg, NO_EDGE};
use super::member::Member;
use crate::error::Result;
use crate::memory;
use crate::problem::{City, Weight};

/// No edge is in both lists.
#[derive(Default)]
pub(super) struct Change {
    pub(super) removed: Vec<Leg>,
    pub(super) added: Vec<Leg>,
    pub(super) gain: Weight,
}

impl Change {
    pub(super) fn clear(&mut self) {
        self.removed.clear();
        self.added.clear();
    }

    pub(super) fn copy_from(&mut self, other: &Self) -> Result<()> {
        self.gain = other.gain;
        memory::copy_into(&mut self.removed, &other.removed)?;
        memory::copy_into(&mut self.added, &other.added)
    }

    #[inline(always)]
    pub(super) fn extend(
        &mut self,
        removed: impl ExactSizeIterator<Item = Leg>,
        added: impl ExactSizeIterator<Item = Leg>,
    ) -> Result<()> {
        self.removed.try_reserve(removed.len())?;
        self.added.try_reserve(added.len())?;
        self.removed.extend(removed);
        self.added.extend(added);
        Ok(())
    }

    /// Whether the member has all the edges to remove, and none of those to add.
    pub(super) fn fits(&self, member: &Member) -> bool {
        self.removed.iter().all(|leg| member.legs[leg.cities[0] as usize].contains(&leg.id))
            && !self.added.iter().any(|leg| member.are_adjacent(leg.cities))
    }

    /// The positions that follow the removed edges, in rising order.
    pub(super) fn find_cuts(&self, member: &Member, cuts: &mut Vec<u32>) {
        cuts.clear();
        cuts.extend(self.removed.iter().map(|leg| member.cut(leg.cities)));
        cuts.sort_unstable();
    }

    /// Changes the member's legs, and not yet its order.
    pub(super) fn apply(&self, member: &mut Member) {
        exchange(member, &self.removed, &self.added);
    }

    pub(super) fn undo(&self, member: &mut Member) {
        exchange(member, &self.added, &self.removed);
    }

    /// Takes one more edge out of a member to which the change has been applied.
    pub(super) fn remove(&mut self, member: &mut Member, cities: [City; 2], edges: &EdgeView) -> Result<()> {
        let legs = member.legs[cities[0] as usize];
        let leg = Leg { cities, id: legs[usize::from(edges.get(legs[0]).opposite(cities[0]) != cities[1])] };
        member.replace(cities, leg.id, NO_EDGE);
        note(leg, &mut self.removed, &mut self.added)
    }

    /// Puts one more edge into such a member.
    pub(super) fn add(&mut self, member: &mut Member, leg: Leg) -> Result<()> {
        member.replace(leg.cities, NO_EDGE, leg.id);
        note(leg, &mut self.added, &mut self.removed)
    }

    /// The entropy that the population would lose.
    pub(super) fn entropy_loss(&self, edges: &EdgeView) -> f32 {
        let added: f32 = self.added.iter().map(|leg| edges.shared.loss_of_adding(edges.get(leg.id))).sum();
        added - self.removed.iter().map(|leg| edges.shared.gain_of_removing(edges.get(leg.id))).sum::<f32>()
    }
}

#[inline(always)]
fn exchange(member: &mut Member, out: &[Leg], into: &[Leg]) {
    out.iter().for_each(|leg| member.replace(leg.cities, leg.id, NO_EDGE));
    into.iter().for_each(|leg| member.replace(leg.cities, NO_EDGE, leg.id));
}

/// Adds the leg to `list`, unless it cancels one in the `opposite` list.
fn note(leg: Leg, list: &mut Vec<Leg>, opposite: &mut Vec<Leg>) -> Result<()> {
    let Some(index) = opposite.iter().position(|other| other.id == leg.id) else { return memory::push(list, leg) };
    opposite.swap_remove(index);
    Ok(())
}
