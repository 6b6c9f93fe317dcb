//! Penalties from a short ascent of the Held-Karp bound (Held and Karp 1971), on the candidate edges alone.
//!
//! A city with too many edges in the minimum spanning tree gets a higher penalty, and a leaf a lower one, until the
//! tree is nearly a path. An edge that is light under such penalties is likely to be in the optimum even if it is long.

use super::boruvka::{Edge, Forest};
use super::lists::Candidates;
use crate::error::Result;
use crate::memory;
use crate::problem::{City, Instance, Weight};
use crate::watch::Watch;

/// Steps shrink geometrically between these shares of a city's scale. On maps of 700 to 2,000 cities, a last step of
/// 0.03 left a population's mean gap a quarter larger.
const FIRST_STEP: f32 = 0.3;
const LAST_STEP: f32 = 0.005;
/// The share of a city's last direction that it keeps, which damps the swing between two trees.
const MOMENTUM: f32 = 0.5;

/// The same candidates, weighed and ordered under the penalties of so many steps. Returns nothing if interrupted.
pub(crate) fn under_held_karp_penalties(
    instance: &Instance,
    candidates: &Candidates,
    steps: usize,
    watch: &Watch,
) -> Result<Option<Candidates>> {
    let n = instance.cities();
    let edges = distinct_edges(instance, candidates)?;
    let scales = step_scales(instance, candidates)?;
    let mut forest = Forest::new(n, edges.len())?;
    let (mut penalties, mut directions) = (memory::filled(0, n)?, memory::filled(0.0, n)?);
    let most = instance.scale.heaviest();
    for step in 0..steps {
        if watch.interrupted() {
            return Ok(None);
        }
        let size = FIRST_STEP * (LAST_STEP / FIRST_STEP).powf(step as f32 / steps as f32);
        let degrees = forest.degrees(&edges, &penalties);
        for city in 0..instance.real_cities() {
            directions[city] = MOMENTUM * directions[city] + (1.0 - MOMENTUM) * (degrees[city] as f32 - 2.0);
            let change = (size * scales[city] * directions[city]) as Weight;
            penalties[city] = penalties[city].saturating_add(change).clamp(-most, most);
        }
    }
    candidates.under_penalties(penalties).map(Some)
}

/// The depot is left out: a path is already what the tree tends to.
fn distinct_edges(instance: &Instance, candidates: &Candidates) -> Result<Vec<Edge>> {
    // No penalties can make up for this, so every tree has the fixed edges.
    let fixed = instance.fixed_edges().map(|(a, b)| ([a, b], -4 * instance.scale.heaviest()));
    let free = candidates.distinct_edges(usize::MAX).filter(|&([a, b], _)| !instance.is_fixed(a, b));
    let real = fixed.chain(free).filter(|(ends, _)| instance.depot().is_none_or(|depot| !ends.contains(&depot)));
    memory::collected(real.map(|(ends, weight)| Edge::new(ends, weight)))
}

/// How far each city's penalty may have to move: on a map, as far as its neighbours lie from it.
fn step_scales(instance: &Instance, candidates: &Candidates) -> Result<Vec<f32>> {
    let spread = candidates.spread(instance)?;
    let reach = |city| candidates.reach(city).filter(|&reach| !instance.is_like_missing_link(reach));
    let scale = |city| if instance.has_penalties() { spread } else { reach(city).unwrap_or(spread) };
    memory::collected((0..instance.cities() as City).map(|city| scale(city) as f32))
}
