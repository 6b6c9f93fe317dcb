//! The cities that a local search is still to start from, each at most once: the opposite of "don't look" bits.

use std::collections::VecDeque;

use crate::error::Result;
use crate::memory;
use crate::problem::City;

pub(super) struct Queue {
    cities: VecDeque<City>,
    queued: Vec<bool>,
}

impl Queue {
    pub(super) fn new(cities: usize) -> Result<Self> {
        Ok(Self { cities: memory::with_capacity(cities)?.into(), queued: memory::filled(false, cities)? })
    }

    #[inline]
    pub(super) fn push(&mut self, city: City) {
        if !std::mem::replace(&mut self.queued[city as usize], true) {
            self.cities.push_back(city);
        }
    }

    #[inline]
    pub(super) fn pop(&mut self) -> Option<City> {
        self.cities.pop_front().inspect(|&city| self.queued[city as usize] = false)
    }
}
