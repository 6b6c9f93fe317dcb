//! The bound that any duals give, for any cuts.

use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};

use crate::exact::Meter;
use crate::exact::branch_and_cut::all_pairs::LightestEdges;
use crate::exact::branch_and_cut::cities::{Cities, Ends, ends};
use crate::exact::branch_and_cut::fine::{Fine, fine, least_weight};
use crate::exact::branch_and_cut::safe_bound::{Duals, Pricing};
use crate::exact::branch_and_cut::subproblem::{CoreEdge, Crossings, Outside, Use};
use crate::exact::cuts::{Cut, Graph};
use crate::exact::tests::cases::{Case, nearest_neighbour_order, pairs, shuffled};
use crate::exact::tests::families::pick;
use crate::exact::tests::oracle::all_tours;
use crate::exact::tests::random_cuts::{
    cut_of, invalid_decks, invalid_sets, malformed_sets, star_of, valid_decks, valid_sets,
};
use crate::problem::{City, legs_of};
use crate::search::Random;
use crate::watch::{Signals, Watch};

const CROSSINGS: [Crossings; 3] = [Crossings::AsAnyTour, Crossings::Twice, Crossings::FourOrMore];

type Row = (Cut, Crossings, Fine);

fn price(
    cities: Cities,
    (of_cities, rows): (&[Fine], &[Row]),
    (core, outside): (&[CoreEdge], &Outside),
    keep: (Fine, usize),
) -> Pricing {
    let signals = Signals::default();
    let meter = &mut Meter::new(Watch::unlimited(&signals), u64::MAX, None);
    let lightest = LightestEdges::new(cities, meter).ok().unwrap();
    let graph = Graph::new(cities.len(), core.iter().map(|edge| edge.ends)).unwrap();
    let duals = Duals::new(of_cities.into(), rows.iter().map(|(cut, crossings, dual)| (cut, *crossings, *dual)));
    duals.ok().unwrap().price((cities, &lightest), (core, &graph), outside, keep, meter).ok().unwrap()
}

fn edges_of(tour: &[City]) -> Vec<Ends> {
    legs_of(tour).map(|(a, b)| ends(a, b)).collect()
}

/// Whether a tour crosses the row's set as the row asks. Only a valid subtour cut can ask anything.
fn keeps(tour: &[Ends], (cut, crossings, _): &Row) -> bool {
    let holds = |city: City| cut.handle().intervals().any(|interval| interval.contains(&(city as usize)));
    let count = || tour.iter().filter(|&&[a, b]| holds(a) != holds(b)).count();
    match crossings {
        Crossings::Twice if cut.is_subtour() && cut.is_valid(tour.len()) => count() == 2,
        Crossings::FourOrMore if cut.is_subtour() && cut.is_valid(tour.len()) => count() >= 4,
        _ => true,
    }
}

