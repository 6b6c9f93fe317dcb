//! Any bytes through the command's readers, with flags picked by the first byte. They are refused, or give a problem
//! whose names and map fit it. Text that is read must read the same in UTF-16 and with CRLF.

#![no_main]

#[allow(dead_code, unused_imports)]
#[path = "../../src/bin/tourkit/input/mod.rs"]
mod input;

use std::sync::LazyLock;

use clap::{Args, Command, FromArgMatches};
use input::{Input, Map, ReadFlags};

static FLAGS: LazyLock<Vec<ReadFlags>> = LazyLock::new(|| {
    let choices = [
        "",
        "--kind points",
        "--kind matrix",
        "--kind edges",
        "--columns name=1,lat=2,lon=3",
        "--columns x=a,y=b,name=",
        "--columns from=1,to=2,distance=3 --header yes",
        "--header no --delimiter space",
        "--header yes --labels yes",
        "--labels no --diagonal yes",
        "--diagonal no",
        "--decimal comma --skip-lines 1",
        "--encoding shift_jis",
        "--directed",
        "--no-link empty",
        "--no-link empty --directed",
        "--no-link empty --diagonal no",
        "--no-link 0",
        "--no-link -1",
    ];
    let command = || ReadFlags::augment_args(Command::new("tables").no_binary_name(true));
    let parse = |flags: &str| ReadFlags::from_arg_matches(&command().get_matches_from(flags.split_whitespace()));
    choices.map(|flags| parse(flags).unwrap()).into()
});

static THREE_CITIES: LazyLock<Input> =
    LazyLock::new(|| input::parse(b"name,x,y\na,0,0\nb,0,1\nc,1,0".into(), &FLAGS[0]).unwrap());

fn length(input: &Input) -> f64 {
    input.problem.tour_length(&Vec::from_iter(0..input.problem.cities())).unwrap()
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&choice, bytes)) = bytes.split_first() else { return };
    if choice == u8::MAX {
        if let Ok(mut tour) = input::parse_tour(bytes.into(), &THREE_CITIES, false) {
            tour.sort_unstable();
            assert_eq!(tour, [0, 1, 2]);
        }
        return;
    }
    let flags = FLAGS.get(usize::from(choice % 32)).unwrap_or(&FLAGS[0]);
    let Ok(input) = input::parse(bytes.into(), flags) else { return };
    let cities = input.problem.cities();
    assert!(length(&input) >= 0.0);
    if let Some(names) = &input.names {
        assert!(names.len() == cities && !names.iter().any(|name| name.contains(char::is_control)));
    }
    if let Some(Map::Plane(places) | Map::Globe(places)) = &input.map {
        assert!(places.len() == cities && places.as_flattened().iter().all(|value| value.is_finite()));
    }

    if bytes.iter().all(|byte| matches!(byte, b' '..=b'~' | b'\t' | b'\n')) {
        let text = format!("\u{feff}{}", str::from_utf8(bytes).unwrap().replace('\n', "\r\n"));
        let again = input::parse(text.encode_utf16().flat_map(u16::to_le_bytes).collect(), flags).unwrap();
        assert_eq!((length(&again), &again.names, &again.map), (length(&input), &input.names, &input.map));
    }
});
