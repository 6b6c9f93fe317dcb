//! Minimum cuts by shortest augmenting paths. The flows wanted here are small, so a search seldom goes far.

use super::graph::{Arc, EPSILON, Graph};
use crate::error::Result;
use crate::memory;

pub(super) struct Flow<'a> {
    graph: &'a Graph,
    capacities: &'a [f64],
    /// From each edge's lower end to its higher.
    flows: Vec<f64>,
    used_edges: Vec<u32>,
    /// The nodes that the last search reached, and for each the way back to the source.
    reached: Vec<u32>,
    ways_back: Vec<Option<Arc>>,
    /// The arcs looked at.
    pub(super) work: usize,
}

impl<'a> Flow<'a> {
    pub(super) fn new(graph: &'a Graph, capacities: &'a [f64]) -> Result<Self> {
        Ok(Self {
            graph,
            capacities,
            flows: memory::filled(0.0, capacities.len())?,
            used_edges: Vec::new(),
            reached: memory::with_capacity(graph.nodes())?,
            ways_back: memory::filled(None, graph.nodes())?,
            work: 0,
        })
    }

    /// The value of a minimum cut between the source and the sinks, if it is below `limit`.
    pub(super) fn minimum_cut(
        &mut self,
        source: u32,
        is_sink: impl Fn(u32) -> bool,
        limit: f64,
    ) -> Result<Option<f64>> {
        self.used_edges.drain(..).for_each(|edge| self.flows[edge as usize] = 0.0);
        let mut total = 0.0;
        while total < limit {
            let Some(sink) = self.search(source, &is_sink) else { return Ok(Some(total)) };
            let back = |node: u32| self.ways_back[node as usize].filter(|_| node != source).map(|arc| (node, arc));
            let path = std::iter::successors(back(sink), |(_, arc)| back(arc.head));
            let rooms = path.clone().map(|(node, arc)| self.room(arc.head, Arc { head: node, ..arc }));
            let more = rooms.fold(f64::INFINITY, f64::min);
            for (node, arc) in path {
                self.flows[arc.edge as usize] += if arc.head < node { more } else { -more };
                memory::push(&mut self.used_edges, arc.edge)?;
            }
            total += more;
        }
        Ok(None)
    }

    /// The source's side of the last cut.
    pub(super) fn source_side(&self) -> &[u32] {
        &self.reached
    }

    pub(super) fn is_on_source_side(&self, node: u32) -> bool {
        self.ways_back[node as usize].is_some()
    }

    #[inline(always)]
    fn room(&self, tail: u32, arc: Arc) -> f64 {
        let flow = self.flows[arc.edge as usize];
        self.capacities[arc.edge as usize] - if tail < arc.head { flow } else { -flow }
    }

    /// The nearest sink that more flow can reach.
    fn search(&mut self, source: u32, is_sink: impl Fn(u32) -> bool) -> Option<u32> {
        self.reached.drain(..).for_each(|node| self.ways_back[node as usize] = None);
        self.reached.push(source);
        self.ways_back[source as usize] = Some(Arc::default());
        let mut next = 0;
        while let Some(&node) = self.reached.get(next) {
            self.work += self.graph.arcs[node as usize].len();
            for &arc in &self.graph.arcs[node as usize] {
                if !self.is_on_source_side(arc.head) && self.room(node, arc) > EPSILON / 100.0 {
                    self.ways_back[arc.head as usize] = Some(Arc { head: node, ..arc });
                    self.reached.push(arc.head);
                    if is_sink(arc.head) {
                        return Some(arc.head);
                    }
                }
            }
            next += 1;
        }
        None
    }
}
