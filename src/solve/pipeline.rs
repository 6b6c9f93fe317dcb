//! The loop that runs the plan's stages.
//!
//! A *pass* takes one instance through the plan. Most jobs need one. A pass starts again on a finer scale if its best
//! tour turns out to be far shorter than the scale allowed for. A pass on merged copies is followed by one on all
//! cities if visiting copies apart might gain something.

use std::time::Instant;

use super::Options;
use super::numbering::{Numbering, check_ends, fixed_ends};
use super::outcome::Outcome;
use super::plan::{self, Job, Pass, Phase};
use super::run::Run;
use crate::error::{Error, Result};
use crate::exact::Bound;
use crate::memory;
use crate::problem::{City, Copies, Distances, PROOF_BITS, Problem, Scale, curve_order};
use crate::watch::Watch;

pub(super) fn run_job<'a>(problem: &'a Problem, options: &'a Options, job: Job, watch: Watch) -> Result<Outcome<'a>> {
    check_ends(problem, options)?;
    let began = Instant::now();
    let all = match &problem.distances {
        Distances::Points(points) => curve_order(&points.positions)?,
        Distances::Matrix(_) => memory::collected(0..problem.cities() as City)?,
    };
    let (copies, short_cuts) = merge_copies(problem, options, job, &all, &watch)?;
    let kept = if copies.is_empty() { None } else { Some(copies.remove_from(&all)?) };
    let merged = Numbering { problem, options, cities: kept.as_ref().unwrap_or(&all), copies: &copies };
    if let Some(limit) = plan::most_cities(job).filter(|&limit| merged.cities.len() > limit) {
        return Err(Error::TooManyCities { cities: merged.cities.len(), limit, what: "the method exact" });
    }

    let mut outcome = Outcome::new(problem, options);
    if merged.cities.len() + usize::from(options.is_open()) <= 3 {
        take_only_tour(merged, &mut outcome)?;
    } else if !plan::needs_pass_on_all_cities(job, problem.sizes, short_cuts) {
        run_pass(job, Pass::Only, merged, short_cuts, began, watch, &mut outcome)?;
    } else {
        let early = watch.earlier_by(plan::time_for_pass_on_all_cities(watch.time_left()));
        run_pass(job, Pass::Merged, merged, short_cuts, began, early, &mut outcome)?;
        watch.resume();
        let is_enough = outcome.certificate().0.is_some() || outcome.is_good_enough();
        if !is_enough && !watch.interrupted() && plan::most_cities(job).is_none_or(|limit| all.len() <= limit) {
            let unmerged = Numbering { cities: &all, copies: &Copies::default(), ..merged };
            run_pass(job, Pass::Unmerged, unmerged, 0.0, Instant::now(), watch, &mut outcome)?;
        }
    }
    outcome.offer_starting_tours()?;
    Ok(outcome)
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
    let (kept, is_matrix) = (copies.remove_from(all)?, matches!(problem.distances, Distances::Matrix(_)));
    let short_cuts = if !is_matrix || plan::measures_short_cuts(all.len(), kept.len(), copies.class_count()) {
        copies.short_cuts(problem, &kept, is_late)
    } else {
        f64::INFINITY
    };
    Ok(if plan::merges(copies.largest_class(), short_cuts) { (copies, short_cuts) } else { (Copies::default(), 0.0) })
}

/// Up to three cities have only one round trip.
fn take_only_tour(numbering: Numbering, outcome: &mut Outcome) -> Result<()> {
    let cities = numbering.cities.len() + usize::from(numbering.options.is_open());
    outcome.offer(numbering.present(&[0, 1, 2][..cities])?);
    outcome.raise_bound(Bound::from_only_tour(outcome.legs(&outcome.tour), outcome.cost));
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
        let mut run = Run::new(job, numbering, next, short_cuts, &outcome.tour, outcome.certificate().1, watch)?;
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
    let is_precise = if plan::aims_at_proof(run.job, instance.cities(), run.options.gap.is_some()) {
        run.tariff.keeps_bits(best.weight, PROOF_BITS) && !run.has_lost_whole_units()
    } else {
        run.tariff.keeps_bits(best.weight, plan::SEARCH_BITS)
    };
    if is_precise || run.is_shortest || run.watch.interrupted() {
        return None;
    }
    let anchored = Scale::anchored(instance.sizes(), instance.real_cities() + 1, instance.free_legs(&best.order));
    let least_bits = if anchored.whole_unit().is_some() { 1 } else { plan::BITS_WORTH_A_PASS };
    (anchored.bits_finer_than(&instance.scale) >= least_bits).then_some(anchored)
}
