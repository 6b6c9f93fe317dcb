//! Joining the subtours that independent changes to one tour can leave.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::candidates::Candidates;
use crate::error::Result;
use crate::memory;
use crate::problem::{City, Instance, LOCKED};
use crate::search::bridge::cheapest_bridge;

/// Of a long subtour, this many cities offer bridges enough.
const MOST_SCANNED: usize = 20_000;

/// Joins the smallest subtour to a neighbour until one is left. False if some subtour has no candidate edge out.
pub(super) fn join(
    instance: &Instance,
    candidates: &Candidates,
    links: &mut [[City; 2]],
    mut changed: impl FnMut(City),
) -> Result<bool> {
    const UNSEEN: u32 = u32::MAX;
    let mut labels = memory::filled(UNSEEN, links.len())?;
    let mut subtours: Vec<Vec<City>> = Vec::new();
    for start in 0..links.len() as City {
        let mut cities = Vec::new();
        let (mut previous, mut city) = (links[start as usize][0], start);
        while labels[city as usize] == UNSEEN {
            labels[city as usize] = subtours.len() as u32;
            memory::push(&mut cities, city)?;
            let [a, b] = links[city as usize];
            (previous, city) = (city, a ^ b ^ previous);
        }
        if !cities.is_empty() {
            memory::push(&mut subtours, cities)?;
        }
    }
    let mut by_size = BinaryHeap::from(memory::collected(
        (0..).zip(&subtours).map(|(label, cities)| Reverse((cities.len(), label))),
    )?);
    while let Some(Reverse((size, label))) = by_size.pop()
        && !by_size.is_empty()
    {
        let len = subtours[label as usize].len();
        if len > size {
            by_size.push(Reverse((len, label)));
            continue;
        }
        let inside = std::mem::take(&mut subtours[label as usize]);
        let legs = |city: City| links[city as usize].map(|to| (to, instance.gain_of_removing(city, to)));
        let is_outside = |city| labels[city as usize] != label;
        let mut attempts = inside.chunks(MOST_SCANNED);
        let Some(bridge) =
            attempts.find_map(|cities| cheapest_bridge((instance, candidates), cities, legs, is_outside, -LOCKED / 2))
        else {
            return Ok(false);
        };
        for [city, old, new] in bridge.redirections() {
            let pair = &mut links[city as usize];
            pair[usize::from(pair[0] != old)] = new;
            changed(city);
        }
        let other = labels[bridge.cities[2] as usize];
        inside.iter().for_each(|&city| labels[city as usize] = other);
        subtours[other as usize].try_reserve(inside.len())?;
        subtours[other as usize].extend(inside);
    }
    Ok(true)
}
