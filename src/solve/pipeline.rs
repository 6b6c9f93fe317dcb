//! The loop that runs the plan's stages.
//!
//! A *pass* takes one instance through the plan. Most jobs need one. A pass starts again on a finer scale if its best
//! tour turns out to be far shorter than the scale allowed for. A pass on merged copies is followed by one on all
//! cities if visiting copies apart might gain something. A directed problem whose tours cost the same either way round,
//! but for rounding, is searched as a symmetric one, and in its own directions only if a proof needs that.
//! One that is nearly symmetric is searched as such first.

use std::time::Instant;

use super::Options;
use super::numbering::{Numbering, check_ends, fixed_ends};
use super::outcome::Outcome;
use super::plan::{self, Job, Pass, Phase, Reading};
use super::run::Run;
use crate::error::{Error, Result};
use crate::exact::Bound;
use crate::memory;
use crate::problem::{City, Copies, Direction, Distances, PROOF_BITS, Problem, Scale, Shift, curve_order};
use crate::watch::Watch;

pub(super) fn run_job<'a>(problem: &'a Problem, options: &'a Options, job: Job, watch: Watch) -> Result<Outcome<'a>> {
    check_ends(problem, options)?;
    let mut outcome = Outcome::new(problem, options);
    let shift = outcome.terms.shift;
    for Reading { direction, share_left } in plan::readings(job, problem, options) {
        if !outcome.tour.is_empty() && (outcome.is_settled() || watch.interrupted()) {
            break;
        }
        let is_as_given = direction == Direction::Kept && shift == Shift::NONE;
        let derived = if is_as_given { None } else { Some(problem.derived(shift, direction)?) };
        let slack = problem.asymmetry().map_or(0.0, |asymmetry| asymmetry.slack(direction));
        let early = watch.earlier_by(watch.time_left().unwrap_or_default().mul_f64(share_left));
        run_passes(derived.as_ref().unwrap_or(problem), options, job, slack, early, &mut outcome)?;
        if share_left > 0.0 {
            outcome.offer_reversal()?;
            watch.resume();
        }
    }
    outcome.offer_starting_tours()?;
    Ok(outcome)
}

/// `problem` is what is searched. A tour of the caller's problem may cost up to `slack` less than it does there.
fn run_passes(
    problem: &Problem,
    options: &Options,
    job: Job,
    slack: f64,
    watch: Watch,
    outcome: &mut Outcome,
) -> Result<()> {
    let began = Instant::now();
    let all = match &problem.distances {
        Distances::Points(points) => curve_order(&points.positions)?,
        _ => memory::collected(0..problem.cities() as City)?,
    };
    let (copies, short_cuts) = merge_copies(problem, options, job, &all, &watch)?;
    let kept = if copies.is_empty() { None } else { Some(copies.remove_from(&all)?) };
    let cities = kept.as_ref().unwrap_or(&all);
    let merged = Numbering { problem, options, terms: outcome.terms, cities, copies: &copies };
    if let Some(limit) = plan::most_cities(job).filter(|&limit| merged.cities.len() > limit) {
        return Err(Error::TooManyCities { cities: merged.cities.len(), limit, what: "the method exact" });
    }

    if merged.cities.len() + usize::from(options.is_open()) <= if problem.is_directed() { 2 } else { 3 } {
        take_only_tour(merged, slack, outcome)
    } else if !plan::needs_pass_on_all_cities(job, problem.sizes, short_cuts) {
        run_pass(job, Pass::Only, merged, short_cuts + slack, began, watch, outcome)
    } else {
        let early = watch.earlier_by(plan::time_for_pass_on_all_cities(watch.time_left()));
        run_pass(job, Pass::Merged, merged, short_cuts + slack, began, early, outcome)?;
        watch.resume();
        if outcome.is_settled() || watch.interrupted() || plan::most_cities(job).is_some_and(|limit| all.len() > limit)
        {
            return Ok(());
        }
        let unmerged = Numbering { cities: &all, copies: &Copies::default(), ..merged };
        run_pass(job, Pass::Unmerged, unmerged, slack, Instant::now(), watch, outcome)
    }
}

