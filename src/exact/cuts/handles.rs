//! Sets that are likely to be the handle of a broken comb, from the graph of the fractional edges: its components
//! and its blocks.

use super::graph::Support;
use crate::error::Result;
use crate::lists::Lists;
use crate::memory;

/// Only whole edges leave a component, and an odd number of them makes a blossom.
pub(super) fn add_components(support: &Support, handles: &mut Lists<u32>) -> Result<()> {
    let components = support.graph.components(|edge| support.is_fractional(edge))?;
    components.iter().filter(|nodes| nodes.len() >= 3).try_for_each(|nodes| handles.push(nodes.iter().copied()))
}

/// The parts that no single node cuts in two (Hopcroft and Tarjan 1973).
pub(super) fn add_blocks(support: &Support, handles: &mut Lists<u32>) -> Result<()> {
    let nodes = support.nodes();
    // A node's depth on `unfinished`, from 1, and the least depth that an edge from its subtree leads to.
    let (mut depths, mut lows) = (memory::filled(0, nodes)?, memory::filled(0, nodes)?);
    let (mut unfinished, mut path) = (memory::with_capacity(nodes)?, memory::with_capacity(nodes)?);
    for root in 0..nodes {
        let mut found = (depths[root] == 0).then_some(root);
        loop {
            if let Some(node) = found.take() {
                unfinished.push(node as u32);
                (depths[node], lows[node]) = (unfinished.len(), unfinished.len());
                path.push((
                    node,
                    support.graph.arcs[node].iter().filter(|arc| support.is_fractional(arc.edge as usize)),
                ));
            }
            let Some((node, arcs)) = path.last_mut() else { break };
            match (*node, arcs.next().map(|arc| arc.head as usize)) {
                (_, Some(head)) if depths[head] == 0 => found = Some(head),
                (node, Some(head)) => lows[node] = lows[node].min(depths[head]),
                (node, None) => {
                    path.pop();
                    let Some(&(parent, _)) = path.last() else { break };
                    lows[parent] = lows[parent].min(lows[node]);
                    if lows[node] >= depths[parent] {
                        let block = unfinished.drain(depths[node] - 1..);
                        if block.len() >= 2 {
                            handles.push(block.chain([parent as u32]))?;
                        }
                    }
                }
            }
        }
        unfinished.clear();
    }
    Ok(())
}
