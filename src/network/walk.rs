//! From an order of stops to the walk that passes through them.

use super::components::Components;
use super::dijkstra::{Dijkstra, Goal};
use super::links::{Network, check_network, is_its_own_closure};
use crate::error::{Error, Result};
use crate::memory;
use crate::problem::Problem;

impl Problem<'_> {
    /// The walk through these stops in order, by shortest paths, with every city that it passes. For a round trip, give
    /// the first stop again as the last. Fixed edges play no part.
    ///
    /// It refuses what [`revisit`](crate::Options::revisit) does: negative costs, and more than 10,000 cities.
    ///
    /// ```
    /// use tourkit::{Layout, Problem};
    ///
    /// let street = Problem::from_matrix(vec![1.0, f64::INFINITY, 2.0], 3, Layout::Upper)?;
    /// assert_eq!(street.shortest_walk(&[0, 2, 0])?, [0, 1, 2, 1, 0]);
    /// # Ok::<(), tourkit::Error>(())
    /// ```
    pub fn shortest_walk(&self, stops: &[usize]) -> Result<Vec<usize>> {
        check_network(self)?;
        stops.iter().try_for_each(|&stop| self.check_city(stop, "the walk"))?;
        if stops.len() < 2 || is_its_own_closure(self) {
            return memory::copied(stops);
        }
        let (network, components) = Components::of(self)?;
        let mut walker = Walker::new(&network, &components, Ends::default())?;
        let mut walk = memory::copied(&stops[..1])?;
        stops[1..].iter().try_for_each(|&stop| walker.go_to(&mut walk, stop, None, false))?;
        Ok(walk)
    }
}

/// A walk that visits every city.
pub(crate) struct Walk {
    /// Every city that it passes. A round trip ends with its first city again.
    pub(crate) cities: Vec<usize>,
    /// Each city at its first visit, but a fixed end last.
    pub(crate) tour: Vec<usize>,
    pub(crate) cost: f64,
}

/// Where walks begin and end.
#[derive(Clone, Copy, Default)]
pub(crate) struct Ends {
    pub(crate) is_open: bool,
    pub(crate) start: Option<usize>,
    /// Only of an open walk.
    pub(crate) end: Option<usize>,
}

/// Makes walks on a network whose components allow one with these ends.
pub(crate) struct Walker<'a> {
    network: &'a Network<'a>,
    components: &'a Components,
    ends: Ends,
    dijkstra: Dijkstra,
}

impl<'a> Walker<'a> {
    pub(crate) fn new(network: &'a Network<'a>, components: &'a Components, ends: Ends) -> Result<Self> {
        Ok(Self { network, components, ends, dijkstra: Dijkstra::new(network.cities())? })
    }

    /// Takes the shortest path to each stop of `order` that the walk has not yet passed. The closure, if there is one,
    /// guides the searches.
    ///
    /// `is_hurried` is told how many links the walk has looked at. While it says so, the walk takes a dense network's
    /// link to the next stop, or else goes to a near city that it has not visited.
    pub(crate) fn along(
        &mut self,
        order: &[usize],
        closure: Option<&Problem>,
        is_hurried: impl Fn(usize) -> bool,
    ) -> Result<Walk> {
        let (network, component, Ends { is_open, end, .. }) = (self.network, &self.components.of_city, self.ends);
        let stops = self.walkable(order)?;
        let (mut walk, mut tour) = (memory::copied(&stops[..1])?, memory::with_capacity(stops.len())?);
        let mut is_due = memory::filled(true, stops.len())?;
        end.into_iter().for_each(|end| is_due[end] = false);
        tour.extend(std::mem::take(&mut is_due[stops[0]]).then_some(stops[0]));
        let has_direct_way =
            |walk: &[usize], stop| !network.is_sparse() && network.cost(walk[walk.len() - 1], stop).is_finite();
        self.dijkstra.work = 0;
        for &stop in &stops {
            while is_due[stop] {
                let (old, is_hurried) = (walk.len(), is_hurried(self.dijkstra.work));
                if !is_hurried || has_direct_way(&walk, stop) {
                    self.go_to(&mut walk, stop, closure, is_hurried)?;
                } else {
                    // There is no way back to a component that the walk has left.
                    let is_goal = |city: usize| is_due[city] && component[city] == component[stop];
                    let near =
                        Goal { is_goal, estimate: |_| 0.0, below: f64::INFINITY, takes_any: !network.is_sparse() };
                    let is_found = self.dijkstra.extend(network, &mut walk, near)?;
                    assert!(is_found, "the components form a chain");
                }
                tour.extend(walk[old..].iter().filter(|&&city| std::mem::take(&mut is_due[city])));
            }
        }
        tour.extend(end);
        if let Some(last) = if is_open { end.filter(|_| stops.len() > 1) } else { Some(stops[0]) } {
            let takes_link = is_hurried(self.dijkstra.work) && has_direct_way(&walk, last);
            self.go_to(&mut walk, last, closure, takes_link)?;
        }
        Ok(Walk { cost: network.problem.sum_legs(&walk, false), cities: walk, tour })
    }

    /// The order, changed as little as it takes to have the ends and never to need a way that does not exist.
    fn walkable(&self, order: &[usize]) -> Result<Vec<usize>> {
        let Ends { is_open, start, end } = self.ends;
        let home = order.iter().position(|&city| !is_open && city == start.unwrap_or(0)).unwrap_or(0);
        let mut places = memory::collected(0..order.len())?;
        places.sort_unstable_by_key(|&place| {
            let city = order[place];
            (Some(city) == end, Some(city) != start, self.components.of_city[city], place < home, place)
        });
        places.iter_mut().for_each(|place| *place = order[*place]);
        Ok(places)
    }

    /// Extends the walk to `stop`: by their link, if no path is shorter or if that `takes_link` anyway.
    fn go_to(&mut self, walk: &mut Vec<usize>, stop: usize, closure: Option<&Problem>, takes_link: bool) -> Result<()> {
        let from = walk[walk.len() - 1];
        let link = self.network.cost(from, stop);
        let estimate = |city| closure.map_or(0.0, |closure| closure.distance(city, stop));
        let goal = Goal { is_goal: |city| city == stop, estimate, below: link, takes_any: false };
        if !takes_link && self.dijkstra.extend(self.network, walk, goal)? {
            return Ok(());
        }
        if link.is_finite() { memory::push(walk, stop) } else { Err(Error::Unreachable { from, to: stop }) }
    }
}
