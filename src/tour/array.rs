//! A cyclic order in one array. A reversal moves the cities of the shorter side.

use super::Order;
use crate::error::Result;
use crate::memory;
use crate::problem::City;

pub(crate) struct ArrayOrder {
    cities: Vec<City>,
    positions: Vec<u32>,
}

impl Order for ArrayOrder {
    fn new(order: &[City]) -> Result<Self> {
        Ok(Self { cities: memory::copied(order)?, positions: super::inverse(order)? })
    }

    #[inline(always)]
    fn position(&self, city: City) -> u32 {
        self.positions[city as usize]
    }

    fn reverse(&mut self, first: City, last: City) {
        let n = self.cities.len();
        // `high` is one past the end, and either may wrap.
        let (mut low, mut high) = (self.position(first) as usize, self.position(last) as usize + 1);
        let mut len = if high > low { high - low } else { high + n - low };
        if 2 * len > n {
            (low, high, len) = (high, low, n - len);
        }
        let mut swaps = len / 2;
        while swaps > 0 {
            low = if low == n { 0 } else { low };
            high = if high == 0 { n } else { high };
            let run = swaps.min(n - low).min(high);
            let Ok([left, right]) = self.cities.get_disjoint_mut([low..low + run, high - run..high]) else {
                unreachable!("the two ends of a path of at most half the tour do not overlap")
            };
            for (step, (a, b)) in left.iter_mut().zip(right.iter_mut().rev()).enumerate() {
                std::mem::swap(a, b);
                self.positions[*a as usize] = (low + step) as u32;
                self.positions[*b as usize] = (high - 1 - step) as u32;
            }
            (low, high, swaps) = (low + run, high - run, swaps - run);
        }
    }
}
