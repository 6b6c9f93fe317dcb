//! Makes a star out of a domino-parity cut, by giving each tooth several halvings.
//!
//! A star pays for a tooth's boundary once, where so many separate cuts would each pay for it. That matters where
//! cities lie in long rows: a solution can keep every comb by crossing each gap in a row a little more than once.
//!
//! The teeth are treated as if they had no effect on each other. The caller checks the star that comes of it.

use arrayvec::ArrayVec;

use super::cut::{Cut, visit_crossings};
use super::graph::{LEAST_VIOLATION, Support};
use super::set::{Set, symmetric_difference};
use crate::error::Result;
use crate::lists::Lists;
use crate::memory;

/// With 3, a grid of long streets took seven times as long to prove.
const MOST_DECKS: usize = 5;
/// A tooth takes in at most so many more cities.
const MOST_GROWN: usize = 4;
/// In growing a tooth, its boundary counts for this much beside the deck.
const BOUNDARY_SHARE: f64 = 0.5;
/// A tooth stops growing, and a halving stops sliding, at a step that costs more than this.
const MOST_STEP_COST: f64 = 0.25;
/// Of two stars that are broken alike, the one with the lighter teeth is the stronger.
const COST_OF_WEIGHT: f64 = 0.01;

/// The parts of a domino.
const OUTSIDE: u8 = 0;
const HALVES: [u8; 2] = [1, 2];

/// A city's change of part.
#[derive(Clone, Copy)]
struct Move {
    city: u32,
    from: u8,
    to: u8,
    /// Whether it also enters or leaves the handle.
    flips: bool,
    /// What it adds to a deck's count, and to the tooth's boundary.
    deck: f64,
    boundary: f64,
}

impl Move {
    fn cost(&self) -> f64 {
        self.deck + BOUNDARY_SHARE * self.boundary
    }
}

/// A tooth and its nested halvings, as changes to a domino.
struct Ladder {
    grown: ArrayVec<Move, MOST_GROWN>,
    /// The cities that pass one by one into each half.
    slides: [ArrayVec<Move, { MOST_DECKS - 1 }>; 2],
    /// The tooth's boundary, less 2.
    excess: f64,
    /// Each halving with what it adds to a deck's count, cheapest first.
    rungs: ArrayVec<(Rung, f64), { 2 * MOST_DECKS - 1 }>,
}

/// How many cities have passed into the first half; or into the second, if negative.
type Rung = i32;

impl Ladder {
    /// The least that the tooth adds to the slack of a star with so many decks, and its weight then.
    fn best_weight(&self, decks: usize) -> (f64, usize) {
        let cost = |weight: usize| {
            let rungs: f64 = (0..decks).map(|deck| self.rungs[deck / weight].1).sum();
            (rungs + weight as f64 * (self.excess + COST_OF_WEIGHT), weight)
        };
        let weights = decks.div_ceil(self.rungs.len())..=decks;
        weights.map(cost).fold((f64::INFINITY, decks), |best, next| if next.0 < best.0 { next } else { best })
    }

    fn moves(&self, rung: Rung) -> impl Iterator<Item = &Move> + Clone {
        self.grown.iter().chain(&self.slides[usize::from(rung < 0)][..rung.unsigned_abs() as usize])
    }
}

pub(super) struct Stars<'a> {
    support: &'a Support,
    /// Each city's part in the tooth at hand.
    parts: Vec<u8>,
    /// For each edge, in the deck at hand.
    is_odd: Vec<bool>,
    /// The cities that are worth moving: those at a border between parts. Some may have left it.
    border: Vec<u32>,
    is_in_border: Vec<bool>,
    work: usize,
}

impl<'a> Stars<'a> {
    pub(super) fn new(support: &'a Support) -> Result<Self> {
        Ok(Self {
            support,
            parts: memory::filled(OUTSIDE, support.nodes())?,
            is_odd: memory::filled(false, support.values.len())?,
            border: memory::with_capacity(support.nodes())?,
            is_in_border: memory::filled(false, support.nodes())?,
            work: 0,
        })
    }

