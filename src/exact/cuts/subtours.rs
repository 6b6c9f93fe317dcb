//! Sets that a solution leaves less than twice. If there is any, one is found.

use std::collections::BinaryHeap;

use super::cut::Cut;
use super::flow::Flow;
use super::graph::EPSILON;
use super::shrinking::Shrunk;
use crate::error::Error;
use crate::exact::meter::{Meter, Step};
use crate::memory;

/// Well above the rounding in a solution, and far below what one that is nearly a tour can hide.
const BROKEN_BELOW: f64 = 2.0 - 100.0 * EPSILON;

pub(super) fn broken_subtours(shrunk: &Shrunk, meter: &mut Meter) -> Step<Vec<Cut>> {
    let mut cuts = Vec::new();
    let components = shrunk.support.graph.components(|_| true)?;
    for component in components.iter() {
        memory::extend(&mut cuts, shrunk.subtour_of(component)?)?;
    }

    // No node is left more than twice. So if a whole edge leaves a set, the set is no worse with its other end.
    let mut smallest = None;
    loop {
        let (graph, mut pairs) = (smallest.as_ref().unwrap_or(shrunk), Vec::new());
        meter.spend(4 * graph.support.values.len())?;
        let mut is_recorded = Ok(());
        let smaller = graph.merge_pairs(|a, b, value| {
            if value < 1.0 - EPSILON {
                return false;
            }
            let degrees = [a, b].map(|node| graph.support.degree(node));
            let boundary = degrees[0] + degrees[1] - 2.0 * value;
            if boundary > EPSILON && boundary < degrees[0].min(degrees[1]) - (2.0 - BROKEN_BELOW) {
                is_recorded = is_recorded.clone().and(memory::push(&mut pairs, [a as u32, b as u32]));
            }
            true
        })?;
        is_recorded?;
        for pair in pairs {
            memory::extend(&mut cuts, graph.subtour_of(&pair)?)?;
        }
        let Some(smaller) = smaller else { break };
        smallest = Some(smaller);
    }

    by_flows(smallest.as_ref().unwrap_or(shrunk), &mut cuts, meter)?;
    Ok(cuts)
}

/// In any order of the nodes, a cut parts some node from all earlier ones: the first that is not on the first's side.
/// The next node is always the one most tightly joined to the earlier ones, so that its flow to them stays near.
fn by_flows(graph: &Shrunk, cuts: &mut Vec<Cut>, meter: &mut Meter) -> Step<()> {
    let (support, mut waiting) = (&graph.support, BinaryHeap::new());
    let mut flow = Flow::new(&support.graph, &support.values)?;
    let (mut is_earlier, mut joined) = (memory::filled(false, graph.nodes())?, memory::filled(0.0, graph.nodes())?);
    waiting.try_reserve(support.values.len() + graph.nodes()).map_err(Error::from)?;
    waiting.extend((0..graph.nodes() as u32).map(|node| (0, node)));
    while let Some((_, node)) = waiting.pop() {
        if is_earlier[node as usize] {
            continue;
        }
        // A node that is not joined at all begins a component, which is a cut already.
        if (EPSILON / 100.0..BROKEN_BELOW).contains(&joined[node as usize])
            && flow.minimum_cut(node, |other| is_earlier[other as usize], BROKEN_BELOW)?.is_some()
        {
            memory::extend(cuts, graph.subtour_of(flow.source_side())?)?;
        }
        is_earlier[node as usize] = true;
        for (arc, value) in support.arcs(node as usize).filter(|(arc, _)| !is_earlier[arc.head as usize]) {
            joined[arc.head as usize] += value;
            // Doubles above zero are in the order of their bits.
            waiting.push((joined[arc.head as usize].to_bits(), arc.head));
        }
        meter.spend(5 + std::mem::take(&mut flow.work) / 2)?;
    }
    Ok(())
}
