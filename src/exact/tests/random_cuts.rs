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
    let mut lists = Lists::default();
    sets.iter().for_each(|set| lists.push(set.iter().copied()).unwrap());
    Cut::unchecked(lists)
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
