//! A cyclic order in two levels (Fredman, Johnson, McGeoch and Ostheimer 1995), for reversals in O(sqrt n).
//!
//! Cities sit in slots of an array that is cut into segments, and the tour is a sequence of segments, each read
//! forwards or backwards. A reversal splits the segments at its ends and turns round those between. When splits have
//! made too many segments, the array is laid out afresh.

use super::Order;
use crate::error::Result;
use crate::memory;
use crate::problem::City;

#[derive(Clone, Copy, Default)]
struct Place {
    slot: u32,
    segment: u32,
}

#[derive(Clone, Copy)]
struct Segment {
    /// The position of a slot is `(slot ^ flip) + offset`, wrapping. `flip` is all ones in a backward segment.
    flip: u32,
    offset: u32,
    first_slot: u32,
    len: u32,
}

impl Segment {
    #[inline(always)]
    fn position(&self, slot: u32) -> u32 {
        (slot ^ self.flip).wrapping_add(self.offset)
    }

    fn start(&self) -> u32 {
        self.position(self.first_slot + (self.flip & (self.len - 1)))
    }

    fn slots(&self) -> std::ops::Range<usize> {
        self.first_slot as usize..(self.first_slot + self.len) as usize
    }
}

pub(crate) struct TwoLevelOrder {
    slots: Vec<City>,
    spare_slots: Vec<City>,
    places: Vec<Place>,
    segments: Vec<Segment>,
    /// The segments in tour order.
    sequence: Vec<u32>,
    most_segments: usize,
}

impl TwoLevelOrder {
    /// Cuts `slots`, which is in tour order, into equal segments.
    fn cut(&mut self) {
        self.segments.clear();
        self.sequence.clear();
        let size = self.slots.len().div_ceil(self.most_segments / 4);
        for (segment, cities) in (0..).zip(self.slots.chunks(size)) {
            let first_slot = segment * size as u32;
            self.segments.push(Segment { flip: 0, offset: 0, first_slot, len: cities.len() as u32 });
            self.sequence.push(segment);
            for (slot, &city) in (first_slot..).zip(cities) {
                self.places[city as usize] = Place { slot, segment };
            }
        }
    }

    fn lay_out_afresh(&mut self) {
        self.spare_slots.clear();
        for &segment in &self.sequence {
            let segment = self.segments[segment as usize];
            let cities = self.slots[segment.slots()].iter();
            if segment.flip == 0 { self.spare_slots.extend(cities) } else { self.spare_slots.extend(cities.rev()) }
        }
        std::mem::swap(&mut self.slots, &mut self.spare_slots);
        self.cut();
    }

    /// Makes a segment start at `position`, and returns its index in the sequence.
    fn split(&mut self, position: u32) -> usize {
        let rank = self.sequence.partition_point(|&id| self.segments[id as usize].start() <= position) - 1;
        let id = self.sequence[rank] as usize;
        let whole = self.segments[id];
        let before = position - whole.start();
        if before == 0 || before == whole.len {
            return rank + usize::from(before != 0);
        }
        let low_len = if whole.flip == 0 { before } else { whole.len - before };
        let low = Segment { len: low_len, ..whole };
        let high = Segment { first_slot: whole.first_slot + low_len, len: whole.len - low_len, ..whole };
        let (small, large) = if low.len < high.len { (low, high) } else { (high, low) };
        let new_id = self.segments.len() as u32;
        for &city in &self.slots[small.slots()] {
            self.places[city as usize].segment = new_id;
        }
        self.segments[id] = large;
        self.segments.push(small);
        self.sequence.insert(rank + usize::from(small.start() == position), new_id);
        rank + 1
    }
}

impl Order for TwoLevelOrder {
    fn new(order: &[City]) -> Result<Self> {
        let most_segments = (3 * order.len().isqrt() / 2).max(8);
        let mut two_level = Self {
            slots: memory::copied(order)?,
            spare_slots: memory::with_capacity(order.len())?,
            places: memory::filled(Place::default(), order.len())?,
            segments: memory::with_capacity(most_segments + 2)?,
            sequence: memory::with_capacity(most_segments + 2)?,
            most_segments,
        };
        two_level.cut();
        Ok(two_level)
    }

    #[inline(always)]
    fn position(&self, city: City) -> u32 {
        let place = self.places[city as usize];
        self.segments[place.segment as usize].position(place.slot)
    }

    fn reverse(&mut self, first: City, last: City) {
        let (a, b) = (self.places[first as usize], self.places[last as usize]);
        let (from, to) = (self.position(first), self.position(last));
        if a.segment == b.segment {
            let (low, high) = (a.slot.min(b.slot), a.slot.max(b.slot));
            let (low, end) = if from <= to { (low, high + 1) } else { (low + 1, high) };
            let cities = &mut self.slots[low as usize..end as usize];
            cities.reverse();
            for (slot, &city) in (low..).zip(&*cities) {
                self.places[city as usize].slot = slot;
            }
            return;
        }
        if self.segments.len() >= self.most_segments {
            self.lay_out_afresh();
        }
        let (start, end) = if from <= to { (from, to + 1) } else { (to + 1, from) };
        let (low, high) = (self.split(start), self.split(end));
        let turned = &mut self.sequence[low..high];
        turned.reverse();
        for &id in &*turned {
            let segment = &mut self.segments[id as usize];
            segment.flip = !segment.flip;
            segment.offset = (start + end).wrapping_sub(segment.offset);
        }
    }
}
