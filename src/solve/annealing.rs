//! The run behind h03bb: a random walk, annealing, and then a finish that only ever lowers the cost.

use rand::SeedableRng;

use super::numbering::orient_round_trip;
use super::{Options, Run};
use crate::candidates::Candidates;
use crate::error::{Error, Result};
use crate::exact::one_tree::one_tree_at_last_city;
use crate::memory;
use crate::problem::{City, Distances, Instance, Problem, Scale};
use crate::search::Random;
use crate::search::anneal::{Halt, anneal};
use crate::search::random_walk::{Walk, random_walk};
use crate::watch::{Limits, Watch};

/// Work for each city.
const FINISHING_KICKS: u64 = 600;
/// The most cities in all the tours of a population. They bound the time at the default effort, and at best the memory:
/// 24 MB, which with the cache of weights stays within 64 MB.
const DEFAULT_POPULATION_CITIES: usize = 150_000;
const BEST_POPULATION_CITIES: usize = 1_500_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Effort {
    Classic,
    Default,
    Best,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    AtBound,
    Cooled,
    WithinTarget,
    Stalled,
    NoImprovingMove,
}

pub(crate) struct Annealed {
    /// From city 0, leaving by the shorter of its legs.
    pub(crate) tour: Vec<usize>,
    pub(crate) cost: f64,
    pub(crate) ending: Ending,
    /// The walk's mean delta, deviation, last cost and best cost; the first temperature; the bound.
    pub(crate) statistics: [f64; 6],
}

/// Stops early at a cost within `tolerance` of the bound, which is the 1-tree at the last city unless given.
pub(crate) fn anneal_and_finish(
    problem: &Problem,
    bound: Option<f64>,
    tolerance: f64,
    effort: Effort,
    seed: u64,
) -> Result<Annealed> {
    let Distances::Matrix(matrix) = &problem.distances else {
        return Err(Error::BadOption("h03bb needs a distance matrix".into()));
    };
    let n = problem.cities();
    let given_order = memory::collected(0..n as City)?;
    if n <= 3 {
        let (tour, cost) = measure(problem, &given_order)?;
        let statistics = [0.0, 0.0, 0.0, 0.0, 0.0, bound.unwrap_or(cost)];
        return Ok(Annealed { tour, cost, ending: Ending::AtBound, statistics });
    }
    let bound = bound.map_or_else(|| one_tree_at_last_city(matrix, n), Ok)?;
    Scale::fitted(problem, |scale| {
        let instance = Instance::new(problem, scale, memory::copied(&given_order)?, false)?;
        let annealed = run_stages(problem, &instance, (bound, tolerance), effort, seed)?;
        let longest_leg = problem.longest_leg(&annealed.tour, true);
        Ok((annealed, Some(longest_leg)))
    })
}

fn run_stages(
    problem: &Problem,
    instance: &Instance,
    (bound, tolerance): (f64, f64),
    effort: Effort,
    seed: u64,
) -> Result<Annealed> {
    let (n, scale) = (problem.cities(), instance.scale);
    let limits = Limits::default();
    let watch = Watch::new(&limits, None, 1, scale.weight_within(bound + tolerance).max(0));
    let candidates = Candidates::new(instance, &watch)?.expect("nothing interrupts this watch");
    let mut random = Random::seed_from_u64(seed);

    let walk = random_walk(instance, memory::collected(0..n as City)?, &mut random)?;
    let (last_cost, best_cost) = (measure(problem, &walk.last.order)?.1, measure(problem, &walk.best.order)?.1);
    let temperature = first_temperature(&walk, (best_cost - bound) / n as f64);
    let statistics = [walk.mean_delta, walk.delta_deviation, last_cost, best_cost, temperature, bound];
    let (mut best, halt) = if walk.improved {
        let (tour, halt) =
            anneal(instance, &candidates, walk.best, scale.weight(temperature) as f64, &mut random, &watch)?;
        (tour, Some(halt))
    } else {
        (walk.best, None)
    };
    if effort != Effort::Classic {
        let options = Options::default();
        let mut run = Run::new(instance, &options, watch, random, best);
        run.finish(&candidates, effort)?;
        best = run.best;
    }

    let (tour, cost) = measure(problem, &best.order)?;
    // Sums of the same legs in different orders differ by this much.
    let rounding = 1.0 + 4.0 * n as f64 * f64::EPSILON;
    let ending = match halt {
        _ if cost <= bound * rounding && bound <= cost * rounding => Ending::AtBound,
        _ if cost <= bound + tolerance => Ending::WithinTarget,
        None => Ending::NoImprovingMove,
        Some(Halt::Cooled) => Ending::Cooled,
        Some(Halt::Stalled) => Ending::Stalled,
        Some(Halt::Told) => Ending::WithinTarget,
    };
    Ok(Annealed { tour, cost, ending, statistics })
}

/// Hot enough to accept a typical uphill move, and hotter by each leg's share of the way down to the bound.
fn first_temperature(walk: &Walk, excess_per_leg: f64) -> f64 {
    let excess = if excess_per_leg.is_finite() { excess_per_leg.max(0.0) } else { 0.0 };
    (walk.mean_delta.abs() + walk.delta_deviation + excess).min(f64::MAX)
}

impl Run<'_> {
    /// Chained Lin-Kernighan from the annealed tour, and then populations to recombine it with.
    fn finish(&mut self, candidates: &Candidates, effort: Effort) -> Result<()> {
        if self.is_done() || self.solve_if_small()? {
            return Ok(());
        }
        self.starts.push(self.best.try_clone()?);
        self.descend(candidates)?;
        self.kick(candidates, FINISHING_KICKS)?;
        let cities = self.instance.cities();
        self.evolve(candidates, (DEFAULT_POPULATION_CITIES / cities).clamp(12, 40))?;
        if effort == Effort::Best {
            for size in [100, 300] {
                self.evolve(candidates, size.min(BEST_POPULATION_CITIES / cities))?;
            }
        }
        Ok(())
    }
}

/// The tour as h03bb returns it, and its cost.
fn measure(problem: &Problem, order: &[City]) -> Result<(Vec<usize>, f64)> {
    let mut tour = memory::collected(order.iter().map(|&city| city as usize))?;
    orient_round_trip(problem, &mut tour, 0);
    let cost = problem.sum_legs(&tour, true);
    Ok((tour, cost))
}

impl Run<'_> {
    pub(super) fn anneal(&mut self) -> Result<()> {
        let Self { instance, watch, random, .. } = self;
        let Some(candidates) = Candidates::new(instance, watch)? else { return Ok(()) };
        let walk = random_walk(instance, memory::copied(&self.best.order)?, random)?;
        let temperature = instance.scale.weight(first_temperature(&walk, 0.0)) as f64;
        self.best.keep_shorter(anneal(instance, &candidates, walk.best, temperature, random, watch)?.0);
        Ok(())
    }
}
