//! Neighbours in every direction, from distances alone.
//!
//! The nearest neighbours of a city in a cluster never lead out of it. So each city also takes the nearest city in
//! each direction that it has not covered, as quadrant lists do. The law of cosines stands in for coordinates, and
//! far cities come from ever thinner samples of all the cities, so the work stays linear.

use super::lists::{Candidate, Candidates, List};
use super::nearest::Nearest;
use crate::error::Result;
use crate::memory;
use crate::problem::{City, Instance};
use crate::watch::Watch;

const FAR_POOL: usize = 6;

/// How many candidates a city gets.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Width {
    /// So many nearest neighbours are always taken.
    pub(crate) nearest: usize,
    /// A further city is hidden by a chosen one within the angle of this cosine.
    pub(crate) hiding_cosine: f64,
    /// How many layers above its own a sampled city looks for far neighbours. With none, there are only the nearest.
    pub(crate) far_layers: usize,
    /// The same for a city that is in no sample, from one to `far_layers`.
    pub(crate) unsampled_layers: usize,
}

/// `nearest` is that of all real cities. Returns nothing if interrupted.
pub(crate) fn by_direction(
    instance: &Instance,
    nearest: Nearest,
    width: Width,
    watch: &Watch,
) -> Result<Option<Candidates>> {
    const JOB: usize = 1024;
    let cities = memory::collected(0..instance.real_cities() as City)?;
    let Some(layers) = Layers::new(instance, cities, nearest, width, watch)? else { return Ok(None) };
    let Some(mut candidates) = Candidates::empty(instance.cities(), watch)? else { return Ok(None) };
    // Any city may be the best end of an open path.
    let depot = instance.depot().filter(|&depot| instance.is_free(depot)).map(|city| Candidate { city, weight: 0 });
    let mut lists = memory::collected((0..instance.real_cities() as City).zip(&mut candidates.lists))?;
    if instance.positions().is_none() && instance.has_slow_weights() && width.far_layers > 0 {
        // Neighbours read much the same entries of a matrix. At 2,500 cities, taking them together saved a third of the
        // time. Points are already numbered so.
        lists.sort_unstable_by_key(|&(city, _)| layers.ancestors(city));
    }
    watch.share_each(lists.chunks_mut(JOB), |lists, watch| {
        if !watch.interrupted() {
            for (city, list) in lists {
                depot.into_iter().for_each(|depot| list.insert(depot));
                layers.choose(instance, *city, width, list);
            }
        }
        Ok(())
    })?;
    Ok((!watch.interrupted()).then_some(candidates))
}

/// A sample of the layer below; the first layer holds every city.
struct Layer {
    members: Vec<City>,
    nearest: Nearest,
    /// For each member, a member of the next layer that is close to it, by its index there.
    parents: Vec<u32>,
}

struct Layers(Vec<Layer>);

impl Layers {
    /// Builds on the first layer. Returns nothing if interrupted.
    fn new(
        instance: &Instance,
        mut members: Vec<City>,
        mut nearest: Nearest,
        width: Width,
        watch: &Watch,
    ) -> Result<Option<Self>> {
        let mut layers = Vec::new();
        loop {
            let (sample, parents) = thin_out(&members, &nearest)?;
            layers.push(Layer { members, nearest, parents });
            if sample.len() < 2 || width.far_layers == 0 {
                return Ok(Some(Self(layers)));
            }
            let Some(above) = Nearest::among(instance, &sample, FAR_POOL, watch)? else { return Ok(None) };
            (members, nearest) = (sample, above);
        }
    }

    /// The city's parents in the first few layers, the highest first. Cities that share them lie close together.
    fn ancestors(&self, city: City) -> [u32; 4] {
        let (mut ancestors, mut member) = ([0; 4], city);
        for (ancestor, layer) in ancestors.iter_mut().rev().zip(&self.0) {
            member = layer.parents[member as usize];
            *ancestor = member;
        }
        ancestors
    }

    /// Adds to `chosen` the city's nearest neighbours and one in each other direction, while there is room.
    fn choose(&self, instance: &Instance, city: City, width: Width, chosen: &mut List) {
        let view = View { instance, city, hiding_cosine: width.hiding_cosine };
        let nearest = self.0[0].nearest.of(city as usize).iter().map(|&other| view.candidate(other));
        if width.far_layers == 0 {
            return nearest.take(width.nearest).for_each(|next| chosen.insert(next));
        }
        for (rank, next) in nearest.enumerate() {
            if rank < width.nearest || !view.is_hidden(next, chosen) {
                chosen.insert(next);
            }
        }
        let mut member = self.0[0].parents[city as usize];
        let is_sampled = self.0.get(1).is_some_and(|layer| layer.members[member as usize] == city);
        let mut layers_left = if is_sampled { width.far_layers } else { width.unsampled_layers };
        for layer in &self.0[1..] {
            for other in
                [member].iter().chain(layer.nearest.of(member as usize)).map(|&other| layer.members[other as usize])
            {
                if other == city {
                    // A large cluster needs no way out from every city, so only its sampled ones see further.
                    layers_left += 1;
                } else if let next = view.candidate(other)
                    && !view.is_hidden(next, chosen)
                {
                    chosen.insert(self.draw_near(&view, next, chosen));
                }
            }
            (member, layers_left) = (layer.parents[member as usize], layers_left - 1);
            if layers_left == 0 {
                break;
            }
        }
    }

    /// A sampled city is only roughly the nearest in its direction: walk from it towards the viewer.
    fn draw_near(&self, view: &View, mut best: Candidate, chosen: &List) -> Candidate {
        const MOST_STEPS: usize = 8;
        for _ in 0..MOST_STEPS {
            let from = best.city;
            for &other in self.0[0].nearest.of(from as usize).iter().filter(|&&other| other != view.city) {
                let next = view.candidate(other);
                if next.weight < best.weight && !view.is_hidden(next, chosen) {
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

/// The other cities as seen from one.
struct View<'a> {
    instance: &'a Instance<'a>,
    city: City,
    hiding_cosine: f64,
}

impl View<'_> {
    #[inline(always)]
    fn candidate(&self, other: City) -> Candidate {
        Candidate { city: other, weight: self.instance.weight(self.city, other) }
    }

    /// Whether `next` lies in much the same direction as one already chosen. A copy of the city has no direction.
    fn is_hidden(&self, next: Candidate, chosen: &List) -> bool {
        next.weight == 0
            || chosen.as_slice().iter().filter(|known| known.weight > 0).any(|known| {
                known.city == next.city || {
                    let (a, b) = (known.weight as f64, next.weight as f64);
                    let opposite = self.instance.weight(known.city, next.city) as f64;
                    a * a + b * b - opposite * opposite > 2.0 * self.hiding_cosine * a * b
                }
            })
    }
}

/// Samples the members so that every cluster keeps one: each sampled member stands for its nearest few.
fn thin_out(members: &[City], nearest: &Nearest) -> Result<(Vec<City>, Vec<u32>)> {
    const UNCLAIMED: u32 = u32::MAX;
    let mut sample = Vec::new();
    let mut parents = memory::filled(UNCLAIMED, members.len())?;
    let mut sampled = memory::filled(false, members.len())?;
    for (member, &city) in members.iter().enumerate() {
        let around = nearest.of(member).iter().take(FAR_POOL);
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
