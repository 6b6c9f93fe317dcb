//! Fractional solutions, in which each city has two edges' worth.

use rand::Rng;
use rand::seq::IndexedRandom;

use crate::exact::cuts::Support;
use crate::exact::tests::cases::{pairs, shuffled};
use crate::exact::tests::families::pick;
use crate::problem::{City, legs_of};
use crate::search::Random;

pub(super) struct Solution {
    /// For each pair of cities, both ways round.
    values: Vec<Vec<f64>>,
}

impl Solution {
    fn empty(cities: usize) -> Self {
        Self { values: vec![vec![0.0; cities]; cities] }
    }

    /// Two rings of half edges, joined city by city by paths of whole ones. If `teeth` is odd, it keeps every subtour
    /// cut, and breaks by 1 the blossom whose handle is a ring.
    pub(super) fn prism(teeth: usize, cities: usize, random: &mut Random) -> Self {
        let (mut solution, order) = (Self::empty(cities), shuffled(cities, random));
        let mut paths = Vec::from_iter(order[..teeth].iter().map(|&city| vec![city]));
        order[2 * teeth..].iter().for_each(|&city| paths[random.random_range(0..teeth)].push(city));
        for (path, &end) in paths.iter_mut().zip(&order[teeth..]) {
            path.push(end);
            path.windows(2).for_each(|leg| solution.add(leg[0], leg[1], 1.0));
        }
        order[..2 * teeth].chunks(teeth).for_each(|ring| solution.add_ring(ring, 0.5));
        solution
    }

    /// A prism, a tour or two subtours, with a few exchanges between its edges. It needs six cities.
    pub(super) fn random(cities: usize, random: &mut Random) -> Self {
        let (mut solution, order) = (Self::empty(cities), shuffled(cities, random));
        match random.random_range(0..4) {
            0 => solution.add_ring(&order, 1.0),
            1 => {
                let (first, second) = order.split_at(random.random_range(3..=cities - 3));
                [first, second].into_iter().for_each(|ring| solution.add_ring(ring, 1.0));
            }
            _ => solution = Self::prism(3, cities, random),
        }
        (0..random.random_range(0..2 * cities)).for_each(|_| solution.exchange(random));
        solution
    }

    /// Gives a share of the solution to a tour.
    pub(super) fn blend(&mut self, tour: &[City], share: f64) {
        self.values.iter_mut().flatten().for_each(|value| *value *= 1.0 - share);
        self.add_ring(tour, share);
    }

    /// Moves some value from the edges ab and cd to ac and bd.
    fn exchange(&mut self, random: &mut Random) {
        let used = Vec::from_iter(pairs(self.values.len()).filter(|&[a, b]| self.value(a, b) > 0.0));
        let ([a, b], [c, d]) = (*used.choose(random).unwrap(), *used.choose(random).unwrap());
        if a != c && a != d && b != c && b != d {
            let room = [self.value(a, b), self.value(c, d), 1.0 - self.value(a, c), 1.0 - self.value(b, d)];
            let amount = room.into_iter().fold(pick(&[1.0, 0.5, 0.25, 1.0 / 64.0], random), f64::min);
            [(a, b, -amount), (c, d, -amount), (a, c, amount), (b, d, amount)]
                .into_iter()
                .for_each(|(a, b, amount)| self.add(a, b, amount));
        }
    }

    fn add_ring(&mut self, ring: &[City], value: f64) {
        legs_of(ring).for_each(|(a, b)| self.add(a, b, value));
    }

    fn add(&mut self, a: City, b: City, value: f64) {
        self.values[a as usize][b as usize] += value;
        self.values[b as usize][a as usize] += value;
    }

    fn value(&self, a: City, b: City) -> f64 {
        self.values[a as usize][b as usize]
    }

    pub(super) fn support(&self) -> Support {
        Support::new(self.values.len(), pairs(self.values.len()).map(|[a, b]| ([a, b], self.value(a, b)))).unwrap()
    }
}
