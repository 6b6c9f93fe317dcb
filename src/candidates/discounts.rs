//! What every tour must pay to get from one cluster of nodes to the next, by repeated assignment (Frieze, Galbiati and
//! Maffioli 1982).
//!
//! The cycles of an assignment are clusters. The lightest arcs between them make a smaller assignment problem, whose
//! cycles are clusters of clusters, and so on. The duals of all levels are a *discount* on the arcs that cross them.
//! After it, the best ways into and out of any cluster weigh nothing, however far they lead. This does for a digraph
//! what alpha-nearness does for a symmetric matrix. It only guides the choice of candidates, and proves nothing.

use super::assignment::{Assignment, Rows, assign};
use crate::error::Result;
use crate::memory;
use crate::problem::{City, Digraph, NO_ARC, NO_CITY, Weight};
use crate::watch::Watch;

/// Near cycles are joined until there are at most so many. Their table then takes 4 MB.
const MOST_CLUSTERS: usize = 724;
/// Each level's assignment comes within one part in so many of a typical arc of its optimum.
const PRECISION: Weight = 1000;

pub(super) struct Discounts {
    cluster_of: Vec<u32>,
    table: Table,
}

impl Discounts {
    /// The digraph has been reduced by the assignment. Returns nothing if interrupted.
    pub(super) fn new(digraph: &mut Digraph, assignment: &Assignment, watch: &Watch) -> Result<Option<Self>> {
        let (cluster_of, count) = clusters(assignment)?;
        let Some(mut table) = Table::between(&*digraph, &cluster_of, count, watch)? else { return Ok(None) };
        let Some(potentials) = table.turn_into_discounts(watch)? else { return Ok(None) };
        // The first assignment's duals can make a cycle dear to leave and cheap to enter, or the other way round, by any
        // amount. Evening that out changes no tour's weight, and lets searches compare arcs into different clusters.
        for (from, row) in table.entries.chunks_mut(count).enumerate() {
            row.iter_mut().zip(&potentials).for_each(|(discount, to)| *discount -= potentials[from] - to);
        }
        let leaving = memory::collected(cluster_of.iter().map(|&cluster| potentials[cluster as usize]))?;
        digraph.reduce(&leaving, &memory::collected(leaving.iter().map(|potential| -potential))?);
        Ok(Some(Self { cluster_of, table }))
    }

    /// The discount on the arc from `tail` to each node.
    #[inline(always)]
    pub(super) fn row(&self, tail: usize) -> impl Iterator<Item = Weight> {
        let row = self.table.row(self.cluster_of[tail], &mut []);
        self.cluster_of.iter().map(|&cluster| row[cluster as usize])
    }

    pub(super) fn of(&self, tail: City, head: City) -> Weight {
        self.table.row(self.cluster_of[tail as usize], &mut [])[self.cluster_of[head as usize] as usize]
    }
}

/// Each node's cluster, and how many there are.
fn clusters(assignment: &Assignment) -> Result<(Vec<u32>, usize)> {
    let n = assignment.successors.len();
    let (mut leaders, mut count) = (memory::collected(0..n as City)?, n);
    let find = |leaders: &mut [City], mut node: City| {
        while leaders[node as usize] != node {
            leaders[node as usize] = leaders[leaders[node as usize] as usize];
            node = leaders[node as usize];
        }
        node
    };
    let mut light_arcs = memory::copied(if n > MOST_CLUSTERS { &assignment.light_arcs[..] } else { &[] })?;
    light_arcs.sort_unstable();
    let cycles = (0..).zip(assignment.successors.iter().copied());
    for (index, (tail, head)) in cycles.chain(light_arcs.iter().map(|arc| (arc.1, arc.2))).enumerate() {
        if index >= n && count <= MOST_CLUSTERS {
            break;
        }
        let [a, b] = [tail, head].map(|node| find(&mut leaders, node));
        leaders[a.max(b) as usize] = a.min(b);
        count -= usize::from(a != b);
    }
    let (mut cluster_of, mut next) = (memory::filled(NO_CITY, n)?, 0);
    for node in 0..n {
        let leader = find(&mut leaders, node as City) as usize;
        cluster_of[node] = if leader == node { next } else { cluster_of[leader] };
        next += u32::from(leader == node);
    }
    Ok((cluster_of, count))
}

/// A number for each ordered pair of clusters.
struct Table {
    entries: Vec<Weight>,
    size: usize,
}

impl Rows for Table {
    fn nodes(&self) -> usize {
        self.size
    }

    #[inline(always)]
    fn row<'r>(&'r self, tail: City, _: &'r mut [Weight]) -> &'r [Weight] {
        &self.entries[tail as usize * self.size..][..self.size]
    }
}

impl Table {
    /// The lightest arc from each cluster to each other, unless interrupted.
    fn between(rows: &impl Rows, cluster_of: &[u32], size: usize, watch: &Watch) -> Result<Option<Self>> {
        let (mut entries, mut room) = (memory::filled(NO_ARC, size * size)?, memory::filled(0, rows.nodes())?);
        for (tail, &cluster) in (0..).zip(cluster_of).filter(|_| size > 1) {
            if tail % 16 == 0 && watch.interrupted() {
                return Ok(None);
            }
            let lightest = &mut entries[cluster as usize * size..][..size];
            for (&weight, &to) in rows.row(tail, &mut room).iter().zip(cluster_of) {
                lightest[to as usize] = weight.min(lightest[to as usize]);
            }
            lightest[cluster as usize] = NO_ARC;
        }
        Ok(Some(Self { entries, size }))
    }

    /// Returns, unless interrupted, half of what each cluster's discounts for leaving exceed those for entering.
    fn turn_into_discounts(&mut self, watch: &Watch) -> Result<Option<Vec<Weight>>> {
        let size = self.size;
        if size <= 2 {
            self.entries.iter_mut().step_by(size + 1).for_each(|own| *own = 0);
            let excess = self.entries.get(1..3).map_or(0, |ways| (ways[0] - ways[1]) / 2);
            return memory::collected([excess, 0].into_iter().take(size)).map(Some);
        }
        let tour: i128 = (0..size).map(|from| i128::from(self.entries[from * size + (from + 1) % size])).sum();
        let tour = tour.min(i128::from(NO_ARC)) as Weight;
        let tolerance = |first_gap: Weight| first_gap / PRECISION / size as Weight;
        let Some(assignment) = assign(&*self, tour, tolerance, || watch.interrupted(), watch)? else { return Ok(None) };
        let Assignment { leaving, entering, .. } = &assignment;
        if assignment.successors.is_empty() {
            return Ok(None);
        }
        for (row, leaving) in self.entries.chunks_mut(size).zip(leaving) {
            row.iter_mut().zip(entering).for_each(|(weight, entering)| *weight -= leaving + entering);
        }
        let (cluster_of, count) = clusters(&assignment)?;
        let Some(mut above) = Self::between(&*self, &cluster_of, count, watch)? else { return Ok(None) };
        let Some(potentials) = above.turn_into_discounts(watch)? else { return Ok(None) };
        for (from, row) in self.entries.chunks_mut(size).enumerate() {
            let above = above.row(cluster_of[from], &mut []);
            for (to, discount) in row.iter_mut().enumerate() {
                *discount = if to == from { 0 } else { leaving[from] + entering[to] + above[cluster_of[to] as usize] };
            }
        }
        let potential =
            |cluster: usize| (leaving[cluster] - entering[cluster]) / 2 + potentials[cluster_of[cluster] as usize];
        memory::collected((0..size).map(potential)).map(Some)
    }
}
