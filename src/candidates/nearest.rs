//! The nearest neighbours within a set of cities: by k-d tree for points, by one sweep for a matrix.

use super::kd_tree::KdTree;
use crate::error::Result;
use crate::memory;
use crate::problem::{City, Instance, Point, Weight};
use crate::watch::Watch;

const MOST_NEAREST: usize = 12;

/// The few smallest keys offered so far, in order, with their members.
#[derive(Clone, Copy)]
pub(super) struct Shortlist<K> {
    keys: [K; MOST_NEAREST],
    members: [u32; MOST_NEAREST],
    len: usize,
}

impl<K: Copy + PartialOrd> Shortlist<K> {
    fn new(len: usize, beyond_all: K) -> Self {
        Self { keys: [beyond_all; MOST_NEAREST], members: [0; MOST_NEAREST], len }
    }

    /// Only a key below this may be inserted.
    #[inline]
    pub(super) fn limit(&self) -> K {
        self.keys[self.len - 1]
    }

    #[inline]
    pub(super) fn insert(&mut self, key: K, member: u32) {
        let mut place = self.len - 1;
        while place > 0 && key < self.keys[place - 1] {
            (self.keys[place], self.members[place]) = (self.keys[place - 1], self.members[place - 1]);
            place -= 1;
        }
        (self.keys[place], self.members[place]) = (key, member);
    }
}

/// For each member of a set, its nearest other members, nearest first, as indices into the set.
pub(crate) struct Nearest {
    lists: Vec<u32>,
    count: usize,
}

impl Nearest {
    /// `members` are two or more real cities, in rising order. Returns nothing if interrupted.
    pub(crate) fn among(instance: &Instance, members: &[City], count: usize, watch: &Watch) -> Result<Option<Self>> {
        let count = count.min(members.len() - 1).min(MOST_NEAREST);
        let mut nearest = Self { lists: memory::filled(0, members.len() * count)?, count };
        match instance.positions() {
            Some(positions) => nearest.search_space(positions, members, watch)?,
            None => nearest.sweep_pairs(instance, members, watch)?,
        }
        Ok((!watch.interrupted()).then_some(nearest))
    }

    pub(crate) fn of(&self, member: usize) -> &[u32] {
        &self.lists[member * self.count..][..self.count]
    }

    fn search_space(&mut self, positions: &[Point], members: &[City], watch: &Watch) -> Result<()> {
        const JOB: usize = 2048;
        let Some(tree) = KdTree::new(members.iter().map(|&city| positions[city as usize]), watch)? else {
            return Ok(());
        };
        let count = self.count;
        watch.share_each(self.lists.chunks_mut(JOB * count).enumerate(), |(job, lists), watch| {
            if watch.interrupted() {
                return Ok(());
            }
            for (member, list) in (job * JOB..).zip(lists.chunks_mut(count)) {
                let mut shortlist = Shortlist::new(count, f64::INFINITY);
                tree.search(member as u32, &positions[members[member] as usize], &mut shortlist);
                list.copy_from_slice(&shortlist.members[..count]);
            }
            Ok(())
        })
    }

    fn sweep_pairs(&mut self, instance: &Instance, members: &[City], watch: &Watch) -> Result<()> {
        let mut shortlists = memory::filled(Shortlist::new(self.count, (Weight::MAX, 0)), members.len())?;
        let mut limits = memory::filled(Weight::MAX, members.len())?;
        for (a, &city) in members.iter().enumerate() {
            if a % 16 == 0 && watch.interrupted() {
                return Ok(());
            }
            for b in if instance.stored_upwards() { a + 1..members.len() } else { 0..a } {
                let weight = instance.weight_once(city, members[b]);
                if weight > limits[a].max(limits[b]) {
                    continue;
                }
                // Ties fall by a hash of the pair, or all cities would choose the same few.
                let key = (weight, ((a * b + a + b) as u32).wrapping_mul(0x9E37_79B9));
                for (member, other) in [(a, b), (b, a)] {
                    if key < shortlists[member].limit() {
                        shortlists[member].insert(key, other as u32);
                        limits[member] = shortlists[member].limit().0;
                    }
                }
            }
        }
        for (list, shortlist) in self.lists.chunks_mut(self.count).zip(&shortlists) {
            list.copy_from_slice(&shortlist.members[..self.count]);
        }
        Ok(())
    }
}
