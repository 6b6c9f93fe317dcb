//! The shortest tour or string through a few cities, by dynamic programming over subsets (Lin 1965, appendix A).
//!
//! Distances are symmetric, so a string is two paths that set out from its ends and meet in the middle. Only sets of
//! up to half the cities need a table, and for a tour one table serves both halves.

use crate::error::Result;
use crate::memory;
use crate::problem::{City, Instance, Weight};
use crate::tour::Tour;
use crate::watch::Watch;

/// Cities between the ends, one bit each.
type Set = usize;
/// A weight, plus `NOT_FIXED` for each leg that is not a fixed edge.
type Rank = u64;

/// More than any tour weighs, so the best string has every fixed edge. There is room for 31 of these in a rank.
const NOT_FIXED: Rank = 1 << 59;
const SETS_BETWEEN_CHECKS: usize = 1 << 12;

/// The optimum of three cities or more, unless interrupted.
pub(crate) fn shortest_tour(instance: &Instance, watch: &Watch) -> Result<Option<Tour>> {
    let mut order = memory::collected((0..instance.cities() as City).chain([0]))?;
    let finished = shorten_string(instance, &mut order, watch)?;
    order.pop();
    Ok(finished.then(|| Tour::new(instance, order)))
}

/// Puts the two or more cities between the string's ends in their best order. The ends may be the same city.
/// Returns false, with the string unchanged, if interrupted.
fn shorten_string(instance: &Instance, string: &mut [City], watch: &Watch) -> Result<bool> {
    let inner = string.len() - 2;
    let is_tour = string[0] == string[inner + 1];
    // The ends come last, so that an inner city's number is its bit.
    let cities = memory::collected(string[1..].iter().chain(&string[..1]).copied())?;
    let legs =
        memory::collected(cities.iter().flat_map(|&a| cities[..inner].iter().map(move |&b| rank(instance, a, b))))?;
    let half = inner.div_ceil(2);
    let mut outward = Paths::reserve(&legs, inner, inner + 1, half)?;
    let mut homeward = if is_tour { None } else { Some(Paths::reserve(&legs, inner, inner, inner - half)?) };
    if !outward.fill(watch) || homeward.as_mut().is_some_and(|paths| !paths.fill(watch)) {
        return Ok(false);
    }
    let homeward = homeward.as_ref().unwrap_or(&outward);

    let all: Set = (1 << inner) - 1;
    // Of a tour's two equal halves, the first may as well be the one without the highest city.
    let last_set = if is_tour && 2 * half == inner { all >> 1 } else { all };
    let (mut least, mut first_half, mut middle) = (Rank::MAX, 0, 0);
    for set in 0..=last_set {
        if set % SETS_BETWEEN_CHECKS == 0 && watch.interrupted() {
            return Ok(false);
        }
        if set.count_ones() as usize == half {
            for (city, rank) in outward.ends(set) {
                let whole = rank + homeward.least_to(all ^ set, city);
                if whole < least {
                    (least, first_half, middle) = (whole, set, city);
                }
            }
        }
    }

    string[half] = cities[middle];
    let (before, after) = string[1..=inner].split_at_mut(half - 1);
    let back = before.iter_mut().rev().zip(outward.retrace(first_half ^ 1 << middle, middle));
    for (place, city) in back.chain(after[1..].iter_mut().zip(homeward.retrace(all ^ first_half, middle))) {
        *place = cities[city];
    }
    Ok(true)
}

fn rank(instance: &Instance, a: City, b: City) -> Rank {
    if a == b { 0 } else { instance.weight(a, b) as Rank + if instance.is_fixed(a, b) { 0 } else { NOT_FIXED } }
}

fn members(mut set: Set) -> impl Iterator<Item = usize> {
    (0..set.count_ones()).map(move |_| {
        let city = set.trailing_zeros() as usize;
        set &= set - 1;
        city
    })
}

