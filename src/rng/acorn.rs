//! Generator 5: ACORN (Wikramaratna 1989). A draw adds each of Y(0)..Y(k-1) to the next, modulo 2^(30 s),
//! and returns Y(k) as a fraction. Words: the s 30-bit digits of each Y, least significant first.

const DIGIT_BITS: u32 = 30;
const BASE: u32 = 1 << DIGIT_BITS;
const MAX_ORDER: usize = 1000;
/// Order 1000 with 1000 digits: a state of 4 MB.
pub(crate) const MAX_SUBID: i64 = 1_000_000;

/// The order k and the number of digits s.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Shape {
    order: usize,
    digits: usize,
}

impl Shape {
    /// `subid` is k + 1000 (s - 1).
    pub(super) fn new(subid: i64) -> Option<Self> {
        match subid {
            ..=0 => Some(Self { order: 10, digits: 2 }),
            1..=MAX_SUBID => {
                let index = subid as usize - 1;
                Some(Self { order: index % MAX_ORDER + 1, digits: index / MAX_ORDER + 1 })
            }
            _ => None,
        }
    }

    pub(super) fn subid(self) -> u32 {
        (self.order + MAX_ORDER * (self.digits - 1)) as u32
    }

    pub(super) fn words(self) -> usize {
        (self.order + 1) * self.digits
    }
}

pub(super) fn start(seeds: &[u64], words: &mut [u32]) {
    for (word, &seed) in words.iter_mut().zip(seeds) {
        *word = seed as u32 % BASE;
    }
    // The full period needs an odd Y(0).
    words[0] |= 1;
}

pub(super) fn are_digits(words: &[u32]) -> bool {
    words.iter().all(|&word| word < BASE)
}

pub(super) fn draw(shape: Shape, words: &mut [u32]) -> f64 {
    let digits = shape.digits;
    for start in (digits..shape.words()).step_by(digits) {
        let mut carry = 0;
        for index in start..start + digits {
            let sum = words[index] + words[index - digits] + carry;
            (words[index], carry) = (sum % BASE, sum >> DIGIT_BITS);
        }
    }
    let last = &words[shape.words() - digits..shape.words()];
    last.iter().fold(0.0, |fraction, &digit| (fraction + f64::from(digit)) / f64::from(BASE))
}
