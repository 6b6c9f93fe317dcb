//! The handles among which a most broken blossom has one (Letchford, Reinelt and Theis 2008).
//!
//! An edge of value `x` that leaves the handle adds `x` to a blossom's count, or `1 - x` as a tooth. The handles are the
//! cuts of a Gomory-Hu tree under the lesser of the two. The tree is built by Gusfield's method (1990), in each
//! component of the fractional edges.

use super::flow::Flow;
use super::graph::{EPSILON, Support};
use crate::exact::meter::{Meter, Step};
use crate::lists::Lists;
use crate::memory;

pub(super) fn add_cut_tree(support: &Support, handles: &mut Lists<u32>, meter: &mut Meter) -> Step<()> {
    let capacities = memory::collected(support.values.iter().map(|&value| value.min(1.0 - value).max(0.0)))?;
    let mut flow = Flow::new(&support.graph, &capacities)?;
    // Each node's parent, and the value of the cut between them.
    let mut tree = memory::collected((0..support.nodes() as u32).map(|node| (node, f64::INFINITY)))?;
    for component in support.graph.components(|edge| support.is_fractional(edge))?.iter() {
        component.iter().for_each(|&node| tree[node as usize].0 = component[0]);
        for &source in &component[1..] {
            let sink = tree[source as usize].0;
            let value = flow.minimum_cut(source, |node| node == sink, f64::INFINITY)?.unwrap_or(f64::INFINITY);
            meter.spend(std::mem::take(&mut flow.work) / 2)?;
            for &node in &flow.source_side()[1..] {
                if tree[node as usize].0 == sink {
                    tree[node as usize].0 = source;
                }
            }
            tree[source as usize].1 = value;
            if flow.is_on_source_side(tree[sink as usize].0) {
                tree[source as usize] = std::mem::replace(&mut tree[sink as usize], (source, value));
            }
        }
    }

    let links = (0..).zip(&tree).filter(|(node, link)| link.0 != *node);
    let children = Lists::grouped(support.nodes(), links.clone().map(|(node, link)| (link.0, node)))?;
    for (node, _) in links.filter(|(_, link)| link.1 < 1.0 - EPSILON) {
        let mut next = handles.items().len();
        handles.push_item(node)?;
        while let Some(&node) = handles.items().get(next) {
            children[node as usize].iter().try_for_each(|&child| handles.push_item(child))?;
            next += 1;
        }
        handles.end_list()?;
    }
    Ok(())
}
