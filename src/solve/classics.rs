//! The methods of Lin and Moler.

use super::{Method, Options, Run};
use crate::error::{Error, Result};

impl Run<'_> {
    pub(super) fn three_opt(&mut self) -> Result<()> {
        Err(Error::BadOption("the method three-opt is not available".into()))
    }

    pub(super) fn traveler(&mut self) -> Result<()> {
        Err(Error::BadOption("the method traveler is not available".into()))
    }

    pub(super) fn dynamic(&mut self) -> Result<()> {
        Err(Error::BadOption("the method dynamic is not available".into()))
    }
}

/// Lin's appendix C: one 3-opt tour is optimal with a probability that halves with every ten cities.
pub(super) fn estimated_tours(cities: usize, options: &Options) -> Option<f64> {
    let one_tour = (cities as f64 / -10.0).exp2();
    (options.method == Method::ThreeOpt).then(|| ((-options.probability).ln_1p() / (-one_tour).ln_1p()).ceil().max(1.0))
}
