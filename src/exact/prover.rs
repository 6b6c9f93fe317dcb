//! The steps of a proof: the Held-Karp bound, the edges that it leaves in doubt, and branch and bound on those.

use super::all_edges::FullTree;
use super::ascent::Pace;
use super::meter::{Meter, Step, Stop};
use super::relaxation::Relaxation;
use super::subproblem::{Edge, Subproblem};
use super::tolerance::least_gain;
use crate::candidates::Candidates;
use crate::error::Result;
use crate::memory;
use crate::problem::{City, Fragments, Instance, Weight, legs_of};
use crate::tour::Tour;

/// The first ascent ends after this many rounds, or this many that hardly narrow the gap.
const MOST_ROUNDS: u64 = 60;
const MOST_STALLS: u32 = 3;

/// What has been proved about weights.
#[derive(Clone, Copy)]
pub(crate) enum Verdict {
    Unknown,
    /// No tour weighs less.
    AtLeast(Weight),
    /// No tour is lighter than the best one by `least_gain` or more.
    Lightest,
}

pub(super) struct Prover<'a> {
    pub(super) instance: &'a Instance<'a>,
    pub(super) meter: Meter<'a>,
    pub(super) best: &'a mut Tour,
    /// Only a tour of this weight or less is worth finding.
    pub(super) cutoff: Weight,
    /// The weights of any two tours still in question differ by a multiple of this.
    grain: Weight,
    /// Every tour that is worth finding weighs at least this.
    pub(super) bound: Option<Weight>,
}

/// Bounds all tours from below and, if it `may_branch`, searches until the bound meets `best`, which it may improve.
pub(crate) fn prove(
    instance: &Instance,
    candidates: &Candidates,
    best: &mut Tour,
    meter: Meter,
    may_branch: bool,
) -> Result<Verdict> {
    let mut prover = Prover { instance, meter, best, cutoff: 0, grain: 1, bound: None };
    prover.set_cutoff();
    if let Err(Stop::Failed(error)) = prover.run(candidates, may_branch) {
        return Err(error);
    }
    Ok(match prover.bound {
        None => Verdict::Unknown,
        Some(bound) if bound > prover.cutoff => Verdict::Lightest,
        Some(bound) => Verdict::AtLeast(bound),
    })
}

impl Prover<'_> {
    fn run(&mut self, candidates: &Candidates, may_branch: bool) -> Step<()> {
        let mut root = Subproblem::new(self.instance)?;
        let Some(tree) = self.held_karp(&mut root, candidates)? else { return Ok(()) };
        if !may_branch || root.bound > self.cutoff {
            return Ok(());
        }
        let (edges, lift) = tree.edges_within(self.cutoff - root.bound, self.instance, &root, &mut self.meter)?;
        let ceiling = root.bound + lift;
        // The grain says nothing of tours through edges that were left out for want of room.
        if ceiling > self.cutoff {
            let forced_weight: Weight = root.forced.iter().map(|edge| edge.weight).sum();
            self.grain = edges.iter().fold(self.best.weight - forced_weight, |grain, edge| gcd(grain, edge.weight));
            self.set_cutoff();
        }
        root.free = edges;
        root.propagate()?;
        self.branch_and_bound(root, ceiling)
    }

    /// Ascends on a sparse graph, which gains in each round the edges that the 1-tree over all edges would rather use.
    /// Leaves in `root` the best valid bound with its penalties, and returns their tree.
    fn held_karp(&mut self, root: &mut Subproblem, candidates: &Candidates) -> Step<Option<FullTree>> {
        let (instance, order) = (self.instance, &self.best.order);
        let (work, pass) = (self.meter.left() / 10 * 8, FullTree::work(instance.cities()));
        if 2 * pass > work {
            return Ok(None);
        }
        // With a tour in the graph, the ascent has a summit.
        let near = (0..instance.cities() as City).flat_map(|a| candidates.of(a).iter().map(move |b| (a, b.city)));
        add_edges(root, legs_of(order).chain(near).map(|(a, b)| Edge::new(instance, a, b)))?;

        let step = Relaxation::new(root)?.work() as u64;
        let rounds = (work / 3 / pass).clamp(1, 6);
        let most_steps = (3 * instance.cities() as u64).min(1000);
        let steps = ((work / rounds - pass) / step).clamp(1, most_steps);
        let mut pace = Pace { steps: steps as usize, reach: 0.2, caution: 0.97, memory: 100 };
        let (mut best, mut stalls) = (None, 0);
        for _ in 0..(work / (pass + steps * step)).min(MOST_ROUNDS) {
            self.meter.spend(root.free.len())?;
            let hoped = self.ascend(root, pace, &mut [])?;
            let tree = FullTree::new(instance, root, &mut self.meter)?;
            add_edges(root, tree.edges(instance))?;
            let bound = Relaxation::new(root)?.solve(root, &root.penalties);
            if hoped - root.bound < (self.best.weight - root.bound) / 30 {
                stalls += 1;
                pace.reach *= 0.3;
            }
            if self.bound < Some(bound) {
                (self.bound, root.bound) = (Some(bound), bound);
                best = Some((tree, memory::copied(&root.penalties)?));
            }
            if bound > self.cutoff || stalls == MOST_STALLS {
                break;
            }
        }
        Ok(best.map(|(tree, penalties)| {
            root.penalties = penalties;
            tree
        }))
    }

    /// Keeps the tour that these free edges make with the forced ones, if it is the best so far.
    pub(super) fn offer_tour(&mut self, problem: &Subproblem, free: &[u32]) -> Step<()> {
        let edges = free.iter().map(|&edge| &problem.free[edge as usize]).chain(&problem.forced);
        if edges.clone().map(|edge| edge.weight).sum::<Weight>() < self.best.weight {
            let tour = Fragments::from_fixed_edges(problem.cities(), edges.map(|edge| edge.cities().into()))?;
            *self.best = Tour::new(self.instance, tour.into_order()?);
            self.set_cutoff();
            if self.meter.watch.is_done(self.best.weight) {
                return Err(Stop::Spent);
            }
        }
        Ok(())
    }

    fn set_cutoff(&mut self) {
        self.cutoff = self.best.weight - least_gain(self.instance, &self.best.order).max(self.grain);
    }
}

fn add_edges(problem: &mut Subproblem, edges: impl Iterator<Item = Edge>) -> Result<()> {
    for edge in edges {
        if problem.admits(&edge) {
            memory::push(&mut problem.free, edge)?;
        }
    }
    problem.free.sort_unstable();
    problem.free.dedup();
    Ok(())
}

fn gcd(a: Weight, b: Weight) -> Weight {
    if b == 0 { a } else { gcd(b, a % b) }
}
