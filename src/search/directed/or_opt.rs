//! Chained local search with moves that reverse nothing (Kanellakis and Papadimitriou 1980).
//!
//! A move is a chain: a node takes a candidate as its successor, whose predecessor must then take another, and so on,
//! until the last takes the first node's old successor. Only a chain of an odd number of nodes can leave one tour. With
//! three, two stretches change places, which is Or-opt for stretches of any length:
//!
//! ```text
//! a [a' .. b] [b' .. c] c'    becomes    a [b' .. c] [a' .. b] c'
//! ```
//!
//! As in Lin-Kernighan, a chain goes on only while it has gained, and only nodes next to a change are searched from.
//! Local optima are deep here, so a kick that leaves the tour a little longer is sometimes kept.

use arrayvec::ArrayVec;

use super::circuit::{Arc, Circuit};
use crate::candidates::Arcs;
use crate::error::Result;
use crate::memory;
use crate::problem::{City, Digraph, Weight};
use crate::search::queue::Queue;
use crate::search::{Random, below, fraction};
use crate::tour::Tour;
use crate::watch::Watch;

/// How many candidates are tried for each arc of a chain but the last. On 100 to 500 stops under a time limit, chains of
/// seven did no better, and chains of three left a wider gap on changeover times with many ties.
const BREADTHS: [usize; 4] = [8, 5, 1, 1];
const LONGEST_CHAIN: usize = BREADTHS.len() + 1;
/// A kick that lengthens the tour by this share of the candidates' spread is kept with a chance of 1/e. On 100 stops
/// that halved the gap on three of four families, beside keeping none; 2 was no better.
const TEMPERATURE: f32 = 0.5;
/// The watch is asked after this much work.
const WORK_BETWEEN_CHECKS: u64 = 8192;

type Chain = ArrayVec<Arc, LONGEST_CHAIN>;

#[derive(Clone, Copy)]
pub(crate) struct OrOpt<'a> {
    pub(crate) digraph: &'a Digraph<'a>,
    pub(crate) arcs: &'a Arcs,
}

impl OrOpt<'_> {
    /// Descends to a local optimum, then kicks until `kick_work` more candidates have been looked at.
    pub(crate) fn improve(self, order: &[City], kick_work: u64, random: &mut Random, watch: &Watch) -> Result<Tour> {
        let mut search = Search {
            settings: self,
            circuit: Circuit::new(self.digraph, order)?,
            queue: Queue::new(order.len())?,
            chain: Chain::new(),
            journal: Vec::new(),
            room: memory::with_capacity(order.len())?,
            work: 0,
            next_check: 0,
        };
        order.iter().for_each(|&node| search.queue.push(node));
        while !search.should_stop(watch)
            && let Some(node) = search.queue.pop()
        {
            search.improve_at(node)?;
            search.journal.clear();
        }
        let budget = search.work.saturating_add(kick_work);
        let mut best = Tour { order: memory::copied(&search.circuit.order)?, weight: search.circuit.weight };
        while search.work < budget && !search.should_stop(watch) {
            search.kick_and_mend(random)?;
            if search.circuit.weight < best.weight {
                best.order.copy_from_slice(&search.circuit.order);
                best.weight = search.circuit.weight;
            }
        }
        debug_assert_eq!(search.circuit.weight, self.digraph.tour_weight(&search.circuit.order));
        Ok(best)
    }
}

struct Search<'a> {
    settings: OrOpt<'a>,
    circuit: Circuit,
    queue: Queue,
    /// The arcs that the move at hand would add.
    chain: Chain,
    /// The arcs that were removed since the last kick.
    journal: Vec<Arc>,
    room: Vec<City>,
    work: u64,
    next_check: u64,
}

