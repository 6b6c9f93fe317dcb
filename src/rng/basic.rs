//! Generator 1: x = 13^13 x mod 2^59. Words: the low and high halves of x.

const MULTIPLIER: u64 = 13_u64.pow(13);
const MODULUS: u64 = 1 << 59;

fn step(x: u64) -> u64 {
    x.wrapping_mul(MULTIPLIER) % MODULUS
}

fn first(seed: u64) -> u64 {
    step(seed << 1 | 1)
}

fn store(x: u64, words: &mut [u32]) {
    words[0] = x as u32;
    words[1] = (x >> 32) as u32;
}

pub(super) fn start(seed: u64, words: &mut [u32]) {
    store(first(seed), words);
}

pub(super) fn draw(words: &mut [u32]) -> f64 {
    let x = step(u64::from(words[1]) << 32 | u64::from(words[0]));
    store(x, words);
    (MODULUS - x) as f64 / MODULUS as f64
}

/// Endless positive seeds: the top 31 bits of each x in the stream that `seed` starts.
pub(super) fn seeds_after(seed: u64) -> impl Iterator<Item = u64> {
    let mut x = first(seed);
    std::iter::repeat_with(move || {
        x = step(x);
        (x >> 28).max(1)
    })
}
