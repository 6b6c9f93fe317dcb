//! Generated problems with one-way costs, all in whole numbers.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rand::Rng;
use rand::seq::index;
use rand_xoshiro::Xoshiro256PlusPlus as Random;

#[derive(Clone, Copy)]
pub struct Family {
    pub name: &'static str,
    /// The matrix of so many stops, row after row.
    pub generate: fn(usize, &mut Random) -> Vec<f64>,
}

pub const FAMILIES: [Family; 10] = [
    Family { name: "streets", generate: streets },
    Family { name: "changeover", generate: changeover },
    Family { name: "recipes", generate: recipes },
    Family { name: "random", generate: uniform },
    Family { name: "roads", generate: roads },
    Family { name: "hills", generate: hills },
    Family { name: "towns", generate: towns },
    Family { name: "addresses", generate: addresses },
    Family { name: "crane", generate: crane },
    Family { name: "flow-shop", generate: flow_shop },
];

fn matrix(stops: usize, mut cost: impl FnMut(usize, usize) -> f64) -> Vec<f64> {
    let pairs = (0..stops * stops).map(|entry| (entry / stops, entry % stops));
    pairs.map(|(from, to)| if from == to { 0.0 } else { cost(from, to).round() }).collect()
}

fn points(count: usize, side: f64, random: &mut Random) -> Vec<[f64; 2]> {
    (0..count).map(|_| [(); 2].map(|()| random.random_range(0.0..side))).collect()
}

fn line(a: [f64; 2], b: [f64; 2]) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

/// Driving times between a quarter of a grid's crossings. Streets are one-way by turns, but the outermost and every
/// eighth are two-way.
fn streets(stops: usize, random: &mut Random) -> Vec<f64> {
    let side = (4 * stops).isqrt() + 1;
    let mut links = vec![Vec::new(); side * side];
    for (street, block) in (0..side).flat_map(|street| (1..side).map(move |block| (street, block))) {
        for (stride_of_street, stride_of_block) in [(side, 1), (1, side)] {
            let far = street * stride_of_street + block * stride_of_block;
            let (near, seconds) = (far - stride_of_block, random.random_range(20..60_u32));
            let is_two_way = street % 8 == 0 || street == side - 1;
            links[near].extend((is_two_way || street % 2 == 0).then_some((far, seconds)));
            links[far].extend((is_two_way || street % 2 == 1).then_some((near, seconds)));
        }
    }
    let crossings = index::sample(random, side * side, stops).into_vec();
    let row = |&source: &usize| {
        let (mut times, mut heap) = (vec![u32::MAX; links.len()], BinaryHeap::from([Reverse((0, source))]));
        while let Some(Reverse((time, crossing))) = heap.pop() {
            if time < times[crossing] {
                times[crossing] = time;
                heap.extend(links[crossing].iter().map(|&(next, seconds)| Reverse((time + seconds, next))));
            }
        }
        Vec::from_iter(crossings.iter().map(|&crossing| f64::from(times[crossing])))
    };
    crossings.iter().flat_map(row).collect()
}

/// Jobs on one machine. A change of material costs by a random table, cleaning for a lighter shade costs more than for
/// a darker one, and cooling takes longer than heating.
fn changeover(stops: usize, random: &mut Random) -> Vec<f64> {
    let materials = stops.isqrt();
    let table = matrix(materials, |_, _| random.random_range(200.0..1200.0));
    let (material, settings) =
        (Vec::from_iter((0..stops).map(|_| random.random_range(0..materials))), points(stops, 200.0, random));
    let change = |from: f64, to: f64, dearer: f64| (to - from).max(dearer * (from - to));
    matrix(stops, |from, to| {
        let ([shade, heat], [next_shade, next_heat]) = (settings[from], settings[to]);
        table[material[from] * materials + material[to]]
            + change(shade, next_shade, 4.0)
            + change(heat, next_heat, 2.0)
            + random.random_range(0.0..10.0)
    })
}

