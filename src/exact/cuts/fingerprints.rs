//! Telling sets and cuts apart by 64-bit hashes. A collision only loses a cut.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hasher};

use rand::{RngCore, SeedableRng};
use rand_xoshiro::SplitMix64;

use crate::error::Result;

#[inline]
pub(super) fn scramble(number: u64) -> u64 {
    SplitMix64::seed_from_u64(number).next_u64()
}

/// A fingerprint is a hash already.
#[derive(Default)]
struct Unchanged(u64);

impl Hasher for Unchanged {
    fn finish(&self) -> u64 {
        self.0
    }

    fn write(&mut self, bytes: &[u8]) {
        self.0 = u64::from_ne_bytes(bytes.try_into().expect("the keys are u64"));
    }
}

/// Fingerprints, each with a number.
#[derive(Default)]
pub(crate) struct Fingerprints(HashMap<u64, u32, BuildHasherDefault<Unchanged>>);

impl Fingerprints {
    /// Returns whether it is new.
    pub(crate) fn insert(&mut self, fingerprint: u64) -> Result<bool> {
        Ok(self.set(fingerprint, 0)?.is_none())
    }

    /// Returns the number that it had.
    pub(super) fn set(&mut self, fingerprint: u64, number: u32) -> Result<Option<u32>> {
        self.0.try_reserve(1)?;
        Ok(self.0.insert(fingerprint, number))
    }

    pub(super) fn get(&self, fingerprint: u64) -> Option<u32> {
        self.0.get(&fingerprint).copied()
    }
}
