//! All that the choice of a digraph's candidates goes by, beside its reduced weights.

use super::advice::Advice;
use super::assignment::assign;
use super::discounts::Discounts;
use crate::error::Result;
use crate::problem::{City, Digraph, Weight};
use crate::watch::Watch;

#[derive(Default)]
pub(crate) struct Guide {
    /// Each node's successor in the assignment; empty if there is none.
    pub(crate) successors: Vec<City>,
    /// Reduced weights that differ by less than this may be equal under the true duals.
    pub(crate) precision: Weight,
    pub(super) discounts: Option<Discounts>,
    pub(crate) advice: Advice,
}

impl Guide {
    /// Solves the assignment problem to within `tolerance`, unless it `should_stop` early, and reduces the digraph's
    /// weights by the duals. `tour` is the weight of any tour. Returns also a weight that no tour falls below, and
    /// nothing if interrupted before there is one.
    pub(crate) fn new(
        digraph: &mut Digraph,
        (tour, tolerance): (Weight, Weight),
        should_stop: impl Fn() -> bool,
        watch: &Watch,
    ) -> Result<Option<(Self, Weight)>> {
        let Some(assignment) = assign(&*digraph, tour - digraph.offset(), |_| tolerance, &should_stop, watch)? else {
            return Ok(None);
        };
        digraph.reduce(&assignment.leaving, &assignment.entering);
        // No reduced weight is negative now.
        let bound = digraph.offset();
        let has_time = !assignment.successors.is_empty() && !should_stop();
        let discounts = if has_time { Discounts::new(digraph, &assignment, watch)? } else { None };
        let (successors, precision) = (assignment.successors, assignment.precision);
        Ok(Some((Self { successors, precision, discounts, advice: Advice::default() }, bound)))
    }
}
