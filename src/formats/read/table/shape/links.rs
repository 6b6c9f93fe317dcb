//! Whether two columns hold the ends of edges: the same few names, each several times, and on both sides.

use std::collections::HashMap;

use crate::formats::read::error::Result;
use crate::formats::read::input::MAX_MATRIX_CITIES;
use crate::formats::read::table::cell::{self, is_blank};
use crate::formats::read::table::head::Head;
use crate::formats::read::table::rows::Table;
use crate::memory::push;

/// What a pass through two columns found.
#[derive(Default)]
pub(super) struct Links {
    pub(super) rows: usize,
    /// How often each name is first and second in a row of two different names.
    degrees: Vec<[usize; 2]>,
    /// Rows that have one name twice.
    loops: usize,
    /// Whether such a row has a cost, as a point on a grid has a height.
    has_costly_loop: bool,
    /// How many runs of one name each column has.
    runs: [usize; 2],
    /// Rows whose first number is the smaller.
    rising: usize,
    largest_number: f64,
}

impl Links {
    /// Nothing if there are more names than an edge list may have, or some row lacks one.
    pub(super) fn count(table: &Table, head: &Head, ends: [usize; 2], cost: Option<usize>) -> Result<Option<Self>> {
        let (mut links, mut cities, mut previous) = (Self::default(), HashMap::new(), [usize::MAX; 2]);
        let mut is_sound = true;
        table.visit_while(head.first_line(), |row| {
            let (cells, mut pair) = (ends.map(|column| row.cell(column)), [0; 2]);
            for (side, cell) in cells.into_iter().enumerate() {
                if !cities.contains_key(cell) {
                    is_sound = !cell.is_empty() && cities.len() < MAX_MATRIX_CITIES;
                    if !is_sound {
                        return Ok(false);
                    }
                    cities.try_reserve(1)?;
                    let mut name = String::new();
                    name.try_reserve_exact(cell.len())?;
                    cities.insert(name + cell, links.degrees.len());
                    push(&mut links.degrees, [0; 2])?;
                }
                pair[side] = cities[cell];
                links.runs[side] += usize::from(pair[side] != previous[side]);
            }
            previous = pair;
            links.add(pair, cells, cost.map_or("", |column| row.cell(column)));
            Ok(true)
        })?;
        Ok(is_sound.then_some(links))
    }

    fn add(&mut self, [from, to]: [usize; 2], cells: [&str; 2], cost: &str) {
        self.rows += 1;
        if from == to {
            self.loops += 1;
            self.has_costly_loop |= !is_blank(cost) && cell::cost(cost).is_some_and(f64::is_normal);
        } else {
            self.degrees[from][0] += 1;
            self.degrees[to][1] += 1;
        }
        if let [Ok(from), Ok(to)] = cells.map(str::parse::<f64>) {
            self.rising += usize::from(from < to);
            self.largest_number = self.largest_number.max(from).max(to);
        }
    }

    pub(super) fn cities(&self) -> usize {
        self.degrees.len()
    }

    fn cities_that(&self, test: impl Fn([usize; 2]) -> bool) -> usize {
        self.degrees.iter().filter(|&&degrees| test(degrees)).count()
    }

    /// Whether most names recur, and enough of them on both sides, with at least this many more edges than cities.
    pub(super) fn is_network(&self, surplus: usize) -> bool {
        let (cities, edges) = (self.cities(), self.rows - self.loops);
        (cities > 2 && (cities + surplus..=cities * cities).contains(&edges))
            && 4 * self.cities_that(|[out, into]| out + into < 2) <= cities
            && 4 * self.cities_that(|[out, into]| out > 0 && into > 0) + 2 >= cities
    }

    /// Whether each city has an edge to every other, one way or both.
    pub(super) fn is_complete(&self) -> bool {
        let others = self.cities().saturating_sub(1);
        let all_have = |count| self.cities_that(|[out, into]| out + into == count) == self.cities();
        others > 1 && (all_have(others) || all_have(2 * others)) && !self.has_costly_loop
    }

    /// A few rows of small numbers may fall into any pattern. Six are the edges between four cities.
    pub(super) fn is_beyond_chance(&self) -> bool {
        self.rows - self.loops >= 6
    }

    /// Whether three rows are the edges between three cities, in the order that programs list them.
    pub(super) fn is_sorted_triangle(&self) -> bool {
        self.is_complete() && self.is_numbered() && self.is_grouped() && self.runs != [self.rows; 2]
    }

    /// Whether each row has the smaller number first.
    pub(super) fn is_rising(&self) -> bool {
        self.rising == self.rows
    }

    /// Whether the numbers run from 0 or 1 with none left out.
    pub(super) fn is_numbered(&self) -> bool {
        self.largest_number <= self.cities() as f64
    }

    /// Whether one column keeps each name's rows together, as programs list edges.
    fn is_grouped(&self) -> bool {
        (0..2)
            .any(|side| self.runs[side] <= self.cities_that(|degrees| degrees[side] > 0) + usize::from(self.loops > 0))
    }

    /// Whether numbers with no heading are a network beyond doubt. Points with small whole coordinates repeat their
    /// numbers too, but some lie on the line x = y, some numbers are left out, and they come in no order.
    pub(super) fn is_network_of_numbers(&self) -> bool {
        let is_plain = self.loops == 0 && self.cities_that(|[out, into]| out + into < 2) == 0;
        self.is_network(1)
            && self.is_beyond_chance()
            && is_plain
            && (self.is_rising() || (self.is_numbered() && self.is_grouped()))
    }
}
