//! Cuts made at random, valid and not.

use rand::Rng;

use super::cases::shuffled;
use super::families::pick;
use crate::exact::cuts::Cut;
use crate::lists::Lists;
use crate::search::Random;

/// Sets as `Set` holds them: a subtour's set alone, or a handle and then the halves of each domino.
pub(crate) type Sets = Vec<Vec<u32>>;

pub(crate) fn cut_of(sets: &Sets) -> Cut {
    star_of(std::slice::from_ref(sets))
}

pub(crate) fn star_of(decks: &[Sets]) -> Cut {
    let mut lists = Lists::default();
    decks.iter().flatten().for_each(|set| lists.push(set.iter().copied()).unwrap());
    Cut::unchecked(lists, decks.len())
}

/// The decks of a star. Half the time its teeth are apart and each handle is the first halves, as in a path cut: tours
/// come nearest to breaking those.
pub(crate) fn valid_decks(cities: usize, random: &mut Random) -> Vec<Sets> {
    let (is_path, order) = (cities >= 6 && random.random(), shuffled(cities, random));
    let mut teeth = Vec::from_iter(order.chunks_exact((cities / 3).max(1)).take(3).map(Vec::from));
    if !is_path {
        teeth.truncate(pick(&[1, 3], random));
        teeth.fill_with(|| shuffled(cities, random)[..random.random_range(2..cities)].into());
    }
    let mut splits = vec![1; teeth.len()];
    let deck = |_| {
        let halves = Vec::from_iter(teeth.iter().zip(&splits).map(|(tooth, &split)| tooth.split_at(split)));
        let first_halves = Vec::from_iter(halves.iter().flat_map(|halves| halves.0).copied());
        let handle = if is_path { first_halves } else { shuffled(cities, random)[..cities / 2].into() };
        let sets = [&handle[..]].into_iter().chain(halves.iter().flat_map(|&(first, second)| [first, second]));
        let sets = sets.map(|set| set_of(set, cities)).collect();
        splits.iter_mut().zip(&teeth).for_each(|(split, tooth)| *split = random.random_range(*split..tooth.len()));
        sets
    };
    (0..2 + order[0] % 3).map(deck).collect()
}

/// Each deck is a valid cut, but a tooth is not the same in all, or its first half does not grow.
pub(crate) fn invalid_decks(cities: usize, random: &mut Random) -> Vec<Sets> {
    let mut decks = valid_decks(cities, random);
    let order = shuffled(cities, random);
    let set = |places: &[usize]| set_of(&Vec::from_iter(places.iter().map(|&place| order[place])), cities);
    let first_and_next: [[&[usize]; 4]; 5] = [
        [&[0], &[1], &[1], &[0]],
        [&[0, 1], &[2], &[0], &[1, 2]],
        [&[0], &[1], &[0], &[2]],
        [&[0], &[1], &[0, 2], &[1]],
        [&[0], &[1, 2], &[0], &[1]],
    ];
    let [a, b, next_a, next_b] = pick(&first_and_next, random).map(set);
    decks.iter_mut().for_each(|deck| (deck[1], deck[2]) = (next_a.clone(), next_b.clone()));
    (decks[0][1], decks[0][2]) = (a, b);
    decks
}

fn set_of(members: &[u32], cities: usize) -> Vec<u32> {
    let holds = |city: Option<u32>| city.is_some_and(|city| members.contains(&city));
    (0..=cities as u32).filter(|&city| holds(Some(city)) != holds(city.checked_sub(1))).collect()
}

/// Two sets that with the other cities make three parts. Half the time they are intervals, as they are in a search.
fn halves(cities: usize, random: &mut Random) -> [Vec<u32>; 2] {
    let mut order = shuffled(cities, random);
    if random.random() {
        order.sort_unstable();
        order.rotate_left(random.random_range(0..cities));
    }
    let both = random.random_range(2..cities);
    let first = random.random_range(1..both);
    [set_of(&order[..first], cities), set_of(&order[first..both], cities)]
}

/// Without dominoes it is a subtour cut.
fn with_dominoes(dominoes: usize, cities: usize, random: &mut Random) -> Sets {
    let [handle, _] = halves(cities, random);
    [handle].into_iter().chain((0..dominoes).flat_map(|_| halves(cities, random))).collect()
}

pub(crate) fn valid_sets(cities: usize, random: &mut Random) -> Sets {
    with_dominoes(pick(&[0, 0, 1, 3, 3, 5], random), cities, random)
}

/// Each set is well formed, but together they break one condition of the argument in `cut.rs`.
pub(crate) fn invalid_sets(cities: usize, random: &mut Random) -> Sets {
    let (mut sets, all) = (with_dominoes(pick(&[1, 3], random), cities, random), cities as u32);
    let middle = random.random_range(1..all);
    match random.random_range(0..6) {
        0 => sets = vec![vec![]],
        1 => sets = vec![vec![0, all]],
        2 => sets.extend(halves(cities, random)),
        3 => sets[random.random_range(1..=2)].clear(),
        4 => sets[1] = sets[2].clone(),
        _ => (sets[1], sets[2]) = (vec![0, middle], vec![middle, all]),
    }
    sets
}

/// One of the sets is no set of these cities at all, or is half a domino.
pub(crate) fn malformed_sets(cities: usize, random: &mut Random) -> Sets {
    let (mut sets, all) = (valid_sets(cities, random), cities as u32);
    if random.random_bool(0.2) {
        sets.push(vec![0, 1]);
        return sets;
    }
    let place = random.random_range(0..sets.len());
    sets[place] = pick(&[&[1][..], &[2, 1], &[1, 1], &[0, 2, 1, 3], &[1, all + 1], &[all, all + 1]], random).into();
    sets
}
