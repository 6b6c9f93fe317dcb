//! Greedy tours of a digraph: take the first arc of some ranking that still fits, again and again.

use super::or_opt::OrOpt;
use crate::candidates::Valued;
use crate::error::Result;
use crate::memory;
use crate::problem::{City, Digraph, NO_CITY};
use crate::search::{Random, below, fraction};
use crate::watch::Watch;

/// So many candidates of each node are ranked.
const GREEDY_ARCS: usize = 5;
/// Noise is from this to eight times this share of the candidates' spread. On 500 stops, a fifth or three times as much
/// made no clear difference.
const LEAST_NOISE: f32 = 0.5;
/// Noise hardly changes how clusters are linked, so a noisy tour also starts from a few arcs between any nodes.
const RANDOM_ARCS: usize = 3;
/// The share of a solution's arcs that a noisy tour ignores, so that founders differ even where the solution is whole.
const IGNORED_SHARE: f32 = 0.1;

/// An arc after its rank: the lower, the earlier it is tried.
type Ranked = (u32, City, City);

/// Another tour at each call. It begins with the arcs of a linear program's `solution`, which may be empty, each the
/// likelier the higher its value.
pub(crate) fn noisy_order(search: OrOpt, solution: &[Valued], random: &mut Random, watch: &Watch) -> Result<Vec<City>> {
    let OrOpt { digraph, arcs } = search;
    let mut ranked = ranked_candidates(search, LEAST_NOISE * 8_f32.powf(fraction(random)), random)?;
    for _ in 0..RANDOM_ARCS {
        let [tail, head] = [(); 2].map(|()| below(random, digraph.nodes()) as City);
        // Among few links, a search might never get rid of a missing one.
        if tail != head
            && !digraph.is_like_missing_link(digraph.reduced(tail, head) - arcs.out_of[tail as usize][0].weight)
        {
            memory::push(&mut ranked, (0, tail, head))?;
        }
    }
    for &([tail, head], value) in solution {
        // Of exponential waiting times at these rates, each comes first in proportion to its rate.
        let wait = (1.0 - fraction(random)).ln().abs() / value as f32;
        memory::extend(&mut ranked, (fraction(random) >= IGNORED_SHARE).then_some((wait.to_bits(), tail, head)))?;
    }
    greedy_order(digraph, ranked, random, watch)
}

/// The tour that takes the solution's arcs by falling value.
pub(crate) fn rounded_order(
    search: OrOpt,
    solution: &[Valued],
    random: &mut Random,
    watch: &Watch,
) -> Result<Vec<City>> {
    let mut ranked = ranked_candidates(search, 0.0, random)?;
    let by_value = solution.iter().map(|&([tail, head], value)| ((1.0 / value as f32).abs().to_bits(), tail, head));
    memory::extend(&mut ranked, by_value)?;
    greedy_order(search.digraph, ranked, random, watch)
}

/// The bits of floats that are not negative are in the order of their values, and leave the top bit free. Candidates set
/// it, and so come after all other arcs: a weight of 1, which is 3F80_0000, has the rank BF80_0000.
fn ranked_candidates(OrOpt { arcs, .. }: OrOpt, noise: f32, random: &mut Random) -> Result<Vec<Ranked>> {
    let mut ranked = memory::with_capacity((GREEDY_ARCS + 3) * arcs.discounted.len())?;
    for (tail, list) in (0..).zip(arcs.discounted.iter()) {
        for arc in list.iter().take(GREEDY_ARCS) {
            let weight = { arc.weight }.max(0) as f32 + noise * fraction(random) * arcs.spread as f32;
            ranked.push((weight.to_bits() | 1 << 31, tail, arc.city));
        }
    }
    Ok(ranked)
}

/// Once the ranked arcs are used up, each path leads on to the nearest that is left, or if interrupted to any.
fn greedy_order(digraph: &Digraph, mut ranked: Vec<Ranked>, random: &mut Random, watch: &Watch) -> Result<Vec<City>> {
    let n = digraph.nodes();
    ranked.sort_unstable_by_key(|arc| arc.0);
    let (mut next, mut is_entered) = (memory::filled(NO_CITY, n)?, memory::filled(false, n)?);
    let mut far_end = memory::collected(0..n as City)?;
    for (_, tail, head) in ranked {
        if next[tail as usize] == NO_CITY && !is_entered[head as usize] && far_end[tail as usize] != head {
            (next[tail as usize], is_entered[head as usize]) = (head, true);
            let (first, last) = (far_end[tail as usize], far_end[head as usize]);
            (far_end[first as usize], far_end[last as usize]) = (last, first);
        }
    }
    let mut firsts = memory::collected((0..n as City).filter(|&node| !is_entered[node as usize]))?;
    let (mut order, mut chosen) = (memory::with_capacity(n)?, Some(below(random, firsts.len())));
    while let Some(index) = chosen {
        let onward = |&node: &City| Some(next[node as usize]).filter(|&next| next != NO_CITY);
        order.extend(std::iter::successors(Some(firsts.remove(index)), onward));
        let is_late = if firsts.len() % 16 == 0 { watch.interrupted() } else { watch.was_interrupted() };
        let (last, looked_at) = (order[order.len() - 1], firsts.len().min(if is_late { 1 } else { n }));
        chosen = (0..looked_at).min_by_key(|&index| digraph.reduced(last, firsts[index]));
    }
    Ok(order)
}
