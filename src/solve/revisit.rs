//! The option `revisit`: the shortest walk through every city is the shortest tour of the network's closure.
//!
//! A quick walk comes first, so that there is a result to report and to cancel with while the closure is worked out.

use std::cell::RefCell;
use std::time::Duration;

use super::Options;
use super::numbering::{keeps_constraints, orient};
use super::outcome::Outcome;
use super::pipeline::run_job;
use super::plan::Job;
use super::reporter::Reporter;
use crate::error::Result;
use crate::memory;
use crate::network::{Components, Ends, Network, Walk, Walker, closure, is_its_own_closure};
use crate::problem::Problem;
use crate::watch::Watch;

/// A walk may look at so many links, which takes a few milliseconds, however late it is.
const UNHURRIED_WORK: usize = 1 << 20;

pub(super) fn find_walk<'a>(
    problem: &'a Problem,
    options: &'a Options,
    reporter: Option<&RefCell<Reporter>>,
    watch: Watch,
) -> Result<Outcome<'a>> {
    let (job, is_open) = (Job::Method(options.method), options.is_open());
    if is_its_own_closure(problem) {
        let mut outcome = run_job(problem, options, job, watch)?;
        outcome.walk = memory::collected(outcome.tour.iter().copied().chain((!is_open).then_some(outcome.tour[0])))?;
        return Ok(outcome);
    }
    let first_half = watch.earlier_by(share_of(watch, 2));
    let ends = Ends { is_open, start: options.start, end: options.end.filter(|_| is_open) };
    let (network, components) = Components::of(problem)?;
    if is_open {
        components.check_path(&network, ends.start, ends.end)?;
    } else {
        components.check_round_trip(&network, ends.start)?;
    }
    let mut walker = Walker::new(&network, &components, ends)?;
    let quick = walker.along(&memory::collected(0..problem.cities())?, None, |_| true)?;
    reporter.inspect(|reporter| reporter.borrow_mut().begin_with(quick.cost));

    let closure = closure(&network, &components, options.method.needs_symmetry(), &first_half)?;
    watch.resume();
    let mut outcome = Outcome::new(problem, options);
    let mut orders = Vec::new();
    if let Some(closure) = &closure {
        // A bound on the closure allows for more rounding than its paths' sums can add, so it holds for walks.
        let Outcome { tour, bound, rounds, .. } = run_job(closure, options, job, watch)?;
        (outcome.bound, outcome.rounds) = (bound, rounds);
        memory::push(&mut orders, tour)?;
    } else {
        reporter.inspect(|reporter| reporter.borrow_mut().ignore_bounds());
        outcome.is_cut_short = true;
        memory::extend(&mut orders, own_tour(problem, &network, options, watch)?)?;
    }
    // The searches may not have seen the starting tours, or not in their true directions.
    for given in &options.initial_tours {
        let mut tour = memory::copied(given)?;
        orient(problem, options, &mut tour);
        if keeps_constraints(problem, options, &tour)? {
            memory::push(&mut orders, tour)?;
        }
    }

    let is_hurried = |work| closure.is_none() && work > UNHURRIED_WORK && watch.interrupted();
    let mut walk_along = |order: &[usize]| walker.along(order, closure.as_ref(), is_hurried);
    let mut best = None;
    for order in &orders {
        best = Some(shorter(best, walk_along(order)?));
    }
    let best = match best.filter(|best| best.cost <= quick.cost) {
        Some(best) => best,
        None => shorter(Some(walk_along(&quick.tour)?), quick),
    };
    (outcome.tour, outcome.walk, outcome.cost) = (best.tour, best.cities, best.cost);
    Ok(outcome)
}

/// Without the closure, a dense network's own tour is a good order. Its bounds say nothing of walks.
fn own_tour(problem: &Problem, network: &Network, options: &Options, watch: Watch) -> Result<Option<Vec<usize>>> {
    if network.is_sparse() {
        return Ok(None);
    }
    // The rest of the time is for the shortest paths between its stops.
    let outcome = run_job(problem, options, Job::Method(options.method), watch.earlier_by(share_of(watch, 4)))?;
    watch.resume();
    Ok(Some(outcome.tour))
}

/// One of so many parts of the time that is left.
fn share_of(watch: Watch, parts: u32) -> Duration {
    watch.time_left().unwrap_or_default() / parts
}

fn shorter(first: Option<Walk>, second: Walk) -> Walk {
    first.filter(|first| first.cost <= second.cost).unwrap_or(second)
}
