//! Parts of a large solution, in which cuts are sought one part at a time.

use rand::Rng;

use super::dominoes::MOST_NODES;
use super::graph::Support;
use crate::error::Result;
use crate::lists::Lists;
use crate::memory;
use crate::search::Random;

/// Sets of nodes that cover the graph, each small enough to seek dominoes in. Each is all that lies near some node.
pub(super) fn windows(support: &Support, random: &mut Random) -> Result<Lists<u32>> {
    let (nodes, mut windows) = (support.nodes(), Lists::default());
    // One more node stands for all that lies outside.
    let most = MOST_NODES - 1;
    if nodes <= most {
        windows.push(0..nodes as u32)?;
        return Ok(windows);
    }
    let (mut window_of, mut window) = (memory::filled(usize::MAX, nodes)?, memory::with_capacity(most)?);
    let (first, mut uncovered) = (random.random_range(0..nodes), nodes);
    for centre in (first..nodes).chain(0..first) {
        // The last few would each need a window of their own, and get their turn in another round.
        if window_of[centre] != usize::MAX || uncovered < nodes / 5 {
            continue;
        }
        let (mut next, mut found) = (window.len(), Some(centre as u32));
        while let Some(node) = found.filter(|_| window.len() < most) {
            uncovered -= usize::from(std::mem::replace(&mut window_of[node as usize], windows.len()) == usize::MAX);
            window.push(node);
            found = None;
            while let Some(&from) = window.get(next).filter(|_| found.is_none()) {
                let mut heads = support.graph.arcs[from as usize].iter().map(|arc| arc.head);
                found = heads.find(|&head| window_of[head as usize] != windows.len());
                next += usize::from(found.is_none());
            }
        }
        // Small components share a window.
        if window.len() > most / 2 {
            window.sort_unstable();
            windows.push(window.drain(..))?;
        }
    }
    Ok(windows)
}
