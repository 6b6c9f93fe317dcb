//! The search from the worst of starts. Through `solve` it nearly always starts from the optimum, which would hide a
//! cut that goes too deep.

use rand::{Rng, SeedableRng};

use super::{Meter, Verdict, prove, small};
use crate::candidates::Candidates;
use crate::problem::{City, Fragments, Instance, Layout, Problem, Scale};
use crate::search::Random;
use crate::tour::Tour;
use crate::watch::{Limits, Watch};

#[test]
fn finds_the_optimum_from_any_tour_and_never_bounds_above_it() {
    let limits = Limits::default();
    let watch = Watch::new(&limits, None, 1, -1);
    for seed in 0..400 {
        let mut random = Random::seed_from_u64(seed);
        let (cities, longest) = (random.random_range(5..14), [3, 30, 1000][seed as usize % 3]);
        let lengths: Vec<f64> = (0..cities * cities).map(|_| random.random_range(0..longest).into()).collect();
        let at = |a: usize, b: usize| if a == b { 0.0 } else { lengths[a.min(b) * cities + a.max(b)] };
        let matrix: Vec<f64> = (0..cities * cities).map(|cell| at(cell / cities, cell % cities)).collect();
        let problem = Problem::from_matrix(matrix, cities, Layout::Full).unwrap();
        let scale = Scale::new(&problem, None).unwrap();
        let mut instance = Instance::new(&problem, &scale, (0..cities as City).collect(), random.random()).unwrap();
        let fixed = (1..instance.cities()).filter(|_| random.random_bool(0.15)).map(|city| (city - 1, city));
        instance.set_fixed(Fragments::from_fixed_edges(instance.cities(), fixed).unwrap());
        let candidates = Candidates::new(&instance, &watch).unwrap().unwrap();
        let optimum = small::optimal_tour(&instance).unwrap().weight;

        // A small budget leaves the ascent short, so that branching has more to do.
        for work in [500, 3000, 30_000, u64::MAX] {
            let mut best = Tour::new(&instance, (0..instance.cities() as City).collect());
            match prove(&instance, &candidates, &mut best, Meter::new(watch, work, None), true).unwrap() {
                Verdict::Lightest => assert_eq!(best.weight, optimum, "seed {seed}"),
                Verdict::AtLeast(bound) => assert!(bound <= optimum && work < u64::MAX, "seed {seed}"),
                Verdict::Unknown => assert!(work < u64::MAX, "seed {seed}"),
            }
        }
    }
}