/// Lin's C(S, i): the best path from one end through all of the set S that stops at its member i.
struct Paths<'a> {
    /// A row for each city and each end, with its legs to the inner cities.
    legs: &'a [Rank],
    inner: usize,
    origin: usize,
    largest_set: usize,
    /// Where each set's members begin in `ranks`.
    offsets: Vec<u32>,
    ranks: Vec<Rank>,
}

impl<'a> Paths<'a> {
    /// Takes all its memory first, so that a lack of it shows at once.
    fn reserve(legs: &'a [Rank], inner: usize, origin: usize, largest_set: usize) -> Result<Self> {
        let (mut sets, mut entries) = (1, 0);
        for size in 1..=largest_set {
            sets = sets * (inner + 1 - size) / size;
            entries += sets * size;
        }
        let (offsets, ranks) = (memory::with_capacity(1 << inner)?, memory::with_capacity(entries)?);
        Ok(Self { legs, inner, origin, largest_set, offsets, ranks })
    }

    /// Returns false if interrupted. In rising order, every set comes after its subsets.
    fn fill(&mut self, watch: &Watch) -> bool {
        for set in 0..1_usize << self.inner {
            if set % SETS_BETWEEN_CHECKS == 0 && watch.interrupted() {
                return false;
            }
            self.offsets.push(self.ranks.len() as u32);
            if set.count_ones() as usize <= self.largest_set {
                for last in members(set) {
                    self.ranks.push(self.least_to(set ^ 1 << last, last));
                }
            }
        }
        true
    }

    fn ends(&self, set: Set) -> impl Iterator<Item = (usize, Rank)> {
        members(set).zip(self.ranks[self.offsets[set] as usize..].iter().copied())
    }

    /// For each member, the best path through the set that goes on from that member to `next`.
    fn ways_to(&self, set: Set, next: usize) -> impl Iterator<Item = (Rank, usize)> {
        let legs = &self.legs[next * self.inner..];
        self.ends(set).map(move |(last, rank)| (rank + legs[last], last))
    }

    #[inline]
    fn least_to(&self, set: Set, next: usize) -> Rank {
        self.ways_to(set, next).map(|way| way.0).min().unwrap_or_else(|| self.legs[self.origin * self.inner + next])
    }

    /// The cities of the best path through the set to `next`, last first.
    fn retrace(&self, mut set: Set, mut next: usize) -> impl Iterator<Item = usize> {
        std::iter::from_fn(move || {
            next = self.ways_to(set, next).min()?.1;
            set ^= 1 << next;
            Some(next)
        })
    }
}

/// Lin's k-length string optimisation: reorders strings of `length` consecutive cities until each is the best one
/// between its ends. The tour must have more cities than that.
pub(crate) fn optimise_strings(instance: &Instance, tour: &mut Tour, length: usize, watch: &Watch) -> Result<()> {
    let n = tour.order.len();
    let weigh = |string: &[City]| string.windows(2).map(|leg| instance.weight(leg[0], leg[1])).sum::<Weight>();
    let mut string = memory::filled(0, length)?;
    // By the place where a string begins.
    let mut unsettled = memory::filled(true, n)?;
    while unsettled.contains(&true) {
        for first in 0..n {
            if !unsettled[first] {
                continue;
            }
            let places = (first..first + length).map(|place| place % n);
            string.iter_mut().zip(places.clone()).for_each(|(city, place)| *city = tour.order[place]);
            let before = weigh(&string);
            if watch.is_done(tour.weight) || !shorten_string(instance, &mut string, watch)? {
                return Ok(());
            }
            let gain = before - weigh(&string);
            if gain > 0 {
                tour.weight -= gain;
                for (&city, place) in string.iter().zip(places) {
                    tour.order[place] = city;
                    (unsettled[place], unsettled[(place + n + 1 - length) % n]) = (true, true);
                }
            }
            unsettled[first] = false;
        }
    }
    Ok(())
}
