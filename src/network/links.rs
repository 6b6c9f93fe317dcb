//! The links of a problem: in lists if they are few, and else where the problem keeps them.

use crate::error::{Error, Result};
use crate::lists::Lists;
use crate::memory;
use crate::problem::{City, Distances, Problem, bands, visit_pairs};

/// The shortest paths between so many cities take 800 MB.
const MOST_CITIES: usize = 10_000;
/// A network is sparse if at most one pair in so many has a link. About there, Dijkstra's method from every city takes
/// as long as Floyd and Warshall's.
const PAIRS_PER_LINK: usize = 16;

/// Whether no detour can be shorter than a link, so that there are no paths to find.
pub(crate) fn is_its_own_closure(problem: &Problem) -> bool {
    matches!(&problem.distances, Distances::Points(points) if !points.metric.is_whole())
}

/// Refuses a problem whose shortest paths cannot be found.
pub(crate) fn check_network(problem: &Problem) -> Result<()> {
    if problem.shift(false).lowest < 0.0 {
        let why = "revisit needs costs of zero or more, since a walk could gain from a negative one again and again";
        return Err(Error::BadOption(why.into()));
    } else if problem.cities() > MOST_CITIES && !is_its_own_closure(problem) {
        return Err(Error::TooManyCities { cities: problem.cities(), limit: MOST_CITIES, what: "revisit" });
    }
    Ok(())
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Way {
    Forwards,
    Backwards,
}

pub(crate) struct Network<'a> {
    pub(super) problem: &'a Problem<'a>,
    /// A cost of this much or more is no link.
    no_link: f64,
    /// Nothing if the network is dense.
    lists: Option<LinkLists>,
}

struct LinkLists {
    leaving: Lists<(City, f64)>,
    entering: Lists<City>,
}

impl<'a> Network<'a> {
    /// The network of the problem's costs below `no_link`.
    pub(super) fn below(problem: &'a Problem<'a>, no_link: f64) -> Result<Self> {
        let mut network = Self { problem, no_link, lists: None };
        if !network.is_complete() {
            network.lists = network.few_links()?;
        }
        Ok(network)
    }

    fn few_links(&self) -> Result<Option<LinkLists>> {
        let (n, is_two_way) = (self.cities(), self.is_two_way());
        let mut links: Vec<(City, City, f64)> = Vec::new();
        for (top, bottom) in bands(n) {
            links.try_reserve(2 * (bottom - top) * n)?;
            visit_pairs(top, n, is_two_way, |from, to| {
                let cost = self.problem.distance(from, to);
                if cost < self.no_link && from != to {
                    links.push((from as City, to as City, cost));
                    links.extend(is_two_way.then_some((to as City, from as City, cost)));
                }
            });
            if links.len() > n * n / PAIRS_PER_LINK {
                return Ok(None);
            }
        }
        Ok(Some(LinkLists {
            leaving: Lists::grouped(n, links.iter().map(|&(from, to, cost)| (from, (to, cost))))?,
            entering: Lists::grouped(n, links.iter().map(|&(from, to, _)| (to, from)))?,
        }))
    }

    pub(super) fn cities(&self) -> usize {
        self.problem.cities()
    }

    pub(crate) fn is_sparse(&self) -> bool {
        self.lists.is_some()
    }

    pub(super) fn is_complete(&self) -> bool {
        !self.problem.sizes.any_infinite && self.problem.sizes.longest < self.no_link
    }

    /// Whether every link costs exactly the same in both directions.
    pub(super) fn is_two_way(&self) -> bool {
        self.problem.asymmetry().is_none()
    }

    /// Infinite if there is no link.
    #[inline]
    pub(super) fn cost(&self, from: usize, to: usize) -> f64 {
        let cost = self.problem.distance(from, to);
        if cost < self.no_link { cost } else { f64::INFINITY }
    }

    /// Calls `visit` with the other end and the cost of each link that leaves the city.
    #[inline(always)]
    pub(super) fn visit_links(&self, from: usize, mut visit: impl FnMut(usize, f64)) {
        match &self.lists {
            Some(lists) => lists.leaving[from].iter().for_each(|&(to, cost)| visit(to as usize, cost)),
            None => {
                let costs = (0..self.cities()).map(|to| (to, self.problem.distance(from, to)));
                costs.filter(|&(_, cost)| cost < self.no_link).for_each(|(to, cost)| visit(to, cost));
            }
        }
    }

    /// How many links `visit_links` looks at.
    pub(super) fn work_at(&self, from: usize) -> usize {
        self.lists.as_ref().map_or(self.cities(), |lists| lists.leaving[from].len())
    }

    /// The city's next neighbour that `is_wanted`. `cursor` is 0 at first, and is moved past that neighbour.
    pub(super) fn next_neighbour(
        &self,
        city: usize,
        way: Way,
        cursor: &mut usize,
        is_wanted: impl Fn(usize) -> bool,
    ) -> Option<usize> {
        loop {
            let other = match (&self.lists, way) {
                (Some(lists), Way::Forwards) => lists.leaving[city].get(*cursor)?.0 as usize,
                (Some(lists), Way::Backwards) => *lists.entering[city].get(*cursor)? as usize,
                (None, _) => Some(*cursor).filter(|&other| other < self.cities())?,
            };
            *cursor += 1;
            let (from, to) = if way == Way::Forwards { (city, other) } else { (other, city) };
            if is_wanted(other) && (self.is_sparse() || self.cost(from, to).is_finite()) {
                return Some(other);
            }
        }
    }

    /// Depth-first search among the cities that are not yet `seen`. `finish` gets each after all those it leads to.
    pub(super) fn explore(
        &self,
        root: usize,
        way: Way,
        seen: &mut [bool],
        mut finish: impl FnMut(usize),
    ) -> Result<()> {
        let mut stack = Vec::new();
        if !std::mem::replace(&mut seen[root], true) {
            memory::push(&mut stack, (root, 0))?;
        }
        while let Some((city, cursor)) = stack.last_mut() {
            if let Some(next) = self.next_neighbour(*city, way, cursor, |other| !seen[other]) {
                seen[next] = true;
                memory::push(&mut stack, (next, 0))?;
            } else {
                finish(*city);
                stack.pop();
            }
        }
        Ok(())
    }
}
