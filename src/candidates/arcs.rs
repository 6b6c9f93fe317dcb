//! The candidates of a digraph: the arcs of least reduced weight out of each node and into it, and the same after the
//! discounts between clusters.

use super::advice::Valued;
use super::guide::Guide;
use super::lists::{Candidate, Candidates, NEAREST};
use super::shortlist::{Shortlist, tie_breaker};
use crate::error::Result;
use crate::lists::Lists;
use crate::memory;
use crate::problem::{City, Digraph, NO_ARC, Weight};
use crate::watch::Watch;

/// The last bits of a weight give way to the tie breaker.
const TIE_BITS: u32 = 12;

/// How many arcs each node gets each way: by reduced weight, by that less the discounts, and by the reduced costs of a
/// linear program. The arcs of the assignment and of the program's solution come on top.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct ArcCounts {
    pub(crate) lightest: usize,
    pub(crate) discounted: usize,
    pub(crate) advised: usize,
}

pub(crate) struct Arcs {
    /// For each node, the heads of its arcs and the tails of those into it, lightest first.
    pub(crate) out_of: Lists<Candidate>,
    pub(crate) into: Lists<Candidate>,
    /// The heads again, with the discounts taken off their weights.
    pub(crate) discounted: Lists<Candidate>,
    /// How much heavier a typical node's sixth arc is than its first: the size of the gains that matter.
    pub(crate) spread: Weight,
}

impl Arcs {
    /// Returns nothing if interrupted.
    pub(crate) fn new(digraph: &Digraph, counts: ArcCounts, guide: &Guide, watch: &Watch) -> Result<Option<Self>> {
        let (n, mut room) = (digraph.nodes(), memory::filled(0, digraph.nodes())?);
        // Arcs that the auction cannot tell apart must tie, or all nodes would choose the same few.
        let tie = 1 << (guide.precision * 4).max(1 << TIE_BITS).ilog2();
        let (mut by_weight, mut by_discount) =
            (Choices::new(n, counts.lightest, tie)?, Choices::new(n, counts.discounted, tie)?);
        for tail in 0..n {
            if tail % 16 == 0 && watch.interrupted() {
                return Ok(None);
            }
            let row = digraph.row(tail as City, &mut room);
            by_weight.offer_row(tail, row.iter().copied());
            if let Some(discounts) = &guide.discounts {
                by_discount
                    .offer_row(tail, row.iter().zip(discounts.row(tail)).map(|(weight, discount)| weight - discount));
            }
        }
        let mut taken = memory::filled([0; 2], n)?;
        let is_among_first = |&&([tail, head], _): &&Valued| {
            taken[tail as usize][0] += 1;
            taken[head as usize][1] += 1;
            taken[tail as usize][0].min(taken[head as usize][1]) <= counts.advised
        };
        let advised = guide.advice.reduced_costs.iter().filter(is_among_first).chain(&guide.advice.solution);
        let assigned = (0..).zip(guide.successors.iter().copied());
        let given = memory::collected(advised.map(|&([tail, head], _)| (tail, head)).chain(assigned))?;
        let heads = || members(&by_weight.out_of).chain(members(&by_discount.out_of)).chain(given.iter().copied());
        let tails = members(&by_weight.into).chain(members(&by_discount.into));
        let discount = |tail, head| guide.discounts.as_ref().map_or(0, |discounts| discounts.of(tail, head));
        let out_of = lists_of(n, heads(), |tail, head| digraph.reduced(tail, head))?;
        Ok(Some(Self {
            spread: spread(digraph, &out_of, tie / 2)?,
            out_of,
            into: lists_of(n, tails.chain(given.iter().copied().map(|(tail, head)| (head, tail))), |head, tail| {
                digraph.reduced(tail, head)
            })?,
            discounted: lists_of(n, heads(), |tail, head| digraph.reduced(tail, head) - discount(tail, head))?,
        }))
    }

