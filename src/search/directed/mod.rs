//! Searches on a digraph. None of their moves reverses a part of the tour, and all weights are reduced ones.

pub(crate) mod circuit;
pub(crate) mod construction;
pub(crate) mod greedy;
pub(crate) mod or_opt;
pub(crate) mod pieces;