/// Changeovers with many ties. Each job needs one of five settings at each of six stations, and each change of a
/// setting takes from 1 to 9 minutes.
fn recipes(stops: usize, random: &mut Random) -> Vec<f64> {
    let minutes = [(); 6].map(|()| matrix(5, |_, _| random.random_range(1..10).into()));
    let jobs = Vec::from_iter((0..stops).map(|_| [(); 6].map(|()| random.random_range(0..5_usize))));
    matrix(stops, |from, to| (0..6).map(|station| minutes[station][5 * jobs[from][station] + jobs[to][station]]).sum())
}

fn uniform(stops: usize, random: &mut Random) -> Vec<f64> {
    matrix(stops, |_, _| random.random_range(0.0..100_000.0))
}

/// Nearly a map: each direction is up to a tenth longer than the straight line.
fn roads(stops: usize, random: &mut Random) -> Vec<f64> {
    let places = points(stops, 100_000.0, random);
    matrix(stops, |from, to| line(places[from], places[to]) * random.random_range(1.0..1.1))
}

/// A map with a cost for climbing and a time at each stop. A round trip costs the same either way round.
fn hills(stops: usize, random: &mut Random) -> Vec<f64> {
    let places = points(stops, 100_000.0, random);
    let heights =
        Vec::from_iter(places.iter().map(|[x, y]| (8000.0 * ((x / 9000.0).sin() + (y / 14_000.0).cos())).round()));
    let times = Vec::from_iter((0..stops).map(|_| f64::from(random.random_range(0..10_000))));
    matrix(stops, |from, to| line(places[from], places[to]) + (heights[to] - heights[from]).max(0.0) + times[to])
}

/// Small towns far apart, with 25 stops each on average. Detours add up to half, within a town and between two.
fn towns(stops: usize, random: &mut Random) -> Vec<f64> {
    let count = stops.div_ceil(25);
    let (centres, offsets) = (points(count, 100_000.0, random), points(stops, 1000.0, random));
    let town = Vec::from_iter((0..stops).map(|_| random.random_range(0..count)));
    let detours = matrix(count, |_, _| random.random_range(0.0..500.0));
    let place = |stop: usize| [0, 1].map(|axis| centres[town[stop]][axis] + offsets[stop][axis]);
    matrix(stops, |from, to| {
        let detour = if town[from] == town[to] {
            random.random_range(0.0..500.0)
        } else {
            detours[town[from] * count + town[to]]
        };
        line(place(from), place(to)) * (1.0 + detour / 1000.0)
    })
}

/// Ten stops at each address of a street grid on average, each with its own time.
fn addresses(stops: usize, random: &mut Random) -> Vec<f64> {
    let count = stops.div_ceil(10);
    let driving = streets(count, random);
    let stop = Vec::from_iter((0..stops).map(|_| (random.random_range(0..count), random.random_range(30..300))));
    matrix(stops, |from, to| driving[stop[from].0 * count + stop[to].0] + f64::from(stop[to].1))
}

/// A stacker crane carries each load a short way, and travels empty to the next.
fn crane(stops: usize, random: &mut Random) -> Vec<f64> {
    let reach = 400_000.0 / (stops as f64).sqrt();
    let (sources, moves) = (points(stops, 100_000.0, random), points(stops, reach, random));
    matrix(stops, |from, to| {
        line([0, 1].map(|axis| sources[from][axis] + moves[from][axis] - reach / 2.0), sources[to])
    })
}

/// The delay between two jobs that pass 20 machines without waiting.
fn flow_shop(stops: usize, random: &mut Random) -> Vec<f64> {
    let mut finishing_times = || {
        let mut clock = 0.0;
        [0; 20].map(|_| {
            let begins = clock;
            clock += f64::from(random.random_range(1..100));
            (begins, clock)
        })
    };
    let jobs = Vec::from_iter((0..stops).map(|_| finishing_times()));
    matrix(stops, |from, to| {
        jobs[from].iter().zip(jobs[to]).map(|(first, second)| first.1 - second.0).fold(0.0, f64::max)
    })
}
