//! What the linear program of a proof says of the edges. It is seldom far from the best tour, so searches follow it.

use crate::error::Result;
use crate::problem::{City, Digraph};

/// An edge or an arc, with some number.
pub(crate) type Valued = ([City; 2], f64);

#[derive(Default)]
pub(crate) struct Advice {
    /// The edges of its latest solution, with their values.
    pub(crate) solution: Vec<Valued>,
    /// On doubled cities only: the edges that it has looked at closely, with their reduced costs.
    pub(crate) reduced_costs: Vec<Valued>,
}

impl Advice {
    /// The same advice on the digraph's arcs, with reduced costs in rising order.
    pub(crate) fn for_digraph(&self, digraph: &Digraph) -> Result<Self> {
        let mut reduced_costs = digraph.arcs_among(&self.reduced_costs)?;
        reduced_costs.sort_unstable_by(|a, b| a.1.total_cmp(&b.1).then(a.0.cmp(&b.0)));
        Ok(Self { solution: digraph.arcs_among(&self.solution)?, reduced_costs })
    }
}
