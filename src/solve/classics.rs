//! The methods of Lin and Moler.

use super::Run;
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
