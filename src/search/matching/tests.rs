//! The search from the worst of starts. Through `solve` it often starts from the optimum, which would hide a subproblem
//! that is dropped by mistake.

use rand::{Rng, SeedableRng};

use super::branch_on_matching;
use crate::candidates::{by_alpha_nearness, two_matching};
use crate::exact::dynamic;
use crate::problem::{City, Fragments, Instance, Layout, Problem, Scale};
use crate::search::Random;
use crate::tour::Tour;
use crate::watch::{Signals, Watch};

#[test]
fn finds_the_optimum_when_every_edge_is_a_candidate() {
    let signals = Signals::default();
    let watch = Watch::unlimited(&signals);
    for seed in 0..600 {
        let mut random = Random::seed_from_u64(seed);
        let (cities, longest) = (random.random_range(5..13), [8, 40, 1000][seed as usize % 3]);
        let lengths = Vec::from_iter((0..cities * (cities - 1) / 2).map(|_| random.random_range(1..longest).into()));
        let problem = Problem::from_matrix(lengths, cities, Layout::Upper).unwrap();
        let scale = Scale::new(problem.sizes, cities + 1);
        let mut instance = Instance::new(&problem, scale, (0..cities as City).collect(), random.random()).unwrap();
        let fixed = (1..instance.cities()).filter(|_| random.random_bool(0.15)).map(|city| (city - 1, city));
        instance.set_fixed(Fragments::from_fixed_edges(instance.cities(), fixed).unwrap());
        instance.set_penalties(two_matching(&instance, None, &watch).unwrap().unwrap().penalties).unwrap();
        let candidates = by_alpha_nearness(&instance, (12, 1), &[], &watch).unwrap().unwrap();

        let mut best = Tour::new(&instance, (0..instance.cities() as City).collect());
        let unfinished = branch_on_matching(&instance, &candidates, &mut best, (u64::MAX, usize::MAX), &watch).unwrap();
        let shortest = dynamic::shortest_order(&instance, instance.cities(), None, &watch).unwrap().unwrap();
        assert_eq!(best.weight, instance.tour_weight(&shortest), "seed {seed}");
        assert!(!unfinished, "seed {seed}");
    }
}
