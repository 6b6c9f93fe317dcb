//! A tour cut into pieces, whose order is a smaller directed problem.
//!
//! Where nodes form far clusters, or many share one address, all candidates lie within a cluster. The pieces between the
//! heavy arcs get duals and candidates of their own, and those lead from one cluster to the next.

use std::cmp::Reverse;

use crate::error::Result;
use crate::lists::Lists;
use crate::memory;
use crate::problem::{City, Digraph, legs_of};

/// So many pieces, in the order of the tour. There are fewer than it has nodes.
pub(crate) fn between_heaviest_arcs(digraph: &Digraph, order: &[City], count: usize) -> Result<Lists<City>> {
    let weights = legs_of(order).map(|(tail, head)| Reverse(digraph.reduced(tail, head)));
    let mut arcs = memory::collected(weights.zip(1..))?;
    let mut cuts = memory::collected(arcs.select_nth_unstable(count).0.iter().map(|arc| arc.1))?;
    cuts.sort_unstable();
    let (mut pieces, mut first) = (Lists::default(), cuts[count - 1]);
    for cut in cuts {
        let (head, tail) = if first < cut { (&order[first..cut], &[][..]) } else { (&order[first..], &order[..cut]) };
        pieces.push(head.iter().chain(tail).copied())?;
        first = cut;
    }
    Ok(pieces)
}
