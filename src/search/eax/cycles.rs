//! AB-cycles: closed walks that alternate between edges only parent A has and edges only parent B has.
//! Exchanging a cycle's A-edges for its B-edges leaves every city with two legs, and so does the opposite.

use rand::RngCore;

use super::edges::{EdgeId, Edges, Leg};
use super::member::Legs;
use crate::error::Result;
use crate::memory;
use crate::problem::{City, Weight};
use crate::search::{Random, below};

/// A city of a walk, and the edge by which the walk came to it.
#[derive(Clone, Copy)]
struct Step {
    city: City,
    edge: EdgeId,
}

/// What it is worth to one parent to take the other's edges.
#[derive(Clone, Copy, Default)]
pub(super) struct Worth {
    pub(super) gain: Weight,
    pub(super) entropy_loss: f32,
}

impl std::iter::Sum for Worth {
    fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
        let add = |a: Self, b: Self| Self { gain: a.gain + b.gain, entropy_loss: a.entropy_loss + b.entropy_loss };
        parts.fold(Self::default(), add)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Cycle<'a> {
    /// The last city comes first as well. The first edge is A's.
    steps: &'a [Step],
}

impl Cycle<'_> {
    pub(super) fn len(&self) -> usize {
        self.steps.len() - 1
    }

    /// The edges of parent 0 or 1.
    #[inline(always)]
    pub(super) fn legs(self, parent: usize) -> impl ExactSizeIterator<Item = Leg> {
        let pairs = self.steps[parent..].as_chunks().0.iter();
        pairs.map(|[from, to]: &[Step; 2]| Leg { cities: [from.city, to.city], id: to.edge })
    }

    /// To each parent.
    #[inline]
    pub(super) fn worth(&self, edges: &Edges) -> [Worth; 2] {
        let (mut gain, mut losses) = (0, [0.0; 2]);
        for pair in self.steps[1..].as_chunks::<2>().0 {
            let [a, b] = pair.map(|step| edges.get(step.edge));
            gain += a.gain - b.gain;
            losses[0] += edges.loss_of_adding(b) - edges.gain_of_removing(a);
            losses[1] += edges.loss_of_adding(a) - edges.gain_of_removing(b);
        }
        [Worth { gain, entropy_loss: losses[0] }, Worth { gain: -gain, entropy_loss: losses[1] }]
    }
}

pub(super) struct Cycles {
    /// The cycles end to end.
    steps: Vec<Step>,
    ends: Vec<u32>,
    /// For each city, one bit for each of its four parental legs that is not shared and has not been walked.
    open: Vec<u8>,
    path: Vec<Step>,
    /// Where each city last stood on the path, at an even and at an odd index.
    seen_at: Vec<[u32; 2]>,
}

impl Cycles {
    pub(super) fn new(cities: usize) -> Result<Self> {
        Ok(Self {
            steps: memory::with_capacity(2 * cities + cities / 2)?,
            ends: memory::with_capacity(cities / 2)?,
            open: memory::filled(0, cities.next_multiple_of(8))?,
            path: memory::with_capacity(2 * cities + 1)?,
            seen_at: memory::filled([0; 2], cities)?,
        })
    }

    pub(super) fn len(&self) -> usize {
        self.ends.len()
    }

    #[inline(always)]
    pub(super) fn get(&self, index: usize) -> Cycle<'_> {
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        Cycle { steps: &self.steps[start as usize..self.ends[index] as usize] }
    }

    /// Splits all the edges by which the parents differ into cycles.
    pub(super) fn trace(&mut self, parents: [&[Legs]; 2], edges: &Edges, random: &mut Random) {
        self.steps.clear();
        self.ends.clear();
        crate::vectorised::vectorised(
            #[inline(always)]
            || {
                for ((open, a), b) in self.open.iter_mut().zip(parents[0]).zip(parents[1]) {
                    let lacks = |legs: &Legs, leg: EdgeId| u8::from((leg != legs[0]) & (leg != legs[1]));
                    *open = lacks(b, a[0]) | lacks(b, a[1]) << 1 | lacks(a, b[0]) << 2 | lacks(a, b[1]) << 3;
                }
            },
        );
        let words = self.open.len() / 8;
        let first = below(random, words);
        for word in (first..words).chain(0..first) {
            while let open @ 1.. = u64::from_le_bytes(self.open.as_chunks().0[word]) {
                self.walk_from(parents, edges, 8 * word as City + open.trailing_zeros() / 8, random);
            }
        }
    }

    /// Where on the path a step to `city` would close an alternating cycle.
    #[inline(always)]
    fn closing_index(&self, city: City) -> Option<usize> {
        let parity = self.path.len() % 2;
        let earlier = self.seen_at[city as usize][parity] as usize;
        self.path.get(earlier).is_some_and(|step| (step.city == city) & (earlier % 2 == parity)).then_some(earlier)
    }

    fn walk_from(&mut self, parents: [&[Legs]; 2], edges: &Edges, start: City, random: &mut Random) {
        self.path.clear();
        self.path.push(Step { city: start, edge: 0 });
        self.seen_at[start as usize][0] = 0;
        let (mut city, mut parent, mut coins) = (start, 0, random.next_u64());
        loop {
            let (own, open) = (parents[parent][city as usize], self.open[city as usize] >> (2 * parent) & 3);
            if open == 0 {
                debug_assert_eq!(self.path.len(), 1, "a walk can only get stuck where it began");
                return;
            }
            let mut side = usize::from(open >> 1);
            if open == 3 {
                // Given a choice, close a cycle: short cycles make cheap children.
                let [first, second] = own.map(|id| self.closing_index(edges.get(id).opposite(city)).is_some());
                coins = coins.rotate_right(1);
                side = if first == second { coins as usize & 1 } else { usize::from(second) };
            }
            let edge = own[side & 1];
            let next = edges.get(edge).opposite(city);
            let back = usize::from(parents[parent][next as usize][0] != edge);
            self.open[city as usize] ^= 1 << (2 * parent + side);
            self.open[next as usize] ^= 1 << (2 * parent + back);
            let step = Step { city: next, edge };
            if let Some(earlier) = self.closing_index(next) {
                // A cycle that began with a B-edge is stored from its second city.
                let first = earlier + (parent ^ 1);
                self.steps.extend_from_slice(&self.path[first..]);
                self.steps.push(step);
                if parent == 0 {
                    self.steps.push(self.path[first]);
                }
                self.path.truncate(earlier + 1);
                self.ends.push(self.steps.len() as u32);
            } else {
                self.seen_at[next as usize][parent ^ 1] = self.path.len() as u32;
                self.path.push(step);
            }
            (city, parent) = (next, parent ^ 1);
        }
    }
}
