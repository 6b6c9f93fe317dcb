//! Rounds a fractional solution to a tour. A linear program is often right just where the best tour is wrong.

use super::Random;
use super::directed::greedy::rounded_order;
use super::directed::or_opt::OrOpt;
use super::eax::{directed, evolve};
use super::greedy::greedy_tour_with;
use super::lin_kernighan::LinKernighan;
use crate::candidates::{Candidates, Valued};
use crate::error::Result;
use crate::memory;
use crate::problem::{City, Instance};
use crate::tour::Tour;
use crate::watch::Watch;

/// The searches that mend a rounded solution.
#[derive(Clone, Copy)]
pub(crate) enum Rounding<'a> {
    Symmetric(&'a Candidates),
    Directed(OrOpt<'a>),
}

impl Rounding<'_> {
    /// A tour that is shorter than `best`, if crossing that with the rounded solution gives one.
    pub(crate) fn improve(
        self,
        instance: &Instance,
        solution: &[Valued],
        best: &Tour,
        random: &mut Random,
        watch: &Watch,
    ) -> Result<Option<Tour>> {
        let child = match self {
            Self::Symmetric(candidates) => round_edges((instance, candidates), solution, best, random, watch)?,
            Self::Directed(search) => round_arcs(search, solution, best, random, watch)?,
        };
        Ok(child.filter(|child| child.weight < best.weight))
    }
}

fn round_arcs(
    search: OrOpt,
    solution: &[Valued],
    best: &Tour,
    random: &mut Random,
    watch: &Watch,
) -> Result<Option<Tour>> {
    let digraph = search.digraph;
    let order = rounded_order(search, &digraph.arcs_among(solution)?, random, watch)?;
    let parents = [best.contracted(digraph)?, search.improve(&order, 0, random, watch)?];
    let child = directed::evolve(search, (&parents, 1), random, watch)?;
    child.map(|child| child.expanded(digraph)).transpose()
}

fn round_edges(
    (instance, candidates): (&Instance, &Candidates),
    solution: &[Valued],
    best: &Tour,
    random: &mut Random,
    watch: &Watch,
) -> Result<Option<Tour>> {
    let is_real = |ends: [City; 2]| instance.depot().is_none_or(|depot| !ends.contains(&depot));
    let mut edges = memory::collected(solution.iter().copied().filter(|edge| is_real(edge.0)))?;
    edges.sort_unstable_by(|a, b| b.1.total_cmp(&a.1).then(a.0.cmp(&b.0)));
    let mut fragments = instance.fixed_fragments()?;
    for ([a, b], _) in edges {
        fragments.join(a, b);
    }
    let order = greedy_tour_with(fragments, instance, candidates, None, watch)?;
    let rounded = LinKernighan::new(instance, candidates).improve(&order, 0, random, watch)?;
    evolve(instance, candidates, (&[best.try_clone()?, rounded], 1), random, watch)
}
