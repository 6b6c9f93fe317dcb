//! From any tour to a 3-opt tour, in the order of Lin's appendix B.
//!
//! Every exchange of three links cuts out a section and inserts it elsewhere, as it is or reversed. The search tries
//! each section that begins the tour in each gap, makes the first move that gains, and rotates the tour if none does.

use super::Reduced;
use crate::problem::{City, Weight};
use crate::tour::Tour;
use crate::watch::Watch;

const GAPS_BETWEEN_CHECKS: usize = 1 << 12;

/// The cities up to place `k` go between the places `j` and `j + 1`.
struct Insertion {
    k: usize,
    j: usize,
    reversed: bool,
    gain: Weight,
}

struct Stopped;

pub(super) struct Descent<'a> {
    reduced: &'a Reduced<'a>,
    watch: &'a Watch<'a>,
    /// The order of the reduced problem, with the weight of the whole tour.
    pub(super) tour: Tour,
    gaps_tried: usize,
}

impl<'a> Descent<'a> {
    pub(super) fn new(reduced: &'a Reduced<'a>, tour: Tour, watch: &'a Watch<'a>) -> Self {
        Self { reduced, watch, tour, gaps_tried: 0 }
    }

    /// Improves the tour until no move gains that begins at a link which is not `spared`.
    /// Returns false if the watch ended it sooner.
    pub(super) fn run(&mut self, spared: impl Fn(City, City) -> bool) -> bool {
        let n = self.tour.order.len();
        let mut rotations = 0;
        while rotations < n {
            if (rotations == 0 || n > GAPS_BETWEEN_CHECKS) && self.watch.is_done(self.tour.weight) {
                return false;
            }
            let is_spared = spared(self.tour.order[n - 1], self.tour.order[0]);
            match if is_spared { Ok(None) } else { self.first_improvement() } {
                Err(Stopped) => return false,
                Ok(Some(insertion)) => {
                    self.apply(&insertion);
                    rotations = 0;
                }
                Ok(None) => {
                    self.tour.order.rotate_right(1);
                    rotations += 1;
                }
            }
        }
        true
    }

    fn first_improvement(&mut self) -> Result<Option<Insertion>, Stopped> {
        let (t, reduced) = (&self.tour.order[..], self.reduced);
        let n = t.len();
        let (first, last) = (t[0], t[n - 1]);
        for k in 0..n - 3 {
            let cut = reduced.weight(first, last) + reduced.weight(t[k], t[k + 1]);
            let closed = reduced.weight(t[k + 1], last);
            let links_to = |city| (reduced.weight(first, city), reduced.weight(t[k], city));
            let mut near = links_to(t[k + 1]);
            for j in k + 1..n - 1 {
                let far = links_to(t[j + 1]);
                let (as_is, reversed) = (near.0 + far.1, near.1 + far.0);
                let (removed, added) = (cut + reduced.weight(t[j], t[j + 1]), closed + as_is.min(reversed));
                if added < removed {
                    return Ok(Some(Insertion { k, j, reversed: reversed < as_is, gain: removed - added }));
                }
                near = far;
                self.gaps_tried = (self.gaps_tried + 1) % GAPS_BETWEEN_CHECKS;
                if self.gaps_tried == 0 && self.watch.interrupted() {
                    return Err(Stopped);
                }
            }
        }
        Ok(None)
    }

    fn apply(&mut self, &Insertion { k, j, reversed, gain }: &Insertion) {
        let order = &mut self.tour.order;
        if reversed {
            order[..=k].reverse();
        }
        order[..=j].rotate_left(k + 1);
        // The search goes on just past the new links, so that they are not broken again at once.
        order.rotate_left(j + 2);
        self.tour.weight -= gain;
    }
}
