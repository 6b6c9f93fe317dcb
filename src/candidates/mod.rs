//! Candidate lists: the few edges at each city that a search tries to add.
//!
//! On a map they are the nearest cities and one in each other direction. On any other matrix they are chosen under
//! penalties, by weight and by alpha-nearness. The founders of populations see either kind under Held-Karp penalties.
//! On a digraph they are the arcs of least reduced weight, under the duals of the assignment problem.

mod advice;
mod alpha;
mod arcs;
mod ascent;
mod assignment;
mod auction;
mod boruvka;
mod directions;
mod discounts;
mod guide;
mod kd_tree;
mod kind;
mod lists;
mod nearest;
mod penalties;
mod shortlist;

pub(crate) use advice::{Advice, Valued};
pub(crate) use alpha::by_alpha_nearness;
pub(crate) use arcs::{ArcCounts, Arcs};
pub(crate) use ascent::under_held_karp_penalties;
pub(crate) use directions::{Width, by_direction};
pub(crate) use guide::Guide;
pub(crate) use kind::Kind;
pub(crate) use lists::{Candidate, Candidates, NEAREST};
pub(crate) use nearest::Nearest;
pub(crate) use penalties::two_matching;
