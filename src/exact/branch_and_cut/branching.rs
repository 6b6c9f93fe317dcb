//! Strong branching: tries several ways to split a subproblem, a few pivots on each side, and takes the way that lifts
//! both sides most. A split is on whether an edge is used, or on whether a set is entered once or more often.

use super::relaxation::{ENTRIES_PER_WORK, Relaxation};
use super::subproblem::{Crossings, Subproblem, Use};
use crate::error::Result;
use crate::exact::cuts::{Coefficients, Cut, Fingerprints, Support};
use crate::exact::meter::{Meter, Step, Stop};
use crate::lp::{Ending, Limits, Simplex, Snapshot, State};
use crate::memory;

const EDGES_TRIED: usize = 12;
/// Without splits on sets, proofs took 18% longer.
const SETS_TRIED: usize = 18;
/// The rounds of trials: the pivots on each side of a split, and how many splits go on to the next round.
const ROUNDS: [(usize, usize); 3] = [(5, 7), (30, 2), (60, 1)];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Split {
    Edge(usize),
    /// The row of a subtour cut.
    Set(usize),
}

impl Split {
    /// Two subproblems that between them have all the tours of this one.
    pub(super) fn apply(self, mut problem: Subproblem) -> Result<[Subproblem; 2]> {
        problem.depth += 1;
        let mut parts = [problem.try_clone()?, problem];
        for (part, side) in parts.iter_mut().zip(0..) {
            match self {
                Self::Edge(edge) => part.core[edge].usage = EDGE_SIDES[side],
                Self::Set(row) => part.rows[row].crossings = SET_SIDES[side],
            }
        }
        Ok(parts)
    }
}

const EDGE_SIDES: [Use; 2] = [Use::Never, Use::Always];
const SET_SIDES: [Crossings; 2] = [Crossings::Twice, Crossings::FourOrMore];

struct Trial {
    split: Split,
    variable: usize,
    sides: [[f64; 2]; 2],
    score: f64,
}

/// Any free edge, for a program that has no fractional solution to go by.
pub(super) fn any_split(relaxation: &Relaxation) -> Option<Split> {
    let is_free = |edge: &usize| relaxation.core[*edge].usage == Use::Free;
    let is_used = |edge: &usize| relaxation.simplex.program().columns()[*edge].state != State::AtLower;
    let free = (0..relaxation.core.len()).filter(is_free);
    free.clone().find(is_used).or(free.clone().next()).map(Split::Edge)
}

/// The program is solved. Adds a row for each set that it tries.
pub(super) fn choose_split(relaxation: &mut Relaxation, cutoff: f64, meter: &mut Meter) -> Step<Option<Split>> {
    let values = relaxation.simplex.values()?;
    let mut trials = edges_to_try(relaxation, &values)?;
    if trials.is_empty() {
        return Ok(any_split(relaxation));
    }
    let first_set = relaxation.rows.len();
    let sets = sets_to_try(relaxation, &values)?;
    relaxation.add_cuts(sets.into_iter(), meter)?;
    for (number, row) in relaxation.rows.iter().enumerate().skip(first_set) {
        let (variable, sides) =
            (relaxation.core.len() + relaxation.cities.len() + number, SET_SIDES.map(|side| row.bounds(side)));
        memory::push(&mut trials, Trial { split: Split::Set(number), variable, sides, score: 0.0 })?;
    }

    let mut snapshot = Snapshot::default();
    relaxation.simplex.save(&mut snapshot)?;
    for (pivots, kept) in ROUNDS {
        for trial in &mut trials {
            // Ties keep their order.
            let rank = 1e-12 * trial.score.min(1e3);
            trial.score = rank + score(trial, &mut relaxation.simplex, &snapshot, Limits { cutoff, pivots }, meter)?;
        }
        trials.sort_unstable_by(|a, b| b.score.total_cmp(&a.score).then(a.variable.cmp(&b.variable)));
        trials.truncate(kept);
    }
    Ok(Some(trials[0].split))
}

fn score(trial: &Trial, simplex: &mut Simplex, snapshot: &Snapshot, limits: Limits, meter: &mut Meter) -> Step<f64> {
    let (before, mut gains) = (simplex.objective(), [0.0; 2]);
    let gap = (limits.cutoff - before).max(1e-9);
    for (gain, [lower, upper]) in gains.iter_mut().zip(trial.sides) {
        simplex.set_bounds(trial.variable, lower, upper);
        let ending = simplex.solve(limits, |work| meter.spend(work / ENTRIES_PER_WORK).is_err())?;
        *gain = if ending == Ending::Infeasible { 1.0 } else { ((simplex.objective() - before) / gap).clamp(0.0, 1.0) };
        simplex.restore(snapshot)?;
        if ending == Ending::Stopped {
            return Err(Stop::Spent);
        }
    }
    Ok((gains[0] + 1e-4) * (gains[1] + 1e-4))
}

/// Those nearest to a half, and of those the heavier.
fn edges_to_try(relaxation: &Relaxation, values: &[f64]) -> Result<Vec<Trial>> {
    let columns = relaxation.simplex.program().columns().iter().zip(values).enumerate();
    let fractional = columns
        .filter(|(edge, (_, value))| (1e-5..1.0 - 1e-5).contains(*value) && relaxation.core[*edge].usage == Use::Free);
    let mut trials = memory::collected(fractional.map(|(edge, (column, &value))| Trial {
        split: Split::Edge(edge),
        variable: edge,
        sides: EDGE_SIDES.map(|side| side.bounds().map(f64::from)),
        score: value.min(1.0 - value) * (column.cost.abs() + 0.1).sqrt(),
    }))?;
    trials.sort_unstable_by(|a, b| b.score.total_cmp(&a.score).then(a.variable.cmp(&b.variable)));
    trials.truncate(EDGES_TRIED);
    Ok(trials)
}

/// Of the sets in the cuts, those whose boundary the solution crosses nearest to 3 times, in cuts with high duals.
fn sets_to_try(relaxation: &Relaxation, values: &[f64]) -> Result<Vec<Cut>> {
    let cities = relaxation.cities.len();
    let support = Support::new(cities, relaxation.core.iter().map(|edge| edge.ends).zip(values.iter().copied()))?;
    let (mut coefficients, mut seen, mut ranked) =
        (Coefficients::new(&support.graph)?, Fingerprints::default(), Vec::new());
    let duals = &relaxation.simplex.reduced_costs()[relaxation.core.len() + cities..];
    for (row, dual) in relaxation.rows.iter().zip(duals) {
        for set in row.cut.sets().filter(|set| set.len() >= 2) {
            if let Some(cut) = Cut::subtour(set, cities)?
                && seen.insert(cut.fingerprint())?
            {
                let distance = (coefficients.slack(&cut, &support) - 1.0).abs();
                if distance < 0.7 {
                    memory::push(&mut ranked, (-(1.0 - distance) * (dual + 0.01).sqrt(), cut))?;
                }
            }
        }
    }
    ranked.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
    memory::collected(ranked.into_iter().take(SETS_TRIED).map(|set| set.1))
}
