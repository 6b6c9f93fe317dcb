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

/// With `noise`, weights grow at random, so that each call gives another tour: by a factor of 1 to 2, or under
/// penalties, where only differences between weights mean anything, by up to the candidates' spread.
/// If interrupted, the paths so far are joined as they come.
pub(crate) fn greedy_tour(
    instance: &Instance,
    candidates: &Candidates,
    noise: Option<&mut Random>,
    watch: &Watch,
) -> Result<Vec<City>> {
    greedy_tour_with(instance.fixed_fragments()?, instance, candidates, noise, watch)
}

/// The greedy tour that has these paths, among which are the fixed edges.
pub(super) fn greedy_tour_with(
    mut fragments: Fragments,
    instance: &Instance,
    candidates: &Candidates,
    mut noise: Option<&mut Random>,
    watch: &Watch,
) -> Result<Vec<City>> {
    let mut ends = memory::collected(0..instance.real_cities() as City)?;
    let (zero, spread) = if instance.has_penalties() {
        (candidates.of(0).last().map_or(0, |typical| typical.weight), Some(candidates.spread(instance)? as f32))
    } else {
        (0, None)
    };
    let mut edge = |weight: Weight, a: City, b: City| {
        let blur = noise.as_mut().map_or(0.0, |random| below(random, 1 << 16) as f32 / 65536.0);
        let weight = (weight - zero) as f32;
        Edge { rank: rank_of(spread.map_or(weight * (1.0 + blur), |spread| weight + spread * blur)), a, b }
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
        let before = ends.len();
        ends.retain(|&city| fragments.is_end(city));
        // The last ends may belong to the depot's path, which `into_order` closes.
        if ends.len() <= 2 {
            break;
        } else if instance.positions().is_none() && ends.len() > 64 && 8 * ends.len() > 7 * before {
            // All ends want the same few hubs, and round after round would sweep the matrix to join a few.
            join_to_nearest_ends(instance, &mut fragments, ends, watch);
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

/// Extends one path by the path with the nearest end, again and again.
fn join_to_nearest_ends(instance: &Instance, fragments: &mut Fragments, mut ends: Vec<City>, watch: &Watch) {
    let first = ends[0];
    while !watch.interrupted() {
        let last = fragments.far_end(first);
        ends.retain(|&city| fragments.is_end(city) && city != first && city != last);
        let Some(&nearest) = ends.iter().min_by_key(|&&city| instance.weight_once(last, city)) else { break };
        fragments.join(last, nearest);
    }
}

/// A whole number in the same order as the value. The bits of floats rise with their size, and the sign comes first:
/// so -2, -1, 1 and 2, which are C000…, BF80…, 3F80… and 4000…, become 3FFF…, 407F…, BF80… and C000….
fn rank_of(value: f32) -> u32 {
    if value.is_sign_negative() { !value.to_bits() } else { value.to_bits() | 1 << 31 }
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
