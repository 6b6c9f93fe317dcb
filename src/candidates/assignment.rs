//! The assignment problem of a digraph: the lightest way to give each node one successor, subtours allowed.
//!
//! Its optimum bounds every tour, and under its duals the light arcs are the useful ones. It is solved by an auction
//! (Bertsekas 1988). Each tail bids for the head with the least weight plus price, and raises that price by its margin
//! over the next best, plus epsilon. Once all heads are sold, the assignment is within n times epsilon of the lightest.

use arrayvec::ArrayVec;

use crate::error::Result;
use crate::memory;
use crate::problem::{City, Digraph, NO_ARC, NO_CITY, Weight};
use crate::tour::inverse;
use crate::watch::Watch;

/// A bidder remembers this many offers, and reads its row again only when all are worse than the first that it forgot.
const REMEMBERED: usize = 16;
const EPSILON_FACTOR: Weight = 8;
/// No weight comes near this.
const MOST_EPSILON: Weight = 1 << 56;
/// Bids for each node. More than this in the first auction is a price war, which a larger epsilon cuts short.
const COLD_BIDS: usize = 30;
/// A later auction that needs more is given up, and the last one's prices stand.
const WARM_BIDS: usize = 1000;

/// A square table of weights with three rows or more, and `NO_ARC` on its diagonal.
pub(super) trait Rows {
    fn nodes(&self) -> usize;

    /// `room` has an entry for each node.
    fn row<'r>(&'r self, tail: City, room: &'r mut [Weight]) -> &'r [Weight];
}

impl Rows for Digraph<'_> {
    fn nodes(&self) -> usize {
        self.nodes()
    }

    fn row<'r>(&'r self, tail: City, room: &'r mut [Weight]) -> &'r [Weight] {
        self.row(tail, room)
    }
}

#[derive(Default)]
pub(super) struct Assignment {
    /// Each node's successor, or nothing if no auction came to an end.
    pub(super) successors: Vec<City>,
    /// The duals. No arc weighs less than those of its tail and its head together, so their sum bounds every tour.
    pub(super) leaving: Vec<Weight>,
    pub(super) entering: Vec<Weight>,
    /// The last epsilon.
    pub(super) precision: Weight,
    /// Some of each node's lightest arcs under the duals: the reduced weight, the tail and the head.
    pub(super) light_arcs: Vec<(Weight, City, City)>,
}

#[derive(Clone)]
struct Bidder {
    /// Heads with their weights.
    offers: ArrayVec<(City, Weight), REMEMBERED>,
    /// No other offer comes to less, with its price. Prices only rise.
    forgotten: Weight,
}

struct Auction<'a, R> {
    rows: &'a R,
    prices: Vec<Weight>,
    buyers: Vec<City>,
    bidders: Vec<Bidder>,
    waiting: Vec<City>,
    room: Vec<Weight>,
}

/// `tour` is the sum of any tour's entries. `tolerance` is given its gap to a first rough bound, and says how near to
/// the optimum the duals must come, unless the auctions `should_stop` early. Returns nothing if interrupted.
pub(super) fn assign(
    rows: &impl Rows,
    tour: Weight,
    tolerance: impl Fn(Weight) -> Weight,
    should_stop: impl Fn() -> bool,
    watch: &Watch,
) -> Result<Option<Assignment>> {
    let n = rows.nodes();
    let Some((mut auction, bound)) = Auction::new(rows, watch)? else { return Ok(None) };
    let finest = (tolerance(tour - bound) / (n as Weight + 1)).max(1);
    let mut epsilon = ((tour - bound) / n as Weight / 2).max(finest);
    let (mut prices, mut assignment) = (Vec::new(), Assignment::default());
    loop {
        let is_warm = !prices.is_empty();
        if auction.run(epsilon, n * if is_warm { WARM_BIDS } else { COLD_BIDS }, &should_stop) {
            memory::copy_into(&mut prices, &auction.prices)?;
            (assignment.successors, assignment.precision) = (inverse(&auction.buyers)?, epsilon);
            if epsilon == finest {
                break;
            }
            epsilon = (epsilon / EPSILON_FACTOR).max(finest);
            auction.reopen();
        } else if is_warm || should_stop() {
            break;
        } else {
            epsilon = (epsilon * EPSILON_FACTOR).min(MOST_EPSILON);
        }
    }
    let Auction { prices: unsold, mut room, bidders, .. } = auction;
    let prices = if prices.is_empty() { unsold } else { prices };
    // The bound rests on this sweep alone, and holds whatever the prices are.
    let mut leaving = memory::with_capacity(n)?;
    for tail in 0..n as City {
        if tail % 16 == 0 && watch.interrupted() {
            return Ok(None);
        }
        let totals = rows.row(tail, &mut room).iter().zip(&prices).map(|(weight, price)| weight + price);
        leaving.push(totals.fold(Weight::MAX, Weight::min));
    }
    let offers = (0..).zip(&bidders).flat_map(|(tail, bidder)| bidder.offers.iter().map(move |&offer| (tail, offer)));
    let reduced = |(tail, (head, weight)): (City, (City, Weight))| {
        (weight + prices[head as usize] - leaving[tail as usize], tail, head)
    };
    let light_arcs = memory::collected(offers.map(reduced))?;
    let entering = memory::collected(prices.iter().map(|price| -price))?;
    Ok(Some(Assignment { leaving, entering, light_arcs, ..assignment }))
}