    /// The arcs as edges between doubled cities, of which there are so many. They keep their discounted weights.
    pub(crate) fn doubled(&self, digraph: &Digraph, cities: usize, watch: &Watch) -> Result<Option<Candidates>> {
        let Some(mut candidates) = Candidates::empty(cities, watch)? else { return Ok(None) };
        for (tail, Candidate { weight, city: head }) in self.discounted.numbered_items() {
            let edge = Candidate { weight, city: digraph.ends_of(head)[0] };
            candidates.lists[digraph.ends_of(tail)[1] as usize].insert(edge);
        }
        for (head, Candidate { weight, city: tail }) in self.into.numbered_items() {
            let edge = Candidate { weight, city: digraph.ends_of(tail)[1] };
            candidates.lists[digraph.ends_of(head)[0] as usize].insert(edge);
        }
        Ok(Some(candidates))
    }
}

/// Each node's best arcs each way by some weight, while every row is seen once.
struct Choices {
    out_of: Vec<Shortlist<Weight>>,
    into: Vec<Shortlist<Weight>>,
    /// The heaviest arc that each list of `into` might take, side by side so that most arcs touch no list.
    limits: Vec<Weight>,
    /// Weights are rounded to multiples of this power of two.
    tie: Weight,
}

impl Choices {
    fn new(nodes: usize, count: usize, tie: Weight) -> Result<Self> {
        let lists = || memory::filled(Shortlist::new(count.max(1), Weight::MAX), nodes);
        Ok(Self { out_of: lists()?, into: lists()?, limits: memory::filled(NO_ARC / 2, nodes)?, tie })
    }

    #[inline(always)]
    fn offer_row(&mut self, tail: usize, weights: impl Iterator<Item = Weight>) {
        let (out_of, mut limit, tie) = (&mut self.out_of[tail], NO_ARC / 2, self.tie);
        for (head, (weight, limit_into)) in weights.zip(&mut self.limits).enumerate() {
            if weight <= limit.max(*limit_into) {
                // With a tie of 0x1000, 0x2F80 and 0x3010 both become 0x3000, and the tie breaker fills the zeros.
                let key = (weight + tie / 2) & -tie | Weight::from(tie_breaker(2 * tail, 2 * head + 1));
                for (list, limit, other) in [(&mut *out_of, &mut limit, head), (&mut self.into[head], limit_into, tail)]
                {
                    if key < list.limit() {
                        list.insert(key, other as City);
                        *limit = list.limit().min(NO_ARC / 2) + tie / 2;
                    }
                }
            }
        }
    }
}

/// Each node with each member of its list.
fn members(lists: &[Shortlist<Weight>]) -> impl Iterator<Item = (City, City)> {
    let of = |(node, list): (City, &Shortlist<Weight>)| {
        list.keys
            .into_iter()
            .zip(list.members)
            .filter(|&(key, _)| key != Weight::MAX)
            .map(move |(_, other)| (node, other))
    };
    (0..).zip(lists).flat_map(of)
}

fn lists_of(
    nodes: usize,
    pairs: impl Iterator<Item = (City, City)>,
    weight: impl Fn(City, City) -> Weight,
) -> Result<Lists<Candidate>> {
    let pairs = memory::collected(pairs)?;
    let (mut lists, mut arcs) = (Lists::default(), Vec::new());
    for (node, others) in (0..).zip(Lists::grouped(nodes, pairs.iter().copied())?.iter()) {
        memory::extend(&mut arcs, others.iter().map(|&city| Candidate { weight: weight(node, city), city }))?;
        arcs.sort_unstable_by_key(|arc| (arc.weight, arc.city));
        arcs.dedup_by_key(|arc| arc.city);
        lists.push(arcs.drain(..))?;
    }
    Ok(lists)
}

/// Differences up to `tie` count as none, and missing links are left aside.
fn spread(digraph: &Digraph, out_of: &Lists<Candidate>, tie: Weight) -> Result<Weight> {
    let is_real = |more: &Weight| !digraph.is_like_missing_link(*more);
    let spread = |list: &[Candidate]| {
        list.iter().take(NEAREST).map(|arc| arc.weight - list[0].weight).take_while(is_real).last()
    };
    let mut spreads = memory::collected(out_of.iter().filter_map(spread).filter(|&spread| spread > tie))?;
    let middle = spreads.len() / 2;
    Ok(if spreads.is_empty() { tie } else { *spreads.select_nth_unstable(middle).1 })
}
