//! Sets of cities as intervals.

use std::ops::Range;

use super::fingerprints::scramble;
use crate::error::Result;
use crate::memory;

/// The numbers at which membership changes, in rising order. `[2, 5, 9, 10]` is the set {2, 3, 4, 9}.
#[derive(Clone, Copy)]
pub(crate) struct Set<'a>(pub(super) &'a [u32]);

impl<'a> Set<'a> {
    pub(crate) fn intervals(self) -> impl Iterator<Item = Range<usize>> + Clone + 'a {
        self.0.as_chunks().0.iter().map(|&[start, end]| start as usize..end as usize)
    }

    pub(crate) fn changes(self) -> &'a [u32] {
        self.0
    }

    pub(crate) fn len(self) -> usize {
        self.intervals().map(|interval| interval.len()).sum()
    }

    pub(super) fn is_well_formed(self, cities: usize) -> bool {
        self.0.len().is_multiple_of(2)
            && self.0.is_sorted_by(|a, b| a < b)
            && self.0.last().is_none_or(|&end| end as usize <= cities)
    }

    /// How many cities the two have in common.
    pub(super) fn shared(self, other: Self) -> usize {
        let (mut theirs, mut shared) = (other.intervals().peekable(), 0);
        for ours in self.intervals() {
            let overlap = |theirs: &Range<usize>| theirs.end.min(ours.end).saturating_sub(theirs.start.max(ours.start));
            while let Some(passed) = theirs.next_if(|theirs| theirs.end <= ours.end) {
                shared += overlap(&passed);
            }
            shared += theirs.peek().map_or(0, overlap);
        }
        shared
    }

    pub(super) fn fingerprint(self) -> u64 {
        self.0.iter().fold(0, |fingerprint, &change| fingerprint ^ scramble(change.into()))
    }
}

/// The cities that are in an odd number of some sets, given all their changes. Equal changes cancel in pairs:
/// {2, 3, 4} and {5, 6} give `[2, 5, 5, 7]`, and so `[2, 7]`. The set of all cities, `[0, n]`, makes a complement.
pub(super) fn symmetric_difference(changes: impl IntoIterator<Item = u32>) -> Result<Vec<u32>> {
    let mut changes = memory::collected(changes)?;
    changes.sort_unstable();
    let mut kept = 0;
    for place in 0..changes.len() {
        if kept > 0 && changes[kept - 1] == changes[place] {
            kept -= 1;
        } else {
            changes[kept] = changes[place];
            kept += 1;
        }
    }
    changes.truncate(kept);
    Ok(changes)
}
