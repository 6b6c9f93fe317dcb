//! Whole searches whose linear programs lie. `relaxation.rs` passes its duals and its new cuts through here.

use std::cell::RefCell;

use rand::{Rng, SeedableRng};

use crate::exact::cuts::Cut;
use crate::exact::tests::cases::{Case, random_tour};
use crate::exact::tests::families::pick;
use crate::exact::tests::oracle::optimum;
use crate::exact::tests::random_cuts::{cut_of, invalid_sets};
use crate::exact::tests::search::Search;
use crate::search::Random;

struct Corruption {
    random: Random,
    /// The chances for each set of duals and for each cut.
    of_duals: f64,
    of_cuts: f64,
    count: usize,
}

thread_local! {
    /// It belongs to one thread, so the other tests get their duals and cuts as they are.
    static CORRUPTION: RefCell<Option<Corruption>> = const { RefCell::new(None) };
}

fn by_chance<T>(chance: impl Fn(&Corruption) -> f64, corrupt: impl FnOnce(&mut Random) -> T) -> Option<T> {
    CORRUPTION.with_borrow_mut(|corruption| {
        let corruption = corruption.as_mut()?;
        let chance = chance(corruption);
        corruption.random.random_bool(chance).then(|| {
            corruption.count += 1;
            corrupt(&mut corruption.random)
        })
    })
}

pub(crate) fn corrupt_duals(duals: &mut [f64]) {
    let corrupt = |random: &mut Random| {
        let (share, kind) = (pick(&[0.05, 0.3, 1.0], random), random.random_range(0..5));
        for dual in duals {
            let noise = random.random_range(-1.0..1.0);
            let wild = pick(&[f64::NAN, f64::INFINITY, f64::NEG_INFINITY, 1e300, -1e30], random);
            if random.random_bool(share) {
                *dual = [*dual + 1e-6 * noise, *dual + 0.1 * noise, *dual + 10.0 * noise, -*dual, wild][kind];
            }
        }
    };
    by_chance(|corruption| corruption.of_duals, corrupt);
}

pub(crate) fn corrupt_cut(cities: usize) -> impl Fn(Cut) -> Cut {
    move |cut| by_chance(|corruption| corruption.of_cuts, |random| cut_of(&invalid_sets(cities, random))).unwrap_or(cut)
}

/// Returns how many searches were corrupted, and how many of those came to a proof all the same.
fn search_with_corruption(of_duals: f64, of_cuts: f64) -> (usize, usize) {
    let (mut corrupted, mut proved) = (0, 0);
    for seed in 0..200 {
        let case = if seed % 4 == 0 { Case::branching(seed, 5) } else { Case::hard(seed, 8..=12) };
        let instance = case.instance();
        let mut search = Search::new(&instance, random_tour(&instance, seed));
        CORRUPTION.set(Some(Corruption { random: Random::seed_from_u64(seed), of_duals, of_cuts, count: 0 }));
        // Such a search need not end.
        search.advance(200_000);
        let count = CORRUPTION.take().unwrap().count;
        corrupted += usize::from(count > 0);
        proved += usize::from(count > 0 && search.is_proved());
        // What it has ruled out must not mislead a later turn either.
        search.advance(200_000);
        search.assert_sound(optimum(&instance), &case.name);
    }
    (corrupted, proved)
}

#[test]
fn corrupt_duals_give_no_false_bound() {
    let (corrupted, proved) = search_with_corruption(0.5, 0.0);
    assert!(corrupted > 100 && proved > 50, "{corrupted} and {proved}");
}

#[test]
fn invalid_cuts_in_the_program_give_no_false_bound() {
    let (corrupted, proved) = search_with_corruption(0.0, 0.3);
    assert!(corrupted > 50 && proved > 10, "{corrupted} and {proved}");
}

#[test]
fn both_together_give_no_false_bound() {
    let (corrupted, proved) = search_with_corruption(0.3, 0.1);
    assert!(corrupted > 100 && proved > 30, "{corrupted} and {proved}");
}
