//! Vectors that are mostly zero. A bitmap of the places in use lets a solve visit them in order without a search.

use crate::error::Result;
use crate::memory;

/// A set of small numbers. Number 70 is bit 6 of word 1, as 70 = 1·64 + 6.
#[derive(Default)]
pub(super) struct Bitmap {
    pub(super) words: Vec<u64>,
}

impl Bitmap {
    pub(super) fn reset(&mut self, len: usize) -> Result<()> {
        memory::refill(&mut self.words, 0, len.div_ceil(64))
    }

    #[inline(always)]
    pub(super) fn insert(&mut self, number: usize) {
        self.words[number / 64] |= 1 << (number % 64);
    }

    #[inline(always)]
    pub(super) fn insert_if(&mut self, number: usize, is_wanted: bool) {
        self.words[number / 64] |= u64::from(is_wanted) << (number % 64);
    }

    #[inline(always)]
    pub(super) fn remove(&mut self, number: usize) {
        self.words[number / 64] &= !(1 << (number % 64));
    }

    /// Visits the members in rising order, and keeps those for which `visit` says so.
    #[inline(always)]
    pub(super) fn retain(&mut self, mut visit: impl FnMut(usize) -> bool) {
        for (place, word) in self.words.iter_mut().enumerate() {
            let (mut rest, mut dropped) = (*word, 0);
            while rest != 0 {
                let bit = rest.trailing_zeros();
                // Subtracting 1 clears the lowest bit and sets those below it: 10100 & 10011 = 10000.
                rest &= rest - 1;
                dropped |= u64::from(!visit(place * 64 + bit as usize)) << bit;
            }
            *word &= !dropped;
        }
    }
}

/// `LANES` vectors side by side, which a solve handles in one pass over the factors.
#[derive(Default)]
pub(super) struct Vector<const LANES: usize> {
    pub(super) values: Vec<[f64; LANES]>,
    /// Every value outside it is zero.
    pub(super) used: Bitmap,
}

impl<const LANES: usize> Vector<LANES> {
    pub(super) fn reset(&mut self, len: usize) -> Result<()> {
        memory::refill(&mut self.values, [0.0; LANES], len)?;
        self.used.reset(len)
    }

    #[inline(always)]
    pub(super) fn add(&mut self, place: usize, lane: usize, value: f64) {
        self.values[place][lane] += value;
        self.used.insert(place);
    }

    #[inline(always)]
    pub(super) fn set(&mut self, place: usize, values: [f64; LANES]) {
        self.values[place] = values;
        self.used.insert(place);
    }

    /// Visits the places in use, and leaves the vector zero.
    #[inline(always)]
    pub(super) fn drain(&mut self, mut visit: impl FnMut(usize, [f64; LANES])) {
        let values = &mut self.values[..];
        self.used.retain(|place| {
            visit(place, std::mem::replace(&mut values[place], [0.0; LANES]));
            false
        });
    }

    /// Visits the places in use among `wanted`, in rising order. `visit` may bring later places into use.
    #[inline(always)]
    pub(super) fn sweep_up(&mut self, wanted: &Bitmap, mut visit: impl FnMut(&mut Self, usize)) {
        for (word, &(mut ahead)) in wanted.words.iter().enumerate() {
            while self.used.words[word] & ahead != 0 {
                let bit = (self.used.words[word] & ahead).trailing_zeros();
                // For bit 2 the mask is ...11000.
                ahead &= !1 << bit;
                visit(self, word * 64 + bit as usize);
            }
        }
    }

    /// `sweep_up` in falling order.
    #[inline(always)]
    pub(super) fn sweep_down(&mut self, wanted: &Bitmap, mut visit: impl FnMut(&mut Self, usize)) {
        for (word, &(mut ahead)) in wanted.words.iter().enumerate().rev() {
            while self.used.words[word] & ahead != 0 {
                let bit = (self.used.words[word] & ahead).ilog2();
                // For bit 2 the mask is ...00011.
                ahead &= (1 << bit) - 1;
                visit(self, word * 64 + bit as usize);
            }
        }
    }

    /// Subtracts `multiple` times a sparse vector.
    #[inline(always)]
    pub(super) fn subtract(&mut self, multiple: [f64; LANES], terms: &[Term]) {
        let (values, words) = (&mut self.values[..], &mut self.used.words[..]);
        for &Term { index, value } in terms {
            let target = &mut values[index as usize];
            (0..LANES).for_each(|lane| target[lane] -= multiple[lane] * value);
            words[index as usize / 64] |= 1 << (index % 64);
        }
    }

    #[inline(always)]
    pub(super) fn dot(&self, terms: &[Term]) -> [f64; LANES] {
        // Two sums, so that an addition need not wait for the one before it.
        let mut sums = [[0.0; LANES]; 2];
        let add = |sum: &mut [f64; LANES], term: &Term| {
            let values = &self.values[term.index as usize];
            (0..LANES).for_each(|lane| sum[lane] += values[lane] * term.value);
        };
        let (pairs, rest) = terms.as_chunks::<2>();
        for [first, second] in pairs {
            add(&mut sums[0], first);
            add(&mut sums[1], second);
        }
        rest.iter().for_each(|term| add(&mut sums[0], term));
        std::array::from_fn(|lane| sums[0][lane] + sums[1][lane])
    }
}

/// One nonzero of a sparse vector.
#[derive(Clone, Copy, Debug, Default)]
#[repr(Rust, packed(4))]
pub(super) struct Term {
    pub(super) index: u32,
    pub(super) value: f64,
}

/// A value below this is taken to be what rounding has left of a zero.
pub(super) const NEGLIGIBLE: f64 = 1e-13;

#[inline(always)]
pub(super) fn is_negligible<const LANES: usize>(values: [f64; LANES]) -> bool {
    values.iter().map(|value| value.abs()).sum::<f64>() < NEGLIGIBLE
}
