//! Every method, and h03bb at every effort, against a plain dynamic programme on 4 to 19 cities. And the proofs
//! of `exact` against HiGHS, on up to 80. Problems are symmetric or directed, with negative costs, maximised, or revisited.
//!
//! A seed makes a case and chooses the solvers that get it. For a long run:
//!
//!     TOURKIT_DIFFERENTIAL_CASES=100000 TOURKIT_DIFFERENTIAL_SEED=0 cargo test --release --test differential
//!
//! A case with a time limit may need several tries to fail again.

#[allow(dead_code)] // Only the plain call is needed here.
#[path = "../h03bb_tours/call.rs"]
mod call;
mod case;
mod costs;
#[path = "../solver_cases/effort.rs"]
mod effort;
mod extremes;
mod families;
mod integer_program;
mod oracle;
mod promises;
mod route;
mod runner;
mod solver;
#[path = "../support/mod.rs"]
mod support;

use case::Variant;
use effort::at_effort;
use solver::Solver;
use tourkit::{Method, Metric};

fn check_methods(variant: Variant) {
    runner::run(variant, Method::ALL.iter().copied().map(Solver::Method).chain([Solver::Strings]).collect());
}

#[test]
fn every_method_keeps_its_promises() {
    check_methods(Variant::Symmetric);
}

#[test]
fn every_method_keeps_its_promises_on_directed_problems() {
    check_methods(Variant::Directed);
}

#[test]
fn every_method_keeps_its_promises_with_negative_costs_or_maximize() {
    check_methods(Variant::Signed);
}

#[test]
fn every_method_keeps_its_promises_with_revisit() {
    check_methods(Variant::Revisit);
}

fn check_h03bb(effort: &'static str) {
    at_effort(effort, || runner::run(Variant::Bare, vec![Solver::H03bb(effort)]));
}

#[test]
fn classic_h03bb_keeps_its_promises() {
    check_h03bb("classic");
}

#[test]
fn default_h03bb_keeps_its_promises() {
    check_h03bb("default");
}

#[test]
fn best_h03bb_keeps_its_promises() {
    check_h03bb("best");
}