impl<'a, R: Rows> Auction<'a, R> {
    /// The first prices leave each head an arc that is the best of its tail. Returns also the bound that they give.
    fn new(rows: &'a R, watch: &Watch) -> Result<Option<(Self, Weight)>> {
        let n = rows.nodes();
        let (mut room, mut least, mut bound) = (memory::filled(0, n)?, memory::filled(NO_ARC, n)?, 0);
        for tail in 0..n as City {
            if tail % 16 == 0 && watch.interrupted() {
                return Ok(None);
            }
            let row = rows.row(tail, &mut room);
            let lightest = row.iter().copied().fold(NO_ARC, Weight::min);
            least.iter_mut().zip(row).for_each(|(least, weight)| *least = (weight - lightest).min(*least));
            bound += lightest;
        }
        bound += least.iter().sum::<Weight>();
        let auction = Self {
            rows,
            prices: memory::collected(least.iter().map(|least| -least))?,
            buyers: memory::filled(NO_CITY, n)?,
            bidders: memory::filled(Bidder { offers: ArrayVec::new(), forgotten: -NO_ARC }, n)?,
            waiting: memory::collected(0..n as City)?,
            room,
        };
        Ok(Some((auction, bound)))
    }

    /// Takes back all sales. Only differences of prices matter, so the lowest becomes zero and they cannot overflow.
    fn reopen(&mut self) {
        let lowest = self.prices.iter().copied().fold(Weight::MAX, Weight::min);
        self.prices.iter_mut().for_each(|price| *price -= lowest);
        self.bidders.iter_mut().for_each(|bidder| bidder.forgotten -= lowest);
        self.buyers.fill(NO_CITY);
        self.waiting.extend(0..self.buyers.len() as City);
    }

    /// Returns whether every head was sold within so many bids.
    fn run(&mut self, epsilon: Weight, most_bids: usize, should_stop: impl Fn() -> bool) -> bool {
        let mut rows_read = 0_usize;
        for bid in 1..=most_bids {
            let Some(&tail) = self.waiting.last() else { return true };
            let (mut head, mut best, mut second) = self.best_offers(tail);
            let needs_row = best >= self.bidders[tail as usize].forgotten + epsilon;
            rows_read += usize::from(needs_row);
            if ((needs_row && rows_read.is_multiple_of(16)) || bid.is_multiple_of(4096)) && should_stop() {
                return false;
            } else if needs_row {
                self.read_row(tail);
                (head, best, second) = self.best_offers(tail);
            }
            // The bidder ends at most epsilon above its next best, which may be one that it has forgotten.
            self.prices[head as usize] += second - best + epsilon;
            self.waiting.pop();
            let outbid = std::mem::replace(&mut self.buyers[head as usize], tail);
            self.waiting.extend((outbid != NO_CITY).then_some(outbid));
        }
        self.waiting.is_empty()
    }

