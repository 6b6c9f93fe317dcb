//! Strong components, by Kosaraju's two searches, and whether one walk can visit them all.

use std::cmp::Reverse;

use super::links::{Network, Way};
use crate::error::{Error, Result};
use crate::memory;
use crate::problem::Problem;

/// The groups of cities that can all reach one another, numbered so that no link leads to an earlier one.
pub(crate) struct Components {
    pub(super) of_city: Vec<usize>,
    count: usize,
}

impl Components {
    /// The problem's network, and its components.
    pub(crate) fn of<'a>(problem: &'a Problem<'a>) -> Result<(Network<'a>, Self)> {
        // A huge "no link" value is on no shortest path if the other links lead everywhere. Without it they may be few.
        if let Some(no_link) = problem.sizes.finite_no_link(problem.cities()) {
            let network = Network::below(problem, no_link)?;
            let components = Self::find(&network)?;
            if components.count == 1 {
                return Ok((network, components));
            }
        }
        let network = Network::below(problem, f64::INFINITY)?;
        Self::find(&network).map(|components| (network, components))
    }

    fn find(network: &Network) -> Result<Self> {
        let n = network.cities();
        let mut of_city = memory::filled(0, n)?;
        if network.is_complete() {
            return Ok(Self { of_city, count: 1 });
        }
        let (mut seen, mut finished) = (memory::filled(false, n)?, memory::with_capacity(n)?);
        (0..n).try_for_each(|root| network.explore(root, Way::Forwards, &mut seen, |city| finished.push(city)))?;
        seen.fill(false);
        let mut count = 0;
        for &root in finished.iter().rev() {
            if !seen[root] {
                network.explore(root, Way::Backwards, &mut seen, |city| of_city[city] = count)?;
                count += 1;
            }
        }
        Ok(Self { of_city, count })
    }

    /// A round trip needs one component. The error names a city outside the largest, and one in it.
    pub(crate) fn check_round_trip(&self, network: &Network, start: Option<usize>) -> Result<()> {
        let mut sizes = memory::filled(0, self.count)?;
        self.of_city.iter().for_each(|&component| sizes[component] += 1);
        let cities = 0..network.cities();
        let in_largest =
            start.into_iter().chain(cities.clone()).min_by_key(|&city| Reverse(sizes[self.of_city[city]])).unwrap_or(0);
        let Some(stray) = cities.into_iter().find(|&city| self.of_city[city] != self.of_city[in_largest]) else {
            return Ok(());
        };
        check_reach(network, in_largest, Way::Forwards)?;
        Err(Error::Unreachable { from: stray, to: in_largest })
    }

    /// An open path needs a link from each component to the next, its start in the first and its end in the last.
    pub(crate) fn check_path(&self, network: &Network, start: Option<usize>, end: Option<usize>) -> Result<()> {
        if self.count == 1 {
            return Ok(());
        }
        start.map_or(Ok(()), |start| check_reach(network, start, Way::Forwards))?;
        end.map_or(Ok(()), |end| check_reach(network, end, Way::Backwards))?;
        let mut leads_on = memory::filled(false, self.count - 1)?;
        for (city, &component) in self.of_city.iter().enumerate() {
            if leads_on.get(component) == Some(&false) {
                let is_in_next = |other: usize| self.of_city[other] == component + 1;
                leads_on[component] = network.next_neighbour(city, Way::Forwards, &mut 0, is_in_next).is_some();
            }
        }
        let Some(gap) = leads_on.iter().position(|&leads_on| !leads_on) else { return Ok(()) };
        // Neither of these two can reach the other. The stray one is connected with fewer cities.
        let [a, b] = [gap, gap + 1].map(|component| self.of_city.iter().position(|&of| of == component).unwrap_or(0));
        let connected = |city| -> Result<usize> {
            let both_ways = [reached(network, city, Way::Forwards)?, reached(network, city, Way::Backwards)?];
            Ok(both_ways.iter().flatten().filter(|&&is_reached| is_reached).count())
        };
        let (from, to) = if (connected(a)?, b) > (connected(b)?, a) { (a, b) } else { (b, a) };
        Err(Error::Unreachable { from, to })
    }
}

fn reached(network: &Network, root: usize, way: Way) -> Result<Vec<bool>> {
    let mut seen = memory::filled(false, network.cities())?;
    network.explore(root, way, &mut seen, drop)?;
    Ok(seen)
}

/// Names the first city that `root` cannot reach, or going backwards the first that cannot reach it.
fn check_reach(network: &Network, root: usize, way: Way) -> Result<()> {
    match reached(network, root, way)?.iter().position(|&is_reached| !is_reached) {
        None => Ok(()),
        Some(to) if way == Way::Forwards => Err(Error::Unreachable { from: root, to }),
        Some(from) => Err(Error::Unreachable { from, to: root }),
    }
}
