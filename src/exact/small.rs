//! The optimum of a handful of cities.

use super::dynamic;
use crate::error::Result;
use crate::problem::Instance;
use crate::tour::Tour;
use crate::watch::{Limits, Watch};

/// Up to here the optimum takes less time than a search.
pub(crate) const SMALL: usize = 13;

/// Needs three cities or more. It is over too soon to need watching.
pub(crate) fn optimal_tour(instance: &Instance) -> Result<Tour> {
    let limits = Limits::default();
    Ok(dynamic::shortest_tour(instance, &Watch::new(&limits, None, 1, 0))?.expect("nothing can interrupt it"))
}
