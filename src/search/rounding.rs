//! Rounds a fractional solution to a tour. A linear program is often right just where the best tour is wrong.

use super::Random;
use super::eax::evolve;
use super::greedy::greedy_tour_with;
use super::lin_kernighan::LinKernighan;
use crate::candidates::Candidates;
use crate::error::Result;
use crate::memory;
use crate::problem::{City, Instance};
use crate::tour::Tour;
use crate::watch::Watch;

/// A tour that is shorter than `best`, if crossing that with the rounded solution gives one.
pub(crate) fn improve_by_rounding(
    (instance, candidates): (&Instance, &Candidates),
    solution: impl Iterator<Item = ([City; 2], f64)>,
    best: &Tour,
    random: &mut Random,
    watch: &Watch,
) -> Result<Option<Tour>> {
    let is_real = |ends: [City; 2]| instance.depot().is_none_or(|depot| !ends.contains(&depot));
    let mut edges = memory::collected(solution.filter(|edge| is_real(edge.0)))?;
    edges.sort_unstable_by(|a, b| b.1.total_cmp(&a.1).then(a.0.cmp(&b.0)));
    let mut fragments = instance.fixed_fragments()?;
    for ([a, b], _) in edges {
        fragments.join(a, b);
    }
    let order = greedy_tour_with(fragments, instance, candidates, None, watch)?;
    let rounded = LinKernighan::new(instance, candidates).improve(&order, 0, random, watch)?;
    let child = evolve(instance, candidates, (&[best.try_clone()?, rounded], 1), random, watch)?;
    Ok(child.filter(|child| child.weight < best.weight))
}
