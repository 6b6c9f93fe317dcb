//! The search for one improving move (Lin and Kernighan 1973).
//!
//! Removing the edge (t1, t2) leaves a path from the free end t2 to t1. A step adds a candidate edge at the free end
//! and removes others so that a path remains, while the gain so far stays positive. The move is found when joining
//! the free end to t1 gains. All short sequences of steps are tried; then the most promising is kept and extended.
//!
//! Steps are not made on the tour. Each is a small map from old places on the path to new ones, so trying one and
//! taking it back costs nothing, however long the tour.

use super::slides::{is_long, slides};
use crate::candidates::{Candidate, Candidates};
use crate::error::Result;
use crate::memory;
use crate::problem::{City, LOCKED, Weight};
use crate::tour::{Exchange, LinkedTour, Order};

/// The most steps tried exhaustively at once.
const MOST_BREADTH: usize = 2;
const EXTENSIONS: usize = 10;

/// How a step rearranges the front of the path, which starts at the free end t2.
#[derive(Clone, Copy, Default, PartialEq)]
enum Shape {
    /// `t2..t4 t3` becomes `t4..t2 t3`: a 2-opt move.
    #[default]
    Reverse,
    /// `t2..t5 t6..t3 t4` becomes `t6..t3 t2..t5 t4`: an Or-opt move, of a segment of any length.
    Swap,
    /// `t2..t6 t5..t3 t4` becomes `t6..t2 t3..t5 t4`: the same with the segment turned round.
    ReverseBoth,
}

#[derive(Clone, Copy, Default)]
struct Step {
    shape: Shape,
    /// t2 to t6. In a 2-opt step the last two repeat t3 and t4, so the last is always the new free end.
    t: [City; 5],
    /// The weights of (t3, t4) and (t5, t6).
    removed: [Weight; 2],
    /// The lengths of the first part, and of both.
    cuts: [u32; 2],
}

/// A step's effect on places: one below `cuts[i]` becomes `(place ^ flip) + offsets[i]`.
#[derive(Clone, Copy)]
struct Remap {
    cuts: [u32; 2],
    offsets: [u32; 2],
    flip: u32,
}

impl Step {
    #[inline(always)]
    fn remap(&self) -> Remap {
        let [first, both] = self.cuts;
        match self.shape {
            Shape::Swap => Remap { cuts: self.cuts, offsets: [both - first, first.wrapping_neg()], flip: 0 },
            _ => Remap { cuts: self.cuts, offsets: [first, first + both], flip: !0 },
        }
    }

    fn exchanges(&self, t1: City) -> impl Iterator<Item = Exchange> {
        let [t2, t3, t4, t5, t6] = self.t;
        let (exchanges, count) = match self.shape {
            Shape::Reverse => ([[t1, t2, t4, t3]; 3], 1),
            Shape::Swap => ([[t1, t2, t3, t4], [t1, t3, t6, t5], [t3, t5, t2, t4]], 3),
            Shape::ReverseBoth => ([[t1, t2, t6, t5], [t2, t5, t3, t4], [0; 4]], 2),
        };
        exchanges.into_iter().take(count)
    }
}

/// How a move is extended after its first steps.
#[derive(Clone, Copy)]
pub(crate) enum Breadth {
    /// By the best of all short sequences of steps, as it began.
    Thorough,
    /// By the best 2-opt step. This is for a population's founders, whose number matters more than their quality.
    Quick,
}

#[derive(Default)]
pub(super) struct Chain {
    steps: Vec<Step>,
    remaps: Vec<Remap>,
    t1: City,
    /// Turns a position on the tour into a place on the path before any step.
    origin: u32,
    backwards: u32,
    /// No edge at t1 is lighter.
    least_closing: Weight,
    tries_slides: bool,
    /// How many steps are settled, and the most promising way on from them.
    settled: usize,
    best_gain: Weight,
    best_steps: [Step; MOST_BREADTH],
    best_len: usize,
    /// Candidate edges looked at so far: the measure of work.
    pub(super) work: u64,
}

impl Chain {
    /// With room for the longest chain, so that the search never allocates.
    pub(super) fn new() -> Result<Self> {
        let longest = (EXTENSIONS + 1) * MOST_BREADTH;
        Ok(Self { steps: memory::with_capacity(longest)?, remaps: memory::with_capacity(longest)?, ..Self::default() })
    }

