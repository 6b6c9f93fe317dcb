//! The six generators and the state array, through the exported symbols, against independent computations.

use tourkit as _;

unsafe extern "C" {
    fn g05kf(genid: i32, subid: i32, seed: *const i32, lseed: i32, state: *mut i32, lstate: &mut i32, ifail: &mut i32);
    fn g05kg(genid: i32, subid: i32, state: *mut i32, lstate: &mut i32, ifail: &mut i32);
    fn g05saf_(n: &i32, state: *mut i32, x: *mut f64, ifail: &mut i32);
}

/// The state and `ifail` from g05kf, given room for `lstate` elements.
fn try_start(genid: i32, subid: i32, seeds: &[i32], mut lstate: i32) -> (Vec<i32>, i32) {
    let (mut state, mut ifail) = (vec![-7; lstate as usize], 0);
    unsafe { g05kf(genid, subid, seeds.as_ptr(), seeds.len() as i32, state.as_mut_ptr(), &mut lstate, &mut ifail) };
    assert_eq!(lstate as usize, state.len());
    (state, ifail)
}

fn needed(genid: i32, subid: i32) -> i32 {
    let (mut lstate, mut ifail) = (0, 0);
    unsafe { g05kf(genid, subid, std::ptr::null(), 0, std::ptr::null_mut(), &mut lstate, &mut ifail) };
    assert_eq!(ifail, -1);
    lstate
}

fn start(genid: i32, subid: i32, seeds: &[i32]) -> Vec<i32> {
    let (state, ifail) = try_start(genid, subid, seeds, needed(genid, subid));
    assert_eq!(ifail, 0);
    state
}

fn draw(state: &mut [i32], n: usize) -> Vec<f64> {
    let (mut x, mut ifail) = (vec![0.0; n], 1);
    unsafe { g05saf_(&(n as i32), state.as_mut_ptr(), x.as_mut_ptr(), &mut ifail) };
    assert_eq!(ifail, 0);
    x
}

#[track_caller]
fn assert_stream(state: &mut [i32], expected: impl IntoIterator<Item = f64>, tolerance: f64) {
    let expected: Vec<f64> = expected.into_iter().collect();
    for (index, (found, expected)) in draw(state, expected.len()).into_iter().zip(expected).enumerate() {
        assert!((found - expected).abs() <= tolerance, "draw {index}: {found}, not {expected}");
    }
}

/// Wichmann-Hill in exact arithmetic: the four fractions over one common denominator.
fn wichmann_hill(mut values: [u128; 4], multipliers: [u128; 4], moduli: [u128; 4]) -> impl Iterator<Item = f64> {
    let denominator: u128 = moduli.iter().product();
    std::iter::repeat_with(move || {
        values = std::array::from_fn(|i| values[i] * multipliers[i] % moduli[i]);
        let numerator: u128 = (0..4).map(|i| values[i] * (denominator / moduli[i])).sum();
        (numerator % denominator) as f64 / denominator as f64
    })
}

#[test]
fn the_basic_generator_gives_nags_published_numbers() {
    let published = [0.6364, 0.1065, 0.7460, 0.7983, 0.1046, 0.4925, 0.3843, 0.7871, 0.4982, 0.6717];
    assert_stream(&mut start(1, 1, &[1_762_543]), published, 5e-5);
}

#[test]
fn wichmann_hill_1_follows_the_documented_rule() {
    // Set 53, from the rule in docs/migrating-from-nag.md worked in Python.
    let (multipliers, moduli) = ([113, 120, 113, 116], [16_723_957, 16_723_711, 16_723_423, 16_723_177]);
    let seeds = [304_950, 889_934, 209_094, 23_423_990];
    let values = std::array::from_fn(|i| (seeds[i] as u128 - 1) % (moduli[i] - 1) + 1);
    assert_stream(&mut start(2, 53, &seeds), wichmann_hill(values, multipliers, moduli).take(2000), 1e-14);
    for (subid, same) in [(53 + 273, 53), (-53, 53), (0, 273), (i32::MIN, 128)] {
        assert_eq!(start(2, subid, &seeds), start(2, same, &seeds), "subid {subid}");
    }
}

#[test]
fn the_mersenne_twister_matches_cpython_across_blocks() {
    // getrandbits(32) after random.seed() with the integer whose 32-bit digits are 1 to 624.
    let expected: [(usize, u32); 5] =
        [(0, 2_034_933_134), (623, 49_482_570), (624, 2_942_645_197), (1248, 2_659_698_272), (9999, 502_949_950)];
    let x = draw(&mut start(3, 0, &(1..=624).collect::<Vec<_>>()), 10_000);
    for (index, output) in expected {
        assert_eq!(x[index] * 2_f64.powi(32), f64::from(output) + 1.0, "draw {index}");
    }
}

