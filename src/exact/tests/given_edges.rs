//! A search among the tours of some edges.

use rand::{Rng, SeedableRng};

use super::cases::{Case, pairs, random_tour};
use super::families::pick;
use super::oracle::{optimum, optimum_on};
use super::search::Search;
use crate::exact::Proof;
use crate::problem::legs_of;
use crate::search::Random;

#[test]
fn proves_the_best_tour_of_the_given_edges_and_uses_no_other() {
    let (mut improved, mut short_of_the_optimum) = (0, 0);
    for seed in 0..600 {
        let (case, random) = (Case::hard(seed, 5..=12), &mut Random::seed_from_u64(seed));
        let instance = case.instance();
        let (start, share) = (random_tour(&instance, seed), pick(&[0.0, 0.15, 0.3, 0.6], random));
        // Both ways round, so that some edges come twice.
        let given = pairs(instance.cities()).flat_map(|[a, b]| [(a, b), (b, a)]).filter(|_| random.random_bool(share));
        let given = Vec::from_iter(given);
        let allowed = Vec::from_iter(given.iter().copied().chain(legs_of(&start.order)));
        let is_allowed = |a, b| allowed.contains(&(a, b)) || allowed.contains(&(b, a));
        let (best, first) = (optimum_on(&instance, is_allowed), start.weight);

        let proof = Proof::on_edges(&instance, given.into_iter(), &start).unwrap();
        let search = Search::of(&instance, proof, start).finished();
        search.assert_proves(best, &case.name);
        assert!(legs_of(&search.best.order).all(|(a, b)| is_allowed(a, b)), "{}", case.name);
        improved += usize::from(best < first);
        short_of_the_optimum += usize::from(best < first && best > optimum(&instance));
    }
    assert!(improved > 200 && short_of_the_optimum > 100, "{improved} and {short_of_the_optimum}");
}
