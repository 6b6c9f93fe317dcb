//! Neighbours in every direction, from distances alone.
//!
//! The nearest neighbours of a city in a cluster never lead out of it. So each city also takes the nearest city in
//! each direction that it has not covered, as quadrant lists do. The law of cosines stands in for coordinates, and
//! far cities come from ever thinner samples of all the cities, so the work stays linear.

use super::Candidate;
use super::nearest::Nearest;
use crate::error::Result;
use crate::memory;
use crate::problem::{City, Instance};
use crate::watch::Watch;

const NEAR_POOL: usize = 12;
const FAR_POOL: usize = 6;
const THINNING: u32 = 6;
/// A city is hidden by a nearer one within the angle of this cosine.
static HIDING_COSINE: std::sync::LazyLock<f64> = std::sync::LazyLock::new(|| crate::tune("COS", 0.8));

/// A sample of the layer below; the first layer holds every city.
struct Layer {
    members: Vec<City>,
    nearest: Nearest,
    /// For each member, a member of the next layer that is close to it, by its index there.
    parents: Vec<u32>,
}

pub(super) struct Layers(Vec<Layer>);

impl Layers {
    /// Returns nothing if interrupted.
    pub(super) fn new(instance: &Instance, watch: &Watch) -> Result<Option<Self>> {
        let mut layers = Vec::new();
        let mut members = memory::collected(0..instance.real_cities() as City)?;
        while members.len() > 1 {
            let count = if layers.is_empty() { NEAR_POOL } else { FAR_POOL };
            let Some(nearest) = Nearest::among(instance, &members, count, watch)? else { return Ok(None) };
            let (sample, parents) = thin_out(&members, &nearest)?;
            layers.push(Layer { members, nearest, parents });
            members = sample;
        }
        Ok(Some(Self(layers)))
    }

    /// The city's `near` nearest neighbours and one in each other direction, up to `most` in all.
    pub(super) fn choose(&self, instance: &Instance, city: City, near: usize, most: usize) -> Vec<Candidate> {
        let candidate = |other: City| Candidate { city: other, weight: instance.weight(city, other) };
        let mut chosen = Vec::with_capacity(most + 1);
        let mut pool = Vec::with_capacity(NEAR_POOL);
        let mut member = city as usize;
        for (depth, layer) in self.0.iter().enumerate() {
            let around = layer.nearest.of(member).iter().map(|&other| other as usize).chain([member]);
            pool.clear();
            pool.extend(around.map(|other| layer.members[other]).filter(|&other| other != city).map(candidate));
            pool.sort_by_key(|candidate| candidate.weight);
            for &next in &pool {
                if chosen.len() < near || (chosen.len() < most && !is_hidden(instance, next, &chosen)) {
                    let far = depth > 0;
                    let next = if far { self.draw_near(instance, city, next, &chosen) } else { next };
                    if chosen.iter().all(|known| known.city != next.city) {
                        chosen.push(next);
                    }
                }
            }
            member = layer.parents[member] as usize;
        }
        chosen.sort_by_key(|candidate| candidate.weight);
        chosen
    }

    /// A sampled city is only roughly the nearest in its direction: walk from it towards `city`.
    fn draw_near(&self, instance: &Instance, city: City, mut best: Candidate, chosen: &[Candidate]) -> Candidate {
        const MOST_STEPS: usize = 8;
        for _ in 0..MOST_STEPS {
            let from = best.city;
            for &other in self.0[0].nearest.of(from as usize).iter().filter(|&&other| other != city) {
                let next = Candidate { city: other, weight: instance.weight(city, other) };
                if next.weight < best.weight && !is_hidden(instance, next, chosen) {
                    best = next;
                }
            }
            if best.city == from {
                break;
            }
        }
        best
    }
}

/// Samples the members so that every cluster keeps one: each sampled member stands for its nearest few.
fn thin_out(members: &[City], nearest: &Nearest) -> Result<(Vec<City>, Vec<u32>)> {
    const UNCLAIMED: u32 = u32::MAX;
    let mut sample = Vec::new();
    let mut parents = memory::filled(UNCLAIMED, members.len())?;
    let mut sampled = memory::filled(false, members.len())?;
    for (member, &city) in members.iter().enumerate() {
        let around = nearest.of(member).iter().take(THINNING as usize);
        if let Some(&parent) = around.clone().find(|&&other| sampled[other as usize]) {
            parents[member] = parents[parent as usize];
        } else if parents[member] == UNCLAIMED {
            parents[member] = sample.len() as u32;
            sampled[member] = true;
            for &other in around.filter(|&&other| other as usize > member) {
                parents[other as usize] = sample.len() as u32;
            }
            memory::push(&mut sample, city)?;
        }
    }
    // Lists that all point backwards thin nothing out; then further layers would cost much and add little.
    if 4 * sample.len() > 3 * members.len() {
        sample.clear();
    }
    Ok((sample, parents))
}

fn is_hidden(instance: &Instance, next: Candidate, chosen: &[Candidate]) -> bool {
    // A copy of the city has no direction.
    next.weight == 0
        || chosen.iter().filter(|known| known.weight > 0).any(|known| {
            known.city == next.city || {
                let (a, b) = (known.weight as f64, next.weight as f64);
                let opposite = instance.weight(known.city, next.city) as f64;
                a * a + b * b - opposite * opposite > 2.0 * *HIDING_COSINE * a * b
            }
        })
}
