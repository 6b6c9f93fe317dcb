//! Optimal tours and lower bounds.

pub(crate) mod dynamic;
pub(crate) mod one_tree;
pub(crate) mod small;