    /// The best remembered head, and what it and the next best come to.
    #[inline(always)]
    fn best_offers(&self, tail: City) -> (City, Weight, Weight) {
        let bidder = &self.bidders[tail as usize];
        let (mut choice, mut best, mut second) = (NO_CITY, NO_ARC, bidder.forgotten);
        for &(head, weight) in &bidder.offers {
            let total = weight + self.prices[head as usize];
            second = second.min(total.max(best));
            (choice, best) = if total < best { (head, total) } else { (choice, best) };
        }
        (choice, best, second)
    }

    fn read_row(&mut self, tail: City) {
        let mut best = [(NO_ARC, NO_CITY); REMEMBERED + 1];
        let (row, after) = (self.rows.row(tail, &mut self.room), tail as usize + 1);
        // From the next node round, so that ties fall differently for each bidder.
        for heads in [after..row.len(), 0..after - 1] {
            for (head, (weight, price)) in heads.clone().zip(row[heads.clone()].iter().zip(&self.prices[heads])) {
                if weight + price < best[REMEMBERED].0 {
                    let mut place = REMEMBERED;
                    while place > 0 && weight + price < best[place - 1].0 {
                        best[place] = best[place - 1];
                        place -= 1;
                    }
                    best[place] = (weight + price, head as City);
                }
            }
        }
        let heads = best[..REMEMBERED].iter().map(|offer| offer.1).filter(|&head| head != NO_CITY);
        let offers = heads.map(|head| (head, row[head as usize])).collect();
        self.bidders[tail as usize] = Bidder { offers, forgotten: best[REMEMBERED].0 };
    }
}

#[cfg(test)]
mod tests {
    use rand::{Rng, SeedableRng};

    use super::*;
    use crate::search::Random;
    use crate::watch::Signals;

    impl Rows for Vec<Vec<Weight>> {
        fn nodes(&self) -> usize {
            self.len()
        }

        fn row<'r>(&'r self, tail: City, _: &'r mut [Weight]) -> &'r [Weight] {
            &self[tail as usize]
        }
    }

    /// By dynamic programming over the sets of heads that the first tails have taken.
    fn lightest_assignment(rows: &[Vec<Weight>]) -> Weight {
        let mut least = vec![0; 1 << rows.len()];
        for set in 1..least.len() {
            let row = &rows[set.count_ones() as usize - 1];
            let heads = (0..rows.len()).filter(|head| set >> head & 1 == 1);
            least[set] = heads.map(|head| least[set ^ 1 << head] + row[head]).fold(NO_ARC, Weight::min);
        }
        least[least.len() - 1]
    }

    /// With 19 nodes a bidder forgets some offers. Ties and products make price wars.
    #[test]
    fn the_duals_hold_for_every_arc_and_come_within_the_tolerance() {
        const UNIT: Weight = 1 << 20;
        let signals = Signals::default();
        for (seed, n) in (0..).zip([3, 4, 9, 19].into_iter().cycle().take(20)) {
            let random = &mut Random::seed_from_u64(seed);
            let mut entry = |tail: usize, head: usize| match seed % 5 {
                _ if tail == head => NO_ARC,
                0 => UNIT * random.random_range(0..3),
                1 => UNIT * (tail * head) as Weight,
                2 if random.random() => 1 << 50,
                _ => UNIT * random.random_range(0..1000),
            };
            let rows = Vec::from_iter((0..n).map(|tail| Vec::from_iter((0..n).map(|head| entry(tail, head)))));
            let tour = (0..n).map(|tail| rows[tail][(tail + 1) % n]).sum();
            let found = assign(&rows, tour, |_| UNIT, || false, &Watch::unlimited(&signals)).unwrap().unwrap();
            let (bound, optimum) =
                (found.leaving.iter().chain(&found.entering).sum::<Weight>(), lightest_assignment(&rows));
            assert!(optimum - UNIT < bound && bound <= optimum, "seed {seed}");
            assert_eq!(
                rows.iter().zip(&found.successors).map(|(row, &head)| row[head as usize]).sum::<Weight>(),
                optimum
            );
            for (row, leaving) in rows.iter().zip(&found.leaving) {
                assert!(row.iter().zip(&found.entering).all(|(weight, entering)| *weight >= leaving + entering));
            }
        }
    }
}