/// Random duals give a bound so low that it would hide any fault. So most subproblems here have nearly all their edges
/// decided: with one tour left, the bound is that tour's weight less what each row's slack is worth, and an invalid cut
/// or a wrong sign takes it above.
#[test]
fn no_duals_and_no_cuts_bound_a_subproblem_above_its_best_tour() {
    let (tours, mut exact) =
        ([5, 6, 7].map(|cities| Vec::from_iter(all_tours(cities).iter().map(|tour| edges_of(tour)))), 0);
    for seed in 0..6000 {
        let (case, random) = (Case::hard(seed, 5..=6), &mut Random::seed_from_u64(!seed));
        let instance = case.instance();
        let order = shuffled(instance.cities(), random);
        let (cities, tours) = (Cities { instance: &instance, order: &order }, &tours[order.len() - 5]);
        let weight = |tour: &Vec<Ends>| tour.iter().map(|&ends| cities.weight(ends)).sum::<i64>();

        // The subproblem is built round one tour, so that it has some.
        let (kept, decided) = (tours.choose(random).unwrap(), pick(&[0.0, 0.5, 0.9, 1.0, 1.0], random));
        let (mut core, mut others) = (Vec::new(), Vec::new());
        for ends in pairs(order.len()) {
            match (random.random_bool(decided), random.random()) {
                (true, _) => {
                    core.push(CoreEdge { ends, usage: if kept.contains(&ends) { Use::Always } else { Use::Never } })
                }
                (false, true) => core.push(CoreEdge { ends, usage: Use::Free }),
                (false, false) => others.push(ends),
            }
        }
        let size = pick(&[1, fine(1), fine(weight(kept)) / 10 + 1, Fine::MAX], random);
        let dual = |random: &mut Random| pick(&[random.random_range(-size..=size), size, !size, 0], random);
        let row = |_| {
            let sets = pick(&[valid_sets, valid_sets, invalid_sets, malformed_sets], random)(order.len(), random);
            let decks = pick(&[valid_decks, invalid_decks], random)(order.len(), random);
            (
                if random.random_bool(0.3) { star_of(&decks) } else { cut_of(&sets) },
                pick(&CROSSINGS, random),
                dual(random),
            )
        };
        let rows = Vec::from_iter((0..1 + seed % 3).map(row).filter(|row| keeps(kept, row)));
        let of_cities = Vec::from_iter(order.iter().map(|_| dual(random)));

        let is_in_subproblem = |tour: &&Vec<Ends>| {
            core.iter().all(|edge| edge.usage == Use::Free || (edge.usage == Use::Always) == tour.contains(&edge.ends))
                && rows.iter().all(|row| keeps(tour, row))
        };
        let best = tours.iter().filter(is_in_subproblem).map(weight).min().unwrap();
        for outside in [Outside::All, Outside::Listed(others)] {
            let bound = price(cities, (&of_cities, &rows), (&core, &outside), (0, 100)).bound;
            assert!(bound <= fine(best) && least_weight(bound) <= best, "{}: {bound} for {best}, {rows:?}", case.name);
            exact += usize::from(bound == fine(best));
        }
    }
    assert!(exact > 2000, "{exact}");
}

#[test]
fn the_sweep_finds_every_edge_that_pricing_each_pair_does() {
    let (mut few_are_cheap, mut cut_short) = (0, 0);
    for seed in 0..400 {
        let case = if seed % 4 == 0 { Case::map(seed, 150) } else { Case::hard(seed, 10..=100) };
        let (instance, random) = (case.instance(), &mut Random::seed_from_u64(!seed));
        // Along a fair tour, and with duals about as large as its legs, most blocks are passed over but not all.
        let order = nearest_neighbour_order(&instance);
        let cities = Cities { instance: &instance, order: &order };
        let legs = edges_of(&Vec::from_iter(0..order.len() as City));
        let leg = |random: &mut Random| fine(cities.weight(*legs.choose(random).unwrap()));
        let of_cities = Vec::from_iter(order.iter().map(|_| leg(random) * random.random_range(-2..=4) / 4));
        let row = |_| {
            let dual = leg(random) * random.random_range(-2..=2) / 8;
            let decks =
                if random.random() { valid_decks(order.len(), random) } else { vec![valid_sets(order.len(), random)] };
            (star_of(&decks), pick(&CROSSINGS, random), dual)
        };
        let rows = Vec::from_iter((0..seed % 7).map(row));
        let (core, others): (Vec<_>, Vec<_>) = pairs(order.len()).partition(|_| random.random_bool(0.03));
        let core = Vec::from_iter(core.into_iter().map(|ends| CoreEdge { ends, usage: Use::Free }));
        let (threshold, count) = (leg(random) * random.random_range(0..2), others.len());
        let priced = |outside: &Outside, most_kept| {
            let mut pricing = price(cities, (&of_cities, &rows), (&core, outside), (threshold, most_kept));
            pricing.cheap.sort_unstable();
            pricing
        };

        let (each, swept) = (priced(&Outside::Listed(others), usize::MAX), priced(&Outside::All, usize::MAX));
        assert!(swept.is_complete && (swept.bound, &swept.cheap) == (each.bound, &each.cheap), "{}", case.name);
        // Edges that are not kept still count in the bound.
        let short = priced(&Outside::All, 5);
        assert!(short.bound == each.bound && short.is_complete == (short.cheap == each.cheap), "{}", case.name);
        few_are_cheap += usize::from((1..count / 10).contains(&each.cheap.len()));
        cut_short += usize::from(!short.is_complete);
    }
    assert!(few_are_cheap > 100 && cut_short > 100, "{few_are_cheap} and {cut_short}");
}