    /// The arcs looked at since the last call.
    pub(super) fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.work)
    }

    /// A star that is likely to be broken.
    pub(super) fn grown_from(&mut self, cut: &Cut) -> Result<Option<Cut>> {
        let deck_slack = self.flip_odd_edges(cut) - (cut.dominoes().len() + 1) as f64;
        let teeth = memory::collected(cut.dominoes().map(|halves| self.ladders(halves)));
        self.flip_odd_edges(cut);
        let teeth = teeth?;
        let slack = |decks: usize| {
            let of_teeth = teeth.iter().map(|ladders| best_ladder(ladders, decks));
            let slack: f64 = of_teeth.map(|(_, (cost, weight))| cost - weight as f64 * COST_OF_WEIGHT).sum();
            (decks, slack + decks as f64 * deck_slack)
        };
        let score = |&(decks, slack): &(usize, f64)| slack / (decks as f64).sqrt();
        self.work += teeth.iter().map(|ladders| ladders.len() * MOST_DECKS.pow(2)).sum::<usize>();
        match (2..=MOST_DECKS).map(slack).min_by(|a, b| score(a).total_cmp(&score(b))) {
            Some((decks, slack)) if slack < -LEAST_VIOLATION => self.star(cut, &teeth, decks),
            _ => Ok(None),
        }
    }

    /// Turns `is_odd` over for the cut's odd edges. Returns the first deck's count, if none was odd before.
    fn flip_odd_edges(&mut self, cut: &Cut) -> f64 {
        let (Self { support, parts, is_odd, work, .. }, mut count) = (self, 0.0);
        let mut flip = |edge: u32, own_count: f64| {
            is_odd[edge as usize] ^= true;
            count += support.values[edge as usize] * (own_count + if is_odd[edge as usize] { 1.0 } else { -1.0 });
        };
        for halves in cut.dominoes() {
            *work += visit_crossings(&support.graph, parts, &halves, |edge, joins_halves| {
                if joins_halves {
                    flip(edge, 1.0);
                }
            });
        }
        *work += visit_crossings(&support.graph, parts, &[cut.handle()], |edge, _| flip(edge, 0.0));
        count
    }

    /// A ladder for the tooth as it is, and one for each city that it grows by.
    fn ladders(&mut self, halves: [Set; 2]) -> ArrayVec<Ladder, { MOST_GROWN + 1 }> {
        let (support, mut excess) = (self.support, -2.0);
        let Self { parts, border, is_in_border, .. } = self;
        self.work += visit_crossings(&support.graph, parts, &halves, |edge, joins_halves| {
            excess += if joins_halves { 0.0 } else { support.values[edge as usize] };
            let ends = support.graph.ends[edge as usize].into_iter();
            border.extend(ends.filter(|&city| !std::mem::replace(&mut is_in_border[city as usize], true)));
        });
        for (half, part) in halves.into_iter().zip(HALVES) {
            half.intervals().for_each(|interval| self.parts[interval].fill(part));
        }
        let (mut ladders, mut grown, mut sizes) = (ArrayVec::new(), ArrayVec::new(), halves.map(Set::len));
        loop {
            ladders.push(self.ladder(&grown, excess, sizes));
            let has_room = grown.len() < MOST_GROWN && sizes[0] + sizes[1] + 1 < support.nodes();
            let Some(step) = has_room.then(|| self.best_move(OUTSIDE, &HALVES)).flatten() else { break };
            self.make(step);
            grown.push(step);
            excess += step.boundary;
            sizes[usize::from(step.to == HALVES[1])] += 1;
        }
        self.undo(&grown);
        halves.iter().flat_map(|half| half.intervals()).for_each(|interval| self.parts[interval].fill(OUTSIDE));
        self.border.drain(..).for_each(|city| self.is_in_border[city as usize] = false);
        ladders
    }

    fn ladder(&mut self, grown: &ArrayVec<Move, MOST_GROWN>, excess: f64, sizes: [usize; 2]) -> Ladder {
        let start: f64 = grown.iter().map(|step| step.deck).sum();
        let mut rungs = ArrayVec::from_iter([(0, start)]);
        let slides = [0, 1].map(|half| {
            let (mut slides, mut cost) = (ArrayVec::new(), start);
            while slides.len() + 1 < MOST_DECKS.min(sizes[1 - half])
                && let Some(step) = self.best_move(HALVES[1 - half], &HALVES[half..=half])
            {
                self.make(step);
                slides.push(step);
                cost += step.deck;
                rungs.push((slides.len() as Rung * [1, -1][half], cost));
            }
            self.undo(&slides);
            slides
        });
        rungs.sort_unstable_by(|a, b| a.1.total_cmp(&b.1));
        Ladder { grown: grown.clone(), slides, excess, rungs }
    }

    fn best_move(&mut self, from: u8, targets: &[u8]) -> Option<Move> {
        let (mut best, mut least) = (None, MOST_STEP_COST);
        self.work += self.border.len() / 2;
        for &city in self.border.iter().filter(|&&city| self.parts[city as usize] == from) {
            for &to in targets {
                let step = self.priced(city, from, to);
                self.work += 4;
                if step.cost() < least {
                    (best, least) = (Some(step), step.cost());
                }
            }
        }
        best
    }

    /// The city enters or leaves the handle if that is cheaper.
    fn priced(&self, city: u32, from: u8, to: u8) -> Move {
        let (mut deck, mut flipping, mut boundary) = (0.0, 0.0, 0.0);
        for (arc, value) in self.support.arcs(city as usize) {
            let (other, was_odd) = (self.parts[arc.head as usize], self.is_odd[arc.edge as usize]);
            let (joined, joins) = (joins_halves(from, other), joins_halves(to, other));
            let is_odd = was_odd ^ joined ^ joins;
            deck += value * f64::from(i8::from(joins) - i8::from(joined) + i8::from(is_odd) - i8::from(was_odd));
            flipping += if is_odd { -value } else { value };
            boundary += if other == OUTSIDE { value } else { -value };
        }
        let boundary = if from == OUTSIDE { boundary } else { 0.0 };
        Move { city, from, to, flips: flipping < 0.0, deck: deck + flipping.min(0.0), boundary }
    }

    fn make(&mut self, step: Move) {
        self.parts[step.city as usize] = step.to;
        for arc in &self.support.graph.arcs[step.city as usize] {
            let other = self.parts[arc.head as usize];
            self.is_odd[arc.edge as usize] ^=
                joins_halves(step.from, other) ^ joins_halves(step.to, other) ^ step.flips;
            if !std::mem::replace(&mut self.is_in_border[arc.head as usize], true) {
                self.border.push(arc.head);
            }
        }
    }

    fn undo(&mut self, steps: &[Move]) {
        steps.iter().rev().for_each(|&step| self.make(Move { from: step.to, to: step.from, ..step }));
    }

    /// Nothing if its decks would all be alike.
    fn star(&self, cut: &Cut, teeth: &[impl AsRef<[Ladder]>], decks: usize) -> Result<Option<Cut>> {
        let chosen = memory::collected(teeth.iter().map(|ladders| {
            let (ladder, (_, weight)) = best_ladder(ladders.as_ref(), decks);
            let mut rungs = ArrayVec::<_, MOST_DECKS>::from_iter((0..decks).map(|deck| ladder.rungs[deck / weight].0));
            rungs.sort_unstable();
            (ladder, rungs)
        }))?;
        if chosen.iter().all(|(_, rungs)| rungs[0] == rungs[decks - 1]) {
            return Ok(None);
        }
        let mut sets = Lists::default();
        for deck in 0..decks {
            let moves = chosen.iter().map(|(ladder, rungs)| ladder.moves(rungs[deck]));
            sets.push(toggled(cut.handle(), moves.clone().flatten().filter(|step| step.flips))?)?;
            for (halves, moves) in cut.dominoes().zip(moves) {
                for (half, part) in halves.into_iter().zip(HALVES) {
                    sets.push(toggled(half, moves.clone().filter(|step| step.from == part || step.to == part))?)?;
                }
            }
        }
        Cut::star(&sets, decks, self.support.nodes())
    }
}

fn joins_halves(a: u8, b: u8) -> bool {
    a + b == HALVES[0] + HALVES[1]
}

/// With its `best_weight`.
fn best_ladder(ladders: &[Ladder], decks: usize) -> (&Ladder, (f64, usize)) {
    let rated = ladders.iter().map(|ladder| (ladder, ladder.best_weight(decks)));
    rated.min_by(|a, b| a.1.0.total_cmp(&b.1.0)).expect("the tooth as it is makes a ladder")
}

fn toggled<'m>(set: Set, steps: impl Iterator<Item = &'m Move>) -> Result<Vec<u32>> {
    symmetric_difference(set.changes().iter().copied().chain(steps.flat_map(|step| [step.city, step.city + 1])))
}