#[test]
fn wichmann_hill_2_matches_exact_arithmetic() {
    let moduli = [2_147_483_579, 2_147_483_543, 2_147_483_423, 2_147_483_123];
    let expected = wichmann_hill([1, 22, 333, 2_000_000_000], [11_600, 47_003, 23_000, 33_000], moduli);
    assert_stream(&mut start(4, 0, &[1, 22, 333, 2_000_000_000]), expected.take(2000), 1e-14);
}

#[test]
fn acorn_matches_whole_number_arithmetic() {
    for (subid, order, digits) in [(0, 10, 2), (7, 7, 1), (1000, 1000, 1), (3012, 12, 4)] {
        let seeds: Vec<i32> = (0..(order + 1) * digits).map(|i| 987_654_321 - 765_432 * i as i32).collect();
        let whole = |number: &[i32]| number.iter().rev().fold(0, |sum, &digit| sum << 30 | digit as u128);
        let mut y: Vec<u128> = seeds.chunks(digits).map(whole).collect();
        let modulus = 1_u128 << (30 * digits);
        let expected = (0..500).map(|_| {
            (1..=order).for_each(|m| y[m] = (y[m] + y[m - 1]) % modulus);
            y[order] as f64 / modulus as f64
        });
        assert_stream(&mut start(5, subid, &seeds), expected, 1e-15);
    }
}

#[test]
fn mrg32k3a_gives_the_known_numbers_for_seed_12345() {
    let known = [0.127_011_122_0, 0.318_527_565_4, 0.309_186_015_6, 0.825_846_862_9, 0.221_629_915_8];
    assert_stream(&mut start(6, 0, &[12345; 6]), known, 1e-10);
}

#[test]
fn states_have_nags_lengths_and_spare_room_is_untouched() {
    let lengths = [(1, 0, 17), (2, 0, 21), (3, 0, 633), (4, 0, 29), (5, 0, 34), (5, 1, 17), (5, 2020, 75), (6, 0, 61)];
    for (genid, subid, length) in lengths {
        assert_eq!(needed(genid, subid), length);
        assert_eq!(try_start(genid, subid, &[1], length + 1).0[length as usize], -7);
        assert_eq!(try_start(genid, subid, &[1], length - 1), (vec![-7; length as usize - 1], 6));
    }
}

#[test]
fn bad_arguments_leave_the_state_untouched() {
    let cases: [(i32, i32, &[i32], i32); 5] =
        [(0, 0, &[1], 1), (7, 0, &[1], 1), (5, i32::MAX, &[1], 2), (4, 0, &[5, 0], 3), (1, 0, &[], 4)];
    for (genid, subid, seeds, ifail) in cases {
        assert_eq!(try_start(genid, subid, seeds, 700), (vec![-7; 700], ifail));
    }
}

#[test]
fn one_seed_gives_a_uniform_stream_however_the_draws_are_split() {
    for (genid, seed) in (1..=6).flat_map(|genid| [1, 2, 1 << 30, i32::MAX].map(|seed| (genid, seed))) {
        let x = draw(&mut start(genid, 0, &[seed]), 20_000);
        let mut bins = [0.0_f64; 20];
        for &value in &x {
            assert!(value > 0.0 && value <= 1.0);
            bins[(value * 20.0).ceil() as usize - 1] += 1.0;
        }
        // With 19 degrees of freedom, chance exceeds 55 about once in 40,000.
        let chi_square: f64 = bins.iter().map(|count| (count - 1000.0).powi(2) / 1000.0).sum();
        assert!(chi_square < 55.0, "genid {genid}, seed {seed}: {chi_square}");

        let mut state = start(genid, 0, &[seed]);
        assert_eq!([1, 0, 622, 1, 1, 1375].map(|n| draw(&mut state, n)).concat(), x[..2000]);
    }
}

#[test]
fn unrepeatable_streams_differ() {
    for genid in 1..=6 {
        let [first, second] = [(); 2].map(|()| {
            let (mut state, mut ifail) = ([0; 633], 1);
            unsafe { g05kg(genid, 0, state.as_mut_ptr(), &mut 633, &mut ifail) };
            assert_eq!(ifail, 0);
            draw(&mut state, 4)
        });
        assert_ne!(first, second);
    }
}

/// Users keep states, so these records must load in every later release. Add to them; never regenerate them.
#[test]
fn states_saved_in_format_1_resume_their_streams() {
    let mut genids = Vec::new();
    for record in include_str!("nag_states_v1.txt").lines().filter(|line| !line.starts_with('#')) {
        let (state, next) = record.split_once(" -> ").unwrap();
        let mut state: Vec<i32> = state.split(' ').map(|word| word.parse().unwrap()).collect();
        let next: Vec<f64> = next.split(' ').map(|value| value.parse().unwrap()).collect();
        let genid = state[2];
        assert_stream(&mut state, next.clone(), 0.0);
        assert_eq!(draw(&mut start(genid, 53, &[2024]), 625)[622..], next, "seeding of generator {genid}");
        genids.push(genid);
    }
    assert_eq!(genids, [1, 2, 3, 4, 5, 6]);
}