/// The copies to leave out, and the most that a tour could save by visiting them apart.
fn merge_copies(problem: &Problem, options: &Options, job: Job, all: &[City], watch: &Watch) -> Result<(Copies, f64)> {
    if !plan::looks_for_copies(job) {
        return Ok((Copies::default(), 0.0));
    }
    let deadline = plan::time_for_copies(watch.time_left()).and_then(|time| Instant::now().checked_add(time));
    let is_late = || deadline.is_some_and(|deadline| Instant::now() >= deadline);
    let mut is_free = memory::filled(true, all.len())?;
    let bound_cities = problem.fixed_edges.iter().flat_map(|&(a, b)| [a, b]).chain(fixed_ends(options));
    bound_cities.for_each(|city| is_free[city] = false);
    let copies = Copies::find(problem, all, |city| is_free[city as usize], is_late)?;
    if copies.is_empty() {
        return Ok((copies, 0.0));
    }
    let (kept, is_matrix) = (copies.remove_from(all)?, !matches!(problem.distances, Distances::Points(_)));
    let short_cuts = if !is_matrix || plan::measures_short_cuts(all.len(), kept.len(), copies.class_count()) {
        copies.short_cuts(problem, &kept, is_late)
    } else {
        f64::INFINITY
    };
    Ok(if plan::merges(copies.largest_class(), short_cuts) { (copies, short_cuts) } else { (Copies::default(), 0.0) })
}

/// Up to three cities have only one round trip, and up to two only one that is directed.
fn take_only_tour(numbering: Numbering, slack: f64, outcome: &mut Outcome) -> Result<()> {
    let Numbering { problem, options, .. } = numbering;
    let tour = numbering.present_undoubled(&[0, 1, 2][..numbering.cities.len() + usize::from(options.is_open())])?;
    let is_closed = !options.is_open();
    let bound = Bound::from_only_tour(problem.legs(&tour, is_closed), problem.sum_legs(&tour, is_closed));
    bound.lowered_by(slack).into_iter().for_each(|bound| outcome.raise_bound(bound));
    outcome.offer(tour);
    Ok(())
}

/// `began` is when the work of getting ready for the pass began.
fn run_pass(
    job: Job,
    pass: Pass,
    numbering: Numbering,
    short_cuts: f64,
    mut began: Instant,
    watch: Watch,
    outcome: &mut Outcome,
) -> Result<()> {
    // One more leg for the depot that closes an open path.
    let mut scale = Some(Scale::new(numbering.problem.sizes, numbering.cities.len() + 1));
    while let Some(next) = scale {
        let mut run = Run::new(job, numbering, next, short_cuts, &outcome.tour, outcome.searched_bound(), watch)?;
        run.watch = run.watch.earlier_by(plan::time_to_wind_up(run.instance.cities(), began.elapsed()));
        scale = run_stages(&mut run, pass)?;
        outcome.offer(numbering.present(&run.best.order)?);
        if let Some(bound) = run.bound() {
            outcome.raise_bound(bound);
        }
        (outcome.rounds, outcome.annealing) = (run.rounds, run.annealing.or(outcome.annealing));
        scale = scale.filter(|_| !outcome.is_within_gap());
        began = Instant::now();
    }
    Ok(())
}

/// Runs the plan to its end, or until there is no reason to go on. Returns a finer scale if the pass needs one.
fn run_stages(run: &mut Run, pass: Pass) -> Result<Option<Scale>> {
    for phase in Phase::all() {
        let Some(stages) = plan::plan(phase, &run.situation(pass)) else { break };
        for stage in stages {
            if stage.always_runs() || !run.is_done() {
                run.perform(stage)?;
                run.announce_bound();
            }
        }
        if let Some(finer) = finer_scale(run) {
            return Ok(Some(finer));
        } else if run.is_done() {
            break;
        }
    }
    Ok(None)
}

fn finer_scale(run: &Run) -> Option<Scale> {
    let Run { instance, best, .. } = run;
    let is_precise = if plan::aims_at_proof(run.job, run.cities(), run.options.gap.is_some()) {
        run.tariff.keeps_bits(best.weight, PROOF_BITS) && !run.has_lost_whole_units()
    } else {
        run.tariff.keeps_bits(best.weight, plan::SEARCH_BITS)
    };
    if is_precise || run.is_shortest || run.watch.interrupted() {
        return None;
    }
    let anchored = Scale::anchored(instance.sizes(), run.numbering.cities.len() + 1, instance.free_legs(&best.order));
    let least_bits = if anchored.whole_unit().is_some() { 1 } else { plan::BITS_WORTH_A_PASS };
    (anchored.bits_finer_than(&instance.scale) >= least_bits).then_some(anchored)
}
