//! A tour under local search: its cyclic order, and each city's two legs with their weights at hand.

use super::{Order, Tour};
use crate::error::Result;
use crate::memory;
use crate::problem::{City, Instance, LOCKED, Weight, order_from_links, penalty_of};

/// A city's two legs, in no particular order, so that a reversal changes only those at its ends.
#[derive(Clone, Copy, Default)]
pub(crate) struct Legs {
    pub(crate) to: [City; 2],
    /// What removing each leg gains: its weight, or `LOCKED`.
    pub(crate) gain: [Weight; 2],
}

/// A 2-opt move. The tour runs `a b ... c d`, one way or the other, and becomes `a c ... b d`.
pub(crate) type Exchange = [City; 4];

pub(crate) struct LinkedTour<'a, O> {
    pub(crate) instance: &'a Instance<'a>,
    /// Added to the instance's weights in every gain; empty if there are none. They change no tour's rank.
    penalties: &'a [Weight],
    order: O,
    legs: Vec<Legs>,
    weight: Weight,
}

impl<'a, O: Order> LinkedTour<'a, O> {
    pub(crate) fn new(instance: &'a Instance<'a>, penalties: &'a [Weight], order: &[City]) -> Result<Self> {
        let mut legs = memory::filled(Legs::default(), order.len())?;
        let mut total = 0;
        let mut previous = order[order.len() - 1];
        for &city in order {
            let weight = instance.weight(previous, city);
            let gain =
                if instance.is_fixed(previous, city) { LOCKED } else { weight + penalty_of(penalties, previous, city) };
            for (side, from, to) in [(0, previous, city), (1, city, previous)] {
                legs[from as usize].to[side] = to;
                legs[from as usize].gain[side] = gain;
            }
            total += weight;
            previous = city;
        }
        Ok(Self { instance, penalties, order: O::new(order)?, legs, weight: total })
    }

    #[inline(always)]
    pub(crate) fn cities(&self) -> u32 {
        self.legs.len() as u32
    }

    pub(crate) fn weight(&self) -> Weight {
        self.weight
    }

    #[inline(always)]
    pub(crate) fn edge_weight(&self, a: City, b: City) -> Weight {
        self.instance.weight(a, b) + penalty_of(self.penalties, a, b)
    }

    #[inline(always)]
    pub(crate) fn position(&self, city: City) -> u32 {
        self.order.position(city)
    }

    #[inline(always)]
    pub(crate) fn legs(&self, city: City) -> &Legs {
        &self.legs[city as usize]
    }

    #[inline(always)]
    pub(crate) fn are_adjacent(&self, a: City, b: City) -> bool {
        let to = self.legs(a).to;
        (to[0] == b) | (to[1] == b)
    }

    /// Whether the tour goes forwards from position `from` to the adjacent position `to`.
    #[inline(always)]
    fn steps_forwards(&self, from: u32, to: u32) -> bool {
        let step = to.wrapping_sub(from);
        (step == 1) | (step == 1u32.wrapping_sub(self.cities()))
    }

    /// Which of the city's legs leads forwards.
    #[inline(always)]
    pub(crate) fn forward_side(&self, city: City) -> usize {
        usize::from(!self.steps_forwards(self.position(city), self.position(self.legs(city).to[0])))
    }

    /// The next city forwards or backwards, and what removing the leg to it gains.
    #[inline(always)]
    pub(crate) fn leg(&self, city: City, backwards: bool) -> (City, Weight) {
        let (legs, side) = (self.legs(city), self.forward_side(city) ^ usize::from(backwards));
        (legs.to[side], legs.gain[side])
    }

    /// Sets what removing the leg between `a` and `b` gains, to lock or release it.
    #[inline(always)]
    pub(crate) fn set_gain(&mut self, a: City, b: City, gain: Weight) {
        self.redirect(a, b, b, gain);
        self.redirect(b, a, a, gain);
    }

    /// Turns `city`'s leg to `old` into one to `new`, and returns the old leg's gain.
    #[inline(always)]
    fn redirect(&mut self, city: City, old: City, new: City, gain: Weight) -> Weight {
        let legs = &mut self.legs[city as usize];
        let side = usize::from(legs.to[0] != old);
        debug_assert_eq!(legs.to[side], old);
        legs.to[side] = new;
        std::mem::replace(&mut legs.gain[side], gain)
    }

    pub(crate) fn exchange(&mut self, [a, b, c, d]: Exchange) {
        if b == c || a == d {
            return;
        }
        if self.steps_forwards(self.position(a), self.position(b)) {
            self.order.reverse(b, c);
        } else {
            self.order.reverse(c, b);
        }
        let (ac, bd) = (self.edge_weight(a, c), self.edge_weight(b, d));
        let ab = self.redirect(a, b, c, ac);
        let cd = self.redirect(d, c, b, bd);
        self.redirect(b, a, d, bd);
        self.redirect(c, d, a, ac);
        debug_assert!(ab != LOCKED && cd != LOCKED, "fixed edges stay");
        self.weight += ac + bd - ab - cd;
    }

    pub(crate) fn undo(&mut self, [a, b, c, d]: Exchange) {
        self.exchange([a, c, b, d]);
    }

    pub(crate) fn to_tour(&self) -> Result<Tour> {
        let order = order_from_links(self.legs.len(), |city| self.legs(city).to)?;
        debug_assert_eq!(self.weight, self.instance.tour_weight(&order));
        Ok(Tour { order, weight: self.weight })
    }
}
