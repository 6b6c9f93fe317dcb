//! The first tours of a digraph, before it has candidates.

use crate::error::Result;
use crate::memory;
use crate::problem::{City, Digraph, NO_CITY, Weight};
use crate::tour::inverse;
use crate::watch::Watch;

/// Always on to the nearest node that is left. If interrupted, the rest follow in the order of their numbers.
pub(crate) fn nearest_neighbour_order(digraph: &Digraph, watch: &Watch) -> Result<Vec<City>> {
    let mut order = memory::collected(0..digraph.nodes() as City)?;
    for done in 1..order.len() {
        if done % 16 == 0 && watch.interrupted() {
            break;
        }
        let (last, left) = (order[done - 1], &mut order[done..]);
        let nearest = (0..left.len()).min_by_key(|&index| digraph.reduced(last, left[index])).unwrap_or(0);
        // The rest stay in order, so that the matrix is read in order of address.
        left[..=nearest].rotate_right(1);
    }
    Ok(order)
}

/// Joins the cycles of an assignment, the smallest first, each by the cheapest exchange of two successors (Karp 1979).
/// Returns nothing if interrupted.
pub(crate) fn patched_order(digraph: &Digraph, successors: &[City], watch: &Watch) -> Result<Option<Vec<City>>> {
    let (n, mut next) = (digraph.nodes(), memory::copied(successors)?);
    let (mut cycle_of, mut sizes) = (memory::filled(NO_CITY, n)?, memory::filled(0, n)?);
    for first in 0..n as City {
        let mut node = first;
        while cycle_of[node as usize] == NO_CITY {
            (cycle_of[node as usize], node) = (first, next[node as usize]);
            sizes[first as usize] += 1;
        }
    }
    let mut previous = inverse(&next)?;
    let mut weights = memory::collected((0..).zip(&next).map(|(tail, &head)| digraph.reduced(tail, head)))?;
    let (mut room, mut inside) = (memory::filled(0, n)?, memory::with_capacity(n)?);
    loop {
        let smallest = (0..n).filter(|&cycle| sizes[cycle] > 0).min_by_key(|&cycle| sizes[cycle]).unwrap_or(0);
        inside.clear();
        inside.extend(
            std::iter::successors(Some(smallest as City), |&node| Some(next[node as usize])).take(sizes[smallest]),
        );
        if inside.len() == n {
            return Ok(Some(inside));
        }
        let mut best = (Weight::MAX, 0, 0);
        for &a in &inside {
            if watch.interrupted() {
                return Ok(None);
            }
            for (head, &weight) in digraph.row(a, &mut room).iter().enumerate() {
                let b = previous[head];
                // Hardly any reduced weight is negative, so the second arc is seldom looked up.
                let partial = weight - weights[a as usize] - weights[b as usize];
                if partial < best.0 && cycle_of[head] != smallest as City {
                    best = best.min((partial + digraph.reduced(b, next[a as usize]), a, b));
                }
            }
        }
        let (_, a, b) = best;
        next.swap(a as usize, b as usize);
        for tail in [a, b] {
            let head = next[tail as usize];
            (previous[head as usize], weights[tail as usize]) = (tail, digraph.reduced(tail, head));
        }
        let other = cycle_of[b as usize];
        inside.iter().for_each(|&node| cycle_of[node as usize] = other);
        sizes[other as usize] += std::mem::take(&mut sizes[smallest]);
    }
}
