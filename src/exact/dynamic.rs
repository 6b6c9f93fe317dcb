//! The shortest tour or string through a few cities, by dynamic programming over subsets (Lin 1965, appendix A).
//!
//! A string is two paths that set out from its ends and meet in the middle. Only sets of up to half the cities need a
//! table, and for a symmetric tour one table serves both halves.
//! It adds the distances themselves, not their weights, so its answer does not depend on the scale.

use std::ops::Add;

use crate::error::Result;
use crate::memory;
use crate::problem::{City, Digraph, Instance, Weight};
use crate::tour::Tour;
use crate::watch::Watch;

/// Cities between the ends, one bit each.
type Set = usize;

/// What paths are compared by: a plain length, or `Flawed` where there are fixed edges or missing links.
trait Rank: Copy + Default + PartialOrd + Add<Output = Self> {}

impl Rank for f64 {}
impl Rank for Flawed {}

/// A length that counts only between paths with the same flaws.
#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
#[repr(Rust, packed(2))]
struct Flawed {
    flaws: u16,
    length: f64,
}

/// Each kind of flaw outweighs 31 of the kind before, which is more legs than a string has.
const NO_LINK: u16 = 1;
const INFINITE: u16 = 32;
const NOT_FIXED: u16 = 32 * 32;

impl Add for Flawed {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { flaws: self.flaws + other.flaws, length: self.length + other.length }
    }
}

const SETS_BETWEEN_CHECKS: usize = 1 << 12;

/// What the programme needs to know of an instance or a digraph.
pub(crate) trait Legs {
    const IS_DIRECTED: bool;

    fn distance(&self, from: City, to: City) -> f64;
    fn weight(&self, from: City, to: City) -> Weight;
    fn is_fixed(&self, a: City, b: City) -> bool;
}

impl Legs for Instance<'_> {
    const IS_DIRECTED: bool = false;

    fn distance(&self, from: City, to: City) -> f64 {
        self.distance(from, to)
    }

    fn weight(&self, from: City, to: City) -> Weight {
        self.weight(from, to)
    }

    fn is_fixed(&self, a: City, b: City) -> bool {
        self.is_fixed(a, b)
    }
}

impl Legs for Digraph<'_> {
    const IS_DIRECTED: bool = true;

    fn distance(&self, from: City, to: City) -> f64 {
        self.distance(from, to)
    }

    fn weight(&self, from: City, to: City) -> Weight {
        self.reduced(from, to)
    }

    fn is_fixed(&self, _: City, _: City) -> bool {
        false
    }
}

/// The optimum of so many cities, three or more, unless interrupted. `no_link` is the finite value for a missing link.
pub(crate) fn shortest_order(
    legs: &impl Legs,
    cities: usize,
    no_link: Option<f64>,
    watch: &Watch,
) -> Result<Option<Vec<City>>> {
    let mut order = memory::collected((0..cities as City).chain([0]))?;
    let finished = shorten_string(legs, no_link, &mut order, watch)?;
    order.pop();
    Ok(finished.then_some(order))
}

/// Puts the two or more cities between the string's ends in their best order. The ends may be the same city.
/// Returns false, with the string unchanged, if interrupted.
fn shorten_string<L: Legs>(legs: &L, no_link: Option<f64>, string: &mut [City], watch: &Watch) -> Result<bool> {
    let inner = string.len() - 2;
    // The ends come last, so that an inner city's number is its bit.
    let cities = memory::collected(string[1..].iter().chain(&string[..1]).copied())?;
    let pairs = cities.iter().flat_map(|&a| cities.iter().map(move |&b| (a, b)));
    let any_fixed = pairs.clone().any(|(a, b)| legs.is_fixed(a, b) && cities[..inner].contains(&a));
    let turned = pairs.clone().map(|(a, b)| (b, a));
    let ranks = memory::collected(turned.chain(pairs).map(|(a, b)| rank(legs, no_link, (a, b), any_fixed)))?;
    if ranks.iter().any(|leg| leg.flaws > 0) {
        shorten_by_rank(&ranks, L::IS_DIRECTED, &cities, string, watch)
    } else {
        shorten_by_rank(&memory::collected(ranks.iter().map(|leg| leg.length))?, L::IS_DIRECTED, &cities, string, watch)
    }
}

/// A fixed edge is in every allowed string, so its length is left out: a huge one would swamp the others.
fn rank(legs: &impl Legs, no_link: Option<f64>, (a, b): (City, City), any_fixed: bool) -> Flawed {
    if a == b || legs.is_fixed(a, b) {
        return Flawed::default();
    }
    let (flaws, length) = match legs.distance(a, b) {
        f64::INFINITY => (INFINITE, 0.0),
        length if Some(length) == no_link => (NO_LINK, 0.0),
        length => (0, length),
    };
    Flawed { flaws: flaws + if any_fixed { NOT_FIXED } else { 0 }, length }
}