impl Search<'_> {
    fn should_stop(&mut self, watch: &Watch) -> bool {
        if self.work < self.next_check {
            return self.circuit.weight <= watch.target;
        }
        let is_done = watch.is_done(self.circuit.weight);
        self.next_check = self.work + if is_done { 0 } else { WORK_BETWEEN_CHECKS };
        is_done
    }

    fn improve_at(&mut self, node: City) -> Result<bool> {
        let first = self.circuit.arc_from(node);
        self.chain.clear();
        let is_found =
            self.extend::<true>(node, first.head, first.weight) || self.extend::<false>(first.head, node, first.weight);
        if is_found {
            let before = self.circuit.weight;
            self.make_chain()?;
            debug_assert!(self.circuit.weight < before, "the predicted gain is real");
        }
        Ok(is_found)
    }

    /// `loose` lacks a successor, and `goal` a predecessor; or the other way round, unless `FORWARDS`.
    fn extend<const FORWARDS: bool>(&mut self, loose: City, goal: City, gain: Weight) -> bool {
        let OrOpt { digraph, arcs } = self.settings;
        let arc = |own, other, weight| {
            if FORWARDS { Arc { tail: own, head: other, weight } } else { Arc { tail: other, head: own, weight } }
        };
        let depth = self.chain.len();
        if depth >= 2 && depth.is_multiple_of(2) && loose != goal {
            let Arc { tail, head, .. } = arc(loose, goal, 0);
            self.chain.push(Arc { tail, head, weight: digraph.reduced(tail, head) });
            if self.chain[depth].weight < gain && self.leaves_one_tour() {
                return true;
            }
            self.chain.pop();
        }
        let Some(mut breadth) = BREADTHS.get(depth).copied() else { return false };
        for candidate in &(if FORWARDS { &arcs.out_of } else { &arcs.into })[loose as usize] {
            self.work += 1;
            let (other, left) = (candidate.city, gain - candidate.weight);
            if left <= 0 || breadth == 0 {
                break;
            }
            let freed =
                if FORWARDS { self.circuit.previous[other as usize] } else { self.circuit.next[other as usize] };
            let is_taken = |arc: &Arc| other == if FORWARDS { arc.head } else { arc.tail };
            if other == goal || self.chain.iter().any(is_taken) {
                continue;
            }
            self.chain.push(arc(loose, other, candidate.weight));
            if depth != 1 || self.second_arc_rejoins::<FORWARDS>(goal) {
                breadth -= 1;
                let removed = self.circuit.weights[if FORWARDS { freed } else { other } as usize];
                if self.extend::<FORWARDS>(freed, goal, left + removed) {
                    return true;
                }
            }
            self.chain.pop();
        }
        false
    }

    /// The first arc of a chain cuts a stretch out of the tour. This says whether the second leads from it to the rest.
    #[inline(always)]
    fn second_arc_rejoins<const FORWARDS: bool>(&self, goal: City) -> bool {
        let from_goal =
            |node: City| self.circuit.positions[node as usize].wrapping_sub(self.circuit.positions[goal as usize]);
        let [first, second] = [self.chain[0], self.chain[1]];
        if FORWARDS {
            from_goal(second.head) > from_goal(first.head)
        } else {
            from_goal(second.tail) < from_goal(first.tail)
        }
    }

    fn cuts(&self) -> ArrayVec<u32, LONGEST_CHAIN> {
        let mut cuts: ArrayVec<_, _> = self.chain.iter().map(|arc| self.circuit.positions[arc.tail as usize]).collect();
        cuts.sort_unstable();
        cuts
    }

    fn leaves_one_tour(&self) -> bool {
        let (cuts, mut onward) = (self.cuts(), [0; LONGEST_CHAIN]);
        for arc in &self.chain {
            onward[self.circuit.stretch_of(&cuts, arc.tail)] = self.circuit.stretch_of(&cuts, arc.head);
        }
        std::iter::successors(Some(onward[0]), |&stretch| Some(onward[stretch]))
            .take(cuts.len() - 1)
            .all(|stretch| stretch != 0)
    }

    fn make_chain(&mut self) -> Result<()> {
        let cuts = self.cuts();
        for &arc in &self.chain {
            memory::push(&mut self.journal, self.circuit.link(arc))?;
            self.queue.push(arc.tail);
        }
        self.circuit.reorder(&cuts, &mut self.room);
        // Moving a node takes far less time than looking at a candidate.
        self.work += self.room.len() as u64 / 16;
        Ok(())
    }

    fn kick_and_mend(&mut self, random: &mut Random) -> Result<()> {
        /// What drawing a kick costs, in the unit of work. It also ends a run in which no move can be made.
        const KICK_WORK: u64 = 50;
        self.work += KICK_WORK;
        let before = self.circuit.weight;
        self.journal.clear();
        if !self.draw_kick(random) {
            return Ok(());
        }
        self.make_chain()?;
        while let Some(node) = self.queue.pop() {
            // Back at the same weight is nearly always back at the same tour, where nothing more is to be found.
            if self.improve_at(node)? && self.circuit.weight == before {
                while self.queue.pop().is_some() {}
            }
        }
        let temperature = TEMPERATURE * self.settings.arcs.spread as f32;
        if self.circuit.weight > before + (-temperature * (1.0 - fraction(random)).ln()) as Weight {
            let mut cuts = memory::collected(self.journal.iter().map(|arc| self.circuit.positions[arc.tail as usize]))?;
            cuts.sort_unstable();
            cuts.dedup();
            self.journal.iter().rev().for_each(|&arc| _ = self.circuit.link(arc));
            self.circuit.reorder(&cuts, &mut self.room);
        }
        Ok(())
    }

    /// A double bridge, which no chain undoes at once. Its four cuts lie along a random walk over the candidates.
    fn draw_kick(&mut self, random: &mut Random) -> bool {
        const LONGEST_WALK: usize = 10;
        const ATTEMPTS: usize = 12;
        let Self { circuit, settings: OrOpt { digraph, arcs }, .. } = self;
        let (mut node, steps) = (below(random, circuit.order.len()) as City, 1 + below(random, LONGEST_WALK));
        let mut tails = ArrayVec::<City, 4>::new();
        for _ in 0..ATTEMPTS {
            if !tails.contains(&node) && tails.try_push(node).is_err() {
                break;
            }
            for _ in 0..steps {
                // Steps along the tour let the walk leave a cluster whose candidates all lie within it.
                let (heads, choice) = (&arcs.out_of[node as usize], below(random, 12));
                node =
                    heads.get(choice).map_or(circuit.next[node as usize], |head| circuit.previous[head.city as usize]);
            }
        }
        tails.sort_unstable_by_key(|&tail| circuit.positions[tail as usize]);
        self.chain.clear();
        for (index, &tail) in tails.iter().enumerate().filter(|_| tails.is_full()) {
            let head = circuit.next[tails[index ^ 2] as usize];
            self.chain.push(Arc { tail, head, weight: digraph.reduced(tail, head) });
        }
        tails.is_full()
    }
}
