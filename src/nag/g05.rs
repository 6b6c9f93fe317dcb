//! g05kf and g05kg, which start a generator, and the rules for `state` that other routines share.

use rand::{RngCore, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::{Cause, Failure, Outcome};
use crate::rng::state::Refusal;
use crate::rng::{Generator, Kind, MAX_ACORN_SUBID, Unknown};

pub(crate) fn kind(genid: i64, subid: i64) -> Outcome<Kind> {
    Kind::new(genid, subid).map_err(|unknown| match unknown {
        Unknown::Genid => Failure::on_entry(1, Cause::BadParameter, format!("genid = {genid}; it must be 1 to 6")),
        Unknown::Subid => {
            Failure::on_entry(2, Cause::Integer, format!("subid = {subid}; ACORN's limit is {MAX_ACORN_SUBID}"))
        }
    })
}

/// An integer argument as a count, which must be `least` or more.
pub(crate) fn count(name: &str, value: i64, least: usize, ifail: i32) -> Outcome<usize> {
    usize::try_from(value).ok().filter(|&count| count >= least).ok_or_else(|| {
        Failure::on_entry(ifail, Cause::Integer, format!("{name} = {value}; it must be at least {least}"))
    })
}

/// g05kf's generator. `seeds` is not empty.
pub(crate) fn repeatable<I: Copy + Into<i64>>(kind: Kind, seeds: &[I]) -> Outcome<Generator> {
    let seeds = seeds.iter().map(|&seed| seed.into());
    if let Some((seed, position)) = seeds.clone().zip(1_usize..).find(|&(seed, _)| seed < 1) {
        let fault = format!("seed({position}) = {seed}; every seed must be at least 1");
        return Err(Failure::on_entry(3, Cause::IntegerArray, fault));
    }
    Ok(Generator::new(kind, seeds.map(i64::unsigned_abs))?)
}

/// g05kg's generator. The seeds come from the operating system, so calls in the same instant still differ.
pub(crate) fn unrepeatable(kind: Kind) -> Outcome<Generator> {
    let mut source = Xoshiro256PlusPlus::try_from_os_rng()
        .map_err(|error| Failure::internal(format!("the operating system gave no random seed: {error}")))?;
    Ok(Generator::new(kind, std::iter::repeat_with(|| source.next_u64().max(1)))?)
}

/// The generator in a caller's state array; `ifail` is the routine's number for a bad one.
pub(crate) fn load(element: impl Fn(usize) -> i64, ifail: i32) -> Outcome<Generator> {
    Generator::load(element).map_err(|refusal| match refusal {
        Refusal::OutOfMemory => Failure::OUT_OF_MEMORY,
        _ => Failure::on_entry(ifail, Cause::InvalidState, format!("state {refusal}")),
    })
}
