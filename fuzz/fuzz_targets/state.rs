//! A `state` array from g05kf, then damaged, through g05saf and h03bb. It is refused and left as it was, or it gives
//! numbers in (0, 1] and a tour. Some inputs get their checksums repaired, so that any words reach the generators.

#![no_main]

use std::ptr::null_mut;

use libfuzzer_sys::arbitrary::{Result, Unstructured};
use tourkit as _;

unsafe extern "C" {
    fn g05kf(genid: i32, subid: i32, seed: &i32, lseed: i32, state: *mut i32, lstate: &mut i32, ifail: &mut i32);
    fn g05saf_(n: &i32, state: *mut i32, x: *mut f64, ifail: &mut i32);
    fn h03bb(
        nc: i32,
        dm: *const f64,
        bound: f64,
        targc: f64,
        path: *mut i32,
        cost: &mut f64,
        tmode: &mut i32,
        alg_stats: *mut f64,
        state: *mut i32,
        ifail: &mut i32,
    );
}

const HEADER_LEN: usize = 6;
/// ACORN's states run to a million words, which only slows the search.
const LONGEST_STATE: usize = 5000;

fn checksum(words: &[i32]) -> i32 {
    let step = |sum: u32, &word: &i32| (sum ^ word as u32).wrapping_mul(0x0100_0193).rotate_left(13);
    words.iter().fold(0x811c_9dc5, step) as i32
}

fn state_len(genid: i32, subid: i32) -> Option<usize> {
    let (mut lstate, mut ifail) = (0, 0);
    unsafe { g05kf(genid, subid, &1, 1, null_mut(), &mut lstate, &mut ifail) };
    (ifail == -1).then_some(lstate as usize)
}

/// A state, and whether g05kf's words are all still there.
fn damaged_state(input: &mut Unstructured) -> Result<Option<(Box<[i32]>, bool)>> {
    let (genid, subid, seed) = (input.int_in_range(0..=7)?, input.arbitrary()?, input.arbitrary()?);
    let Some(len) = state_len(genid, subid).filter(|&len| len <= LONGEST_STATE) else { return Ok(None) };
    let (mut state, mut ifail) = (vec![0; len], 0);
    unsafe { g05kf(genid, subid, &seed, 1, state.as_mut_ptr(), &mut (len as i32), &mut ifail) };
    assert_eq!(ifail, if seed < 1 { 3 } else { 0 });

    let (original, repairs) = (state.clone(), input.arbitrary::<bool>()?);
    while !input.is_empty() {
        let (start, count, word): (u16, u8, i32) = input.arbitrary()?;
        state.iter_mut().skip(usize::from(start) % len).take(count.into()).for_each(|old| *old = word);
    }
    if repairs {
        state[4] = checksum(&state[..4]);
    }
    // A sound header is the caller's word for the array's length. Behind any other, nothing may be read.
    let promised = state_len(state[2], state[3]).filter(|_| state[4] == checksum(&state[..4]));
    if promised > Some(LONGEST_STATE) {
        return Ok(None);
    }
    state.resize(promised.unwrap_or(HEADER_LEN), 0);
    if repairs {
        state[5] = checksum(&state[HEADER_LEN..]);
    }
    let is_intact = ifail == 0 && state == original;
    Ok(Some((state.into(), is_intact)))
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(Some((mut state, is_intact))) = damaged_state(&mut Unstructured::new(bytes)) else { return };
    let before = state.clone();

    let (mut numbers, mut ifail) = ([0.0; 8], 1);
    unsafe { g05saf_(&8, state.as_mut_ptr(), numbers.as_mut_ptr(), &mut ifail) };
    let is_accepted = ifail == 0;
    if is_accepted {
        assert!(numbers.iter().all(|&number| number > 0.0 && number <= 1.0), "{numbers:?}");
    } else {
        assert!(ifail == 2 && !is_intact && state == before, "ifail {ifail}");
    }

    // With three cities no time goes into a search.
    let distances: [f64; 9] = std::array::from_fn(|entry| entry as f64);
    let (mut path, mut cost, mut tmode, mut stats) = ([0; 3], 0.0, 0, [0.0; 6]);
    let (tour, stats, words) = (path.as_mut_ptr(), stats.as_mut_ptr(), state.as_mut_ptr());
    unsafe { h03bb(3, distances.as_ptr(), -1.0, -1.0, tour, &mut cost, &mut tmode, stats, words, &mut ifail) };
    assert_eq!(ifail, if is_accepted { 0 } else { 9 });
    assert!(is_accepted || state == before);
    path.sort_unstable();
    assert_eq!(path, [1, 2, 3]);
});
