//! The candidates of a digraph: the arcs of least reduced weight out of each node and into it.

use super::assignment::Assignment;
use super::lists::{Candidate, Candidates, NEAREST};
use super::shortlist::{Shortlist, tie_breaker};
use crate::error::Result;
use crate::lists::Lists;
use crate::memory;
use crate::problem::{City, Digraph, NO_ARC, Weight};
use crate::watch::Watch;

/// The last bits of a reduced weight give way to the tie breaker.
const TIE_BITS: u32 = 12;

pub(crate) struct Arcs {
    /// For each node, the heads of its arcs and the tails of those into it, lightest first.
    pub(crate) out_of: Lists<Candidate>,
    pub(crate) into: Lists<Candidate>,
    /// How much heavier a typical node's sixth arc is than its first: the size of the gains that matter.
    pub(crate) spread: Weight,
}

impl Arcs {
    /// So many arcs each way at each node, and those of the assignment. Returns nothing if interrupted.
    pub(crate) fn new(digraph: &Digraph, count: usize, assignment: &Assignment, watch: &Watch) -> Result<Option<Self>> {
        let (n, mut room) = (digraph.nodes(), memory::filled(0, digraph.nodes())?);
        let empty = Shortlist::new(count.min(n - 1), Weight::MAX);
        let (mut into, mut limits) = (memory::filled(empty, n)?, memory::filled(NO_ARC / 2, n)?);
        let mut chosen = memory::with_capacity((2 * count + 1) * n)?;
        // Arcs that the auction cannot tell apart must tie, or all nodes would choose the same few.
        let coarse = (assignment.precision * 4).max(1 << TIE_BITS).ilog2();
        let (half, mask) = (1 << (coarse - 1), -1 << coarse);
        for tail in 0..n {
            if tail % 16 == 0 && watch.interrupted() {
                return Ok(None);
            }
            let (mut out_of, mut limit) = (empty, NO_ARC / 2);
            for (head, &weight) in digraph.row(tail as City, &mut room).iter().enumerate() {
                if weight <= limit.max(limits[head]) {
                    let key = (weight + half) & mask | Weight::from(tie_breaker(2 * tail, 2 * head + 1));
                    for (list, limit, other) in
                        [(&mut out_of, &mut limit, head), (&mut into[head], &mut limits[head], tail)]
                    {
                        if key < list.limit() {
                            list.insert(key, other as City);
                            *limit = list.limit().min(NO_ARC / 2) + half;
                        }
                    }
                }
            }
            chosen.extend(out_of.members[..count.min(n - 1)].iter().map(|&head| (tail as City, head)));
        }
        let mut chosen_into = memory::with_capacity((count + 1) * n)?;
        for (head, list) in (0..).zip(&into) {
            chosen_into.extend(list.members[..count.min(n - 1)].iter().map(|&tail| (head, tail)));
        }
        let assigned = (0..).zip(assignment.successors.iter().copied());
        chosen.extend(assigned.clone());
        chosen_into.extend(assigned.map(|(tail, head)| (head, tail)));
        let out_of = lists_of(n, chosen, |tail, head| digraph.reduced(tail, head))?;
        let into = lists_of(n, chosen_into, |head, tail| digraph.reduced(tail, head))?;
        Ok(Some(Self { spread: spread(digraph, &out_of, half)?, out_of, into }))
    }

    /// The same arcs as edges between doubled cities, of which there are so many. They keep their reduced weights.
    pub(crate) fn doubled(&self, digraph: &Digraph, cities: usize, watch: &Watch) -> Result<Option<Candidates>> {
        let Some(mut candidates) = Candidates::empty(cities, watch)? else { return Ok(None) };
        for (side, lists) in [&self.into, &self.out_of].into_iter().enumerate() {
            for (node, Candidate { weight, city }) in lists.numbered_items() {
                let edge = Candidate { weight, city: digraph.ends_of(city)[side ^ 1] };
                candidates.lists[digraph.ends_of(node)[side] as usize].insert(edge);
            }
        }
        Ok(Some(candidates))
    }
}

fn lists_of(nodes: usize, pairs: Vec<(City, City)>, weight: impl Fn(City, City) -> Weight) -> Result<Lists<Candidate>> {
    let mut arcs = memory::collected(pairs.into_iter().map(|(node, other)| (node, weight(node, other), other)))?;
    arcs.sort_unstable();
    arcs.dedup();
    Lists::grouped(nodes, arcs.iter().map(|&(node, weight, city)| (node, Candidate { weight, city })))
}

/// Differences up to `tie` count as none, and missing links are left aside.
fn spread(digraph: &Digraph, out_of: &Lists<Candidate>, tie: Weight) -> Result<Weight> {
    let is_real = |more: &Weight| digraph.scale.no_link_weight().is_none_or(|missing| *more < missing / 4);
    let spread = |list: &[Candidate]| {
        list.iter().take(NEAREST).map(|arc| arc.weight - list[0].weight).take_while(is_real).last()
    };
    let mut spreads = memory::collected(out_of.iter().filter_map(spread).filter(|&spread| spread > tie))?;
    let middle = spreads.len() / 2;
    Ok(if spreads.is_empty() { tie } else { *spreads.select_nth_unstable(middle).1 })
}