    /// Looks for an improving move that removes the leg on this side of `t1`. Leaves the tour as it was.
    pub(super) fn find<O: Order>(
        &mut self,
        tour: &mut LinkedTour<O>,
        candidates: &Candidates,
        extension: Breadth,
        t1: City,
        side: usize,
    ) -> bool {
        let (t2, first_gain) = (tour.legs(t1).to[side], tour.legs(t1).gain[side]);
        if candidates.of(t2).first().is_none_or(|nearest| nearest.weight >= first_gain) {
            return false;
        }
        self.steps.clear();
        self.remaps.clear();
        self.t1 = t1;
        // On clustered maps, founders that had slides led to no shorter tours.
        self.tries_slides = matches!(extension, Breadth::Thorough);
        self.backwards = if tour.forward_side(t1) == side { 0 } else { !0 };
        self.origin = tour.position(t2) ^ self.backwards;
        self.least_closing = candidates.of(t1).first().map_or(0, |nearest| nearest.weight);
        tour.set_gain(t1, t2, LOCKED);
        let (mut end, mut gain) = (t2, first_gain);
        let mut found = false;
        for _ in 0..=EXTENSIONS {
            (self.settled, self.best_gain, self.best_len) = (self.steps.len(), 0, 0);
            found = self.explore(tour, candidates, (end, candidates.of(end)), gain, MOST_BREADTH as u32);
            if found || self.best_len == 0 {
                break;
            }
            for index in 0..self.best_len {
                self.push(tour, self.best_steps[index]);
            }
            (end, gain) = (self.best_steps[self.best_len - 1].t[4], self.best_gain);
            if let Breadth::Quick = extension {
                found = self.extend_greedily(tour, candidates, end, gain);
                break;
            }
        }
        self.steps.iter().for_each(|step| release(tour, step));
        tour.set_gain(t1, t2, first_gain);
        found
    }

    /// The move that `find` found.
    pub(super) fn exchanges(&self) -> impl Iterator<Item = Exchange> {
        self.steps.iter().flat_map(|step| step.exchanges(self.t1))
    }

    /// The city's place on the path, and which of its legs on the tour leads away from the free end.
    #[inline(always)]
    fn locate<O: Order>(&self, tour: &LinkedTour<O>, city: City) -> (u32, usize) {
        let from_origin = (tour.position(city) ^ self.backwards).wrapping_sub(self.origin);
        let mut place = from_origin.min(from_origin.wrapping_add(tour.cities()));
        let mut flipped = self.backwards;
        for remap in &self.remaps {
            let offset = remap.offsets[usize::from(place >= remap.cuts[0])];
            let moved = u32::from(place < remap.cuts[1]).wrapping_neg();
            place = (place ^ (remap.flip & moved)).wrapping_add(offset & moved);
            flipped ^= remap.flip & moved;
        }
        (place, tour.forward_side(city) ^ (flipped & 1) as usize)
    }

    /// Takes the 2-opt step that gains most, again and again. True once a move gains.
    fn extend_greedily<O: Order>(
        &mut self,
        tour: &mut LinkedTour<O>,
        candidates: &Candidates,
        mut t2: City,
        mut gain: Weight,
    ) -> bool {
        for _ in 0..EXTENSIONS {
            let (mut most, mut choice) = (0, (0, 0, 0));
            let near = tour.legs(t2).to;
            for candidate in candidates.of(t2).iter().take_while(|candidate| candidate.weight < gain) {
                let (t3, gain) = (candidate.city, gain - candidate.weight);
                self.work += 1;
                let (place, away) = self.locate(tour, t3);
                // The processor could predict no branch here.
                let is_possible = (t3 != self.t1) & (t3 != near[0]) & (t3 != near[1]) & (place != 1);
                let gain = std::hint::select_unpredictable(is_possible, gain + tour.legs(t3).gain[away ^ 1], 0);
                choice = std::hint::select_unpredictable(gain > most, (t3, place, away ^ 1), choice);
                most = most.max(gain);
            }
            if most == 0 {
                return false;
            }
            let (t3, place, side) = choice;
            let (t4, removed) = (tour.legs(t3).to[side], tour.legs(t3).gain[side]);
            self.push(
                tour,
                Step { shape: Shape::Reverse, t: [t2, t3, t4, t3, t4], removed: [removed; 2], cuts: [place; 2] },
            );
            (t2, gain) = (t4, most);
            if gain > self.least_closing
                && self.may_close(tour, candidates, t4, gain)
                && gain > tour.edge_weight(self.t1, t4)
            {
                return true;
            }
        }
        false
    }

    /// Tries every way to exchange `breadth` more edges from the free end `t2`, of which the first is among its
    /// `choices`. True once a move gains.
    fn explore<O: Order>(
        &mut self,
        tour: &mut LinkedTour<O>,
        candidates: &Candidates,
        (t2, choices): (City, &[Candidate]),
        gain: Weight,
        breadth: u32,
    ) -> bool {
        for candidate in choices {
            let (t3, gain) = (candidate.city, gain - candidate.weight);
            if gain <= 0 {
                break;
            }
            if t3 == self.t1 || tour.are_adjacent(t2, t3) {
                continue;
            }
            self.work += 1;
            let (place, away) = self.locate(tour, t3);
            if place == 1 {
                continue;
            }
            let legs = *tour.legs(t3);
            let (t4, removed) = (legs.to[away ^ 1], legs.gain[away ^ 1]);
            let step = Step { shape: Shape::Reverse, t: [t2, t3, t4, t3, t4], removed: [removed; 2], cuts: [place; 2] };
            if self.follow(tour, candidates, step, gain + removed, breadth - 1) {
                return true;
            }
            // Removing the other leg closes the front of the path into a loop, which a third edge must open.
            let (t4, removed) = (legs.to[away], legs.gain[away]);
            let step = Step { t: [t2, t3, t4, t3, t4], removed: [removed; 2], cuts: [place + 1; 2], ..step };
            if breadth >= 2
                && self.try_choices(tour, candidates, &step, |chain, tour, choices| {
                    chain.open_loop(tour, candidates, (step, choices), gain + removed, breadth - 2)
                })
            {
                return true;
            }
        }
        false
    }

