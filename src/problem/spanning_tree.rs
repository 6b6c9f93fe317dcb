//! Prim's minimum spanning tree over all pairs, in O(n) memory.

use super::Matrix;
use crate::error::Result;
use crate::memory;

impl Matrix<'_> {
    /// The lengths of the edges of a minimum spanning tree on the first `cities` cities.
    pub(crate) fn spanning_tree(&self, cities: usize) -> Result<Vec<f64>> {
        let mut lengths = memory::with_capacity(cities)?;
        // Kept in order of city, so that the matrix is read in order of address.
        let mut outside = memory::collected((1..cities).map(|city| (city, f64::INFINITY)))?;
        let mut newest = 0;
        while !outside.is_empty() {
            let mut nearest = (0, f64::INFINITY);
            for (index, (city, reach)) in outside.iter_mut().enumerate() {
                *reach = reach.min(self.get(newest, *city));
                if *reach < nearest.1 {
                    nearest = (index, *reach);
                }
            }
            newest = outside.remove(nearest.0).0;
            lengths.push(nearest.1);
        }
        Ok(lengths)
    }
}
