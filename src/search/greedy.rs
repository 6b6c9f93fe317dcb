//! The greedy tour: take the lightest edge that still fits, again and again.
//!
//! Candidate edges join most cities. The ends of the paths that remain then find their own nearest neighbours, in
//! rounds, until one path is left.

use super::{Random, below};
use crate::candidates::{Candidates, Nearest};
use crate::error::Result;
use crate::memory;
use crate::problem::{City, Fragments, Instance, Weight};
use crate::watch::Watch;

const NEAREST_ENDS: usize = 5;

/// With `noise`, weights grow by a random factor of 1 to 2, so that each call gives another tour.
/// If interrupted, the paths so far are joined as they come.
pub(crate) fn greedy_tour(
    instance: &Instance,
    candidates: &Candidates,
    mut noise: Option<&mut Random>,
    watch: &Watch,
) -> Result<Vec<City>> {
    let mut fragments = instance.fixed_fragments()?;
    let mut ends = memory::collected(0..instance.real_cities() as City)?;
    let mut edge = |weight: Weight, a: City, b: City| {
        let blur = noise.as_mut().map_or(0.0, |random| below(random, 1 << 16) as f32 / 65536.0);
        Edge { rank: (weight as f32 * (1.0 + blur)).to_bits(), a, b }
    };
    let mut edges = memory::with_capacity(4 * ends.len())?;
    for &a in ends.iter().take_while(|&&a| a % 4096 != 0 || !watch.interrupted()) {
        for candidate in candidates.of(a).iter().take(NEAREST_ENDS) {
            let b = candidate.city;
            let is_repeat = b < a && candidates.of(b).iter().take(NEAREST_ENDS).any(|back| back.city == a);
            if !is_repeat && Some(b) != instance.depot() {
                memory::push(&mut edges, edge(candidate.weight, a, b))?;
            }
        }
    }
    loop {
        join_lightest_first(&mut fragments, &mut edges, watch);
        ends.retain(|&city| fragments.is_end(city));
        // The last ends may belong to the depot's path, which `into_order` closes.
        if ends.len() <= 2 {
            break;
        }
        let Some(nearest) = Nearest::among(instance, &ends, NEAREST_ENDS, watch)? else { break };
        edges.clear();
        for (end, &a) in ends.iter().enumerate() {
            for b in nearest.of(end).iter().map(|&other| ends[other as usize]) {
                memory::push(&mut edges, edge(instance.weight(a, b), a, b))?;
            }
        }
    }
    fragments.into_order()
}

#[derive(Clone, Copy)]
struct Edge {
    rank: u32,
    a: City,
    b: City,
}

/// Sorts by halves, so that the heavier half sheds its useless edges first, and no step is long.
fn join_lightest_first(fragments: &mut Fragments, edges: &mut [Edge], watch: &Watch) {
    const SORT_AT_ONCE: usize = 256;
    let key = |edge: &Edge| u64::from(edge.rank) << 32 | u64::from(edge.a.wrapping_mul(0x9E37_79B9) ^ edge.b);
    if edges.len() <= SORT_AT_ONCE {
        edges.sort_unstable_by_key(key);
        for edge in edges {
            fragments.join(edge.a, edge.b);
        }
    } else if !watch.interrupted() {
        let half = edges.len() / 2;
        edges.select_nth_unstable_by_key(half, key);
        let (light, heavy) = edges.split_at_mut(half);
        join_lightest_first(fragments, light, watch);
        let mut kept = 0;
        for index in 0..heavy.len() {
            heavy[kept] = heavy[index];
            kept += usize::from(fragments.is_end(heavy[kept].a) & fragments.is_end(heavy[kept].b));
        }
        join_lightest_first(fragments, &mut heavy[..kept], watch);
    }
}
