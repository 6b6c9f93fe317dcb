//! Generator 3: MT19937 (Matsumoto and Nishimura 1998). Words: a block of 624 outputs, then how many are used.
//!
//! `rand_mt` keeps its state private but can continue from any 624 consecutive outputs, so we store those.

use rand_mt::Mt;

pub(super) const BLOCK: usize = 624;

pub(super) fn start(seeds: &[u64], words: &mut [u32]) {
    refill(Mt::new_with_key(seeds.iter().map(|&seed| seed as u32)), words);
}

fn refill(mut twister: Mt, words: &mut [u32]) {
    words[..BLOCK].fill_with(|| twister.next_u32());
    words[BLOCK] = 0;
}

pub(super) fn draw(words: &mut [u32]) -> f64 {
    if words[BLOCK] as usize >= BLOCK {
        let block: [u32; BLOCK] = std::array::from_fn(|index| words[index]);
        refill(Mt::from(block), words);
    }
    let output = words[words[BLOCK] as usize];
    words[BLOCK] += 1;
    (f64::from(output) + 1.0) / (1_u64 << 32) as f64
}
