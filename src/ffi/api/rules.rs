//! Cost rules and their setters.

use std::ffi::c_int;

use super::arguments::{create, destroy};
use super::fault::{Fault, report};
use crate::CostRules;

/// What the numbers of a matrix, an edge list or a file may be. A constructor copies its rules, and takes NULL for the
/// defaults: costs are zero or more, and only INFINITY marks a missing link.
pub struct tourkit_cost_rules(CostRules);

pub(super) unsafe fn given_rules(rules: *const tourkit_cost_rules) -> Option<CostRules> {
    unsafe { rules.as_ref() }.map(|rules| rules.0)
}

/// Makes cost rules with every default.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tourkit_cost_rules_new(rules: *mut *mut tourkit_cost_rules) -> c_int {
    unsafe { create(rules, || Ok(tourkit_cost_rules(CostRules::default()))) }
}

/// Frees cost rules. NULL is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tourkit_cost_rules_free(rules: *mut tourkit_cost_rules) {
    unsafe { destroy(rules) }
}

unsafe fn change(rules: *mut tourkit_cost_rules, change: impl FnOnce(&mut CostRules)) -> c_int {
    report(|| unsafe { rules.as_mut() }.map(|rules| change(&mut rules.0)).ok_or(Fault::Null("rules")))
}

/// If allow is not 0, accept finite costs below zero. They are refused by default, since -1 more often marks a missing link.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tourkit_cost_rules_set_allow_negative(rules: *mut tourkit_cost_rules, allow: c_int) -> c_int {
    unsafe { change(rules, |rules| rules.allow_negative = allow != 0) }
}

/// A value that marks a missing link, as INFINITY always does. It may be negative, or NaN for every NaN.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn tourkit_cost_rules_set_no_link(rules: *mut tourkit_cost_rules, marker: f64) -> c_int {
    unsafe { change(rules, |rules| rules.no_link = Some(marker)) }
}
