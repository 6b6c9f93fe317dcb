//! The cities numbered along a good tour. The sets in cuts are then a few intervals each.

use crate::error::Result;
use crate::memory;
use crate::problem::{City, Fragments, Instance, Weight};
use crate::tour::Tour;

/// An edge's two cities in this numbering, the lower first.
pub(super) type Ends = [u32; 2];

pub(super) fn ends(a: u32, b: u32) -> Ends {
    [a.min(b), a.max(b)]
}

#[derive(Clone, Copy)]
pub(super) struct Cities<'a> {
    pub(super) instance: &'a Instance<'a>,
    /// The instance's number for each city.
    pub(super) order: &'a [City],
}

impl Cities<'_> {
    pub(super) fn len(self) -> usize {
        self.order.len()
    }

    /// The two cities may come in either order.
    #[inline(always)]
    pub(super) fn weight(self, [a, b]: [u32; 2]) -> Weight {
        self.instance.weight_once(self.order[a as usize], self.order[b as usize])
    }

    #[inline(always)]
    pub(super) fn may_join(self, [a, b]: [u32; 2]) -> bool {
        self.instance.may_join(self.order[a as usize], self.order[b as usize])
    }

    /// The tour that these edges make, if they make one and it has the fixed edges.
    pub(super) fn tour_of(self, edges: impl Iterator<Item = Ends>) -> Result<Option<Tour>> {
        let edges = memory::collected(edges.map(|ends| ends.map(|city| self.order[city as usize])))?;
        let mut fragments = Fragments::new(self.len())?;
        let is_tour = edges.len() == self.len() && edges.iter().all(|&[a, b]| fragments.join(a, b));
        if is_tour && self.instance.fixed_edges().all(|(a, b)| fragments.links[a as usize].contains(&b)) {
            return Ok(Some(Tour::new(self.instance, fragments.into_order()?)));
        }
        Ok(None)
    }
}
