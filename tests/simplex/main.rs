//! The simplex method against HiGHS, and against the certificates of its own answers.
//! It is no part of the public interface, so its source is compiled in.

#![allow(dead_code, unused_imports)]

#[path = "../../src/error.rs"]
mod error;
#[path = "../../src/lists.rs"]
mod lists;
#[path = "../../src/lp/mod.rs"]
mod lp;
#[path = "../../src/memory.rs"]
mod memory;
mod model;
#[path = "../support/mod.rs"]
mod support;
#[path = "../../src/vectorised.rs"]
mod vectorised;

use lp::{Ending, Limits, Snapshot};
use model::{Model, UNLIMITED};

/// Calls `visit` with each of 4,800 programs and its optimum. One in twenty is large enough to be factored many times.
fn solve_all(mut visit: impl FnMut(&Model, Option<f64>)) {
    for seed in 0..600 {
        let mut model = Model::new(seed, if seed % 40 < 2 { 500 } else { 40 });
        for _ in 0..8 {
            let optimum = model.solve();
            visit(&model, optimum);
            model.change();
        }
    }
}

#[test]
fn every_answer_has_a_certificate() {
    let mut counts = [0; 2];
    solve_all(|_, optimum| counts[usize::from(optimum.is_some())] += 1);
    assert!(counts[0] > 400 && counts[1] > 4000, "infeasible and feasible: {counts:?}");
}

#[test]
fn agrees_with_highs_across_changes() {
    let Some(highs) = support::highs::Highs::find() else { return };
    let (mut text, mut optima) = (String::new(), Vec::new());
    solve_all(|model, optimum| {
        text += &(model.line() + "\n");
        optima.push(optimum);
    });
    for (number, (answer, optimum)) in highs.answers("tests/simplex/highs.py", &text).iter().zip(optima).enumerate() {
        let agrees = match optimum {
            Some(ours) => answer.parse().is_ok_and(|theirs: f64| (theirs - ours).abs() < 1e-6 * (1.0 + ours.abs())),
            None => answer == "infeasible",
        };
        assert!(agrees, "program {number}: {optimum:?} against {answer}");
    }
}

#[test]
fn a_snapshot_brings_back_the_solution_and_factors_that_work() {
    for seed in 0..200 {
        let (mut model, mut snapshot) = (Model::new(seed, 150), Snapshot::default());
        model.simplex.solve(UNLIMITED, |_| false).unwrap();
        model.simplex.save(&mut snapshot).unwrap();
        let (columns, rows, values) = (model.columns.clone(), model.rows.clone(), model.simplex.values().unwrap());
        // Under the second limit the basis may be factored again.
        for pivots in [200, usize::MAX, 200] {
            (0..4).for_each(|_| model.change_bounds());
            let ending = model.simplex.solve(Limits { pivots, ..UNLIMITED }, |_| false).unwrap();
            if ending != Ending::PivotLimit {
                model.checked(ending, 1e-2);
            }
            model.simplex.restore(&snapshot).unwrap();
            (model.columns, model.rows) = (columns.clone(), rows.clone());
            let restored = model.simplex.values().unwrap();
            assert!(restored.iter().zip(&values).all(|(a, b)| (a - b).abs() < 1e-7), "seed {seed}");
        }
    }
}

#[test]
fn a_solve_that_is_stopped_at_every_pivot_goes_on_to_the_same_solution() {
    let mut stops = 0;
    for seed in 0..50 {
        let (mut whole, mut parts) = (Model::new(seed, 200), Model::new(seed, 200));
        assert_eq!(whole.simplex.solve(UNLIMITED, |_| false), Ok(Ending::Optimal));
        let mut asked = 0u32;
        let mut every_other_time = |_| {
            asked += 1;
            asked.is_multiple_of(2)
        };
        while parts.simplex.solve(UNLIMITED, &mut every_other_time) == Ok(Ending::Stopped) {
            assert!(parts.simplex.objective() <= whole.simplex.objective() + 1e-6);
            stops += 1;
        }
        assert!((parts.simplex.objective() - whole.simplex.objective()).abs() < 1e-6, "seed {seed}");

        let cutoff = whole.simplex.objective() - 0.01;
        let ending = Model::new(seed, 200).simplex.solve(Limits { cutoff, ..UNLIMITED }, |_| false);
        assert_eq!(ending, Ok(Ending::Cutoff));
    }
    assert!(stops > 1000);
}
