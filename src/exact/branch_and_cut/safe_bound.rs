//! The bound that some duals prove, in exact integers and over every edge.
//!
//! Give each city any number `π`, and each cut any number `y`. An edge's *reduced cost* is its weight, less the `π` of
//! its ends, less each cut's `y` times what that cut counts the edge. A tour has two edges at each city, so it weighs
//!
//! ```text
//! 2·Σπ  +  Σ y·(what the cut counts the tour)  +  the reduced costs of its edges
//! ```
//!
//! Each term is replaced by the least that it can be. That holds for any duals, so poor ones only give a poor bound.
//! Nothing here is read from the linear program: weights come from the instance, and counts from the cuts' sets.

use super::all_pairs::{LightestEdges, Sweep};
use super::cities::{Cities, Ends};
use super::fine::{Fine, LARGEST_DUAL, fine};
use super::subproblem::{CoreEdge, Crossings, Outside};
use crate::exact::cuts::{Coefficients, Cut, Graph};
use crate::exact::meter::{Meter, Step};
use crate::memory;

/// Edges outside the core are priced so many at a time.
const BATCH: usize = 1 << 16;

pub(super) struct Duals<'a> {
    of_cities: Vec<Fine>,
    of_cuts: Vec<(&'a Cut, Fine)>,
    /// The first two terms of the bound.
    constant: Fine,
}

pub(super) struct Pricing {
    pub(super) bound: Fine,
    pub(super) of_core: Vec<Fine>,
    /// The outside edges whose reduced cost is at most the threshold, with that cost.
    pub(super) cheap: Vec<(Fine, Ends)>,
    /// False if those were too many, and `cheap` has only the cheapest.
    pub(super) is_complete: bool,
}

impl<'a> Duals<'a> {
    /// Leaves out any cut that is not valid, or whose dual has a sign that would prove nothing.
    pub(super) fn new(mut of_cities: Vec<Fine>, rows: impl Iterator<Item = (&'a Cut, Crossings, Fine)>) -> Step<Self> {
        of_cities.iter_mut().for_each(|dual| *dual = (*dual).clamp(-LARGEST_DUAL, LARGEST_DUAL));
        let (mut constant, mut of_cuts) = (2 * of_cities.iter().sum::<Fine>(), Vec::new());
        for (cut, crossings, dual) in rows.filter(|row| row.2 != 0 && row.0.is_valid(of_cities.len())) {
            let ((least, most), dual) = (crossings.bounds(cut), dual.clamp(-LARGEST_DUAL, LARGEST_DUAL));
            if let Some(count) = if dual > 0 { Some(least) } else { most }.filter(|&count| count < 1 << 16) {
                constant += dual * Fine::from(count);
                memory::push(&mut of_cuts, (cut, dual))?;
            }
        }
        Ok(Self { of_cities, of_cuts, constant })
    }

    /// `graph` is the core's. `threshold` is not negative, and at most about twice `most_kept` cheap edges are kept.
    pub(super) fn price(
        &self,
        (cities, lightest): (Cities, &LightestEdges),
        (core, graph): (&[CoreEdge], &Graph),
        outside: &Outside,
        (threshold, most_kept): (Fine, usize),
        meter: &mut Meter,
    ) -> Step<Pricing> {
        let of_core = self.reduced_costs(cities, graph, meter)?;
        let least = |(edge, &cost): (&CoreEdge, &Fine)| cost * Fine::from(edge.usage.bounds()[usize::from(cost < 0)]);
        let bound = self.constant + core.iter().zip(&of_core).map(least).sum::<Fine>();
        let (mut pricing, mut threshold) =
            (Pricing { bound, of_core, cheap: Vec::new(), is_complete: true }, threshold);
        // Returns the reduced cost above which an edge neither lowers the bound nor is kept.
        let mut take = |edges: &[Ends], meter: &mut Meter| -> Step<Fine> {
            let costs = self.reduced_costs(cities, &Graph::new(cities.len(), edges.iter().copied())?, meter)?;
            pricing.bound += costs.iter().map(|&cost| cost.min(0)).sum::<Fine>();
            let priced = costs.into_iter().zip(edges.iter().copied());
            memory::extend(&mut pricing.cheap, priced.filter(|edge| edge.0 <= threshold))?;
            if pricing.cheap.len() / 2 > most_kept {
                threshold = pricing.cheap.select_nth_unstable(most_kept).1.0 - 1;
                pricing.cheap.truncate(most_kept);
                pricing.is_complete = false;
            }
            Ok(threshold.max(0))
        };
        match outside {
            Outside::Listed(edges) => drop(take(edges, meter)?),
            Outside::All => self.sweep((cities, lightest), graph, take, meter)?,
        }
        Ok(pricing)
    }

    fn reduced_costs(&self, cities: Cities, graph: &Graph, meter: &mut Meter) -> Step<Vec<Fine>> {
        let of_ends = |ends: Ends| ends.iter().map(|&city| self.of_cities[city as usize]).sum::<Fine>();
        let mut costs = memory::collected(graph.ends.iter().map(|&ends| fine(cities.weight(ends)) - of_ends(ends)))?;
        let mut coefficients = Coefficients::new(graph)?;
        meter.spend(costs.len() + cities.len() / 4)?;
        for &(cut, dual) in self.of_cuts.iter().filter(|_| !graph.ends.is_empty()) {
            coefficients.visit(cut, |edge, count| costs[edge] -= dual * Fine::from(count));
            meter.spend(std::mem::take(&mut coefficients.work) / 8)?;
        }
        Ok(costs)
    }

    /// Gives `take` every pair of cities outside the core that may be cheap.
    fn sweep(
        &self,
        (cities, lightest): (Cities, &LightestEdges),
        core: &Graph,
        mut take: impl FnMut(&[Ends], &mut Meter) -> Step<Fine>,
        meter: &mut Meter,
    ) -> Step<()> {
        let sets = self.of_cuts.iter().flat_map(|&(cut, dual)| cut.sets().map(move |set| (set, dual)));
        let mut sweep = Sweep::new(cities, lightest, &self.of_cities, memory::collected(sets)?)?;
        let (mut batch, mut threshold) = (Vec::new(), take(&[], meter)?);
        for city in 0..cities.len() {
            sweep.next_city(threshold, &mut batch, meter)?;
            if batch.len() >= BATCH || city + 1 == cities.len() {
                batch.retain(|&[a, b]| core.arcs[a as usize].iter().all(|arc| arc.head != b));
                threshold = take(&batch, meter)?;
                batch.clear();
            }
        }
        Ok(())
    }
}
