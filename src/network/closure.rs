//! The *closure* of a network: the problem whose costs are the lengths of its shortest paths.
//!
//! Sums along a path round differently in its two directions. So a two-way network's closure is one triangle.

use super::components::Components;
use super::dijkstra::Dijkstra;
use super::floyd_warshall;
use super::links::Network;
use crate::error::Result;
use crate::memory;
use crate::problem::{CostRules, Layout, MatrixOrder, Problem, bands, visit_pairs};
use crate::watch::Watch;

/// Rows are added in batches, so that a closure that is interrupted has not paid for the memory of the others.
const ROWS_PER_THREAD: usize = 64;
/// No thread makes so many of Floyd and Warshall's steps in a second. About a third of it is usual.
const STEPS_PER_SECOND: f64 = 3e10;

/// Nothing if the watch does not leave time for it. The components must form a chain. With `needs_symmetry`, the shorter
/// direction of each pair stands for both, which keeps a bound true.
pub(crate) fn closure(
    network: &Network,
    components: &Components,
    needs_symmetry: bool,
    watch: &Watch,
) -> Result<Option<Problem<'static>>> {
    let (n, is_two_way) = (network.cities(), network.is_two_way());
    let lengths = if network.is_sparse() { from_each_city(network, watch)? } else { all_at_once(network, watch)? };
    let Some(mut lengths) = lengths else { return Ok(None) };
    // A sum that has overflowed is still a path.
    if !network.is_sparse() && network.problem.sizes.longest * 2.0 * n as f64 == f64::INFINITY {
        for (row, from) in lengths.chunks_mut(n).zip(&components.of_city) {
            let reached = row.iter_mut().zip(&components.of_city).filter(|(_, to)| from <= to);
            reached.for_each(|(length, _)| *length = length.min(f64::MAX));
        }
    }
    let closure = if is_two_way {
        Problem::from_matrix(lengths, n, if network.is_sparse() { Layout::Upper } else { Layout::FullUpper })
    } else if needs_symmetry {
        for (top, _) in bands(n) {
            visit_pairs(top, n, true, |a, b| lengths[a * n + b] = lengths[a * n + b].min(lengths[b * n + a]));
        }
        Problem::from_matrix(lengths, n, Layout::FullUpper)
    } else {
        Problem::from_directed_matrix(lengths, n, MatrixOrder::RowMajor, CostRules::default())
    };
    closure.map(Some)
}

/// Whole rows, or for a two-way network their parts right of the diagonal.
fn from_each_city(network: &Network, watch: &Watch) -> Result<Option<Vec<f64>>> {
    let n = network.cities();
    let width = |from: usize| if network.is_two_way() { n - from - 1 } else { n };
    let mut lengths = memory::with_capacity((0..n).map(width).sum())?;
    let threads = watch.threads.min(n.div_ceil(ROWS_PER_THREAD));
    let mut workers = memory::try_collected((0..threads).map(|_| Dijkstra::new(n)))?;
    for first in (0..n).step_by(ROWS_PER_THREAD * threads) {
        let (batch, done) = (first..n.min(first + ROWS_PER_THREAD * threads), lengths.len());
        lengths.resize(done + batch.clone().map(width).sum::<usize>(), 0.0);
        let mut room = &mut lengths[done..];
        let rows = batch.map_while(|from| Some((from, room.split_off_mut(..width(from))?)));
        let fill = |dijkstra: &mut Dijkstra, (from, row): (usize, &mut [f64]), watch: &Watch| {
            if !watch.interrupted() {
                row.copy_from_slice(&dijkstra.lengths_from(network, from)?[n - row.len()..]);
            }
            Ok(())
        };
        watch.share(&mut workers, rows, |_, rows| rows.next(), fill)?;
        if watch.was_interrupted() {
            return Ok(None);
        }
    }
    Ok(Some(lengths))
}

/// A square matrix, of which a two-way network fills the upper triangle.
fn all_at_once(network: &Network, watch: &Watch) -> Result<Option<Vec<f64>>> {
    let (n, is_two_way) = (network.cities(), network.is_two_way());
    let steps = (n as f64).powi(3) / if is_two_way { 2.0 } else { 1.0 };
    let least_seconds = steps / STEPS_PER_SECOND / watch.threads as f64;
    let mut lengths = memory::with_capacity(n * n)?;
    for (top, bottom) in bands(n) {
        // One band takes too little time to give up.
        let is_hopeless = || watch.time_left().is_some_and(|left| left.as_secs_f64() < least_seconds);
        if top > 0 && (watch.interrupted() || is_hopeless()) {
            return Ok(None);
        }
        lengths.resize(bottom * n, 0.0);
        visit_pairs(top, n, is_two_way, |from, to| lengths[from * n + to] = network.cost(from, to));
    }
    Ok(floyd_warshall::close(&mut lengths, n, is_two_way, watch)?.then_some(lengths))
}