/// `legs` has a row of the legs into each city, and then a row of the legs out of each.
fn shorten_by_rank<R: Rank>(
    legs: &[R],
    is_directed: bool,
    cities: &[City],
    string: &mut [City],
    watch: &Watch,
) -> Result<bool> {
    let inner = string.len() - 2;
    let is_symmetric_tour = string[0] == string[inner + 1] && !is_directed;
    let half = inner.div_ceil(2);
    let (into, out_of) = legs.split_at(legs.len() / 2);
    let mut outward = Paths::reserve(into, inner, inner + 1, half)?;
    let mut homeward = if is_symmetric_tour { None } else { Some(Paths::reserve(out_of, inner, inner, inner - half)?) };
    if !outward.fill(watch) || homeward.as_mut().is_some_and(|paths| !paths.fill(watch)) {
        return Ok(false);
    }
    let homeward = homeward.as_ref().unwrap_or(&outward);

    let all: Set = (1 << inner) - 1;
    // Of a tour's two equal halves, the first may as well be the one without the highest city.
    let last_set = if is_symmetric_tour && 2 * half == inner { all >> 1 } else { all };
    let (mut least, mut first_half, mut middle) = (None, 0, 0);
    for set in 0..=last_set {
        if set % SETS_BETWEEN_CHECKS == 0 && watch.interrupted() {
            return Ok(false);
        }
        if set.count_ones() as usize == half {
            for (city, rank) in outward.ends(set) {
                let whole = rank + homeward.least_to(all ^ set, city);
                if least.is_none_or(|least| whole < least) {
                    (least, first_half, middle) = (Some(whole), set, city);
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

fn members(mut set: Set) -> impl Iterator<Item = usize> {
    (0..set.count_ones()).map(move |_| {
        let city = set.trailing_zeros() as usize;
        set &= set - 1;
        city
    })
}

/// Lin's C(S, i): the best path from one end through all of the set S that stops at its member i.
struct Paths<'a, R> {
    /// A row for each inner city and each end, with the legs by which a path comes to it from each of those.
    legs: &'a [R],
    inner: usize,
    origin: usize,
    largest_set: usize,
    /// Where each set's members begin in `ranks`.
    offsets: Vec<u32>,
    ranks: Vec<R>,
}

impl<'a, R: Rank> Paths<'a, R> {
    /// Takes all its memory first, so that a lack of it shows at once.
    fn reserve(legs: &'a [R], inner: usize, origin: usize, largest_set: usize) -> Result<Self> {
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

    fn ends(&self, set: Set) -> impl Iterator<Item = (usize, R)> {
        members(set).zip(self.ranks[self.offsets[set] as usize..].iter().copied())
    }

    /// For each member, the best path through the set that goes on from that member to `next`.
    fn ways_to(&self, set: Set, next: usize) -> impl Iterator<Item = (R, usize)> {
        let legs = &self.legs[next * (self.inner + 2)..];
        self.ends(set).map(move |(last, rank)| (rank + legs[last], last))
    }

    #[inline]
    fn least_to(&self, set: Set, next: usize) -> R {
        let least = self.ways_to(set, next).map(|way| way.0).reduce(|a, b| if b < a { b } else { a });
        least.unwrap_or_else(|| self.legs[next * (self.inner + 2) + self.origin])
    }

    /// The cities of the best path through the set to `next`, last first.
    fn retrace(&self, mut set: Set, mut next: usize) -> impl Iterator<Item = usize> {
        std::iter::from_fn(move || {
            next = self.ways_to(set, next).reduce(|a, b| if b.0 < a.0 { b } else { a })?.1;
            set ^= 1 << next;
            Some(next)
        })
    }
}

/// Lin's k-length string optimisation: reorders strings of `length` consecutive cities until each is the best one
/// between its ends. The tour must have more cities than that.
pub(crate) fn optimise_strings(
    legs: &impl Legs,
    no_link: Option<f64>,
    tour: &mut Tour,
    length: usize,
    watch: &Watch,
) -> Result<()> {
    let n = tour.order.len();
    let weigh = |string: &[City]| string.windows(2).map(|leg| legs.weight(leg[0], leg[1])).sum::<Weight>();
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
            if watch.is_done(tour.weight) || !shorten_string(legs, no_link, &mut string, watch)? {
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
