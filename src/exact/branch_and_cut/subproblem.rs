//! A set of tours, and the basis from which its linear program is to be solved again.

use super::cities::Ends;
use crate::error::Result;
use crate::exact::cuts::Cut;
use crate::lp::State;
use crate::memory;
use crate::problem::Weight;

/// What the subproblem's tours do with an edge.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Use {
    Free,
    Never,
    Always,
}

impl Use {
    pub(super) fn bounds(self) -> [u8; 2] {
        match self {
            Self::Free => [0, 1],
            Self::Never => [0, 0],
            Self::Always => [1, 1],
        }
    }
}

/// How often the subproblem's tours cross a cut. A tour crosses a boundary an even number of times, so the last two
/// split a subproblem. They are for subtour cuts alone.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Crossings {
    AsAnyTour,
    Twice,
    FourOrMore,
}

impl Crossings {
    /// The least, and the most if there is a most.
    pub(super) fn bounds(self, cut: &Cut) -> (u32, Option<u32>) {
        match self {
            Self::Twice if cut.is_subtour() => (2, Some(2)),
            Self::FourOrMore if cut.is_subtour() => (4, None),
            _ => (cut.least(), None),
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct CoreEdge {
    pub(super) ends: Ends,
    pub(super) usage: Use,
}

/// The edges outside the core that a tour may use.
pub(super) enum Outside {
    All,
    Listed(Vec<Ends>),
}

#[derive(Clone, Copy)]
pub(super) struct StoredRow {
    /// Its number in a pool.
    pub(super) cut: u32,
    pub(super) crossings: Crossings,
}

pub(super) struct Subproblem {
    /// None of its tours that is worth finding weighs less.
    pub(super) bound: Weight,
    pub(super) core: Vec<CoreEdge>,
    pub(super) outside: Outside,
    pub(super) rows: Vec<StoredRow>,
    /// The state of each core edge, each city's degree equation and each row.
    pub(super) basis: Vec<State>,
    /// How many splits made it.
    pub(super) depth: u32,
}

impl Subproblem {
    pub(super) fn try_clone(&self) -> Result<Self> {
        Ok(Self {
            core: memory::copied(&self.core)?,
            outside: self.outside.try_clone()?,
            rows: memory::copied(&self.rows)?,
            basis: memory::copied(&self.basis)?,
            ..*self
        })
    }

    pub(super) fn bytes(&self) -> usize {
        let lists = size_of_val(&self.core[..]) + size_of_val(&self.rows[..]) + size_of_val(&self.basis[..]);
        size_of::<Self>() + lists + self.outside.listed().map_or(0, size_of_val)
    }
}

impl Outside {
    pub(super) fn listed(&self) -> Option<&[Ends]> {
        match self {
            Self::All => None,
            Self::Listed(edges) => Some(edges),
        }
    }

    pub(super) fn try_clone(&self) -> Result<Self> {
        self.listed().map_or(Ok(Self::All), |edges| memory::copied(edges).map(Self::Listed))
    }
}
