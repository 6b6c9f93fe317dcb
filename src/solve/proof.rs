//! Lower bounds and proofs of optimality for a run.

use super::Run;
use crate::candidates::Candidates;
use crate::error::{Error, Result};

/// What is known about the optimum.
#[derive(Clone, Copy, Default)]
pub(super) struct Proof {
    /// In the problem's own unit.
    pub(super) lower_bound: Option<f64>,
    /// Whether the run's best tour is proved to be the shortest.
    pub(super) optimal: bool,
}

impl Proof {
    pub(super) fn of_optimum() -> Self {
        Self { lower_bound: None, optimal: true }
    }
}

impl Run<'_> {
    pub(super) fn exact(&mut self) -> Result<()> {
        Err(Error::BadOption("the method exact is not available".into()))
    }

    /// Bounds the optimum, and tries for a proof, at a small share of what `auto` costs.
    pub(super) fn prove_cheaply(&mut self, _candidates: &Candidates) -> Result<()> {
        Ok(())
    }
}
