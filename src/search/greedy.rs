//! The greedy tour: take the lightest edge that still fits, again and again.
//!
//! Candidate edges join most cities. The ends of the paths that remain then find their own nearest neighbours, in
//! rounds, until one path is left.

use super::{Random, below, fraction};
use crate::candidates::{Candidates, Nearest};
use crate::error::Result;
use crate::memory;
use crate::problem::{City, Fragments, Instance, Weight, penalty_of};
use crate::watch::Watch;

const NEAREST_ENDS: usize = 5;
/// Each tour draws its strength of noise from 1 up to this, and mostly near 1. On 50 to 100 cities, tours with only the
/// weakest noise are so alike that populations' mean gap was half as large again. On larger maps it made no difference.
const STRONGEST_NOISE: f32 = 8.0;
/// Noise alone hardly changes how clusters are linked, so such a tour also starts from a few edges between any cities.
/// On clustered maps of 400 to 1,600 cities, h03bb's mean gap was 0.034% with none, 0.009% with 5 and 0.013% with 15.
const RANDOM_EDGES: usize = 5;

/// With `noise`, weights grow at random, so that each call gives another tour: by up to the strength times their
/// own size, or on an instance with penalties, where only differences mean anything, times the candidates' spread.
/// If interrupted, the paths so far are joined as they come.
pub(crate) fn greedy_tour(
    instance: &Instance,
    candidates: &Candidates,
    mut noise: Option<&mut Random>,
    watch: &Watch,
) -> Result<Vec<City>> {
    let mut fragments = instance.fixed_fragments()?;
    if let Some(random) = noise.as_mut() {
        for _ in 0..RANDOM_EDGES {
            let [a, b] = [(); 2].map(|()| below(random, instance.real_cities()) as City);
            let lightest = candidates.of(a).first().map_or(0, |nearest| nearest.weight);
            // Among few links, a search might never get rid of a missing one.
            if a != b && !instance.is_like_missing_link(instance.weight(a, b) - lightest) {
                fragments.join(a, b);
            }
        }
    }
    greedy_tour_with(fragments, instance, candidates, noise, watch)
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
    let penalties = candidates.penalties();
    let strength = noise.as_mut().map_or(0.0, |random| STRONGEST_NOISE.powf(fraction(random).powi(2)));
    let mut edge = |[a, b]: [City; 2], weight: Weight| {
        let blur = noise.as_mut().map_or(0.0, |random| strength * fraction(random));
        let unit = spread.unwrap_or((weight - penalty_of(penalties, a, b)) as f32);
        Edge { rank: rank_of((weight - zero) as f32 + unit * blur), a, b }
    };
    let mut edges = memory::with_capacity(4 * ends.len())?;
    for ([a, b], weight) in candidates.distinct_edges(NEAREST_ENDS) {
        if edges.len() % (1 << 14) == 0 && watch.interrupted() {
            break;
        } else if instance.depot().is_none_or(|depot| a != depot && b != depot) {
            memory::push(&mut edges, edge([a, b], weight))?;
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
                memory::push(&mut edges, edge([a, b], instance.weight(a, b) + penalty_of(penalties, a, b)))?;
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
