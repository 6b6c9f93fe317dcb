//! The block2 strategy: sets of AB-cycles that belong together.
//!
//! Going round parent A, each change from an edge inside the set to one outside is likely to leave a subtour.
//! A short tabu search looks for a set round one central cycle that has few such borders.

use crate::error::Result;
use crate::memory;
use crate::search::{Random, below};

/// Steps without fewer borders. On maps of 700 to 2,000 cities, 20 took longer and found no shorter tours.
const PATIENCE: u32 = 5;
const LONGEST_TENURE: usize = 10;

#[derive(Clone, Copy, Default)]
struct State {
    chosen: bool,
    /// How many of the cycle's contacts are with chosen cycles.
    chosen_contacts: i32,
    tabu_until: u32,
}

pub(super) struct Blocks {
    /// Each A-edge's position in the parent, and its cycle.
    edges: Vec<(u32, u32)>,
    /// Pairs of different cycles with A-edges that follow each other, both ways round, sorted.
    contacts: Vec<(u32, u32)>,
    contact_starts: Vec<u32>,
    states: Vec<State>,
    /// Cycles that are or were next to the set. Only they can lower the count of borders.
    frontier: Vec<u32>,
    on_frontier: Vec<bool>,
    best: Vec<u32>,
}

impl Blocks {
    pub(super) fn new(cities: usize) -> Result<Self> {
        Ok(Self {
            edges: memory::with_capacity(cities)?,
            contacts: memory::with_capacity(2 * cities)?,
            contact_starts: memory::with_capacity(cities)?,
            states: memory::with_capacity(cities)?,
            frontier: memory::with_capacity(cities)?,
            on_frontier: memory::filled(false, cities)?,
            best: memory::with_capacity(cities)?,
        })
    }

    /// `edges` are the position and the cycle of each A-edge in so many `cycles`.
    pub(super) fn prepare(&mut self, edges: impl Iterator<Item = (u32, u32)>, cycles: usize) {
        self.edges.clear();
        edges.for_each(|edge| self.edges.push(edge));
        self.edges.sort_unstable_by_key(|edge| edge.0);
        self.contacts.clear();
        for (a, b) in self.edges.iter().zip(self.edges.iter().cycle().skip(1)).filter(|(a, b)| a.1 != b.1) {
            self.contacts.extend([(a.1, b.1), (b.1, a.1)]);
        }
        self.contacts.sort_unstable_by_key(|contact| u64::from(contact.0) << 32 | u64::from(contact.1));
        self.contact_starts.clear();
        let start = |cycle: u32| self.contacts.partition_point(|contact| contact.0 < cycle) as u32;
        self.contact_starts.extend((0..=cycles as u32).map(start));
        self.states.clear();
        self.states.resize(cycles, State::default());
    }

    /// The cycles of a block round `centre`. `len` gives the length of a cycle.
    pub(super) fn around(&mut self, centre: u32, len: impl Fn(u32) -> usize, random: &mut Random) -> &[u32] {
        let mut borders = self.toggle(centre);
        for index in 0..self.frontier.len() {
            let cycle = self.frontier[index];
            if len(cycle) < len(centre) && below(random, 2) == 0 {
                borders += self.toggle(cycle);
            }
        }
        let (mut fewest, mut step, mut last_better) = (i32::MAX, 0, 0);
        while step - last_better <= PATIENCE {
            if borders < fewest {
                (fewest, last_better) = (borders, step);
                self.best.clear();
                self.best.push(centre);
                let others = self.frontier.iter().filter(|&&cycle| cycle != centre);
                self.best.extend(others.filter(|&&cycle| self.states[cycle as usize].chosen));
            }
            step += 1;
            let mut choice = (i32::MAX, centre);
            for &cycle in &self.frontier {
                let (state, change) = (self.states[cycle as usize], self.change_of_borders(cycle));
                let is_allowed = state.tabu_until < step || borders + change < fewest;
                if change < choice.0 && cycle != centre && is_allowed && (state.chosen || state.chosen_contacts > 0) {
                    choice = (change, cycle);
                }
            }
            if choice.1 != centre {
                borders += self.toggle(choice.1);
                self.states[choice.1 as usize].tabu_until = step + 1 + below(random, LONGEST_TENURE) as u32;
            }
        }
        for cycle in self.frontier.drain(..).chain([centre]) {
            (self.states[cycle as usize], self.on_frontier[cycle as usize]) = (State::default(), false);
        }
        &self.best
    }

    #[inline(always)]
    fn change_of_borders(&self, cycle: u32) -> i32 {
        let (cycle, starts) = (cycle as usize, &self.contact_starts);
        let on_joining = (starts[cycle + 1] - starts[cycle]) as i32 - 2 * self.states[cycle].chosen_contacts;
        if self.states[cycle].chosen { -on_joining } else { on_joining }
    }

    /// Adds or drops a cycle, and returns the change in the count of borders.
    fn toggle(&mut self, cycle: u32) -> i32 {
        let (change, cycle) = (self.change_of_borders(cycle), cycle as usize);
        self.states[cycle].chosen ^= true;
        let step = if self.states[cycle].chosen { 1 } else { -1 };
        let contacts = self.contact_starts[cycle] as usize..self.contact_starts[cycle + 1] as usize;
        for &(_, other) in &self.contacts[contacts] {
            self.states[other as usize].chosen_contacts += step;
            if !std::mem::replace(&mut self.on_frontier[other as usize], true) {
                self.frontier.push(other);
            }
        }
        change
    }
}
