//! Candidates that assume no geometry: the lightest edges under penalties, and the alpha-nearest (Helsgaun 2000).
//!
//! An edge's alpha is how much the minimum spanning tree grows if it must hold that edge: its weight, less that of the
//! heaviest edge on the tree's path between its cities. The edges that leave a cluster have a small alpha however long
//! they are. Of each class of copies a list takes only a few, so that they do not crowd out the other neighbours.

use super::lists::Candidates;
use super::shortlist::{Shortlist, tie_breaker};
use crate::error::Result;
use crate::memory;
use crate::problem::{Apart, City, Instance, NO_CITY, Weight, classes_of_copies, spanning_tree};
use crate::watch::Watch;

/// A city has two legs. With forbidden groups, 1 and 4 gave much the same tours, and 4 took longer.
const MOST_OF_CLASS: usize = 2;

/// Each city gets so many of the `lightest` edges, and of those of least `alpha`, and its `matched` neighbours.
/// Returns nothing if interrupted.
pub(crate) fn by_alpha_nearness(
    instance: &Instance,
    (lightest, alpha): (usize, usize),
    matched: &[[City; 2]],
    watch: &Watch,
) -> Result<Option<Candidates>> {
    let n = instance.real_cities();
    let interrupted = || watch.interrupted();
    let weight = |a: usize, b: usize| instance.weight_once(a as City, b as City);
    let Some(tree) = spanning_tree(n, weight, Weight::MAX, interrupted)? else { return Ok(None) };
    let mut place_in_tree = memory::filled(0, n)?;
    tree.iter().enumerate().for_each(|(place, node)| place_in_tree[node.0] = place);

    let classes = class_of_each_city(instance, watch)?;
    let (mut by_weight, mut by_alpha) = (Choices::new(n, lightest, &classes)?, Choices::new(n, alpha, &classes)?);
    let mut heaviest_on_path = memory::filled(0, n)?;
    for a in 0..n {
        if a % 16 == 0 && interrupted() {
            return Ok(None);
        }
        // In the order of Prim's algorithm, that edge is the heaviest after the first city, up to the second.
        let (mut later, mut earlier) = (Weight::MIN, Weight::MIN);
        for &(city, joining) in &tree[place_in_tree[a] + 1..] {
            later = later.max(joining);
            heaviest_on_path[city] = later;
        }
        for pair in tree[..=place_in_tree[a]].windows(2).rev() {
            earlier = earlier.max(pair[1].1);
            heaviest_on_path[pair[0].0] = earlier;
        }
        for b in instance.partners_in_sweep(a, n) {
            let weight = weight(a, b);
            by_weight.offer(a, b, weight);
            by_alpha.offer(a, b, weight - heaviest_on_path[b]);
        }
    }

    let Some(mut candidates) = Candidates::empty(instance.cities(), watch)? else { return Ok(None) };
    // Any city may be the best end of an open path.
    let depot = instance.depot().filter(|&depot| instance.is_free(depot));
    for city in 0..n {
        for other in depot.into_iter().chain(by_weight.of(city)).chain(by_alpha.of(city)) {
            candidates.add(instance, city as City, other);
        }
    }
    for (a, b) in (0..).zip(matched).flat_map(|(a, pair)| pair.map(|b| (a, b))).filter(|&(_, b)| b != NO_CITY) {
        candidates.add(instance, a, b);
        candidates.add(instance, b, a);
    }
    Ok(Some(candidates))
}

/// For each city, the lowest of itself and its copies.
fn class_of_each_city(instance: &Instance, watch: &Watch) -> Result<Vec<City>> {
    let cities = memory::collected(0..instance.real_cities() as City)?;
    let mut classes = memory::copied(&cities)?;
    for apart in [Apart::Least, Apart::Most] {
        let distance = |a, b| instance.distance(a, b);
        for (first, copy) in classes_of_copies(&cities, cities.len(), distance, apart, || watch.interrupted())? {
            classes[copy as usize] = first;
        }
    }
    Ok(classes)
}

/// Each city's best edges by some key, while every pair is seen once.
struct Choices<'a> {
    shortlists: Vec<Shortlist<(Weight, u32)>>,
    /// The key of each shortlist's limit, side by side so that most pairs touch no shortlist.
    limits: Vec<Weight>,
    classes: &'a [City],
}

impl<'a> Choices<'a> {
    const NONE: (Weight, u32) = (Weight::MAX, 0);

    fn new(cities: usize, count: usize, classes: &'a [City]) -> Result<Self> {
        let shortlists = memory::filled(Shortlist::new(count, Self::NONE), cities)?;
        Ok(Self { shortlists, limits: memory::filled(Weight::MAX, cities)?, classes })
    }

    #[inline(always)]
    fn offer(&mut self, a: usize, b: usize, key: Weight) {
        for (city, other) in [(a, b), (b, a)] {
            if key <= self.limits[city] {
                self.insert(city, other, (key, tie_breaker(a, b)));
            }
        }
    }

    fn insert(&mut self, city: usize, other: usize, key: (Weight, u32)) {
        let list = &mut self.shortlists[city];
        if key >= list.limit() {
            return;
        }
        let filled = list.keys.iter().zip(list.members).take_while(|(key, _)| **key != Self::NONE).enumerate();
        let mut copies = filled.filter(|(_, (_, member))| self.classes[*member as usize] == self.classes[other]);
        match copies.nth(MOST_OF_CLASS - 1) {
            Some((_, (worst, _))) if *worst <= key => {}
            Some((place, _)) => list.replace(place, key, other as u32),
            None => list.insert(key, other as u32),
        }
        self.limits[city] = list.limit().0;
    }

    fn of(&self, city: usize) -> impl Iterator<Item = City> {
        let list = &self.shortlists[city];
        list.keys.iter().zip(list.members).take_while(|(key, _)| **key != Self::NONE).map(|(_, member)| member)
    }
}
