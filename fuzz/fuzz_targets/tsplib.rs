//! Any bytes as a TSPLIB instance and as a tour: they are refused at one of their lines, or give something usable.

#![no_main]

use tourkit::formats::ReadError;
use tourkit::formats::tsplib::{parse, parse_tour};

fn check_line(error: &ReadError, bytes: &[u8]) {
    let line_ends = bytes.iter().filter(|byte| matches!(byte, b'\n' | b'\r')).count();
    assert!((1..=line_ends + 1).contains(&error.line()), "{error}");
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    match parse(bytes) {
        Ok(instance) => {
            let cities = instance.problem.cities();
            assert!(instance.coordinates.is_none_or(|places| {
                places.len() == cities && places.as_flattened().iter().all(|value| value.is_finite())
            }));
            assert!(instance.problem.tour_length(&Vec::from_iter(0..cities)).unwrap() >= 0.0);
        }
        Err(error) => check_line(&error, bytes),
    }
    match parse_tour(bytes) {
        Ok(mut tour) => {
            tour.sort_unstable();
            assert!(tour.iter().copied().eq(0..tour.len()));
        }
        Err(error) => check_line(&error, bytes),
    }
});
