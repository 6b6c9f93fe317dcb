//! The caller's problem, and what the searches see of it: merged copies, integer weights and penalties.

mod asymmetry;
mod city;
mod copies;
mod costs;
mod curve;
mod definition;
mod digraph;
mod fixed;
mod instance;
mod matrix;
mod points;
mod scale;
mod shift;
mod spanning_tree;
mod survey;
mod tariff;
mod tiles;
mod weights;
mod with_rules;

pub use asymmetry::Asymmetry;
pub(crate) use city::{City, NO_CITY, Weight, arrival, is_arrival, legs_of, penalty_of};
pub(crate) use copies::{Apart, Copies, classes_of_copies};
pub use costs::{CostRules, MatrixOrder};
pub(crate) use curve::curve_order;
pub use definition::Problem;
pub(crate) use definition::{Distances, check_size};
pub(crate) use digraph::{Digraph, NO_ARC};
pub(crate) use fixed::{Fragments, order_from_links};
pub(crate) use instance::{Instance, LOCKED};
pub use matrix::Layout;
pub(crate) use matrix::Matrix;
pub use points::Metric;
pub(crate) use points::{Point, Points, bounding_box};
pub(crate) use scale::{EXACT_SUMS, Scale, Sizes};
pub(crate) use shift::{Direction, Shift};
pub(crate) use spanning_tree::spanning_tree;
pub(crate) use tariff::{PROOF_BITS, Tariff};
pub(crate) use tiles::{bands, visit_pairs};
pub(crate) use with_rules::MAX_EDGE_LIST_CITIES;
#[cfg(feature = "cli")]
pub(crate) use with_rules::matrix_of_edges;
