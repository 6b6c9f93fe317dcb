//! The nearest neighbours within a set of cities: by k-d tree for points, by one sweep for a matrix.

use super::kd_tree::KdTree;
use super::shortlist::{MOST_NEAREST, Shortlist, tie_breaker};
use crate::error::Result;
use crate::memory;
use crate::problem::{City, Instance, Point};
use crate::vectorised::vectorised;
use crate::watch::Watch;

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

    /// The longest lists, for all real cities.
    pub(crate) fn of_all(instance: &Instance, watch: &Watch) -> Result<Option<Self>> {
        Self::among(instance, &memory::collected(0..instance.real_cities() as City)?, MOST_NEAREST, watch)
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
        let mut sweep = Sweep::new(members.len(), self.count)?;
        let whole = instance.matrix().filter(|_| members.len() == instance.real_cities() && !instance.has_penalties());
        let mut gathered = memory::with_capacity(members.len())?;
        let length =
            |a, b| if instance.has_penalties() { instance.weight_once(a, b) as f64 } else { instance.distance(a, b) };
        for (a, &city) in members.iter().enumerate() {
            if a % 16 == 0 && watch.interrupted() {
                return Ok(());
            }
            let (first, run) = match whole {
                Some(matrix) => matrix.run(a),
                None => {
                    let others = instance.partners_in_sweep(a, members.len());
                    gathered.clear();
                    gathered.extend(members[others.clone()].iter().map(|&other| length(city, other)));
                    (others.start, &gathered[..])
                }
            };
            vectorised(
                #[inline(always)]
                || sweep.offer_run(a, first, run),
            );
        }
        let shortlists = sweep.shortlists;
        for (list, shortlist) in self.lists.chunks_mut(self.count).zip(&shortlists) {
            list.copy_from_slice(&shortlist.members[..self.count]);
        }
        Ok(())
    }
}

/// The shortlists of all members while each pair is seen once.
struct Sweep {
    shortlists: Vec<Shortlist<u64>>,
    /// The distance of each shortlist's limit, side by side for the vector test.
    limits: Vec<f64>,
}

impl Sweep {
    fn new(members: usize, count: usize) -> Result<Self> {
        let shortlists = memory::filled(Shortlist::new(count, u64::MAX), members)?;
        Ok(Self { shortlists, limits: memory::filled(f64::INFINITY, members)? })
    }

    /// `run` holds the distances from member `a` to the members from `first` on.
    #[inline(always)]
    fn offer_run(&mut self, a: usize, first: usize, run: &[f64]) {
        const BLOCK: usize = 32;
        let (blocks, rest) = run.as_chunks::<BLOCK>();
        for (start, block) in (first..).step_by(BLOCK).zip(blocks) {
            let (own, limits) = (self.limits[a], &self.limits[start..start + BLOCK]);
            let mut near = 0u32;
            for lane in 0..BLOCK {
                near |= u32::from((block[lane] <= own) | (block[lane] <= limits[lane])) << lane;
            }
            while near != 0 {
                let lane = near.trailing_zeros() as usize;
                self.offer(a, start + lane, block[lane]);
                near &= near - 1;
            }
        }
        for (b, &distance) in (first + blocks.len() * BLOCK..).zip(rest) {
            self.offer(a, b, distance);
        }
    }

    fn offer(&mut self, a: usize, b: usize, distance: f64) {
        // The last 12 bits of the distance give way to the tie breaker.
        const HASH: u64 = (1 << 12) - 1;
        let key = distance.abs().to_bits() & !HASH | u64::from(tie_breaker(a, b));
        for (member, other) in [(a, b), (b, a)] {
            if key < self.shortlists[member].limit() {
                self.shortlists[member].insert(key, other as u32);
                self.limits[member] =
                    f64::from_bits((self.shortlists[member].limit() | HASH).min(f64::INFINITY.to_bits()));
            }
        }
    }
}
