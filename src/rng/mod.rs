//! NAG's six base generators and the integer array that callers keep them in.
//!
//! A generator is its kind and a few 32-bit words. Each file says what its words mean, how seeds become
//! words and how a draw steps them. Users store those words, so none of that may change within a format version.

mod acorn;
mod basic;
mod mersenne;
mod mrg32k3a;
mod seed;
pub(crate) mod state;
mod wichmann_hill;

use crate::error::Result;
use crate::memory;
pub(crate) use acorn::MAX_SUBID as MAX_ACORN_SUBID;

/// The state array's header: tag, version, genid, subid, the checksum of those four, and that of all the words.
const HEADER_LEN: usize = 6;

/// A base generator, with the variant that `subid` chose.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Basic,
    WichmannHill1 { set: u32 },
    MersenneTwister,
    WichmannHill2,
    Acorn(acorn::Shape),
    Mrg32k3a,
}

/// The argument that names no generator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unknown {
    Genid,
    Subid,
}

impl Kind {
    pub(crate) fn new(genid: i64, subid: i64) -> std::result::Result<Self, Unknown> {
        Ok(match genid {
            1 => Self::Basic,
            2 => Self::WichmannHill1 { set: wichmann_hill::set_of(subid) },
            3 => Self::MersenneTwister,
            4 => Self::WichmannHill2,
            5 => Self::Acorn(acorn::Shape::new(subid).ok_or(Unknown::Subid)?),
            6 => Self::Mrg32k3a,
            _ => return Err(Unknown::Genid),
        })
    }

    /// The `genid` and the smallest positive `subid` (0 where it plays no part) that give this kind.
    fn ids(self) -> (u32, u32) {
        match self {
            Self::Basic => (1, 0),
            Self::WichmannHill1 { set } => (2, set),
            Self::MersenneTwister => (3, 0),
            Self::WichmannHill2 => (4, 0),
            Self::Acorn(shape) => (5, shape.subid()),
            Self::Mrg32k3a => (6, 0),
        }
    }

    /// NAG's `lstate`. Callers hard-code these lengths.
    pub(crate) fn state_len(self) -> usize {
        match self {
            Self::Basic => 17,
            Self::WichmannHill1 { .. } => 21,
            Self::MersenneTwister => 633,
            Self::WichmannHill2 => 29,
            Self::Acorn(shape) => (shape.words() + 9).max(14) + 3,
            Self::Mrg32k3a => 61,
        }
    }

    /// Whether a draw from these words is free of overflow and of division by zero.
    fn can_draw_from(self, words: &[u32]) -> bool {
        match self {
            Self::WichmannHill1 { .. } | Self::WichmannHill2 => wichmann_hill::are_residues(words),
            Self::Acorn(_) => acorn::are_digits(words),
            Self::Basic | Self::MersenneTwister | Self::Mrg32k3a => true,
        }
    }

    /// How many seeds make a full set.
    pub(crate) fn seed_count(self) -> usize {
        match self {
            Self::Basic => 1,
            Self::WichmannHill1 { .. } | Self::WichmannHill2 => 4,
            Self::MersenneTwister => mersenne::BLOCK,
            Self::Acorn(shape) => shape.words(),
            Self::Mrg32k3a => 6,
        }
    }
}

/// A generator at some point of its stream.
#[derive(Clone, Debug)]
pub(crate) struct Generator {
    kind: Kind,
    /// The state array after its header: the generator's own words, then zeros.
    words: Vec<u32>,
}

impl Generator {
    /// Starts from one or more positive seeds. Spare ones are ignored; missing ones come from the basic generator.
    pub(crate) fn new(kind: Kind, seeds: impl Iterator<Item = u64>) -> Result<Self> {
        let given = memory::collected(seeds.take(kind.seed_count()))?;
        let drawn = basic::seeds_after(*given.last().expect("at least one seed"));
        let seeds = memory::collected(given.into_iter().chain(drawn).take(kind.seed_count()))?;
        let mut words = memory::filled(0, kind.state_len() - HEADER_LEN)?;
        match kind {
            Kind::Basic => basic::start(seeds[0], &mut words),
            Kind::WichmannHill1 { set } => wichmann_hill::start_first(set, &seeds, &mut words),
            Kind::MersenneTwister => mersenne::start(&seeds, &mut words),
            Kind::WichmannHill2 => wichmann_hill::start_second(&seeds, &mut words),
            Kind::Acorn(_) => acorn::start(&seeds, &mut words),
            Kind::Mrg32k3a => mrg32k3a::start(&seeds, &mut words),
        }
        Ok(Self { kind, words })
    }

    /// The next number, in (0, 1].
    pub(crate) fn uniform(&mut self) -> f64 {
        let words = &mut self.words;
        let value = match self.kind {
            Kind::Basic => basic::draw(words),
            Kind::WichmannHill1 { .. } | Kind::WichmannHill2 => wichmann_hill::draw(words),
            Kind::MersenneTwister => mersenne::draw(words),
            Kind::Acorn(shape) => acorn::draw(shape, words),
            Kind::Mrg32k3a => mrg32k3a::draw(words),
        };
        if value == 0.0 { 1.0 } else { value }
    }

    /// The seed that h03bb takes from this stream, in every language.
    pub(crate) fn next_seed(&mut self) -> u64 {
        seed_from([self.uniform(), self.uniform()])
    }
}

/// A seed for another generator. It takes two draws, since one may hold as few as 30 bits.
pub(crate) fn seed_from([first, second]: [f64; 2]) -> u64 {
    first.to_bits().rotate_left(32) ^ second.to_bits()
}