    /// Gives `search` the edges to add where the step has removed its last leg. True once it finds a move.
    #[inline(always)]
    fn try_choices<O: Order>(
        &mut self,
        tour: &mut LinkedTour<O>,
        candidates: &Candidates,
        step: &Step,
        search: impl Fn(&mut Self, &mut LinkedTour<O>, &[Candidate]) -> bool,
    ) -> bool {
        let [.., other_end, end] = step.t;
        search(self, tour, candidates.of(end))
            || (self.tries_slides && is_long(tour, candidates, end, step.removed[1]) && {
                let slides = slides(tour, candidates, [end, other_end]);
                search(self, tour, &slides)
            })
    }

    #[inline(always)]
    fn open_loop<O: Order>(
        &mut self,
        tour: &mut LinkedTour<O>,
        candidates: &Candidates,
        (mut step, choices): (Step, &[Candidate]),
        gain: Weight,
        breadth: u32,
    ) -> bool {
        let t4 = step.t[2];
        for candidate in choices {
            let (t5, gain) = (candidate.city, gain - candidate.weight);
            if gain <= 0 {
                break;
            }
            if tour.are_adjacent(t4, t5) {
                continue;
            }
            self.work += 1;
            let (place, away) = self.locate(tour, t5);
            if place >= step.cuts[1] {
                continue;
            }
            let legs = *tour.legs(t5);
            for (shape, side, cut) in [(Shape::Swap, away, place + 1), (Shape::ReverseBoth, away ^ 1, place)] {
                (step.shape, step.cuts[0], step.removed[1]) = (shape, cut, legs.gain[side]);
                (step.t[3], step.t[4]) = (t5, legs.to[side]);
                if self.follow(tour, candidates, step, gain + legs.gain[side], breadth) {
                    return true;
                }
            }
        }
        false
    }

    /// Tries to close the tour after `step`, and else to go on from it.
    #[inline(always)]
    fn follow<O: Order>(
        &mut self,
        tour: &mut LinkedTour<O>,
        candidates: &Candidates,
        step: Step,
        gain: Weight,
        breadth: u32,
    ) -> bool {
        if gain <= 0 {
            return false;
        }
        let end = step.t[4];
        if gain > self.least_closing
            && self.may_close(tour, candidates, end, gain)
            && gain > tour.edge_weight(self.t1, end)
        {
            self.steps.push(step);
            return true;
        }
        if breadth > 0 {
            self.push(tour, step);
            if self.try_choices(tour, candidates, &step, |chain, tour, choices| {
                chain.explore(tour, candidates, (end, choices), gain, breadth)
            }) {
                return true;
            }
            self.steps.pop();
            self.remaps.pop();
            release(tour, &step);
        } else if gain > self.best_gain && candidates.of(end).first().is_some_and(|nearest| nearest.weight < gain) {
            let trial = &self.steps[self.settled..];
            for (kept, step) in self.best_steps.iter_mut().zip(trial) {
                *kept = *step;
            }
            self.best_steps[trial.len()] = step;
            (self.best_gain, self.best_len) = (gain, trial.len() + 1);
        }
        false
    }

    /// Where weights are slow to get, rules out a closing edge that is not among a city's nearest, and so is heavier.
    #[inline(always)]
    fn may_close<O: Order>(&self, tour: &LinkedTour<O>, candidates: &Candidates, end: City, gain: Weight) -> bool {
        let allows = |from, to| candidates.may_weigh_at_most(from, to, gain - 1);
        !tour.instance.has_slow_weights() || (allows(self.t1, end) && allows(end, self.t1))
    }

    /// Takes the step, and locks the legs that it removes so that no later step removes them again.
    #[inline(always)]
    fn push<O: Order>(&mut self, tour: &mut LinkedTour<O>, step: Step) {
        tour.set_gain(step.t[1], step.t[2], LOCKED);
        if step.shape != Shape::Reverse {
            tour.set_gain(step.t[3], step.t[4], LOCKED);
        }
        self.remaps.push(step.remap());
        self.steps.push(step);
    }
}

#[inline(always)]
fn release<O: Order>(tour: &mut LinkedTour<O>, step: &Step) {
    tour.set_gain(step.t[1], step.t[2], step.removed[0]);
    if step.shape != Shape::Reverse {
        tour.set_gain(step.t[3], step.t[4], step.removed[1]);
    }
}
